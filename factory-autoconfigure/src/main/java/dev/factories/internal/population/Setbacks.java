package dev.factories.internal.population;

import dev.factories.internal.journal.StartOver;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** What a population has had to give up, by name. It outlasts a transaction that starts over. */
final class Setbacks implements StartOver.Lessons {
    /** A member that gets no more than this many rows. */
    record Stop(long rows, String reason) {}

    final Map<String, Effort> efforts = new HashMap<>();
    final Map<String, String> firstRefusals = new HashMap<>();
    final Map<String, Stop> stops = new HashMap<>();

    /** The relations that cannot be set afterwards. */
    final Set<String> unlinkable = new HashSet<>();
}
