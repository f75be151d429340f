package dev.factories.internal.reflection;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandle;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.KotlinDetector;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * A Kotlin value class. A field of such a type mostly holds the bare value inside it, and so does its column, while Kotlin's
 * reflection, collections and lambdas deal in boxes.
 */
public final class ValueClass {
    private static final String DURATION = "kotlin.time.Duration";
    private static final ClassValue<Optional<ValueClass>> KNOWN = new ClassValue<>() {
        @Override
        protected Optional<ValueClass> computeValue(Class<?> type) {
            return KotlinDetector.isKotlinType(type)
                    ? method(type, "box-impl").map(box -> new ValueClass(type, box))
                    : Optional.empty();
        }
    };

    private final Class<?> type;
    private final Class<?> bareType;
    private final MethodHandle box;
    private final MethodHandle unbox;
    private final MethodHandle init;
    private final @Nullable ValueClass inner;

    private ValueClass(Class<?> type, Method box) {
        Class<?> held = box.getParameterTypes()[0];
        this.type = type;
        this.bareType = ClassUtils.resolvePrimitiveIfNecessary(held);
        this.box = Handles.creator(box);
        this.unbox = Handles.reader(method(type, "unbox-impl").orElseThrow());
        this.init = Handles.creator(requireNonNull(ReflectionUtils.findMethod(type, "constructor-impl", held)));
        this.inner = isStandard(type)
                ? null
                : Arrays.stream(type.getDeclaredFields())
                        .filter(field -> !Modifier.isStatic(field.getModifiers()))
                        .findFirst()
                        .map(ValueClass::inlinedIn)
                        .orElse(null);
    }

    /** Null for any other class. */
    public static @Nullable ValueClass of(Class<?> type) {
        return KNOWN.get(type).orElse(null);
    }

    /** The value class whose bare value the field holds, if any. */
    public static @Nullable ValueClass inlinedIn(Field field) {
        Class<?> declared = Member.isKotlin(field.getDeclaringClass()) ? KotlinClasses.declaredType(field) : null;
        return declared == null || declared == field.getType() ? null : of(declared);
    }

    /** A method's name without the hash that Kotlin appends where a value class is in its signature. */
    public static String plainName(String method) {
        int hash = method.indexOf('-');
        return hash < 0 ? method : method.substring(0, hash);
    }

    private static Optional<Method> method(Class<?> type, String start) {
        return Arrays.stream(type.getDeclaredMethods())
                .filter(method -> method.getName().startsWith(start))
                .findFirst();
    }

    public Class<?> type() {
        return type;
    }

    /** The class of the bare value, never a primitive one. */
    public Class<?> bareType() {
        return bareType;
    }

    /** Itself, and the value classes that it wraps, outermost first. */
    public List<ValueClass> layers() {
        return Stream.iterate(this, Objects::nonNull, layer -> layer.inner).toList();
    }

    /** What a property of the owner is declared as. Inside the value class itself, that is what it wraps. */
    public @Nullable ValueClass seenFrom(Class<?> owner) {
        return owner == type ? inner : this;
    }

    /** Whether it is Kotlin's own {@code Duration}, or one of its unsigned numbers. */
    public static boolean isStandard(Class<?> type) {
        return type.getName().matches("kotlin\\.(time\\.Duration|UByte|UShort|UInt|ULong)");
    }

    public boolean isDuration() {
        return layers().stream().anyMatch(layer -> layer.type.getName().equals(DURATION));
    }

    public boolean isUnsigned() {
        return !isDuration() && layers().stream().anyMatch(layer -> isStandard(layer.type));
    }

    /** The bare value of a duration in ISO 8601, or as Kotlin prints it. */
    public Object parseDuration(String text) {
        Class<?> duration = layers().get(layers().size() - 1).type;
        Object companion = requireNonNull(
                ReflectionUtils.getField(requireNonNull(ReflectionUtils.findField(duration, "Companion")), null));
        return requireNonNull(ReflectionUtils.invokeMethod(
                method(companion.getClass(), "parse-").orElseThrow(), companion, text));
    }

    /** Runs the {@code init} blocks, which throw if they refuse the bare value. */
    public void check(@Nullable Object bare) {
        if (inner != null && bare != null) {
            inner.check(bare);
        }
        Handles.call(init, new Object[] {bare});
    }

    public boolean accepts(Object bare) {
        try {
            check(bare);
            return true;
        } catch (RuntimeException refused) {
            return false;
        }
    }

    /** Runs no {@code init} block. */
    public Object box(@Nullable Object bare) {
        return requireNonNull(Handles.call(box, new Object[] {bare}));
    }

    /** The bare value in a box of one of its layers. Anything else stays as it is. */
    public @Nullable Object unbox(Object value) {
        return type.isInstance(value) ? Handles.call(unbox, value) : inner == null ? value : inner.unbox(value);
    }

    @Override
    public String toString() {
        return type.getSimpleName();
    }
}
