package dev.factories.test;

import dev.factories.Factories;
import dev.factories.Factory;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.ReflectionUtils;

/** What {@link Built} or {@link Created} asks for. */
record RecordRequest(
        ResolvableType declared, String factory, List<String> traits, int count, boolean saved, boolean once) {
    static @Nullable RecordRequest on(AnnotatedElement element, ResolvableType type) {
        Created created = AnnotatedElementUtils.findMergedAnnotation(element, Created.class);
        Built built = AnnotatedElementUtils.findMergedAnnotation(element, Built.class);
        if (created != null) {
            return new RecordRequest(
                    type, created.factory(), List.of(created.value()), created.count(), true, created.oncePerClass());
        }
        return built == null
                ? null
                : new RecordRequest(type, built.factory(), List.of(built.value()), built.count(), false, false);
    }

    /** Those of a class and its superclasses.  */
    static Map<Field, RecordRequest> inFieldsOf(Class<?> test) {
        Map<Field, RecordRequest> requests = new LinkedHashMap<>();
        ReflectionUtils.doWithFields(
                test,
                field -> Optional.ofNullable(on(field, ResolvableType.forField(field, test)))
                        .ifPresent(request -> requests.put(field, request)));
        return requests;
    }

    /** The label under which a record that is made once is kept. */
    static String label(Field field) {
        return field.getDeclaringClass().getSimpleName() + "." + field.getName();
    }

    Object make(Factories factories) {
        Factory<?> chosen = (factory.isEmpty() ? factories.of(type()) : factories.of(factory, type()))
                .withTraits(traits.toArray(String[]::new));
        return shaped(saved ? chosen.create(isList() ? count : 1) : chosen.build(isList() ? count : 1));
    }

    Object reload(Factories factories, Field field) {
        return shaped(factories.allLabelled(label(field), type()).stream()
                .map(factories::reload)
                .toList());
    }

    private Object shaped(List<?> objects) {
        return isList() ? objects : objects.get(0);
    }

    private boolean isList() {
        return Iterable.class.isAssignableFrom(declared.toClass())
                && declared.toClass().isAssignableFrom(List.class);
    }

    private Class<?> type() {
        return (isList() ? declared.getGeneric(0) : declared).toClass();
    }
}
