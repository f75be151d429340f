package dev.factories.internal.containers;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.reflection.Handles;
import java.lang.invoke.MethodHandle;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** A type that holds one value or none, as {@link Optional} does. */
public final class Wrapper {

    /** The names of a wrapper's class and methods. One that holds null tells that from holding nothing. */
    private record Known(String type, String empty, String isPresent, boolean holdsNull) {}

    private static final List<Known> KNOWN = List.of(
            new Known("java.util.Optional", "empty", "isPresent", false),
            new Known("com.google.common.base.Optional", "absent", "isPresent", false),
            new Known("io.vavr.control.Option", "none", "isDefined", false),
            new Known("org.openapitools.jackson.nullable.JsonNullable", "undefined", "isPresent", true));

    private static final ClassValue<Optional<Wrapper>> BY_CLASS = new ClassValue<>() {
        @Override
        protected Optional<Wrapper> computeValue(Class<?> type) {
            return KNOWN.stream()
                    .flatMap(known ->
                            Supertypes.named(type, known.type()).map(found -> new Wrapper(found, known)).stream())
                    .findFirst();
        }
    };

    private final Object empty;
    private final boolean holdsNull;
    private final Function<@Nullable Object, Object> wrap;
    private final Predicate<Object> isPresent;
    private final MethodHandle get;

    private Wrapper(Class<?> type, Known known) {
        MethodHandle of = Handles.creator(ClassUtils.getMethod(type, "of", Object.class));
        MethodHandle present = Handles.reader(ClassUtils.getMethod(type, known.isPresent()));
        this.empty =
                requireNonNull(Handles.call(Handles.creator(ClassUtils.getMethod(type, known.empty())), new Object[0]));
        this.holdsNull = known.holdsNull();
        this.wrap = content -> requireNonNull(Handles.call(of, new @Nullable Object[] {content}));
        this.isPresent = wrapper -> (Boolean) requireNonNull(Handles.call(present, wrapper));
        this.get = Handles.reader(ClassUtils.getMethod(type, "get"));
    }

    /** Null if the type is no wrapper. */
    public static @Nullable Wrapper of(Class<?> type) {
        return BY_CLASS.get(type).orElse(null);
    }

    public static boolean is(@Nullable Object value) {
        return value != null && of(value.getClass()) != null;
    }

    /** Whether it is a wrapper with nothing in it, not even null. */
    public static boolean isEmpty(@Nullable Object value) {
        Wrapper wrapper = value == null ? null : of(value.getClass());
        return wrapper != null && !wrapper.isPresent.test(requireNonNull(value));
    }

    /** Whether it stands for a value that was never mentioned, which JSON leaves out. */
    public static boolean isUndefined(@Nullable Object value) {
        return isEmpty(value) && requireNonNull(of(requireNonNull(value).getClass())).holdsNull;
    }

    /** What a wrapper holds, and any other value as it is. */
    public static @Nullable Object open(@Nullable Object value) {
        Wrapper wrapper = value == null ? null : of(value.getClass());
        if (value == null || wrapper == null) {
            return value;
        }
        return wrapper.isPresent.test(value) ? Handles.call(wrapper.get, value) : null;
    }

    public Object empty() {
        return empty;
    }

    public Object around(@Nullable Object content) {
        return content == null && !holdsNull ? empty : wrap.apply(content);
    }
}
