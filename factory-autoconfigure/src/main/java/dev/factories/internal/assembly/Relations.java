package dev.factories.internal.assembly;

import static java.util.Objects.requireNonNull;

import dev.factories.Strategy;
import dev.factories.internal.Failure;
import dev.factories.internal.containers.Foreign;
import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.DeferredWork;
import dev.factories.internal.graph.Node;
import dev.factories.internal.graph.Rejection;
import dev.factories.internal.graph.Scope;
import dev.factories.internal.library.Aggregates;
import dev.factories.internal.model.Association;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.plan.Assignment;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.plan.PlanSource;
import dev.factories.internal.recipe.Origin;
import dev.factories.internal.recipe.Source;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.CollectionFactory;

/** Makes or finds the objects that an attribute holds, and sets both sides of a relation. */
public final class Relations {

    private Relations() {}

    /** Offers an entity for sharing, after the objects that its layers were given, however deep. */
    static void enter(Node node) {
        if (!node.plan().assignsNothing()
                && (node.holder() == null || node.model().isEntity())) {
            offerGiven(node.scope(), node.plan(), node.depthLeft());
        }
        if (node.model().isEntity()) {
            node.scope().offer(node);
        }
    }

    private static void offerGiven(Scope scope, Plan plan, int depth) {
        for (Attribute attribute : plan.defaults().objects()) {
            Assignment assignment = plan.assignment(attribute.slot());
            if (assignment != null
                    && assignment.source() instanceof Source.Constant constant
                    && constant.value() != null
                    && attribute.isRelation()) {
                scope.offer(constant.value());
            } else if (assignment != null
                    && assignment.source() instanceof PlanSource.One one
                    && assignment.origin().caller()
                    && depth > 0) {
                offerGiven(scope, one.part().plan(), depth - 1);
            }
        }
    }

    /** Links to whatever entities a constant or a generator gave, and returns the value. */
    static @Nullable Object given(Node node, Attribute attribute, @Nullable Object value) {
        if (attribute.isRelation()) {
            for (Object given : Containers.contents(value)) {
                if (given != null) {
                    node.scope().offer(given);
                    link(node, attribute, given);
                }
            }
        }
        return value;
    }

    /** An object from the plan: the row with its id if there is one, else a new object. */
    static Object make(Node node, Attribute attribute, Plan plan, int position) {
        Object existing = attribute.isRelation() ? ExistingRows.withIdOf(node, plan) : null;
        if (existing != null) {
            if (position == Node.SINGLE) {
                node.scope().offer(existing);
            }
            return link(node, attribute, existing);
        }
        Strategy apart = Objects.equals(plan.options().saved(), true)
                ? Strategy.CREATE
                : attribute.isRelation() && !attribute.isMappedByOther()
                        ? node.attempt().mode().relations()
                        : null;
        if (apart != null
                && apart != node.strategy()
                && !node.attempt().numbering().isTrial()) {
            return requireNonNull(given(node, attribute, makeApart(node, attribute, plan, apart)));
        }
        Node holder = node.owner();
        Node child = new Node(
                node.attempt(),
                KeyCopies.referable(
                        withNestedInverse(
                                MapKeys.distinct(node, attribute, ChildKeys.keyed(plan, attribute, holder), position),
                                attribute,
                                holder),
                        attribute),
                node,
                attribute,
                position);
        Attribute inverse = attribute.inverseIn(child.model());
        if (inverse != null && !inverse.form().isPlural()) {
            child.preset(inverse.slot(), holder.instance() == null ? Source.UNSET : holder.instance());
            claim(child, inverse, holder);
        }
        if (attribute.isRelation()) {
            ExistingRows.remember(child);
            claim(node, attribute, child);
        }
        Assembly.assemble(child);
        if (inverse != null && (inverse.form().isPlural() || holder.instance() == null)) {
            child.deferred().add(new DeferredWork.Child(inverse, holder));
        }
        return child.object();
    }

    private static Object makeApart(Node node, Attribute attribute, Plan plan, Strategy strategy) {
        Attribute inverse = attribute.inverseIn(plan.model());
        if (attribute.isMappedByOther() && inverse != null && inverse.rules().isRequired()) {
            throw Failure.input("saved() cannot work here: " + inverse
                    + " is required, and the object that it refers to is not saved. Use create().");
        }
        Plan own = node.isVaried()
                ? plan.with(List.of((draft, origin) -> draft.options().varied = true), Origin.INFERRED)
                : plan;
        return node.attempt().surroundings().apart().make(own, strategy);
    }

    /** A reference back from inside an embedded key cannot be preset, so it becomes a layer. */
    private static Plan withNestedInverse(Plan plan, Attribute attribute, Node holder) {
        Association association = attribute.association();
        String inverse = association == null ? null : association.inverse();
        return inverse == null || inverse.indexOf('.') < 0 || holder.instance() == null
                ? plan
                : KeyCopies.keyed(plan, Map.of(inverse, holder.object()));
    }

    /** An object for an attribute that no layer sets: a reused one, a shared one, or else a new one. */
    static Object infer(Node node, Attribute attribute, Form form, Plan plan, int position) {
        if (form.kind() != Form.Kind.RELATED) {
            Object reused = reused(node, attribute, form, position);
            return reused != null ? reused : make(node, attribute, plan, position);
        } else if (form.equals(attribute.form().key())) {
            // What the mapping says of the relation is about the map's values.
            Object reused = reused(node, attribute, form, position);
            return reused != null
                    ? reused
                    : Assembly.assemble(new Node(node.attempt(), plan, node, attribute, position));
        }
        Map<String, Object> given = KeyCopies.demandedOf(node, attribute);
        Map<String, Object> key = KeyCopies.withDemands(attribute, given);
        Object found = given.isEmpty() ? reused(node, attribute, form, position) : null;
        if (found == null && node.attempt().mode().relatives() instanceof Relatives relatives) {
            found = picked(
                    node, attribute, relatives.pick(node, attribute, position, suiting(node, attribute, form, key)));
        }
        if (found == null && position == Node.SINGLE && !attribute.isMappedByOther()) {
            found = shared(node, attribute, form, key);
            if (found == null
                    && key.isEmpty()
                    && node.attempt().adjustments().isExhausted(plan.model())
                    && !isExclusive(node, attribute)) {
                found = ExistingRows.anyOf(node, plan.model());
            }
        }
        if (found == null && isLookedUp(node, attribute, form)) {
            found = picked(
                    node,
                    attribute,
                    ExistingRows.lookedUp(
                            node,
                            attribute,
                            plan.model(),
                            position,
                            suiting(node, attribute, form, key)
                                    .and(row -> !isHeldByAnotherAttribute(node, attribute, row))));
        }
        if (found != null) {
            return link(node, attribute, found);
        } else if (KeyCopies.isSettled(node, attribute)) {
            return Source.UNSET;
        }
        Object stored = ExistingRows.referredTo(
                node,
                attribute,
                key.isEmpty() && !isExclusive(node, attribute) ? ExistingRows.defaultKey(node, attribute) : key);
        if (stored != null) {
            node.scope().offer(stored);
            return link(node, attribute, stored);
        }
        return make(
                node,
                attribute,
                NarrowKeys.fitted(
                        KeyCopies.keyed(plan, key),
                        node,
                        attribute,
                        column -> TypeInference.of(node.plan()).filling(column)),
                position);
    }

    private static boolean isLookedUp(Node node, Attribute attribute, Form form) {
        return node.strategy() == Strategy.CREATE
                && !attribute.isMappedByOther()
                && !attribute.is(MappedAttribute.Flag.ONE_TO_MANY)
                && node.plan().defaults().compiler().book().definitions().isReferenceData(form.type())
                && node.plan().assignment(attribute.slot()) == null
                && ExistingRows.defaultKey(node, attribute).isEmpty();
    }

    private static Predicate<Object> suiting(Node node, Attribute attribute, Form form, Map<String, Object> key) {
        return candidate -> !isClaimed(node, attribute, candidate)
                && KeyCopies.canBeReferredTo(candidate, attribute)
                && KeyCopies.agrees(node.attempt(), candidate, form.model(), key);
    }

    private static @Nullable Object picked(Node node, Attribute attribute, @Nullable Object row) {
        if (row != null && !(row instanceof Node)) {
            node.attempt().facts().picked(node.owner(), attribute);
        }
        return row;
    }

    private static @Nullable Object reused(Node node, Attribute attribute, Form form, int position) {
        List<Object> candidates = node.scope().reusable(form.type());
        if (candidates.isEmpty() || position >= candidates.size()) {
            return null;
        }
        int turn = node.attempt().facts().nextTurn(form.type());
        return IntStream.range(0, candidates.size())
                .mapToObj(i -> candidates.get((turn + i) % candidates.size()))
                .filter(candidate -> !isClaimed(node, attribute, candidate))
                .findFirst()
                .orElse(null);
    }

    private static @Nullable Object shared(Node node, Attribute attribute, Form form, Map<String, Object> key) {
        boolean exclusive = isExclusive(node, attribute);
        Object found = node.scope()
                .find(
                        node.attempt(),
                        form.type(),
                        candidate -> candidate != node
                                && !isHeldByAnotherAttribute(node, attribute, candidate)
                                && !(exclusive
                                        && (!(candidate instanceof Node) || isClaimed(node, attribute, candidate)))
                                && KeyCopies.canBeReferredTo(candidate, attribute)
                                && KeyCopies.agrees(node.attempt(), candidate, form.model(), key));
        if (found != null || !form.type().isAssignableFrom(node.model().type()) || !key.isEmpty()) {
            return found;
        }
        Object byDefault = ExistingRows.referredTo(node, attribute, ExistingRows.defaultKey(node, attribute));
        if (byDefault != null) {
            return byDefault;
        }
        // A required reference to the object's own type can only end at a row that is there already, or at the object.
        return ExistingRows.anchorFor(node, form.model()).orElse(node);
    }

    private static boolean isHeldByAnotherAttribute(Node node, Attribute attribute, Object candidate) {
        Object object = candidate instanceof Node other ? other.instance() : candidate;
        Node holder = Aggregates.isAssociation(node.model().type()) ? node.holder() : null;
        if (holder != null && object != null) {
            return holder.model().attributes().stream()
                    .filter(other -> other.form().isAssociation() && holder.isResolved(other.slot()))
                    .anyMatch(other -> Aggregates.pointsTo(holder.resolve(other.slot()), object));
        }
        for (Attribute other : node.model().attributes()) {
            Assignment assignment = node.plan().assignment(other.slot());
            Object held = node.isResolved(other.slot())
                    ? node.resolve(other.slot())
                    : assignment != null && assignment.source() instanceof Source.Constant constant
                            ? constant.value()
                            : null;
            if (object != null && held == object && !other.equals(attribute) && !attribute.sharesKeyWith(other)) {
                return true;
            }
        }
        return false;
    }

    /** Whether a unique key consists of this relation alone, or of nothing but relations. */
    private static boolean isExclusive(Node node, Attribute attribute) {
        return attribute.rules().isUnique() || node.owner().model().isInKeyOfRelations(attribute);
    }

    private static boolean isClaimed(Node node, Attribute attribute, Object candidate) {
        boolean byItself = attribute.rules().isUnique() || candidate instanceof Node;
        return (byItself && node.attempt().facts().isClaimed(attribute, candidate))
                || SoleParents.isTaken(node, attribute, candidate);
    }

    private static void claim(Node node, Attribute attribute, Object nodeOrObject) {
        if (isExclusive(node, attribute)) {
            node.attempt().facts().claim(attribute, nodeOrObject);
        }
    }

    /** Links to a node or to an object from outside, and returns the value for the attribute. */
    private static Object link(Node node, Attribute attribute, Object target) {
        ChildKeys.refuseExisting(attribute);
        SoleParents.claim(node, attribute, target);
        claim(node, attribute, target);
        if (!(target instanceof Node other)) {
            if (attribute.hasInverse()) {
                node.attempt().backLinks().add(new Attempt.BackLink(target, attribute, node.owner()));
            }
            return target;
        }
        Attribute inverse = attribute.inverseIn(other.model());
        if (inverse != null) {
            other.deferred().add(new DeferredWork.Child(inverse, node.owner()));
        }
        if (other.instance() != null) {
            return other.object();
        }
        other.deferred().onceConstructed(() -> whenConstructed(node, () -> node.change(attribute, other.object())));
        return Source.UNSET;
    }

    /** Sets the inverse sides that had to wait. By now every object is complete, and no collection will be replaced. */
    public static void finish(Attempt attempt) {
        Additions additions = null;
        for (Node node : attempt.nodes()) {
            for (DeferredWork.Child child :
                    node.hasDeferredWork() ? node.deferred().children() : List.<DeferredWork.Child>of()) {
                additions = additions == null ? new Additions() : additions;
                try {
                    pointBack(node, child.inverse(), child.node().object(), additions);
                } catch (RuntimeException thrown) {
                    if (child.node().isHashable()) {
                        throw thrown;
                    }
                    attempt.add(new Attempt.Unhashable(child.node(), thrown));
                    node.deferred().addOnceSaved(child);
                }
            }
        }
    }

    private static void whenConstructed(Node node, Runnable action) {
        if (node.instance() != null) {
            action.run();
        } else {
            node.deferred().onceConstructed(action);
        }
    }

    private static void pointBack(Node node, Attribute inverse, Object object, Additions additions) {
        if (!inverse.form().isPlural()) {
            node.change(inverse, object);
        } else if (additions.add(node, node.model(), node.object(), inverse, object)
                && inverse.read(node.object()) instanceof Set<?>) {
            node.owner().deferred().add(new DeferredWork.Members(node, inverse, List.of(object)));
        }
    }

    /** The collection for an attribute, sorted as the one that its field starts with. */
    static Object collect(Node node, Attribute attribute, List<?> elements) {
        try {
            return collected(node, attribute, elements);
        } catch (RuntimeException thrown) {
            throw Rejection.unhashable(node, elements, thrown);
        }
    }

    private static Object collected(Node node, Attribute attribute, List<?> elements) {
        Form form = attribute.form();

        Object initial = node.instance() == null ? null : attribute.read(node.object());
        Object collection;
        if (initial instanceof SortedSet<?> && attribute.order() == null && Foreign.of(form.type()) == null) {
            Collection<Object> sorted = CollectionFactory.createApproximateCollection(initial, elements.size());
            sorted.addAll(elements);
            collection = sorted;
        } else {
            collection = Subclasses.collection(node, attribute, form, elements);
        }
        if (collection instanceof Set<?> && attribute.isRelation()) {
            node.owner().deferred().add(new DeferredWork.Members(node, attribute, elements));
        }
        return collection;
    }
}
