package com.example.shop.catalog;

import com.example.shop.Audited;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.Version;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.Set;

@Entity
public class Product extends Audited {
    @NotNull
    @Pattern(regexp = "[A-Z]{3}-\\d{4,}")
    @Column(unique = true)
    private String sku;

    @NotBlank
    private String name;

    @NotNull
    @Positive
    @Digits(integer = 6, fraction = 2)
    private BigDecimal price;

    @PositiveOrZero
    private int stock;

    @Version
    private long version;

    @ManyToMany
    private Set<Tag> tags = new LinkedHashSet<>();

    protected Product() {}

    /** Takes this many from the stock, if there are that many. */
    public boolean reserve(int quantity) {
        boolean available = quantity <= stock;
        if (available) {
            stock -= quantity;
        }
        return available;
    }

    public String getSku() {
        return sku;
    }

    public String getName() {
        return name;
    }

    public BigDecimal getPrice() {
        return price;
    }

    public int getStock() {
        return stock;
    }

    public long getVersion() {
        return version;
    }

    public Set<Tag> getTags() {
        return tags;
    }
}
