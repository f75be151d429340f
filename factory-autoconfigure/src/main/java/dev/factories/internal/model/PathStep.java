package dev.factories.internal.model;

import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A step of a path that goes on into an object: {@code customer}, {@code lines[1]} or {@code lines[*]}.
 *
 * @param index null unless it names elements of a collection
 * @param object the form of what it leads to
 */
public record PathStep(Attribute attribute, @Nullable Integer index, Form object) {
    /** The index that {@code [*]} stands for. */
    public static final int ALL = -1;

    private static final Pattern INDEXED = Pattern.compile("(.+)\\[(\\*|\\d{1,9})]");

    /** The whole path is for the error. */
    public static PathStep of(TypeModel model, String step, String path) {
        Matcher indexed = step.endsWith("]") ? INDEXED.matcher(step) : null;
        if (indexed == null || !indexed.matches()) {
            Attribute attribute = model.get(step);
            return new PathStep(attribute, null, attribute.objectOnPath(path));
        }
        Attribute attribute = model.get(indexed.group(1));
        if (!attribute.form().isPlural() || !attribute.form().content().isObject()) {
            throw Failure.input(
                    Shown.value(path) + " has an index, but " + attribute + " is not a collection of objects.");
        }
        return new PathStep(
                attribute,
                indexed.group(2).equals("*") ? ALL : Integer.parseInt(indexed.group(2)),
                attribute.form().content());
    }
}
