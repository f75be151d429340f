package dev.factories.internal.value;

import dev.factories.internal.model.Containers;
import java.lang.annotation.Annotation;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.core.annotation.AnnotationUtils;

/** Candidates from the values of a constraint that we do not know: {@code @OneOf({"a", "b"})}, {@code @StartsWith("X-")}. */
final class ConstraintHints {
    private static final Set<String> STANDARD = Set.of("message", "groups", "payload");

    private ConstraintHints() {}

    static List<ValueSource> candidates(Annotation constraint, ValueSource filler) {
        if (constraint.annotationType().getName().matches("(jakarta|org\\.hibernate)\\.valida.*")) {
            return List.of();
        }
        List<String> texts = new TreeMap<>(AnnotationUtils.getAnnotationAttributes(constraint))
                .entrySet().stream()
                        .filter(value -> !STANDARD.contains(value.getKey()))
                        .flatMap(value -> Containers.contents(value.getValue()).stream())
                        .flatMap(ConstraintHints::texts)
                        .toList();
        if (texts.isEmpty()) {
            return List.of();
        }
        Function<Draw, String> any = draw -> texts.get(draw.random().nextInt(texts.size()));
        return List.of(
                any::apply,
                draw -> any.apply(draw) + filler.next(draw),
                draw -> any.apply(draw)
                        + Texts.letters(draw, '0', 10, draw.random().nextInt(1, 9)),
                draw -> filler.next(draw) + any.apply(draw),
                draw -> filler.next(draw) + "@" + any.apply(draw));
    }

    private static Stream<String> texts(Object value) {
        if (value instanceof Class<?> type && type.isEnum()) {
            return Arrays.stream(type.getEnumConstants()).map(constant -> ((Enum<?>) constant).name());
        }
        return value instanceof String text && !text.isEmpty() ? Stream.of(text) : Stream.empty();
    }
}
