package dev.factories.internal.saving;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.graph.Graph.Item;
import dev.factories.internal.graph.Graph.Link;
import dev.factories.internal.model.Association.KeyCopy;
import dev.factories.internal.model.TypeModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes a chunk level by level: all rows that refer to no new row, then those that refer to these, and so on. */
final class BulkWriting {

    /** The latest of a table's items. */
    private static final class Latest {
        int level;

        @Nullable
        TypeModel model;
    }

    private final List<Item> order;
    private final BulkPath path;
    private final Preparation preparation;
    private final GivenTimestamps timestamps;

    BulkWriting(List<Item> order, BulkPath path, Preparation preparation, GivenTimestamps timestamps) {
        this.order = order;
        this.path = path;
        this.preparation = preparation;
        this.timestamps = timestamps;
    }

    void write() {
        Map<TypeModel, Set<String>> referred = referred(order);
        Map<TypeModel, List<Object>> written = new LinkedHashMap<>();
        for (Map<TypeModel, List<Item>> level : levels()) {
            level.forEach((model, items) -> written.computeIfAbsent(model, any -> new ArrayList<>())
                    .addAll(write(model, items, referred.getOrDefault(model, Set.of()))));
        }
        order.forEach(item -> Preparation.follow(item, link -> !BulkPath.isReference(link)));
        order.forEach(Rehashing::restore);
        written.forEach((model, objects) -> path.writerOf(model).writeCollections(objects));
    }

    /** For each type, the paths that other items copy from it. */
    static Map<TypeModel, Set<String>> referred(List<Item> items) {
        Map<TypeModel, Set<String>> paths = new HashMap<>();
        for (Item item : items) {
            for (Link link : item.links) {
                Item parent = link.target();
                for (KeyCopy copy :
                        parent == null ? List.<KeyCopy>of() : link.attribute().keyCopies()) {
                    paths.computeIfAbsent(requireNonNull(parent).model, any -> new HashSet<>())
                            .add(copy.from());
                }
            }
        }
        return paths;
    }

    private List<Object> write(TypeModel model, List<Item> items, Set<String> referred) {
        List<Object> objects = new ArrayList<>(items.size());
        for (Item item : items) {
            preparation.prepareAfterItsParents(item);
            objects.add(item.object);
        }
        List<Object> saved = path.writerOf(model).write(objects, timestamps::all, referred);
        for (int i = 0; i < items.size(); i++) {
            items.get(i).becomeSaved(saved.get(i));
        }
        return saved;
    }

    /** No item overtakes another of its table, so that each gets the id that it would get if they were saved one by one. */
    private List<Map<TypeModel, List<Item>>> levels() {
        List<Map<TypeModel, List<Item>>> levels = new ArrayList<>();
        Map<Class<?>, Latest> tables = new HashMap<>();
        int[] levelAt = new int[order.size()];
        for (Item item : order) {
            Latest latest =
                    tables.computeIfAbsent(requireNonNull(item.model.mapping()).root(), any -> new Latest());
            int level = latest.model == null || latest.model.equals(item.model) ? latest.level : latest.level + 1;
            for (Link link : item.links) {
                if (BulkPath.isReference(link)) {
                    level = Math.max(level, levelAt[requireNonNull(link.target()).place] + 1);
                }
            }
            if (item.node != null && !item.node.deferred().late().isEmpty()) {
                level = Math.max(level, afterItsGraph(item, levelAt));
            }
            levelAt[item.place] = level;
            latest.level = level;
            latest.model = item.model;
            while (levels.size() <= level) {
                levels.add(new LinkedHashMap<>());
            }
            levels.get(level)
                    .computeIfAbsent(item.model, any -> new ArrayList<>())
                    .add(item);
        }
        return levels;
    }

    /** A value that waits for an id may read that of any object which the same root has saved by then. */
    private int afterItsGraph(Item item, int[] levelAt) {
        int level = 0;
        for (int i = item.place - 1; i >= 0 && order.get(i).root().equals(item.root()); i--) {
            level = Math.max(level, levelAt[i] + 1);
        }
        return level;
    }
}
