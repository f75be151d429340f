package dev.factories.internal.library;

import dev.factories.internal.reflection.Handles;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Executable;
import java.lang.reflect.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** One way to make a value from plainer ones. It throws, or gives null, for those that it does not take. */
public record Maker(List<Part> parts, Function<Object[], @Nullable Object> function) {
    /** An argument. Its name is null if it means what the attribute does. */
    public record Part(@Nullable String name, Class<?> type) {}

    static <P> Maker from(Class<P> type, Function<P, @Nullable Object> function) {
        return from(null, type, function);
    }

    static <P> Maker from(@Nullable String name, Class<P> type, Function<P, @Nullable Object> function) {
        return new Maker(List.of(new Part(name, type)), parts -> function.apply(type.cast(parts[0])));
    }

    static Maker calling(Executable executable) {
        MethodHandle handle = Handles.creator(executable);
        return new Maker(
                Arrays.stream(executable.getParameters()).map(Maker::partOf).toList(),
                parts -> Handles.call(handle, parts));
    }

    private static Part partOf(Parameter parameter) {
        return new Part(
                parameter.isNamePresent() ? parameter.getName() : null,
                ClassUtils.resolvePrimitiveIfNecessary(parameter.getType()));
    }

    /** Whether it takes one part, and that of this type. */
    public boolean takesOnly(Class<?> type) {
        return parts.size() == 1 && parts.get(0).type().isAssignableFrom(type);
    }

    public @Nullable Object make(Object... values) {
        return function.apply(values);
    }
}
