package com.example.shop.order;

import jakarta.persistence.Entity;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;

@Entity
public class BankTransfer extends Payment {
    @NotBlank
    @Size(max = 34)
    private String iban;

    protected BankTransfer() {}

    public String getIban() {
        return iban;
    }
}
