package dev.factories.internal.seeds;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.factories.internal.Failure;
import dev.factories.internal.engine.Journal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts each record of a file after those that it refers to. A loop is broken at an optional relation, which is set last. */
final class SeedOrder {
    private static final Pattern DECORATION = Pattern.compile("^@|\\[\\d+]$");

    /**
     * A record, and what its place in the order depends on.
     *
     * @param label as labels are compared
     * @param postponed the keys to set once all records exist
     */
    record Item(
            Supplier<Seeds.Entry> entry, @Nullable String label, List<Reference> references, List<String> postponed) {}

    /** A label under a key of {@code with}, and whether that key can be set after its record is saved. */
    record Reference(String key, String label, boolean canWait) {}

    private record Waiter(int index, boolean canWait) {}

    private final List<Item> items;
    /** The file's own labels whose records have no place yet. */
    private final Set<String> unplaced = new HashSet<>();

    private final Map<String, List<Waiter>> waiting = new HashMap<>();
    /** For each record, its references to such labels, and those among them that cannot wait. */
    private final int[] awaited;

    private final int[] required;
    private final boolean[] placed;
    private final Queue<Integer> ready = new PriorityQueue<>();
    private final Queue<Integer> breakable = new PriorityQueue<>();

    private SeedOrder(List<Item> items) {
        this.items = items;
        this.awaited = new int[items.size()];
        this.required = new int[items.size()];
        this.placed = new boolean[items.size()];
        items.stream().flatMap(item -> Stream.ofNullable(item.label())).forEach(unplaced::add);
        for (int i = 0; i < items.size(); i++) {
            for (Reference reference : awaitedBy(items.get(i)).toList()) {
                waiting.computeIfAbsent(reference.label(), any -> new ArrayList<>(1))
                        .add(new Waiter(i, reference.canWait()));
                awaited[i]++;
                required[i] += reference.canWait() ? 0 : 1;
            }
            enqueue(i);
        }
    }

    /** Otherwise in the order of the file. */
    static List<Item> of(List<Item> items) {
        SeedOrder order = new SeedOrder(items);
        List<Item> ordered = new ArrayList<>(items.size());
        while (ordered.size() < items.size()) {
            Integer next = order.ready.isEmpty() ? order.breakable.poll() : order.ready.poll();
            if (next == null) {
                throw order.loop();
            } else if (!order.placed[next]) {
                ordered.add(order.place(next));
            }
        }
        return ordered;
    }

    /** A label or a reference as they are compared: {@code @Vips[1]} gives {@code vips}. */
    static String key(String label) {
        return Journal.key(DECORATION.matcher(label).replaceAll(""));
    }

    private Stream<Reference> awaitedBy(Item item) {
        return item.references().stream().filter(reference -> unplaced.contains(reference.label()));
    }

    private void enqueue(int index) {
        if (required[index] == 0) {
            (awaited[index] == 0 ? ready : breakable).add(index);
        }
    }

    private Item place(int index) {
        Item item = items.get(index);
        List<String> postponed = awaitedBy(item).map(Reference::key).distinct().toList();
        placed[index] = true;
        if (item.label() != null && unplaced.remove(item.label())) {
            for (Waiter waiter : waiting.getOrDefault(item.label(), List.of())) {
                awaited[waiter.index()]--;
                required[waiter.index()] -= waiter.canWait() ? 0 : 1;
                enqueue(waiter.index());
            }
        }
        return postponed.isEmpty() ? item : new Item(item.entry(), item.label(), item.references(), postponed);
    }

    /** Every record that is left requires another that is left, so following those must lead into a loop. */
    private Failure loop() {
        Map<String, Item> byLabel = new LinkedHashMap<>();
        items.forEach(item -> {
            if (item.label() != null && unplaced.contains(item.label())) {
                byLabel.put(item.label(), item);
            }
        });
        Set<String> trail = new LinkedHashSet<>();
        String next = byLabel.keySet().iterator().next();
        while (trail.add(next)) {
            next = awaitedBy(requireNonNull(byLabel.get(next)))
                    .filter(reference -> !reference.canWait())
                    .findFirst()
                    .orElseThrow()
                    .label();
        }
        String start = next;
        return requireNonNull(byLabel.get(start))
                .entry()
                .get()
                .place()
                .problem(
                        "label",
                        "records need each other in a loop: @"
                                + trail.stream()
                                        .dropWhile(label -> !label.equals(start))
                                        .collect(joining(" -> @")) + " -> @" + start
                                + ". Only an optional relation, set directly to a label, can close a loop.");
    }
}
