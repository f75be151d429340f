package dev.factories.internal.text;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Failure;
import dev.factories.internal.Lazy;
import dev.factories.internal.Shown;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.model.Containers;
import dev.factories.internal.plan.JsonOutput;
import dev.factories.spi.FailureKind;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** JSON through the application's Jackson mapper, or through {@link Rendering} where it has none or the graph has a cycle. */
public final class Mappers implements JsonOutput {
    /** The mapper types, by name because an application may have either or neither. */
    public static final List<String> TYPES = List.of(
            "tools.jackson.databind.json.JsonMapper",
            "tools.jackson.databind.ObjectMapper",
            "com.fasterxml.jackson.databind.ObjectMapper");

    private final Engine engine;
    private final @Nullable Object mapper;
    private final Unwritable unwritable;
    private final Lazy<Object> forgiving;

    public Mappers(Engine engine, @Nullable Object mapper) {
        this.engine = engine;
        this.mapper = mapper;
        this.unwritable = new Unwritable(engine.models());
        this.forgiving = new Lazy<>(() -> forgiving(requireNonNull(mapper)));
    }

    @Override
    public String text(Object object) {
        return mapped(object).orElseGet(() -> textOfTree(new Rendering(engine).value(object)));
    }

    @Override
    public @Nullable Object tree(Object object) {
        Optional<String> mapped = mapped(object);
        return mapped.isPresent()
                ? Json.read(mapped.get().getBytes(StandardCharsets.UTF_8))
                : new Rendering(engine).value(object);
    }

    @Override
    public String textOfTree(@Nullable Object tree) {
        return tree == null ? "null" : new String(Json.write(tree), StandardCharsets.UTF_8);
    }

    boolean hasMapper() {
        return mapper != null;
    }

    /** One value as the mapper writes it, or null if it cannot. */
    @Nullable
    Object written(Object value) {
        try {
            return mapped(value)
                    .map(json -> Json.read(json.getBytes(StandardCharsets.UTF_8)))
                    .orElse(null);
        } catch (Failure unwritten) {
            return null;
        }
    }

    /** Null if the mapper makes nothing of that type of it. */
    @Nullable
    Object read(Object tree, Class<?> type) {
        try {
            Object read = requireNonNull(mapper)
                    .getClass()
                    .getMethod("readValue", String.class, Class.class)
                    .invoke(mapper, textOfTree(tree), type);
            return type.isInstance(read) ? read : null;
        } catch (ReflectiveOperationException unread) {
            return null;
        }
    }

    private Optional<String> mapped(Object object) {
        if (mapper == null) {
            return Optional.empty();
        }
        boolean special = Unwritable.is(object.getClass())
                || Containers.contents(object).stream()
                        .anyMatch(each -> each != null
                                && unwritable.mayBeIn(engine.stores().typeOf(each)));
        return mapped(special ? forgiving.get() : mapper, object);
    }

    private Object forgiving(Object original) {
        try {
            Class<?> type = original.getClass();
            while (!type.getName().endsWith(".databind.ObjectMapper")) {
                type = requireNonNull(type.getSuperclass());
            }
            return type.getName().startsWith("tools.")
                    ? ForgivingJackson3.copy(original, unwritable)
                    : ForgivingJackson2.copy(original, unwritable);
        } catch (IllegalStateException | UnsupportedOperationException cannotBeCopied) {
            return original;
        }
    }

    private Optional<String> mapped(Object writer, Object object) {
        try {
            return Optional.of((String) writer.getClass()
                    .getMethod("writeValueAsString", Object.class)
                    .invoke(writer, object));
        } catch (ReflectiveOperationException failure) {
            if (Shown.cause(failure)
                    .matches("(?is)(StackOverflowError|.*(nesting depth|infinite recursion|self-reference)).*")) {
                return Optional.empty();
            } else if (Unwritable.lacksSomething(failure) && writer != forgiving.get()) {
                return mapped(forgiving.get(), object);
            }
            throw new Failure(
                            FailureKind.APPLICATION,
                            "Cannot write " + Shown.value(object) + " as JSON: the application's mapper threw "
                                    + Shown.cause(failure),
                            failure.getCause())
                    .placed();
        }
    }
}
