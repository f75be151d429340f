package dev.factories.internal.library;

import dev.factories.internal.reflection.Member;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Optional;
import org.springframework.core.annotation.AnnotationUtils;

/**
 * Where a value goes.
 *
 * @param owner the class that has the attribute
 * @param annotations those on the attribute
 */
public record Place(Class<?> owner, String name, List<Annotation> annotations) {
    public static Place of(Class<?> owner, Member member) {
        return new Place(owner, member.name(), member.annotations().toList());
    }

    /** An element of the annotation that has this simple name. */
    Optional<String> annotated(String annotation, String element) {
        return annotations.stream()
                .filter(present -> present.annotationType().getSimpleName().equals(annotation))
                .map(present -> AnnotationUtils.getValue(present, element))
                .map(value -> value instanceof String[] several && several.length > 0 ? several[0] : value)
                .filter(String.class::isInstance)
                .map(String.class::cast)
                .filter(value -> !value.isEmpty() && !value.equals("##default"))
                .findFirst();
    }
}
