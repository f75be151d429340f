package dev.factories.internal.reflection;

import dev.factories.internal.Failure;
import dev.factories.spi.FailureKind;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** Method handles with erased signatures, so that members are looked up once and called cheaply. */
public final class Handles {
    private static final MethodType READ = MethodType.methodType(Object.class, Object.class);
    private static final MethodType WRITE = MethodType.methodType(void.class, Object.class, Object.class);

    private Handles() {}

    public static MethodHandle reader(AccessibleObject member) {
        return open(
                        member,
                        lookup -> member instanceof Field field
                                ? lookup.unreflectGetter(field)
                                : lookup.unreflect((Method) member))
                .asType(READ);
    }

    public static MethodHandle writer(AccessibleObject member) {
        return open(
                        member,
                        lookup -> member instanceof Field field
                                ? lookup.unreflectSetter(field)
                                : lookup.unreflect((Method) member))
                .asFixedArity()
                .asType(WRITE);
    }

    public static MethodHandle reader(Function<Object, @Nullable Object> function) {
        return method(Function.class, "apply", Object.class).bindTo(function);
    }

    public static MethodHandle writer(BiConsumer<Object, @Nullable Object> function) {
        return method(BiConsumer.class, "accept", Object.class, Object.class).bindTo(function);
    }

    public static MethodHandle entryReader(String key) {
        return MethodHandles.insertArguments(method(Map.class, "get", Object.class), 1, key)
                .asType(READ);
    }

    public static MethodHandle entryWriter(String key) {
        return MethodHandles.insertArguments(method(Map.class, "put", Object.class, Object.class), 1, key)
                .asType(WRITE);
    }

    private static MethodHandle method(Class<?> type, String name, Class<?>... parameters) {
        Method method = ClassUtils.getMethod(type, name, parameters);
        return open(method, lookup -> lookup.unreflect(method));
    }

    /** Takes the arguments of a constructor or static method as one array. */
    public static MethodHandle creator(Executable executable) {
        return open(
                        executable,
                        lookup -> executable instanceof Constructor<?> constructor
                                ? lookup.unreflectConstructor(constructor)
                                : lookup.unreflect((Method) executable))
                .asFixedArity()
                .asSpreader(Object[].class, executable.getParameterCount())
                .asType(READ);
    }

    public static @Nullable Object call(MethodHandle handle, Object argument) {
        try {
            return (Object) handle.invokeExact(argument);
        } catch (Throwable failure) {
            throw unchecked(failure);
        }
    }

    public static void write(MethodHandle handle, Object owner, @Nullable Object value) {
        try {
            handle.invokeExact(owner, value);
        } catch (Throwable failure) {
            throw unchecked(failure);
        }
    }

    private static RuntimeException unchecked(Throwable failure) {
        if (failure instanceof Error error) {
            throw error;
        }
        return failure instanceof RuntimeException unchecked ? unchecked : new UndeclaredThrowableException(failure);
    }

    private interface Unreflection {
        MethodHandle apply(MethodHandles.Lookup lookup) throws IllegalAccessException;
    }

    private static MethodHandle open(AccessibleObject member, Unreflection unreflection) {
        try {
            member.setAccessible(true);
            return unreflection.apply(MethodHandles.lookup());
        } catch (IllegalAccessException | InaccessibleObjectException closed) {
            throw new Failure(
                            FailureKind.MODEL,
                            "Cannot reach " + member + ". Open its package to this library, or use constructWith.",
                            closed)
                    .placed();
        }
    }
}
