package dev.factories.internal.jpa;

import java.lang.reflect.AnnotatedElement;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** The few facts that Hibernate's model does not have, read from an attribute's field or getter. */
final class Annotated {

    private Annotated() {}

    static boolean hasAny(Class<?> owner, String attribute, List<String> annotations) {
        return Stream.<AnnotatedElement>of(
                        ReflectionUtils.findField(owner, attribute),
                        ReflectionUtils.findMethod(owner, "get" + StringUtils.capitalize(attribute)))
                .anyMatch(member ->
                        member != null && annotations.stream().anyMatch(MergedAnnotations.from(member)::isPresent));
    }
}
