package dev.factories.internal.graph;

import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.TableRow;
import dev.factories.internal.model.TypeModel;
import java.util.ArrayDeque;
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
    private final Candidates shared;

    private final @Nullable Candidates reused;

    private Scope(@Nullable Scope outer, Candidates shared, @Nullable Candidates reused) {
        this.outer = outer;
        this.shared = shared;
        this.reused = reused;
    }

    static Scope of(Attempt attempt, @Nullable Scope outer, boolean element, List<Object> reusing) {
        Candidates reused = reusing.isEmpty() ? null : attempt.facts().reused(reusing);
        if (outer == null || element) {
            return new Scope(outer, new Candidates(List.of()), reused);
        }
        return reused == null ? outer : new Scope(outer, outer.shared, reused);
    }

    public void offer(Object nodeOrObject) {
        shared.add(nodeOrObject);
    }

    /** What the nearest {@code reusing} has of this type. */
    public List<Object> reusable(Class<?> type) {
        List<Object> own = reused == null ? List.of() : reused.instancesOf(type);
        return own.isEmpty() && outer != null ? outer.reusable(type) : own;
    }

    /** The nearest node or object of this type that passes, looking also at what given objects belong to. */
    public @Nullable Object find(Attempt attempt, Class<?> type, Predicate<Object> usable) {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>(2));
        Deque<Object> parents = new ArrayDeque<>(0);
        Predicate<Object> useful = candidate -> fits(candidate, type) || mayLeadTo(attempt, candidate, type);
        Predicate<Object> wanted = candidate -> {
            if (!seen.add(candidate)) {
                return false;
            } else if (fits(candidate, type) && usable.test(candidate)) {
                return true;
            }
            addParents(attempt, candidate, type, parents);
            return false;
        };
        for (Scope scope = this; scope != null; scope = scope.outer) {
            Object found = scope.reused == null ? null : scope.reused.first(type, useful, wanted);
            found = found != null ? found : scope.shared.first(type, useful, wanted);
            while (found == null && !parents.isEmpty()) {
                Object parent = parents.remove();
                found = wanted.test(parent) ? parent : null;
            }
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    private static boolean fits(Object candidate, Class<?> type) {
        return candidate instanceof Node node
                ? type.isAssignableFrom(node.model().type())
                : type.isInstance(candidate);
    }

    private static boolean mayLeadTo(Attempt attempt, Object candidate, Class<?> wanted) {
        return !(candidate instanceof Node) && leadsTo(attempt.rows().modelOf(candidate), wanted, new HashSet<>());
    }

    private static void addParents(Attempt attempt, Object candidate, Class<?> wanted, Deque<Object> queue) {
        // Opening a proxy costs a query, so it has to be able to lead somewhere.
        Object opened = mayLeadTo(attempt, candidate, wanted) ? attempt.rows().open(candidate) : null;
        if (opened != null) {
            parents(attempt.rows().modelOf(candidate))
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
