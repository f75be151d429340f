package dev.factories.internal.assembly;

import static java.util.Objects.requireNonNull;

import dev.factories.Generator;
import dev.factories.internal.graph.Computed;
import dev.factories.internal.graph.Node;
import dev.factories.internal.library.Aggregates;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.Form;
import dev.factories.internal.plan.Elements;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.plan.PlanSource;
import dev.factories.internal.recipe.Count;
import dev.factories.internal.recipe.Source;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Works out the value that a source stands for. */
public final class Sources {
    private Sources() {}

    /** The attribute is null for a param. With no source, the value is inferred. */
    public static @Nullable Object resolve(Node node, @Nullable Attribute attribute, @Nullable Source source) {
        if (node.isVaried()
                && attribute != null
                && (source == null || source instanceof Source.None)
                && node.isInferred(attribute.slot())) {
            return TypeInference.variation(node).resolve(node, attribute, () -> plain(node, attribute, source));
        }
        return plain(node, attribute, source);
    }

    private static @Nullable Object plain(Node node, @Nullable Attribute attribute, @Nullable Source source) {
        return source == null ? inferred(node, requireNonNull(attribute)) : given(node, attribute, source);
    }

    private static @Nullable Object inferred(Node node, Attribute attribute) {
        return node.attempt().mode().relatives() instanceof Relatives relatives
                        && (attribute.isRelation() || attribute.form().isPlural())
                ? relatives.resolve(node, attribute)
                : TypeInference.of(node.plan()).inferred(attribute).resolve(node, attribute);
    }

    private static @Nullable Object given(Node node, @Nullable Attribute attribute, Source source) {
        if (source instanceof Source.Constant constant) {
            return attribute == null
                    ? constant.value()
                    : Relations.given(node, attribute, Containers.copy(attribute.form(), constant.value()));
        } else if (source instanceof Source.Generated generated) {
            return generate(node, attribute, generated.generator());
        } else if (source instanceof Computed computed) {
            return computed.resolve(node, attribute);
        } else if (source instanceof Source.None || source instanceof PlanSource.Off) {
            return Source.UNSET;
        }
        return make(node, requireNonNull(attribute), source);
    }

    private static @Nullable Object generate(Node node, @Nullable Attribute attribute, Generator<?> generator) {
        if (!node.attempt().mode().runsGenerators()) {
            return attribute == null ? null : resolve(node, attribute, null);
        }
        Object picked = attribute == null ? null : node.attempt().adjustments().picked(node, attribute, generator);
        if (picked != null) {
            node.markDrawn();
        }
        Object value = picked != null ? picked : generator.next(node);
        return attribute == null
                ? value
                : Relations.given(node, attribute, attribute.convert(associated(node, attribute, value)));
    }

    /** Aggregates for associations join the graph, so that those which are not saved yet will be. */
    private static @Nullable Object associated(Node node, Attribute attribute, @Nullable Object value) {
        Form form = attribute.form().innermost();
        if (!form.isAssociation()) {
            return value;
        } else if (value instanceof Collection<?> elements) {
            return elements.stream()
                    .map(element -> associated(node, attribute, element))
                    .toList();
        } else if (value == null || !form.referred().type().isInstance(value)) {
            return value;
        }
        Plan plan = node.plan().defaults().compiler().planFor(form.model());
        return Relations.make(node, attribute, KeyCopies.keyed(plan, Map.of(Aggregates.TARGET, value)), Node.SINGLE);
    }

    private static @Nullable Object make(Node node, Attribute attribute, Source source) {
        if (source instanceof PlanSource.One one) {
            Object made = Relations.make(node, attribute, one.part().plan(), Node.SINGLE);
            return Containers.wrapped(attribute.form(), made);
        } else if (source instanceof Elements elements) {
            return ElementSources.resolve(node, attribute, elements);
        } else if (source instanceof PlanSource.Entry entry) {
            return Map.of(
                    entry.key(), Relations.make(node, attribute, entry.part().plan(), entry.position()));
        } else if (source instanceof Source.Unkeyed unkeyed) {
            return MapKeys.map(node, attribute, Map.of(), (List<?>)
                    requireNonNull(Relations.given(node, attribute, unkeyed.objects())));
        } else if (source instanceof Source.Values values) {
            return TypeInference.of(node.plan())
                    .sized(attribute, count(node, attribute, values.count()))
                    .resolve(node, attribute);
        }
        node.markDrawn();
        return TypeInference.of(node.plan()).switchedOn(attribute).resolve(node, attribute);
    }

    static int count(Node node, Attribute attribute, Count count) {
        return count.generator() == null || node.attempt().mode().runsGenerators()
                ? count.in(node, attribute, node.attempt().settings())
                : attribute.rules().minSize();
    }
}
