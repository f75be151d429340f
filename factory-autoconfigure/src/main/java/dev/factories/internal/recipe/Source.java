package dev.factories.internal.recipe;

import dev.factories.Generator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where one attribute's value comes from. It only describes that, and assembly works the value out. */
public interface Source {

    /** Stands for no value, which leaves the attribute as the constructor left it. */
    Object UNSET = new Object();

    Source NONE = new None();

    record None() implements Source {}

    record Constant(@Nullable Object value) implements Source {}

    record Generated(Generator<?> generator) implements Source {}

    /** This many inferred values, for a collection of text or numbers. */
    record Values(Count count) implements Source {}

    /** Objects that exist, for a map that has yet to give them keys. */
    record Unkeyed(List<Object> objects) implements Source {}
}
