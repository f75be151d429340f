package dev.factories.internal.basis;

/** Marks a generator that picks from a list, so that its value says nothing about whose row has it. */
public interface Choice {}
