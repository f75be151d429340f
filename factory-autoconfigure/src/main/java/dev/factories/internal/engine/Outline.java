package dev.factories.internal.engine;

import dev.factories.Factory;
import dev.factories.internal.Identity;
import dev.factories.internal.assembly.TypeInference;
import dev.factories.internal.graph.Adjustment;
import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.Node;
import dev.factories.internal.graph.Reads;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.plan.Planned;
import dev.factories.internal.recipe.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One object that a call would make, with where its values come from and the objects that it holds.
 *
 * @param path from the root object
 * @param factory the name of what makes it
 * @param entity whether it is a row of its own, rather than a part of its holder
 * @param existing whether it stands for a row that is there already, by its id
 * @param links its relations to objects that are made elsewhere in the graph, by name, as their paths
 * @param complaint why it is not made through its front door, if inference is at fault
 */
public record Outline(
        String path,
        String factory,
        boolean entity,
        boolean existing,
        Object object,
        List<Value> values,
        Map<String, String> links,
        List<Outline> children,
        @Nullable String complaint) {
    /** An attribute's value. The origin is its layer in words, or why there is none. */
    public record Value(Attribute attribute, @Nullable Object value, String origin) {}

    /** Of the object that an attempt has assembled. */
    static Outline of(Attempt attempt) {
        Map<Identity, Node> byObject = new HashMap<>();
        Map<Node, List<Node>> held = new HashMap<>();
        for (Node node : attempt.nodes()) {
            byObject.put(new Identity(node.object()), node);
            Optional.ofNullable(node.holder())
                    .ifPresent(holder -> held.computeIfAbsent(holder, any -> new ArrayList<>())
                            .add(node));
        }
        return of(attempt.roots().get(0), byObject, held);
    }

    private static Outline of(Node node, Map<Identity, Node> byObject, Map<Node, List<Node>> held) {
        boolean existing = node.holder() != null
                && !node.model().id().isEmpty()
                && node.model().id().stream().allMatch(path -> Reads.isGiven(node.plan(), path));
        List<Value> values = new ArrayList<>();
        Map<String, String> links = new LinkedHashMap<>();
        for (Attribute attribute : node.model().attributes()) {
            Object value = valueOf(node, attribute);
            Node related = value == null ? null : byObject.get(new Identity(value));
            if (related != null && !node.equals(related.holder()) && !related.equals(node.holder())) {
                links.put(attribute.label(), related.path());
            }
            if ((attribute.isReadable() || value != null)
                    && (!existing || node.plan().originOf(attribute.slot()).caller())) {
                values.add(new Value(
                        attribute,
                        value,
                        related != null && related.equals(node.holder())
                                ? "the enclosing object"
                                : origin(node, attribute, value)));
            }
        }
        List<Outline> children = existing
                ? List.of()
                : held.getOrDefault(node, List.of()).stream()
                        .map(child -> of(child, byObject, held))
                        .toList();
        return new Outline(
                node.path(),
                node.plan().name(),
                node.model().isEntity(),
                existing,
                node.object(),
                values,
                links,
                children,
                node.adjustment().way() instanceof Adjustment.Way.Around around ? around.complaint() : null);
    }

    /** Also the parent of a row that holds only its key. */
    private static @Nullable Object valueOf(Node node, Attribute attribute) {
        if (attribute.isReadable()) {
            return attribute.read(node.object());
        }
        Object parent = attribute.isVirtual() ? Reads.related(node, attribute) : null;
        Node holder = node.holder();
        return holder != null && parent == holder.instance() ? null : parent;
    }

    /** Where a factory's value for an attribute comes from. */
    public static String origin(Factory<?> factory, Attribute attribute) {
        Plan plan = Planned.from(factory).plan();
        return origin(plan, plan.model().get(attribute.name()));
    }

    private static String origin(Node node, Attribute attribute, @Nullable Object value) {
        String origin = origin(node.plan(), attribute);
        if (node.door() != null
                && origin.matches("unset|inferred")
                && !attribute.isRelation()
                && !attribute.form().isUnset(value)
                && !Containers.contents(value).isEmpty()) {
            return node.isResolved(attribute.slot()) && node.resolve(attribute.slot()) != Source.UNSET
                    ? "inferred"
                    : "set by " + node.door();
        }
        return origin.equals("unset")
                        && attribute.isRelation()
                        && !Containers.contents(value).isEmpty()
                ? "set from the other side"
                : origin;
    }

    private static String origin(Plan plan, Attribute attribute) {
        if (plan.assignment(attribute.slot()) != null) {
            return plan.originOf(attribute.slot()).words();
        } else if (attribute.isFilledOnSave()) {
            return "set on saving";
        }
        Object trialInstance = plan.constructor() == null ? plan.defaults().trialInstance() : null;
        Object initial = trialInstance == null
                        || attribute.form().isPlural()
                        || attribute.rules().isInKey()
                ? null
                : attribute.read(trialInstance);
        return !attribute.form().isUnset(initial)
                ? "the field's initial value"
                : TypeInference.of(plan).inferred(attribute).isWanted() ? "inferred" : "unset";
    }

    /** This and all that it holds. */
    public Stream<Outline> all() {
        return Stream.concat(Stream.of(this), children.stream().flatMap(Outline::all));
    }
}
