package com.example.shop.customer;

import jakarta.persistence.Embeddable;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;

@Embeddable
public record Address(
        @NotBlank String street,
        @NotBlank String city,
        @NotNull @Pattern(regexp = "\\d{4,5}") String postcode) {}
