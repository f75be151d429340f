package dev.factories.internal.reflection;

import java.lang.invoke.MethodHandle;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/**
 * Reaches the fields of classes that Hibernate has enhanced. It routes each access in the application's code through a
 * method that loads what is lazy and notes what has changed, and writes no change that it was not told of. So every
 * {@link Attribute} goes through the same methods.
 */
public final class Enhanced {
    private static final String PREFIX = "$$_hibernate_";
    private static final ClassValue<Optional<MethodHandle>> INTERCEPTOR = methods(Handles::reader, "getInterceptor");
    private static final ClassValue<Optional<MethodHandle>> TRACKER =
            methods(Handles::writer, "trackChange", String.class);

    private Enhanced() {}

    /** Whether the object may be a reference that is not loaded, although its class is the entity's own. */
    public static boolean isIntercepted(Object object) {
        MethodHandle interceptor = INTERCEPTOR.get(object.getClass()).orElse(null);
        return interceptor != null && Handles.call(interceptor, object) != null;
    }

    /** What cannot be loaded any more reads as it is in the field, so that a detached object can still be looked at. */
    public static MethodHandle reader(AccessibleObject member) {
        MethodHandle direct = Handles.reader(member);
        Method method = member instanceof Field field ? accessor(field, "read_") : null;
        if (method == null) {
            return direct;
        }
        MethodHandle loading = Handles.reader(method);
        return Handles.reader(object -> {
            try {
                return Handles.call(loading, object);
            } catch (RuntimeException thrown) {
                if (thrown.getClass().getName().equals("org.hibernate.LazyInitializationException")) {
                    return Handles.call(direct, object);
                }
                throw thrown;
            }
        });
    }

    /**
     * The method of a relation with two sides may set the other side too, which is the engine's to do. So there the field is
     * loaded, written and reported as changed, without that method.
     */
    public static MethodHandle writer(Field field, boolean twoSided) {
        MethodHandle direct = Handles.writer(field);
        Method method = accessor(field, "write_", field.getType());
        if (method == null) {
            return direct;
        } else if (!twoSided || isEmbeddable(field.getDeclaringClass())) {
            return Handles.writer(method);
        }
        MethodHandle loading = reader(field);
        // Hibernate watches collections by itself.
        boolean tracked =
                !Collection.class.isAssignableFrom(field.getType()) && !Map.class.isAssignableFrom(field.getType());
        return Handles.writer((object, value) -> {
            boolean changed = Handles.call(loading, object) != value;
            Handles.write(direct, object, value);
            if (changed && tracked) {
                TRACKER.get(object.getClass()).ifPresent(tracker -> Handles.write(tracker, object, field.getName()));
            }
        });
    }

    /** It reports its changes to its owner, which only its own methods can do. */
    private static boolean isEmbeddable(Class<?> type) {
        return ReflectionUtils.findMethod(type, PREFIX + "clearOwner", String.class) != null;
    }

    private static @Nullable Method accessor(Field field, String kind, Class<?>... parameters) {
        return ReflectionUtils.findMethod(field.getDeclaringClass(), PREFIX + kind + field.getName(), parameters);
    }

    private static ClassValue<Optional<MethodHandle>> methods(
            Function<Method, MethodHandle> handle, String name, Class<?>... parameters) {
        return new ClassValue<>() {
            @Override
            protected Optional<MethodHandle> computeValue(Class<?> type) {
                return Optional.ofNullable(ReflectionUtils.findMethod(type, PREFIX + name, parameters))
                        .map(handle);
            }
        };
    }
}
