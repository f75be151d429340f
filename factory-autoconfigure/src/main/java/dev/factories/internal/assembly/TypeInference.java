package dev.factories.internal.assembly;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Lazy;
import dev.factories.internal.graph.Computed;
import dev.factories.internal.graph.Node;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.plan.TypeDefaults;
import dev.factories.internal.varied.Variation;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What inference does for one model, whatever the layers: which attributes it fills, and from where. */
public final class TypeInference {
    private final TypeDefaults defaults;

    // Threads may race to fill a slot, with objects that are alike and have final fields only.
    private final @Nullable Inferred[] inferred;

    private final Map<Attribute, Computed> switchedOn = new ConcurrentHashMap<>();

    private TypeInference(TypeDefaults defaults) {
        this.defaults = defaults;
        this.inferred = new Inferred[defaults.model().attributes().size()];
    }

    public static TypeInference of(Plan plan) {
        return plan.defaults().attachments().get(TypeInference.class, plan.defaults(), TypeInference::new);
    }

    static Variation variation(Node node) {
        return Variation.of(node, of(node.plan())::inferred);
    }

    public Inferred inferred(Attribute attribute) {
        Inferred known = inferred[attribute.slot()];
        if (known == null) {
            known = new Inferred(defaults, attribute);
            inferred[attribute.slot()] = known;
        }
        return known;
    }

    /** A source that always gives the attribute a value. */
    public Computed filling(Attribute attribute) {
        return new InferredSources(defaults, attribute).of(attribute.form(), true);
    }

    /** As {@link #filling}, and a collection gets at least one element. */
    Computed switchedOn(Attribute attribute) {
        return Lazy.in(
                switchedOn,
                attribute,
                any -> attribute.form().isPlural()
                        ? sized(attribute, Math.max(1, attribute.rules().minSize()))
                        : filling(attribute));
    }

    public List<Computed> alternatives(Attribute attribute) {
        return defaults.inference().alternatives(attribute).stream()
                .<Computed>map(source -> (node, ignored) -> source.next(node))
                .toList();
    }

    /** A source of keys for a map. */
    Computed keys(Attribute map) {
        return new InferredSources(defaults, map).of(requireNonNull(map.form().key()), true);
    }

    public Computed sized(Attribute attribute, int count) {
        return new InferredSources(defaults, attribute).container(attribute.form(), count, true);
    }

    /** A source of objects for a nested attribute, with the values that the function gives at their paths. */
    public Computed having(Attribute nested, Function<Node, Map<String, Object>> values) {
        return (node, ignored) -> Relations.make(
                node,
                nested,
                KeyCopies.keyed(defaults.compiler().planFor(nested.form().model()), values.apply(node)),
                Node.SINGLE);
    }
}
