package dev.factories.internal.assembly;

import dev.factories.internal.Failure;
import dev.factories.internal.Lazy;
import dev.factories.internal.containers.Foreign;
import dev.factories.internal.graph.Computed;
import dev.factories.internal.graph.Node;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.Conversion;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.Rules;
import dev.factories.internal.plan.Elements;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.plan.TypeDefaults;
import dev.factories.internal.recipe.Source;
import dev.factories.internal.value.Inference;
import dev.factories.internal.value.ValueSource;
import dev.factories.spi.FailureKind;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Builds the source that fills an attribute, following its form down through containers. */
final class InferredSources {

    private static final int TRIES_PER_ELEMENT = 50;
    /** Plain types that all refer to each other have exponentially many paths; past this, only what is required is made. */
    private static final int OBJECTS_UNTIL_SPARING = 2000;

    private interface Filler {
        @Nullable
        Object next(Node node, int position);
    }

    /** The commonest case, with no call in between. */
    private record Plain(ValueSource values) implements Filler, Computed {
        @Override
        public @Nullable Object next(Node node, int position) {
            return values.next(node);
        }

        @Override
        public @Nullable Object resolve(Node node, @Nullable Attribute attribute) {
            return values.next(node);
        }
    }

    private final TypeDefaults defaults;
    private final Inference inference;
    private final Attribute attribute;

    InferredSources(TypeDefaults defaults, Attribute attribute) {
        this.defaults = defaults;
        this.inference = defaults.inference();
        this.attribute = attribute;
    }

    Computed of(Form form, boolean required) {
        Filler filler = filler(form, required);
        return filler instanceof Plain plain ? plain : (node, ignored) -> filler.next(node, Node.SINGLE);
    }

    private Filler filler(Form form, boolean required) {
        Optional<ValueSource> rule = inference.ruleFor(attribute, form);
        if (rule.isPresent()) {
            ValueSource source = rule.get();
            return (node, position) -> Relations.given(node, attribute, source.next(node));
        }
        return switch (form.kind()) {
            case VALUE -> form.hasModel() ? libraryValue(form, required) : value(form, required);
            case NESTED, RELATED -> object(form, required);
            case OPTIONAL -> {
                Filler content = filler(form.content(), form.content().rules().isRequired());
                yield (node, position) -> {
                    Object value = content.next(node, position);
                    return value == null || value == Source.UNSET
                            ? Containers.empty(form)
                            : Containers.wrapped(form, value);
                };
            }
            case COLLECTION, MAP -> {
                Rules rules = form.rules();
                if (rules.minSize() > rules.maxSize()) {
                    throw new Failure(
                            FailureKind.MODEL, "No size satisfies all rules on " + attribute + ": " + rules + ".");
                }

                Computed container = container(form, Elements.inferredSize(attribute, form), rules.minSize() > 0);
                Computed oneFewer = rules.minSize() > 0 && attribute.hasInverse() && form.kind() == Form.Kind.COLLECTION
                        ? container(form, rules.minSize() - 1, true)
                        : container;
                yield (node, position) ->
                        (node.isMadeForElementOf(attribute) ? oneFewer : container).resolve(node, attribute);
            }
        };
    }

    private Filler value(Form form, boolean required) {
        Optional<ValueSource> known;
        try {
            known = inference.sourceFor(attribute, form);
        } catch (Failure unsatisfiable) {
            if (required || form.primitive() || !attribute.isMapped()) {
                throw unsatisfiable;
            }
            // An optional column that nothing fits is valid as null.
            known = Optional.empty();
        }
        known = known.or(() -> defaults.fallbackFor(form.type())
                .map(generator -> draw -> Conversion.convert(attribute, form, generator.next(draw.context()))));
        if (known.isEmpty()) {
            return required ? impossible(form) : (node, position) -> Source.UNSET;
        }
        return new Plain(known.get());
    }

    /** It is made whole, unless the application has a definition for its type or the call has one to reuse. */
    private Filler libraryValue(Form form, boolean required) {
        Filler defined = object(form, required);
        if (defaults.compiler().book().definitions().defaultFor(form.type()) != null) {
            return defined;
        }
        Filler whole = value(form, required);
        return (node, position) ->
                (node.scope().reusable(form.type()).isEmpty() ? whole : defined).next(node, position);
    }

    private Filler object(Form form, boolean required) {
        Lazy<Plan> plan = new Lazy<>(() -> defaults.compiler().planFor(form.model()));
        return (node, position) -> {
            Plan target = plan.get();
            if (!target.model().isInstantiable()
                    && target.constructor() == null
                    && node.scope().reusable(form.type()).isEmpty()) {
                return required ? impossible(form).next(node, position) : Source.UNSET;
            } else if (!required
                    && (node.isWithin(target.model().type())
                            || node.attempt().madeForCurrentRoot() > OBJECTS_UNTIL_SPARING)) {
                return Source.UNSET;
            }
            return Relations.infer(node, attribute, form, target, position);
        };
    }

    private Filler impossible(Form form) {
        return (node, position) -> {
            throw new Failure(
                    FailureKind.MODEL,
                    attribute + " is required, but there is no known way to make a "
                            + form.type().getSimpleName() + ".");
        };
    }

    /** A collection or map with this many elements, or with fewer if they are not required and cannot be had. */
    Computed container(Form form, int count, boolean required) {
        if (count == 0) {
            return (node, ignored) -> Subclasses.hasAttributes(form)
                    ? Subclasses.of(node, attribute, form, form.key() == null ? List.of() : Map.of())
                    : Containers.empty(form);
        }
        Filler element = filler(form.content(), required);
        Filler key = form.key() == null ? null : filler(form.key(), required);
        Foreign foreign = Foreign.of(form.type());
        boolean distinct = !form.content().isObject()
                && ((foreign != null && foreign.isDistinct())
                        || (key == null
                                && (Set.class.isAssignableFrom(form.type())
                                        || !form.rules().checks().isEmpty())));
        return (node, ignored) -> {
            List<Object> elements = draw(node, element, count, distinct, required);
            if (key != null && attribute.mapKey() != null) {
                return MapKeys.map(node, attribute, Map.of(), elements);
            } else if (key != null) {
                return Subclasses.map(
                        node, attribute, form, map(draw(node, key, elements.size(), true, required), elements));
            }
            return form.equals(attribute.form())
                    ? Relations.collect(node, attribute, elements)
                    : Subclasses.collection(node, attribute, form, elements);
        };
    }

    private static Map<Object, Object> map(List<Object> keys, List<Object> values) {
        Map<Object, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < keys.size(); i++) {
            map.put(keys.get(i), values.get(i));
        }
        return map;
    }

    private List<Object> draw(Node node, Filler filler, int count, boolean distinct, boolean required) {
        Collection<Object> drawn = distinct ? new LinkedHashSet<>() : new ArrayList<>();
        for (int i = 0; drawn.size() < count && i < count * (long) TRIES_PER_ELEMENT; i++) {
            int position = i;
            Object next = node.varied(distinct ? i : 0, () -> filler.next(node, position));
            if (next == null || next == Source.UNSET) {
                break;
            }
            drawn.add(next);
        }
        if (required && drawn.size() < count) {
            throw new Failure(
                    FailureKind.MODEL,
                    attribute + " needs " + count + " different elements, but only " + drawn.size()
                            + " could be found.");
        }
        return new ArrayList<>(drawn);
    }
}
