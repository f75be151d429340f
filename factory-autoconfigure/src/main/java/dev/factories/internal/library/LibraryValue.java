package dev.factories.internal.library;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.reflection.Member;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;

/**
 * A type whose values are made whole, never field by field.
 *
 * @param inferred the ways to make one, the best first
 * @param given the ways to make one from a single value of a caller's
 */
public record LibraryValue(
        Class<?> type,
        List<Maker> inferred,
        List<Maker> given,
        Storage storage,
        @Nullable UnaryOperator<Object> spelling) {
    /** Null for a type that is made from its attributes, or that inference knows as one of the JDK's. */
    public static @Nullable LibraryValue of(ResolvableType declared, Place place, Storage storage) {
        Class<?> type = declared.toClass();
        List<Maker> converter = Stream.ofNullable(storage.converter())
                .map(Storage.Converter::maker)
                .toList();
        WellKnown.Rule rule = WellKnown.ruleFor(new WellKnown.Use(declared, place, storage));
        if (rule != null) {
            return new LibraryValue(
                    type,
                    both(List.of(rule.inferred()), converter),
                    both(rule.given(), converter),
                    storage,
                    rule.written());
        } else if (type.isEnum() || type.isArray() || Member.isPlatform(type)) {
            return null;
        }
        boolean foreign = Authors.isForeign(type, place.owner());
        boolean faceless = Modifier.isAbstract(type.getModifiers()) && !type.isSealed() && !Member.isKotlin(type);
        if (foreign ? converter.isEmpty() && PublicWays.isOpen(declared) : converter.isEmpty() || !faceless) {
            return null;
        }
        List<Maker> all = both(converter, PublicWays.of(type));
        return all.isEmpty() && faceless
                ? null
                : new LibraryValue(
                        type,
                        all,
                        all.stream().filter(maker -> maker.parts().size() == 1).toList(),
                        storage,
                        null);
    }

    /** For a type that is made in another way, but whose converter can read what a caller gives. */
    public static @Nullable LibraryValue converted(Class<?> type, Storage storage) {
        Storage.Converter converter = storage.converter();
        return converter == null
                ? null
                : new LibraryValue(type, List.of(converter.maker()), List.of(converter.maker()), storage, null);
    }

    private static List<Maker> both(List<Maker> first, List<Maker> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    public boolean isWellKnown() {
        return spelling != null;
    }

    /** The value, or null if the maker or the column refuses it. */
    public @Nullable Object tryToMake(Maker maker, Object[] parts) {
        try {
            Object value = maker.make(parts);
            return type.isInstance(value)
                            && (storage.converter() == null
                                    || storage.converter().keeps(requireNonNull(value)))
                    ? value
                    : null;
        } catch (Exception refused) {
            return null;
        }
    }

    /** A plainer value that {@link #given} takes for it, or else the value itself. */
    public @Nullable Object written(Object value) {
        if (spelling != null) {
            return spelling.apply(value);
        } else if (storage.converter() != null) {
            return storage.converter().write().apply(value);
        }
        String text = value.toString();
        return given.stream()
                        .filter(maker -> maker.takesOnly(String.class))
                        .map(maker -> tryToMake(maker, new Object[] {text}))
                        .filter(Objects::nonNull)
                        .limit(1)
                        .anyMatch(value::equals)
                ? text
                : value;
    }
}
