package dev.factories.internal.text;

import dev.factories.Factory;
import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Conversion;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.TypeModel;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Applies values that were written as text to a factory. Text stays text: it is never an expression or a class name. */
public final class TextValues {
    private final Engine engine;

    public TextValues(Engine engine) {
        this.engine = engine;
    }

    /** A relation takes an id or an object of overrides; a collection of objects takes a count, or an array of those. */
    public Factory<Object> apply(Factory<Object> factory, Map<?, ?> values) {
        Factory<Object> result = factory;
        for (Map.Entry<?, ?> value : values.entrySet()) {
            result = apply(result, String.valueOf(value.getKey()), value.getValue());
        }
        return result;
    }

    private Factory<Object> apply(Factory<Object> factory, String path, @Nullable Object value) {
        TypeModel model = engine.modelOf(factory);
        if (value == null || model.find(path.split("\\.", -1)[0]) == null) {
            // A param, or a mistake that the factory has the right words for.
            return factory.with(path, value);
        }
        Attribute attribute = model.last(path);
        Form form = attribute.form().unwrapped();
        if (form.isObject()) {
            Factory<Object> result = factory.with(path, Map.of());
            for (Map.Entry<?, ?> part : overrides(attribute, form, value).entrySet()) {
                result = apply(result, path + "." + part.getKey(), part.getValue());
            }
            return result;
        } else if (form.isPlural() && value instanceof Number count) {
            return factory.many(path, (Integer) Conversion.convert("The count for " + attribute, Integer.class, count));
        } else if (form.kind() == Form.Kind.COLLECTION
                && form.content().isObject()
                && value instanceof List<?> elements) {
            return Engine.elements(
                    factory,
                    path,
                    elements.stream()
                            .<UnaryOperator<Factory<Object>>>map(
                                    element -> each -> apply(each, overrides(attribute, form.content(), element)))
                            .toList());
        }
        return factory.with(path, asText(form, value));
    }

    private static Map<?, ?> overrides(Attribute attribute, Form form, @Nullable Object value) {
        if (value instanceof Map<?, ?> overrides) {
            return overrides;
        }
        List<String> id = form.model().id();
        if (id.size() != 1 || value == null || value instanceof List<?>) {
            throw Failure.input(attribute + " takes " + (id.size() == 1 ? "an id or " : "")
                    + "an object of attributes, but got " + Shown.value(value) + ".");
        }
        return Map.of(id.get(0), value);
    }

    /** People leave the quotes off a postcode. */
    private static @Nullable Object asText(Form form, @Nullable Object value) {
        if (form.kind() == Form.Kind.COLLECTION && value instanceof List<?> elements) {
            return elements.stream()
                    .map(element -> asText(form.content(), element))
                    .toList();
        }
        return form.type() == String.class && (value instanceof Number || value instanceof Boolean)
                ? value.toString()
                : value;
    }
}
