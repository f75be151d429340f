package dev.factories.internal.model;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Lazy;
import dev.factories.internal.Names;
import dev.factories.internal.model.Association.KeyCopy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a table whose foreign key leads to a plain table, as a collection of that one.
 *
 * @param tables the names of their table: alone, and with its schema if that is another
 * @param via the name of the foreign key: {@code sender} for {@code sender_id}
 * @param own whether the table refers to itself
 * @param keys from the attributes of the parent to the paths in a child
 */
public record ChildRows(List<String> tables, String via, boolean own, List<KeyCopy> keys) {
    /** The collections that a name may stand for: its own, the table's, a plural of that, or one of those with the foreign key. */
    static List<Attribute> named(List<Attribute> collections, String name) {
        String key = Names.key(name);
        Stream<Predicate<Attribute>> ways = Stream.of(
                collection -> Names.key(collection.name()).equals(key),
                collection -> of(collection).isIn(key),
                collection -> Names.singulars(key).stream().anyMatch(of(collection)::isIn),
                collection -> of(collection).isThrough(key),
                collection -> of(collection).own() && key.equals("children"));
        return ways.map(way -> collections.stream().filter(way).toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private static ChildRows of(Attribute collection) {
        return requireNonNull(collection.childRows());
    }

    private boolean isIn(String key) {
        return tables.stream().map(Names::key).anyMatch(key::equals);
    }

    private boolean isThrough(String key) {
        String end = "by" + Names.key(via);
        return key.endsWith(end)
                && Names.singulars(key.substring(0, key.length() - end.length())).stream()
                        .anyMatch(this::isIn);
    }

    /**
     * The child's relation that stands for the foreign key.
     *
     * @param paths where the related object has each of the {@link #keys}
     */
    public record Back(String path, Attribute relation, List<String> paths) {}

    /** Null if the child has only the columns. */
    public @Nullable Back backIn(TypeModel child) {
        return Lazy.in(
                        child.attachments().get(Backs.class, child, any -> new Backs()).byKeys,
                        keys,
                        any -> Optional.ofNullable(
                                find(child, keys.stream().map(KeyCopy::to).toList())))
                .orElse(null);
    }

    /** Each child that is made asks for its relation. */
    private static final class Backs {
        final Map<List<KeyCopy>, Optional<Back>> byKeys = new ConcurrentHashMap<>();
    }

    private static @Nullable Back find(TypeModel child, List<String> held) {

        for (Attribute relation : child.attributes()) {
            Map<String, String> copied = new HashMap<>();
            relation.keyCopies().forEach(copy -> copied.put(copy.to(), copy.from()));
            if (copied.keySet().equals(Set.copyOf(held))) {
                return new Back(
                        relation.name(),
                        relation,
                        held.stream()
                                .map(path -> requireNonNull(copied.get(path)))
                                .toList());
            }
        }
        String path = "";
        for (Attribute step : child.path(held.get(0))) {
            path = Names.path(path, step.name());
            String start = path + ".";
            if (step.isRelation() && held.stream().allMatch(each -> each.startsWith(start))) {
                return new Back(
                        path,
                        step,
                        held.stream()
                                .map(each -> each.substring(start.length()))
                                .toList());
            }
        }
        return null;
    }
}
