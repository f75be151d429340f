package dev.factories.internal.assembly;

import static java.util.Objects.requireNonNull;

import dev.factories.Generator;
import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.containers.Wrapper;
import dev.factories.internal.graph.DeferredWork;
import dev.factories.internal.graph.FailurePlaces;
import dev.factories.internal.graph.Node;
import dev.factories.internal.graph.Reads;
import dev.factories.internal.graph.Rejection;
import dev.factories.internal.graph.Tightening;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.Door;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.plan.TypeDefaults;
import dev.factories.internal.recipe.Source;
import dev.factories.internal.varied.Variation;
import dev.factories.spi.FailureKind;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns a node into an object: constructs it, then assigns the rest, weakest first. */
public final class Assembly {

    private Assembly() {}

    public static Object assemble(Node node) {
        TypeDefaults defaults = node.plan().defaults();
        Variation variation = node.isVaried() ? variation(node) : null;
        Relations.enter(node);
        List<Attribute> hooked = ConstructionHooks.apply(node, true);
        node.become(variation == null ? construct(node) : constructVaried(node));
        if (node.hasDeferredWork()) {
            node.deferred().constructed();
        }
        // What a layer chose comes first here, so that inferred relations can share it.
        assign(node, defaults.objects(), true);
        assign(node, defaults.objects(), false);
        // And last here, so that no other attribute's setter overwrites it.
        assign(node, defaults.values(), false);
        GroupRules groups = GroupRules.of(defaults);
        groups.meetHolders(node);
        assign(node, defaults.values(), true);
        Logins.of(defaults).enable(node, hooked);
        KeyCopies.copy(node);
        node.ready();
        assign(node, defaults.dependents(), true);
        assign(node, defaults.dependents(), false);
        if (variation != null) {
            variation.finish(node);
        }
        groups.meetAll(node);
        if (node.model().isMap()) {
            putInOrder(node);
        }
        node.attempt().finished(node);
        return node.object();
    }

    private static void putInOrder(Node node) {
        Map<Object, Object> map = Containers.modifiableMap(node.object());
        node.model().attributes().stream()
                .map(Attribute::name)
                .filter(map::containsKey)
                .forEach(key -> map.put(key, map.remove(key)));
    }

    /** It looks at its holder's too, which may be one that is never assembled. */
    private static Variation variation(Node node) {
        Optional.ofNullable(node.holder()).filter(Node::isVaried).ifPresent(TypeInference::variation);
        return TypeInference.variation(node);
    }

    private static Object constructVaried(Node node) {
        while (true) {
            try {
                return construct(node);
            } catch (Rejection rejection) {
                if (!rejection.node().equals(node) || !Tightening.inPlace(node)) {
                    throw rejection;
                }
            }
        }
    }

    private static Object construct(Node node) {
        Generator<?> constructor = node.constructor();
        TypeModel model = node.model();
        Door door = node.door();
        if (constructor != null) {
            return constructByUser(node, constructor);
        } else if (door != null) {
            return Entering.through(door, node);
        } else if (!model.isInstantiable()) {
            throw new Failure(
                            FailureKind.MODEL,
                            node.attempt().headline() + ": " + model
                                    + " cannot be instantiated, and has no known subtype. Use a subtype's factory, or constructWith(...).")
                    .placed();
        }
        List<Attribute> parameters = model.parameters();
        @Nullable Object[] arguments = new Object[parameters.size()];
        for (Attribute parameter : parameters) {
            if (parameter.isRelation() && node.plan().assignment(parameter.slot()) != null) {
                resolveOrDefer(node, parameter);
            }
        }
        for (int i = 0; i < arguments.length; i++) {
            Object value = resolveOrDefer(node, parameters.get(i));
            arguments[i] = value == Source.UNSET ? model.absent(parameters.get(i)) : value;
        }
        try {
            return model.instantiate(arguments);
        } catch (RuntimeException thrown) {
            throw Rejection.thrownBy(node, "the constructor", thrown);
        }
    }

    private static Object constructByUser(Node node, Generator<?> constructor) {
        try {
            Object object = constructor.next(node);
            if (!node.model().type().isInstance(object)) {
                throw Failure.input("It returned " + Shown.value(object) + ".");
            }
            return requireNonNull(object);
        } catch (Exception thrown) {
            throw FailurePlaces.at(node, "constructWith", thrown);
        }
    }

    private static void assign(Node node, List<Attribute> attributes, boolean declared) {
        Plan plan = node.plan();
        if (declared && plan.assignsNothing()) {
            return;
        }
        boolean ownConstructor = node.constructor() == null && node.door() == null;
        for (int i = 0; i < attributes.size(); i++) {
            Attribute attribute = attributes.get(i);
            int slot = attribute.slot();
            boolean taken =
                    ownConstructor ? attribute.isParameter() : node.deferred().isConsumed(slot);
            if (!taken && (plan.assignment(slot) != null) == declared) {
                Object value = resolveOrDefer(node, attribute);
                if (value != Source.UNSET) {
                    write(node, attribute, value, !declared && node.adjustment().quiet());
                }
            }
        }
    }

    static void write(Node node, Attribute attribute, @Nullable Object value, boolean quiet) {
        try {
            // A setter that keeps both sides in step would do again, or too early, what Relations does.
            if (quiet || !attribute.isWritable() || attribute.hasInverse()) {
                node.change(attribute, value);
            } else {
                attribute.write(node.object(), value);
            }
        } catch (RuntimeException thrown) {
            throw Rejection.thrownBy(
                    node,
                    "setting " + attribute.name() + " = " + Shown.value(value) + " ("
                            + node.plan().originOf(attribute.slot()).words() + ")",
                    thrown);
        }
    }

    static @Nullable Object resolveOrDefer(Node node, Attribute attribute) {
        try {
            return node.resolve(attribute.slot());
        } catch (Reads.NotSavedYet notYet) {
            node.owner().deferred().add(new DeferredWork.Late(node, attribute));
            return Source.UNSET;
        }
    }

    /** The node's plain values, without constructing anything that it need not. */
    public static Map<String, Object> attributes(Node node) {
        Map<String, Object> attributes = new LinkedHashMap<>();
        boolean relations = node.attempt().mode().relations() != null;
        Relations.enter(node);
        ConstructionHooks.apply(node, relations);
        for (Attribute attribute : node.model().attributes()) {
            Object value = (attribute.leadsToEntities() && (!relations || attribute.isVirtual()))
                            || ((attribute.is(MappedAttribute.Flag.COPIED) || isOnlyForADoor(node, attribute))
                                    && node.plan().assignment(attribute.slot()) == null)
                    ? Source.UNSET
                    : node.resolve(attribute.slot());
            boolean nothingSaid = node.plan().assignment(attribute.slot()) == null
                    && (attribute.isTransient() || Containers.contents(value).isEmpty());
            if (value != Source.UNSET && !nothingSaid) {
                attributes.put(attribute.label(), attribute.isRelation() ? value : plain(attribute.form(), value));
            }
        }
        return attributes;
    }

    private static boolean isOnlyForADoor(Node node, Attribute attribute) {
        return node.door() != null && !attribute.isReadable() && !attribute.isWritable() && !attribute.isRelation();
    }

    private static @Nullable Object plain(Form form, @Nullable Object value) {
        if (value == null || !form.innermost().isObject()) {
            return value;
        } else if (form.kind() == Form.Kind.OPTIONAL) {
            return plain(form.content(), Wrapper.open(value));
        } else if (form.kind() == Form.Kind.COLLECTION) {
            return Containers.contents(value).stream()
                    .map(element -> plain(form.content(), element))
                    .toList();
        } else if (!form.isObject() || !form.model().describes(value)) {
            return value;
        }
        Map<String, Object> attributes = new LinkedHashMap<>();
        for (Attribute attribute : form.model().attributes()) {
            Object part = attribute.isRelation() ? null : attribute.read(value);
            if (part != null) {
                attributes.put(attribute.label(), plain(attribute.form(), part));
            }
        }
        return attributes;
    }
}
