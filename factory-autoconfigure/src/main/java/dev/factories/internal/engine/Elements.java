package dev.factories.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Failure;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.PathStep;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The source of a collection or a map that layers put together: runs of elements, and changes to some of them. */
final class Elements implements Source {
    /** The index of a change that applies to every element. */
    static final int ALL = PathStep.ALL;

    /** Elements that one layer put there. */
    sealed interface Run {}

    /** New objects. The parts take turns, so one part can stand for all. */
    record Made(List<Part> parts, Count count) implements Run {}

    /** Whatever another source gives. */
    record Given(Source source) implements Run {}

    /** Objects that exist, for a map that has yet to give them keys. */
    record Unkeyed(List<Object> objects) implements Source {
        @Override
        public Object resolve(Node node, @Nullable Attribute attribute) {
            return MapKeys.map(node, requireNonNull(attribute), Map.of(), (List<?>)
                    requireNonNull(Relations.given(node, attribute, objects)));
        }
    }

    /** A layer for the element at an index. If there is none yet, it is made from the fallback. */
    record Change(int index, Layer layer, Origin origin, Part fallback) {}

    private record Changed(Part part, int index) {}

    private final List<Run> runs;
    private final List<Change> changes;
    private final Map<Changed, Part> changed = new ConcurrentHashMap<>();

    private Elements(List<Run> runs, List<Change> changes) {
        this.runs = runs;
        this.changes = changes;
    }

    static Elements made(List<Part> parts, Count count) {
        return new Elements(List.of(new Made(parts, count)), List.of());
    }

    static Elements of(Source source) {
        return source instanceof Elements elements ? elements : new Elements(List.of(new Given(source)), List.of());
    }

    Elements plus(Elements more) {
        List<Run> all = new ArrayList<>(runs);
        all.addAll(more.runs);
        return new Elements(all, changes);
    }

    Elements with(Change change) {
        return new Elements(
                runs, Stream.concat(changes.stream(), Stream.of(change)).toList());
    }

    /** The part that makes the element at an index, as far as that is known without making any. */
    Optional<Part> partAt(int index) {
        int start = 0;
        for (Run run : runs) {
            if (run instanceof Made made && !made.parts().isEmpty()) {
                if (made.count().generator() != null
                        || index < start + made.count().fixed()) {
                    return Optional.of(
                            made.parts().get((index - start) % made.parts().size()));
                }
                start += made.count().fixed();
            }
        }
        return Optional.empty();
    }

    List<Run> runs() {
        return runs;
    }

    @Override
    public Object resolve(Node node, @Nullable Attribute attribute) {
        requireNonNull(attribute);
        List<@Nullable Object> elements = new ArrayList<>();
        Map<Object, Object> entries = new LinkedHashMap<>();
        List<Object> unkeyed = new ArrayList<>();
        for (Run run : runs) {
            if (run instanceof Made made) {
                for (int i = 0, count = made.count().in(node, attribute); i < count; i++) {
                    unkeyed.add(make(
                            node, attribute, made.parts().get(i % made.parts().size()), elements));
                }
            } else if (run instanceof Given given && given.source() instanceof Unkeyed values) {
                Relations.given(node, attribute, values.objects());
                unkeyed.addAll(values.objects());
                elements.addAll(values.objects());
            } else if (run instanceof Given given) {
                Object value = given.source().resolve(node, attribute);
                refuseChanges(
                        attribute,
                        elements.size(),
                        value == UNSET ? 0 : Containers.contents(value).size());
                elements.addAll(value == UNSET ? List.of() : Containers.contents(value));
                entries.putAll(value instanceof Map<?, ?> map ? map : Map.of());
            }
        }
        for (Change change : changes) {
            while (elements.size() <= change.index()) {
                unkeyed.add(make(node, attribute, change.fallback(), elements));
            }
        }
        return attribute.form().kind() == Form.Kind.MAP
                ? MapKeys.map(node, attribute, entries, unkeyed)
                : Relations.collect(node, attribute, elements);
    }

    private Object make(Node node, Attribute attribute, Part part, List<@Nullable Object> elements) {
        int index = elements.size();
        Object element = Relations.make(node, attribute, changed(part, index).plan(), index);
        elements.add(element);
        return element;
    }

    private Part changed(Part part, int index) {
        if (changes.isEmpty()) {
            return part;
        }
        int own = changes.stream().anyMatch(change -> change.index() == index) ? index : ALL;
        return changed.computeIfAbsent(new Changed(part, own), key -> {
            Part result = part;
            for (Change change : changes) {
                result = change.index() == ALL || change.index() == own
                        ? result.and(change.layer(), change.origin())
                        : result;
            }
            return result;
        });
    }

    private void refuseChanges(Attribute attribute, int from, int count) {
        for (Change change : changes) {
            if (change.index() >= from && change.index() < from + count) {
                throw Failure.input(attribute + "[" + change.index()
                        + "] is an object that was passed in, which a path cannot change. Change the object itself.");
            }
        }
    }
}
