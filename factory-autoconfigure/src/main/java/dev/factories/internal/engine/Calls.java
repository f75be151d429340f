package dev.factories.internal.engine;

import dev.factories.internal.lifecycle.Building;
import dev.factories.internal.lifecycle.Creating;
import dev.factories.internal.lifecycle.Finder;
import dev.factories.internal.lifecycle.Insertion;
import dev.factories.internal.plan.JsonOutput;
import java.util.function.Supplier;

/** One way in for each thing that a factory can be asked for. */
record Calls(
        Building building, Creating creating, Insertion.Starter inserting, Finder finder, Supplier<JsonOutput> json) {}
