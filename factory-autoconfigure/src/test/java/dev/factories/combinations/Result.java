package dev.factories.combinations;

import dev.factories.Strategy;
import dev.factories.combinations.Kind.Arity;
import dev.factories.combinations.Kind.Link;
import dev.factories.combinations.Step.Given;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.test.util.ReflectionTestUtils;

/** What a call made, laid out flat so that it can be compared. */
final class Result {
    /** A new object. Its path is empty, or ends with a dot. */
    record Made(String path, Kind kind, Object object) {}

    /** By path: each text, and each place that holds null or the very object that was given. */
    final Map<String, String> values = new TreeMap<>();

    final List<Made> objects = new ArrayList<>();

    private final World world;

    /** A plain row holds only its parents' keys, which lead nowhere unless it is saved. */
    private final boolean rootOnly;

    Result(World world, Kind kind, Object root, Strategy strategy) {
        this.world = world;
        this.rootOnly = world.style == Style.TABLES && strategy != Strategy.CREATE;
        add(new Made("", kind, root));
    }

    Map<String, String> visiblePartOf(Map<String, String> all) {
        Map<String, String> visible = new TreeMap<>(all);
        if (rootOnly) {
            visible.keySet().retainAll(List.of("label", "spare"));
        }
        return visible;
    }

    private void add(Made made) {
        objects.add(made);
        for (String text : List.of("label", "spare")) {
            values.put(made.path() + text, String.valueOf(read(made.object(), text)));
        }
        for (Link link : rootOnly ? List.<Link>of() : made.kind().links(world.style)) {
            Object held = held(made.object(), link);
            if (link.arity() != Arity.MANY) {
                follow(made.path() + link.name(), link.target(), held);
            } else if (held instanceof List<?> list) {
                for (int i = 0; i < list.size(); i++) {
                    follow(made.path() + link.name() + "[" + i + "]", link.target(), list.get(i));
                }
            }
        }
    }

    private @Nullable Object held(Object holder, Link link) {
        if (world.style != Style.TABLES) {
            return read(holder, link.name());
        }
        Object key = read(holder, link.name() + "_id");
        return key == null ? null : world.rows.read(world.table(link.target()), key);
    }

    private void follow(String path, Kind kind, @Nullable Object held) {
        if (held == null) {
            values.put(path, "null");
            return;
        }
        for (Map.Entry<Given, Object> given : world.given.entrySet()) {
            if (given.getKey().kind() == kind && isSame(given.getValue(), held)) {
                values.put(path, given.getKey().toString());
                return;
            }
        }
        add(new Made(path + ".", kind, held));
    }

    private boolean isSame(Object given, Object held) {
        return world.style == Style.TABLES ? read(given, "id").equals(read(held, "id")) : given == held;
    }

    static @Nullable Object read(Object object, String attribute) {
        return object instanceof Map<?, ?> row ? row.get(attribute) : ReflectionTestUtils.getField(object, attribute);
    }
}
