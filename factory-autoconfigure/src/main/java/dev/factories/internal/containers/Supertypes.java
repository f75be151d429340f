package dev.factories.internal.containers;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/** Recognises the types of libraries that may not be there. */
final class Supertypes {
    private Supertypes() {}

    /** The type itself, or its superclass or interface, that has this name. */
    static Optional<Class<?>> named(Class<?> type, String name) {
        return type.getName().equals(name)
                ? Optional.of(type)
                : Stream.<Class<?>>concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                        .flatMap(above -> named(above, name).stream())
                        .findFirst();
    }
}
