package com.example.shop.order;

import jakarta.persistence.Entity;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import java.math.BigDecimal;

@Entity
public class CardPayment extends Payment {
    @NotNull
    @Pattern(regexp = "\\d{4}")
    private String lastDigits;

    protected CardPayment() {}

    CardPayment(BigDecimal amount, String lastDigits) {
        super(amount);
        this.lastDigits = lastDigits;
    }

    public String getLastDigits() {
        return lastDigits;
    }
}
