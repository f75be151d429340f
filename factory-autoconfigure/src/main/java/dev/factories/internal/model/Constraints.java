package dev.factories.internal.model;

import static java.util.stream.Collectors.joining;

import dev.factories.internal.containers.Wrapper;
import jakarta.validation.ConstraintDeclarationException;
import jakarta.validation.ConstraintDefinitionException;
import jakarta.validation.ValidationException;
import jakarta.validation.Validator;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Null;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.groups.Default;
import jakarta.validation.metadata.ConstraintDescriptor;
import jakarta.validation.metadata.ContainerElementTypeDescriptor;
import jakarta.validation.metadata.ElementDescriptor;
import jakarta.validation.metadata.PropertyDescriptor;
import java.lang.annotation.Annotation;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ObjectUtils;

/** Turns Bean Validation's metadata into {@link Rules}. */
final class Constraints {
    private static final String HIBERNATE = "org.hibernate.validator.constraints.";

    private final Validator validator;
    private final Class<?> owner;
    private final Class<?>[] groups;
    /** Whether a provider has chosen the groups. The validator adds to the default one what the provider says of no object. */
    private final boolean provided;

    Constraints(Validator validator, Class<?> owner, List<Class<?>> groups) {
        this.validator = validator;
        this.owner = owner;
        this.provided = groups.contains(owner);
        this.groups = groups.isEmpty()
                ? new Class<?>[] {Default.class}
                : groups.stream()
                        .map(group -> group == owner ? Default.class : group)
                        .toArray(Class<?>[]::new);
    }

    private boolean applies(ConstraintDescriptor<?> constraint) {
        return !provided || !Collections.disjoint(constraint.getGroups(), List.of(groups));
    }

    /** The rules on an attribute, which may go by its field's name and by its getter's. */
    Rules of(Collection<String> names) {
        Rules rules = new Rules();
        for (String name : names) {
            PropertyDescriptor property =
                    validator.getConstraintsForClass(owner).getConstraintsForProperty(name);
            if (property != null) {
                read(
                        property,
                        property.getConstrainedContainerElementTypes(),
                        rules,
                        new Position(name, 1, value -> value));
            }
        }
        return rules;
    }

    /** Where a value sits in a property: how long its path is, and how to wrap it to try it there. */
    private record Position(String property, int depth, UnaryOperator<Object> wrap) {

        Position inside(Class<?> container, boolean key) {
            return new Position(
                    property,
                    Wrapper.of(container) != null ? depth : depth + 1,
                    value -> wrap.apply(holding(container, key, value)));
        }

        private static Object holding(Class<?> container, boolean key, Object value) {
            Wrapper wrapper = Wrapper.of(container);
            if (wrapper != null) {
                return wrapper.around(value);
            } else if (Map.class.isAssignableFrom(container)) {
                Map<@Nullable Object, @Nullable Object> map = new HashMap<>();
                map.put(key ? value : null, key ? null : value);
                return map;
            }
            return Set.class.isAssignableFrom(container) ? Set.of(value) : List.of(value);
        }
    }

    private void read(
            ElementDescriptor element, Set<ContainerElementTypeDescriptor> contents, Rules rules, Position position) {
        List<ConstraintDescriptor<?>> tried = new ArrayList<>();
        element.findConstraints().unorderedAndMatchingGroups(groups).getConstraintDescriptors().stream()
                .filter(this::applies)
                .sorted(Comparator.comparing(Constraints::describe))
                .forEach(constraint -> {
                    rules.because(describe(constraint));
                    narrow(rules, constraint, tried);
                });
        if (!tried.isEmpty()) {
            rules.passing(new Rules.Check(
                    tried.stream()
                            .<Annotation>map(ConstraintDescriptor::getAnnotation)
                            .toList(),
                    tried.stream().allMatch(Constraints::isBuiltIn),
                    value -> passes(position, value)));
        }
        for (ContainerElementTypeDescriptor content : contents) {
            boolean key = Map.class.isAssignableFrom(content.getContainerClass())
                    && Objects.equals(content.getTypeArgumentIndex(), 0);
            read(
                    content,
                    content.getConstrainedContainerElementTypes(),
                    key ? rules.keys() : rules.elements(),
                    position.inside(content.getContainerClass(), key));
        }
    }

    private boolean passes(Position position, Object value) {
        try {
            return validator
                    .validateValue(owner, position.property(), position.wrap().apply(value), groups)
                    .stream()
                    .filter(violation -> applies(violation.getConstraintDescriptor()))
                    .noneMatch(violation ->
                            StreamSupport.stream(violation.getPropertyPath().spliterator(), false)
                                                    .count()
                                            == position.depth()
                                    && Objects.equals(violation.getInvalidValue(), value));
        } catch (ConstraintDeclarationException | ConstraintDefinitionException misdeclared) {
            throw misdeclared;
        } catch (ValidationException validatorThrew) {
            // A validator that parses its input often throws on a candidate of the wrong shape.
            return false;
        }
    }

    private static void narrow(Rules rules, ConstraintDescriptor<?> constraint, List<ConstraintDescriptor<?>> tried) {
        rules.declaredBy(constraint.getAnnotation());
        String composition = compositionOf(constraint);
        Stream<ConstraintDescriptor<?>> parts =
                constraint.getComposingConstraints().stream().sorted(Comparator.comparing(Constraints::describe));
        if (!composition.equals("AND")) {
            tried.add(constraint);
            // Satisfying any one part of an "or" is enough.
            parts.filter(part -> composition.equals("OR") && !(part.getAnnotation() instanceof Null))
                    .findFirst()
                    .ifPresent(part -> narrow(rules, part, tried));
            return;
        }
        boolean onlyComposed = !constraint.getComposingConstraints().isEmpty()
                && constraint.getConstraintValidatorClasses().isEmpty();
        if (!understand(rules, constraint.getAnnotation(), constraint.getAttributes()) && !onlyComposed) {
            tried.add(constraint);
        }
        parts.forEach(part -> narrow(rules, part, tried));
    }

    /** Narrows the rules by one constraint, and says whether that captured all of it. */
    private static boolean understand(Rules rules, Annotation constraint, Map<String, Object> values) {
        String name = constraint.annotationType().getName();
        switch (name.replace("jakarta.validation.constraints.", "").replace(HIBERNATE, "")) {
            case "NotNull" -> rules.require();
            case "NotEmpty", "NotBlank" -> rules.require().size(1, Integer.MAX_VALUE);
            case "Null" -> rules.forbid();
            case "Size", "Length", "CodePointLength" ->
                rules.size(
                        number(values, "min").intValue(), number(values, "max").intValue());
            case "Min", "DecimalMin" ->
                rules.atLeast(number(values, "value"), !Objects.equals(values.get("inclusive"), false));
            case "Max", "DecimalMax" ->
                rules.atMost(number(values, "value"), !Objects.equals(values.get("inclusive"), false));
            case "Positive" -> rules.atLeast(BigDecimal.ZERO, false);
            case "PositiveOrZero" -> rules.atLeast(BigDecimal.ZERO, true);
            case "Negative" -> rules.atMost(BigDecimal.ZERO, false);
            case "NegativeOrZero" -> rules.atMost(BigDecimal.ZERO, true);
            case "Digits" ->
                rules.digits(
                        number(values, "integer").intValue(),
                        number(values, "fraction").intValue());
            case "AssertTrue" -> rules.oneOf(List.of(true));
            case "AssertFalse" -> rules.oneOf(List.of(false));
            case "Past" -> rules.in(Rules.Tense.PAST);
            case "PastOrPresent" -> rules.in(Rules.Tense.PAST_OR_PRESENT);
            case "Future" -> rules.in(Rules.Tense.FUTURE);
            case "FutureOrPresent" -> rules.in(Rules.Tense.FUTURE_OR_PRESENT);
            case "Pattern" -> match(rules, ((Pattern) constraint).regexp(), ((Pattern) constraint).flags());
            case "Email" -> {
                match(rules, ((Email) constraint).regexp(), ((Email) constraint).flags());
                return false;
            }
            default -> {
                return false;
            }
        }
        return true;
    }

    private static void match(Rules rules, String regexp, Pattern.Flag[] flags) {
        if (!regexp.equals(".*")) {
            rules.matching(java.util.regex.Pattern.compile(
                    regexp,
                    Arrays.stream(flags).mapToInt(Pattern.Flag::getValue).reduce(0, (a, b) -> a | b)));
        }
    }

    private static BigDecimal number(Map<String, Object> values, String name) {
        return new BigDecimal(String.valueOf(values.get(name)));
    }

    /** Hibernate Validator can also compose by "or" and "none of", which cannot be intersected. */
    private static String compositionOf(ConstraintDescriptor<?> constraint) {
        MergedAnnotation<Annotation> composition = MergedAnnotations.from(
                        constraint.getAnnotation().annotationType())
                .get(HIBERNATE + "ConstraintComposition");
        return composition.isDirectlyPresent()
                ? composition.getValue("value").map(Object::toString).orElse("AND")
                : "AND";
    }

    private static boolean isBuiltIn(ConstraintDescriptor<?> constraint) {
        return constraint.getConstraintValidatorClasses().stream()
                        .allMatch(type -> type.getName().startsWith("org.hibernate.validator."))
                && constraint.getComposingConstraints().stream().allMatch(Constraints::isBuiltIn);
    }

    private static String describe(ConstraintDescriptor<?> constraint) {
        Annotation annotation = constraint.getAnnotation();
        String values = new TreeMap<>(constraint.getAttributes())
                .entrySet().stream()
                        .filter(value -> !Set.of("message", "groups", "payload").contains(value.getKey()))
                        .filter(value -> !Objects.deepEquals(
                                value.getValue(), AnnotationUtils.getDefaultValue(annotation, value.getKey())))
                        .map(value -> value.getKey() + " = " + ObjectUtils.nullSafeToString(value.getValue()))
                        .collect(joining(", "));
        return "@" + annotation.annotationType().getSimpleName() + (values.isEmpty() ? "" : "(" + values + ")");
    }
}
