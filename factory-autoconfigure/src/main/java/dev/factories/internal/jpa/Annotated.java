package dev.factories.internal.jpa;

import java.lang.reflect.AnnotatedElement;
import java.util.stream.Stream;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** The few facts that Hibernate's model does not have, read from an attribute's field or getter. */
final class Annotated {

    private Annotated() {}

    static boolean has(Class<?> owner, String attribute, String annotation) {
        return Stream.<AnnotatedElement>of(
                        ReflectionUtils.findField(owner, attribute),
                        ReflectionUtils.findMethod(owner, "get" + StringUtils.capitalize(attribute)))
                .anyMatch(member ->
                        member != null && MergedAnnotations.from(member).isPresent(annotation));
    }
}
