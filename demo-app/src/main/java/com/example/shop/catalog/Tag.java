package com.example.shop.catalog;

import com.example.shop.Audited;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;

@Entity
public class Tag extends Audited {
    @NotBlank
    @Size(max = 20)
    @Column(unique = true)
    private String name;

    protected Tag() {}

    public String getName() {
        return name;
    }
}
