package dev.factories.internal.scenario;

import java.util.List;
import java.util.Map;

/**
 * What came of seeding again. The counts are of rows, by the name of their type.
 *
 * @param reasons what was not removed and why, in sentences
 */
public record Reseeded(
        Map<String, Long> removed, Map<String, Long> kept, List<String> reasons, Map<String, Long> seeded) {}
