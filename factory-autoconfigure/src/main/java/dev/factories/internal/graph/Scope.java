package dev.factories.internal.graph;

import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.TableRow;
import dev.factories.internal.model.TypeModel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The entities that an object may share. An element of a collection has a scope of its own, so that it sees what its
 * ancestors made, and not what its siblings made.
 */
public final class Scope {
    private final @Nullable Scope outer;
    /** Nodes, and objects from outside the call. */
    private final List<Object> shared;

    private final List<Object> reused;

    private Scope(@Nullable Scope outer, List<Object> shared, List<Object> reused) {
        this.outer = outer;
        this.shared = shared;
        this.reused = reused;
    }

    static Scope of(@Nullable Scope outer, boolean element, List<Object> reused) {
        if (outer == null || element) {
            return new Scope(outer, new ArrayList<>(0), reused);
        }
        return reused.isEmpty() ? outer : new Scope(outer, outer.shared, reused);
    }

    public void offer(Object nodeOrObject) {
        shared.add(nodeOrObject);
    }

    /** What the nearest {@code reusing} has of this type. */
    public List<Object> reusable(Class<?> type) {
        List<Object> own = reused.isEmpty()
                ? reused
                : reused.stream().filter(type::isInstance).toList();
        return own.isEmpty() && outer != null ? outer.reusable(type) : own;
    }

    /** The nearest node or object of this type that passes, looking also at what given objects belong to. */
    public @Nullable Object find(Attempt attempt, Class<?> type, Predicate<Object> usable) {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Scope scope = this; scope != null; scope = scope.outer) {
            Deque<Object> queue = new ArrayDeque<>(scope.reused);
            queue.addAll(scope.shared);
            while (!queue.isEmpty()) {
                Object candidate = queue.poll();
                if (!seen.add(candidate)) {
                    continue;
                }
                boolean fits = candidate instanceof Node node
                        ? type.isAssignableFrom(node.model().type())
                        : type.isInstance(candidate);
                if (fits && usable.test(candidate)) {
                    return candidate;
                } else if (!(candidate instanceof Node)) {
                    addParents(attempt, candidate, type, queue);
                }
            }
        }
        return null;
    }

    private static void addParents(Attempt attempt, Object given, Class<?> wanted, Deque<Object> queue) {
        TypeModel model = attempt.rows().modelOf(given);
        // Opening a proxy costs a query, so it has to be able to lead somewhere.
        Object opened = leadsTo(model, wanted, new HashSet<>()) ? attempt.rows().open(given) : null;
        if (opened != null) {
            parents(model)
                    .map(attribute ->
                            opened instanceof TableRow row ? row.parent(attribute.name()) : attribute.read(opened))
                    .filter(Objects::nonNull)
                    .forEach(queue::add);
        }
    }

    private static boolean leadsTo(TypeModel model, Class<?> wanted, Set<TypeModel> seen) {
        return seen.add(model)
                && parents(model)
                        .anyMatch(
                                parent -> wanted.isAssignableFrom(parent.form().type())
                                        || leadsTo(parent.form().model(), wanted, seen));
    }

    private static Stream<Attribute> parents(TypeModel model) {
        return model.attributes().stream()
                .filter(attribute -> attribute.form().kind() == Form.Kind.RELATED && !attribute.isMappedByOther());
    }
}
