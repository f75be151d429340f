package dev.factories.internal.seeds;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.factories.internal.Failure;
import dev.factories.internal.journal.Journal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts each record of a file after those that it refers to. A loop is broken at an optional relation, which is set last. */
final class SeedOrder {
    private static final Pattern DECORATION = Pattern.compile("^@|\\[\\d+]$");

    /**
     * A record's turn to be made.
     *
     * @param index its place in the file
     * @param postponed the keys to set once all records exist
     */
    record Turn(int index, List<String> postponed) {}

    /** A label under a key of {@code with}, and whether that key can be set after its record is saved. */
    record Reference(String key, String label, boolean canWait) {}

    /** A record that has a label or has to wait. Any other needs no memory: it is made when the order comes by it. */
    private static final class Item {
        final int index;
        final @Nullable String label;
        final List<Reference> references;
        /** Its references to labels whose records have no place yet, and those among them that cannot wait. */
        int awaited;

        int required;
        boolean placed;

        Item(int index, @Nullable String label, List<Reference> references) {
            this.index = index;
            this.label = label;
            this.references = references;
        }
    }

    private record Waiter(Item item, boolean canWait) {}

    /** An item's turn, which comes after those of the other records before this place in the file. */
    private record Placed(Turn turn, int after) {}

    private final Seeds.Entries entries;
    private final List<Item> items = new ArrayList<>();
    private final BitSet isItem = new BitSet();
    /** The file's own labels whose records have no place yet. */
    private final Set<String> unplaced;
    /** Those whose records are made where they stand in the file. */
    private final Set<String> inPlace = new HashSet<>();

    private final Set<String> foreign = new LinkedHashSet<>();
    private final Map<String, List<Waiter>> waiting = new HashMap<>();
    private final Queue<Item> ready = new PriorityQueue<>(Comparator.comparingInt(item -> item.index));
    private final Queue<Item> breakable = new PriorityQueue<>(Comparator.comparingInt(item -> item.index));

    /** @param labels all that the file gives, as labels are compared */
    SeedOrder(Seeds.Entries entries, Set<String> labels) {
        this.entries = entries;
        this.unplaced = labels;
    }

    /** Takes note of the file's next record. */
    void add(int index, @Nullable String label, List<Reference> references) {
        references.stream()
                .map(Reference::label)
                .filter(used -> !unplaced.contains(used))
                .forEach(foreign::add);
        Item item = new Item(index, label, references);
        boolean stays = awaitedBy(item).map(Reference::label).allMatch(inPlace::contains);
        if (label != null && stays) {
            inPlace.add(label);
        }
        if (label != null || !stays) {
            items.add(item);
            isItem.set(index);
            awaitedBy(item).forEach(reference -> {
                waiting.computeIfAbsent(reference.label(), any -> new ArrayList<>(1))
                        .add(new Waiter(item, reference.canWait()));
                item.awaited++;
                item.required += reference.canWait() ? 0 : 1;
            });
            enqueue(item);
        }
    }

    /** The labels that the file uses and does not give. */
    List<String> foreignLabels() {
        return List.copyOf(foreign);
    }

    /** Otherwise in the order of the file. It can be asked once, after the last record is added. */
    Iterator<Turn> turns() {
        Queue<Placed> ordered = new ArrayDeque<>();
        while (ordered.size() < items.size()) {
            boolean breaking = ready.isEmpty();
            Item next = breaking ? breakable.poll() : ready.poll();
            if (next == null) {
                throw loop();
            } else if (!next.placed) {
                ordered.add(new Placed(place(next), breaking ? entries.size() : next.index));
            }
        }
        return new Turns(ordered, isItem, entries.size());
    }

    /** Fits the other records in between the items. */
    private static final class Turns implements Iterator<Turn> {
        private final Queue<Placed> items;
        private final BitSet isItem;
        private final int size;
        private int other;

        Turns(Queue<Placed> items, BitSet isItem, int size) {
            this.items = items;
            this.isItem = isItem;
            this.size = size;
            this.other = isItem.nextClearBit(0);
        }

        @Override
        public boolean hasNext() {
            return other < size || !items.isEmpty();
        }

        @Override
        public Turn next() {
            if (other >= (items.isEmpty() ? size : items.element().after())) {
                return items.remove().turn();
            }
            Turn turn = new Turn(other, List.of());
            other = isItem.nextClearBit(other + 1);
            return turn;
        }
    }

    /** A label or a reference as they are compared: {@code @Vips[1]} gives {@code vips}. */
    static String key(String label) {
        return Journal.key(DECORATION.matcher(label).replaceAll(""));
    }

    private Stream<Reference> awaitedBy(Item item) {
        return item.references.stream().filter(reference -> unplaced.contains(reference.label()));
    }

    private void enqueue(Item item) {
        if (item.required == 0) {
            (item.awaited == 0 ? ready : breakable).add(item);
        }
    }

    private Turn place(Item item) {
        List<String> postponed =
                List.copyOf(awaitedBy(item).map(Reference::key).distinct().toList());
        item.placed = true;
        if (item.label != null && unplaced.remove(item.label)) {
            for (Waiter waiter : waiting.getOrDefault(item.label, List.of())) {
                waiter.item().awaited--;
                waiter.item().required -= waiter.canWait() ? 0 : 1;
                enqueue(waiter.item());
            }
        }
        return new Turn(item.index, postponed);
    }

    /** Every record that is left requires another that is left, so following those must lead into a loop. */
    private Failure loop() {
        Map<String, Item> byLabel = new LinkedHashMap<>();
        items.forEach(item -> {
            if (item.label != null && unplaced.contains(item.label)) {
                byLabel.put(item.label, item);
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
        return entries.get(requireNonNull(byLabel.get(start)).index)
                .place()
                .problem(
                        "label",
                        "records need each other in a loop: @"
                                + trail.stream()
                                        .dropWhile(label -> !label.equals(start))
                                        .collect(joining(" -> @")) + " -> @" + start
                                + ". Only an optional relation, set directly to a label or an id, can close a loop.");
    }
}
