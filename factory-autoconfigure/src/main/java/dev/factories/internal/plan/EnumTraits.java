package dev.factories.internal.plan;

import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Conversion;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.recipe.Layer;
import dev.factories.internal.recipe.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/** A trait for each constant of an enum attribute: {@code paid}, or where that is ambiguous, {@code status.paid}. */
final class EnumTraits {
    private EnumTraits() {}

    static Optional<Layer> find(TypeModel model, String factory, String trait) {
        String key = Names.key(trait);
        Map<String, Layer> found = new LinkedHashMap<>();
        forEach(model, (attribute, constant) -> {
            String qualified = attribute.label() + "." + constant.name();
            if (Names.key(constant.name()).equals(key) || Names.key(qualified).equals(key)) {
                found.put(
                        qualified,
                        Layer.assign(
                                attribute.name(),
                                new Source.Constant(Conversion.convert(attribute, attribute.form(), constant))));
            }
        });
        if (found.size() > 1) {
            throw Failure.input("The trait " + Shown.value(trait) + " of " + factory + " is ambiguous. Use one of "
                    + String.join(", ", found.keySet()) + ", or declare a trait of that name.");
        }
        return found.values().stream().findFirst();
    }

    static List<String> names(TypeModel model) {
        List<String> names = new ArrayList<>();
        forEach(model, (attribute, constant) -> names.add(constant.name().toLowerCase(Locale.ROOT)));
        return names;
    }

    private static void forEach(TypeModel model, BiConsumer<Attribute, Enum<?>> action) {
        for (Attribute attribute : model.attributes()) {
            Class<?> type = attribute.form().unwrapped().type();
            if (type.isEnum()) {
                Arrays.stream(type.getEnumConstants())
                        .forEach(constant -> action.accept(attribute, (Enum<?>) constant));
            }
        }
    }
}
