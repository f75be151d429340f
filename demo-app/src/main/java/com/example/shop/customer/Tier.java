package com.example.shop.customer;

public enum Tier {
    STANDARD,
    GOLD
}
