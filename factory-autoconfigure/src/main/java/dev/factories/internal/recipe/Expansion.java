package dev.factories.internal.recipe;

import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A param that stands for layers: setting it applies what the function makes of its value.
 *
 * @param layers from the value, which is {@link Source#UNSET} for {@code without}
 */
public record Expansion(String name, Class<?> type, Function<@Nullable Object, List<Layer>> layers) implements Layer {

    @Override
    public void applyTo(Draft plan, Origin origin) {
        plan.declare(this);
    }

    public void expand(Draft plan, Source source, Origin origin) {
        if (!(source instanceof Source.Constant) && !source.equals(Source.NONE)) {
            throw Failure.input("The param " + Shown.value(name)
                    + " stands for other layers, so it takes a value and no generator. Use with(...).");
        }
        layers.apply(source instanceof Source.Constant constant ? constant.value() : Source.UNSET)
                .forEach(layer -> plan.apply(layer, origin));
    }
}
