package dev.factories.profile;

import static java.util.stream.Collectors.joining;

import dev.factories.internal.engine.Engine;
import dev.factories.spi.CallListener;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.WeakHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Adds up the calls of a test run. */
public final class Profile implements CallListener {
    /** A run has many application contexts and one report, so this is the library's only state outside a context. */
    public static final Profile OF_THIS_RUN = new Profile();

    private static final int MOST_TESTS = 10;

    private static final class Cost {
        long calls;
        long direct;
        long cascaded;
        long nanos;
    }

    private final Map<String, Cost> factories = new TreeMap<>();
    private final Map<String, Cost> tests = new TreeMap<>();
    private final Set<Object> editions = Collections.newSetFromMap(new WeakHashMap<>());
    private final Set<String> usable = new TreeSet<>();
    private final Set<String> used = new HashSet<>();
    private final FlameGraph cascades = new FlameGraph();

    @Override
    public void finished(Call call) {
        // Outside the lock, because it runs definitions.
        Set<String> known = call.factories() instanceof Engine engine
                        && isNew(engine.directory().edition())
                ? engine.directory().definitionsAndTraits()
                : Set.of();
        synchronized (this) {
            usable.addAll(known);
            Cost test = tests.computeIfAbsent(call.test().orElse("(outside any test)"), any -> new Cost());
            if (call.isOutermost()) {
                for (Cost cost : List.of(test, cost(call.factory()))) {
                    cost.calls++;
                    cost.nanos += call.duration().toNanos();
                }
            }
            for (Made made : call.objects()) {
                used.addAll(made.definitions());
                if (made.isRow()) {
                    for (Cost cost : List.of(
                            test, cost(made.factories().get(made.factories().size() - 1)))) {
                        cost.direct += made.factories().size() == 1 ? 1 : 0;
                        cost.cascaded += made.factories().size() == 1 ? 0 : 1;
                    }
                    cascades.add(made.factories());
                }
            }
        }
    }

    private synchronized boolean isNew(Object edition) {
        return editions.add(edition);
    }

    private Cost cost(String factory) {
        return factories.computeIfAbsent(factory, any -> new Cost());
    }

    /** The report, once the flame graph is in the file. Nothing if no factory was called. */
    synchronized Optional<String> report(java.nio.file.Path flameGraph) throws IOException {
        if (factories.isEmpty()) {
            return Optional.empty();
        }
        Files.createDirectories(flameGraph.getParent());
        Files.writeString(flameGraph, cascades.html());
        List<String> unused =
                usable.stream().filter(name -> !used.contains(name)).toList();
        return Optional.of("\nFactories profile\n\n" + table("Factory", factories, Integer.MAX_VALUE) + "\n"
                + table("Costliest tests", tests, MOST_TESTS) + "\nNever used: "
                + (unused.isEmpty() ? "nothing" : "\n  " + String.join("\n  ", unused)) + "\n\nFlame graph: "
                + flameGraph.toUri() + "\n");
    }

    private static String table(String title, Map<String, Cost> costs, int most) {
        String row = "%-"
                + Stream.concat(Stream.of(title), costs.keySet().stream())
                        .mapToInt(String::length)
                        .max()
                        .orElseThrow() + "s %8s %12s %12s %9s\n";
        return costs.entrySet().stream()
                .sorted(Comparator.comparingLong(entry -> -entry.getValue().nanos))
                .limit(most)
                .map(entry -> row.formatted(
                        entry.getKey(),
                        entry.getValue().calls,
                        entry.getValue().direct,
                        entry.getValue().cascaded,
                        TimeUnit.NANOSECONDS.toMillis(entry.getValue().nanos)))
                .collect(joining("", row.formatted(title, "calls", "direct rows", "by cascade", "ms"), ""));
    }
}
