package dev.factories.internal.rows;

import static java.util.stream.Collectors.joining;

import dev.factories.internal.Shown;
import dev.factories.internal.containers.Wrapper;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.TypeModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads and writes finished objects by path, through proxies and records. */
public final class Paths {

    private Paths() {}

    public static @Nullable Object read(Rows rows, @Nullable Object start, List<Attribute> steps) {
        Object value = start;
        for (Attribute step : steps) {
            Object holder = Wrapper.open(value);
            holder = holder == null ? null : rows.open(holder);
            if (holder == null) {
                return null;
            }
            value = step.read(holder);
        }
        return value;
    }

    /** Returns the object, or its changed copy if it is a record. Missing embedded objects on the way are made. */
    public static Object write(TypeModel model, Object object, List<Attribute> steps, @Nullable Object value) {
        Attribute first = steps.get(0);
        if (steps.size() == 1) {
            return model.change(object, first, value == null ? first.form().zero() : value);
        }
        TypeModel inner = first.form().model();
        Object holder = first.read(object);
        if (holder == null) {
            holder = inner.instantiate(inner.parameters().stream()
                    .map(parameter -> parameter.form().zero())
                    .toArray());
        }
        return model.change(object, first, write(inner, holder, steps.subList(1, steps.size()), value));
    }

    /** The values that identify the object's row, or nothing while any of them is unset. */
    public static Optional<List<Object>> id(Rows rows, TypeModel model, Object object) {
        List<Object> id = new ArrayList<>();
        for (String path : model.id()) {
            List<Attribute> steps = model.path(path);
            Attribute last = steps.get(steps.size() - 1);
            Object value = read(rows, object, steps);
            if (value == null
                    || (last.is(MappedAttribute.Flag.GENERATED) && last.form().isUnset(value))) {
                return Optional.empty();
            }
            id.add(value);
        }
        return id.isEmpty() ? Optional.empty() : Optional.of(id);
    }

    /** An id as a message has it. */
    public static String show(List<Object> id) {
        return id.stream().map(Shown::value).collect(joining(", "));
    }
}
