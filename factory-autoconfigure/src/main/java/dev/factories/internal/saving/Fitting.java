package dev.factories.internal.saving;

import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.Graph.Item;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Capacity;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.TypeModel;
import dev.factories.spi.FailureKind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gives an object the numbers and times that its columns will hold, so that it shows what is stored. */
final class Fitting {
    private final Attempt attempt;
    private final boolean changing;
    private int changes;

    private Fitting(Attempt attempt, boolean changing) {
        this.attempt = attempt;
        this.changing = changing;
    }

    /** Refuses what cannot fit, and changes nothing. */
    static void check(Attempt attempt, Item item) {
        new Fitting(attempt, false).object(item.model, item.object, item.path);
    }

    static void apply(Attempt attempt, Item item) {
        item.object = new Fitting(attempt, true).object(item.model, item.object, item.path);
        if (item.node != null) {
            item.node.become(item.object);
        }
    }

    /** Returns the object, or its changed copy if it is a record. */
    private Object object(TypeModel model, Object object, Supplier<String> path) {
        Object result = object;
        for (Attribute attribute : model.attributes()) {
            Form inner = attribute.form().innermost();
            if (attribute.isMapped() && (inner.kind() == Form.Kind.NESTED || capacityOf(attribute) != null)) {
                Object value = attribute.read(result);
                Object fitted =
                        value(attribute, attribute.form(), value, () -> Names.path(path.get(), attribute.name()));
                result = fitted == value ? result : model.change(result, attribute, fitted);
            }
        }
        return result;
    }

    private static @Nullable Capacity capacityOf(Attribute attribute) {
        Capacity own = attribute.form().innermost().rules().capacity();
        return own != null || attribute.form().isPlural()
                ? own
                : attribute.rules().capacity();
    }

    private @Nullable Object value(Attribute attribute, Form form, @Nullable Object value, Supplier<String> path) {
        int before = changes;
        if (value == null) {
            return null;
        } else if (form.kind() == Form.Kind.NESTED) {
            return form.model().type().isInstance(value) ? object(form.model(), value, path) : value;
        } else if (form.kind() == Form.Kind.MAP) {
            Map<Object, @Nullable Object> fitted = new LinkedHashMap<>();
            Containers.entries(value)
                    .forEach((key, element) -> fitted.put(key, value(attribute, form.content(), element, path)));
            return changes == before ? value : Containers.map(form, fitted);
        } else if (form.element() != null) {
            List<@Nullable Object> fitted = new ArrayList<>();
            Containers.contents(value).forEach(element -> fitted.add(value(attribute, form.content(), element, path)));
            return changes == before
                    ? value
                    : form.kind() == Form.Kind.OPTIONAL
                            ? Containers.wrapped(form, fitted.get(0))
                            : Containers.collection(form, fitted);
        }
        Capacity capacity = capacityOf(attribute);
        Object fitted = capacity == null ? value : capacity.fit(value);
        if (fitted == null) {
            throw new Failure(
                            FailureKind.CONFLICT,
                            attempt.headline() + ": " + path.get() + " = " + Shown.value(value)
                                    + " does not fit the column of " + attribute + ", which holds " + capacity
                                    + ". Give it a smaller value.")
                    .about(path.get(), "must fit " + capacity)
                    .placed();
        } else if (!changing || fitted == value) {
            return value;
        }
        changes++;
        return fitted;
    }
}
