package dev.factories.internal.jpa;

import dev.factories.internal.model.BeforeInsert;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.PrePersist;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.util.ReflectionUtils;

/** An entity's own {@code @PrePersist} methods, as far as inference can know them. */
final class PrePersists {
    private PrePersists() {}

    static BeforeInsert of(Class<?> entity) {
        List<Method> methods = new ArrayList<>();
        ReflectionUtils.doWithMethods(
                entity,
                method -> methods.add(0, method),
                method -> method.isAnnotationPresent(PrePersist.class) && method.getParameterCount() == 0);
        Set<String> encodes = new CallbackCode(
                        entity,
                        Stream.concat(methods.stream(), ofListeners(entity)).toList())
                .fieldsEncoded();
        if (methods.isEmpty()) {
            return new BeforeInsert(null, Set.of(), Set.of(), encodes);
        }
        CallbackCode code = new CallbackCode(entity, methods);
        if (code.mayHaveSideEffect()) {
            return new BeforeInsert(null, code.fieldsSet(), code.fieldsNeeded(), encodes);
        }
        methods.forEach(ReflectionUtils::makeAccessible);
        return new BeforeInsert(
                object -> {
                    methods.forEach(method -> ReflectionUtils.invokeMethod(method, object));
                    hash(object);
                },
                Set.of(),
                Set.of(),
                encodes);
    }

    private static Stream<Method> ofListeners(Class<?> entity) {
        return Stream.<Class<?>>iterate(entity, Objects::nonNull, Class::getSuperclass)
                .flatMap(type -> Stream.ofNullable(type.getDeclaredAnnotation(EntityListeners.class)))
                .<Class<?>>flatMap(listeners -> Stream.of(listeners.value()))
                .filter(listener -> !listener.getName().startsWith("org.springframework.data."))
                .flatMap(listener -> Stream.of(ReflectionUtils.getAllDeclaredMethods(listener)))
                .filter(method -> method.isAnnotationPresent(PrePersist.class));
    }

    /** Hibernate hashes the elements of a collection on flush, and a hash code may need what a callback computes. */
    @SuppressWarnings("ReturnValueIgnored")
    private static void hash(Object entity) {
        try {
            entity.hashCode();
        } catch (StackOverflowError bothSidesHashEachOther) {
            // No inferred value would change that.
        }
    }
}
