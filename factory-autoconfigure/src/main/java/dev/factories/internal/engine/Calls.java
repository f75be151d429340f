package dev.factories.internal.engine;

import java.util.function.Supplier;

/** One way in for each thing that a factory can be asked for. */
record Calls(
        Building building, Creating creating, Insertion.Starter inserting, Finder finder, Supplier<JsonOutput> json) {}
