package dev.factories.internal.seeds;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.factories.internal.Failure;
import dev.factories.internal.engine.Journal;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.TableRow;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.text.Fields;
import dev.factories.internal.text.TextValues;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Puts each record of a file after those that it refers to. A loop is broken at an optional relation, which is set last. */
final class SeedOrder {
    /**
     * A record with its params filled in.
     *
     * @param references the labels under each key of {@code with}
     * @param postponed the keys to set once all records exist
     */
    record Item(
            Seeds.Entry entry,
            TypeModel model,
            Fields with,
            Map<String, Set<String>> references,
            List<String> postponed) {}

    private final List<Item> items;
    private final List<Set<String>> awaited = new ArrayList<>();
    private final Map<String, List<Integer>> waiting = new HashMap<>();
    private final TreeSet<Integer> ready = new TreeSet<>();
    private final TreeSet<Integer> blocked = new TreeSet<>();

    private SeedOrder(List<Item> items) {
        this.items = items;
        Set<String> own = items.stream()
                .map(item -> item.entry().label())
                .filter(Objects::nonNull)
                .map(SeedOrder::key)
                .collect(Collectors.toSet());
        for (int i = 0; i < items.size(); i++) {
            Set<String> labels = items.get(i).references().values().stream()
                    .flatMap(Set::stream)
                    .filter(own::contains)
                    .collect(Collectors.toCollection(TreeSet::new));
            awaited.add(labels);
            (labels.isEmpty() ? ready : blocked).add(i);
            for (String label : labels) {
                waiting.computeIfAbsent(label, any -> new ArrayList<>()).add(i);
            }
        }
    }

    /** Otherwise in the order of the file. */
    static List<Item> of(List<Item> items) {
        SeedOrder order = new SeedOrder(items);
        List<Item> ordered = new ArrayList<>();
        while (ordered.size() < items.size()) {
            Item next = items.get(order.ready.isEmpty() ? order.breakLoop() : order.ready.pollFirst());
            ordered.add(next);
            order.release(next.entry().label());
        }
        return ordered;
    }

    /** A label or a reference as they are compared: {@code @Vips[1]} gives {@code vips}. */
    static String key(String label) {
        return Journal.key(label.replaceFirst("^@", "").replaceFirst("\\[\\d+]$", ""));
    }

    /** What a postponed relation holds until it is set. */
    static @Nullable Object nothing(Item item, String key) {
        return item.model().get(key).form().isPlural() ? List.of() : null;
    }

    private void release(@Nullable String label) {
        if (label != null) {
            for (int index : waiting.getOrDefault(key(label), List.of())) {
                awaited.get(index).remove(key(label));
                if (awaited.get(index).isEmpty() && blocked.remove(index)) {
                    ready.add(index);
                }
            }
        }
    }

    private int breakLoop() {
        for (int index : blocked) {
            Item item = items.get(index);
            List<String> keys = item.references().entrySet().stream()
                    .filter(entry -> !Collections.disjoint(entry.getValue(), awaited.get(index)))
                    .map(Map.Entry::getKey)
                    .toList();
            if (keys.stream().allMatch(key -> canWait(item, key))) {
                item.postponed().addAll(keys);
                blocked.remove(index);
                return index;
            }
        }
        throw loop();
    }

    /** A row that was found is never changed. */
    private static boolean canWait(Item item, String key) {
        Attribute relation = item.model().find(key);
        boolean plainRow = TableRow.class.isAssignableFrom(item.model().type());
        return relation != null
                && (plainRow ? !item.model().id().isEmpty() : relation.isRelation())
                && !item.entry().finding()
                && (relation.form().isPlural()
                        ? relation.rules().minSize() == 0
                        : !relation.rules().isRequired())
                && Containers.contents(item.with().get(key)).stream().allMatch(TextValues::isLabel)
                && !(item.with().get(key) instanceof Map<?, ?>);
    }

    private Failure loop() {
        Map<String, Integer> byLabel = new HashMap<>();
        blocked.forEach(index -> byLabel.put(
                key(Objects.requireNonNullElse(items.get(index).entry().label(), "")), index));
        Set<String> trail = new LinkedHashSet<>();
        String next = awaited.get(blocked.first()).iterator().next();
        while (trail.add(next)) {
            next = awaited.get(requireNonNull(byLabel.get(next))).iterator().next();
        }
        String start = next;
        return items.get(requireNonNull(byLabel.get(start)))
                .entry()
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
