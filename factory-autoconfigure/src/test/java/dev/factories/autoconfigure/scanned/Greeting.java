package dev.factories.autoconfigure.scanned;

public record Greeting(String text) {}
