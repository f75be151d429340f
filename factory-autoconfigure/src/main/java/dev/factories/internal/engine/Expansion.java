package dev.factories.internal.engine;

import dev.factories.internal.Failure;
import dev.factories.internal.Lazy;
import dev.factories.internal.Shown;
import dev.factories.internal.model.Attribute;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A param that stands for layers: setting it applies what the function makes of its value.
 *
 * @param layers from the value, which is {@link Source#UNSET} for {@code without}
 */
record Expansion(String name, Function<@Nullable Object, List<Layer>> layers) implements Layer {
    /** An attribute that its group switched off, and what it had before. */
    private record Off(Plan.@Nullable Assignment earlier) implements Source {
        @Override
        public Object resolve(Node node, @Nullable Attribute attribute) {
            return UNSET;
        }
    }

    /** Switches one attribute of a group. */
    record Switch(String attribute, boolean on) implements Layer {
        @Override
        public void applyTo(Plan plan, Origin origin) {
            Attribute switched = plan.model().get(attribute);
            Plan.Assignment now = plan.assignment(switched.slot());
            Plan.Assignment earlier = now != null && now.source() instanceof Off off ? off.earlier() : now;
            if (!on) {
                plan.set(attribute, new Off(earlier), origin.adding(false));
            } else if (earlier != null) {
                plan.set(attribute, earlier.source(), earlier.origin().adding(false));
            } else {
                TypeDefaults defaults = plan.defaults();
                Lazy<Source> filling = new Lazy<>(() -> switched.form().isPlural()
                        ? defaults.sized(switched, Math.max(1, switched.rules().minSize()))
                        : defaults.filling(switched, true));
                plan.set(
                        attribute,
                        (node, ignored) -> {
                            node.markDrawn();
                            return filling.get().resolve(node, switched);
                        },
                        Origin.INFERRED);
            }
        }
    }

    @Override
    public void applyTo(Plan plan, Origin origin) {
        plan.declare(this);
    }

    void expand(Plan plan, Source source, Origin origin) {
        if (!(source instanceof Source.Constant) && !source.equals(Source.NONE)) {
            throw Failure.input("The param " + Shown.value(name)
                    + " stands for other layers, so it takes a value and no generator. Use with(...).");
        }
        layers.apply(source instanceof Source.Constant constant ? constant.value() : Source.UNSET)
                .forEach(layer -> plan.apply(layer, origin));
    }
}
