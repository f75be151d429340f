package dev.factories.internal.model;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.reflection.Handles;
import jakarta.validation.GroupSequence;
import jakarta.validation.Validator;
import jakarta.validation.groups.Default;
import jakarta.validation.metadata.BeanDescriptor;
import jakarta.validation.metadata.CascadableDescriptor;
import jakarta.validation.metadata.ContainerDescriptor;
import jakarta.validation.metadata.ElementDescriptor;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Which validation groups apply to an object of one type, where that depends on the object or on what holds it. */
public final class Groups {
    private static final String PROVIDER = "org.hibernate.validator.group.GroupSequenceProvider";

    private final BeanDescriptor bean;
    private final List<Function<Object, List<?>>> providers = new ArrayList<>();
    private final Set<Class<?>> sequenced = new HashSet<>();
    private final boolean grouped;

    Groups(Validator validator, Class<?> type) {
        this.bean = validator.getConstraintsForClass(type);
        this.grouped = bean.getConstrainedProperties().stream()
                .flatMap(Groups::withContents)
                .flatMap(element -> element.getConstraintDescriptors().stream())
                .anyMatch(constraint -> !constraint.getGroups().contains(Default.class));
        for (Class<?> level = type; grouped && level != null; level = level.getSuperclass()) {
            Class<?> host = level;
            MergedAnnotations.from(host)
                    .get(PROVIDER)
                    .getValue("value", Class.class)
                    .ifPresent(provider -> providers.add(asking(provider, host)));
            GroupSequence sequence = host.getAnnotation(GroupSequence.class);
            sequenced.addAll(sequence == null ? List.of() : List.of(sequence.value()));
        }
    }

    /** Hibernate Validator 9 also passes the class. */
    private static Function<Object, List<?>> asking(Class<?> provider, Class<?> host) {
        Object instance = Handles.call(
                Handles.creator(requireNonNull(ClassUtils.getConstructorIfAvailable(provider))), new Object[0]);
        Method method = Objects.requireNonNullElseGet(
                ClassUtils.getMethodIfAvailable(provider, "getValidationGroups", Class.class, Object.class),
                () -> ClassUtils.getMethod(provider, "getValidationGroups", Object.class));
        ReflectionUtils.makeAccessible(method);
        return object -> (List<?>) Objects.requireNonNullElse(
                method.getParameterCount() == 1
                        ? ReflectionUtils.invokeMethod(method, instance, object)
                        : ReflectionUtils.invokeMethod(method, instance, host, object),
                List.of());
    }

    private static Stream<ElementDescriptor> withContents(ElementDescriptor element) {
        return Stream.concat(
                Stream.of(element),
                ((ContainerDescriptor) element)
                        .getConstrainedContainerElementTypes().stream().flatMap(Groups::withContents));
    }

    /** Whether it has a constraint on the class, or on a getter that stands for no attribute. */
    public boolean constrainsWhole(TypeModel model) {
        return bean.hasConstraints()
                || bean.getConstrainedProperties().stream()
                        .anyMatch(property -> model.find(property.getPropertyName()) == null);
    }

    /** Whether any attribute has a constraint outside the default group. */
    public boolean isGrouped() {
        return grouped;
    }

    /**
     * The groups that validation in the requested ones comes to, with each sequence spelled out. Where a provider has chosen, the
     * type itself stands in place of {@code Default}.
     *
     * @param object null to ask no provider
     */
    public Set<Class<?>> selected(Set<Class<?>> requested, @Nullable Object object) {
        Set<Class<?>> selected = new HashSet<>();
        requested.forEach(group -> spellOut(group, selected));
        if (selected.contains(Default.class)) {
            sequenced.forEach(group -> spellOut(group, selected));
            if (object != null && !providers.isEmpty()) {
                providers.forEach(provider ->
                        provider.apply(object).forEach(group -> spellOut((Class<?>) group, selected)));
                selected.remove(Default.class);
                selected.add(bean.getElementClass());
            }
        }
        selected.removeIf(
                group -> !group.isInterface() && (group != bean.getElementClass() || selected.contains(Default.class)));
        return selected;
    }

    /** The groups in which {@code @Valid} has the attribute's objects validated, when their holder is in the requested ones. */
    public Set<Class<?>> passedOn(Attribute attribute, Set<Class<?>> requested) {
        Set<Class<?>> own = new HashSet<>();
        requested.forEach(group -> spellOut(group, own));
        return attribute.names().stream()
                .map(bean::getConstraintsForProperty)
                .filter(Objects::nonNull)
                .flatMap(Groups::withContents)
                .map(CascadableDescriptor.class::cast)
                .filter(CascadableDescriptor::isCascaded)
                .flatMap(cascade -> own.stream().map(group -> converted(cascade, group)))
                .collect(Collectors.toSet());
    }

    private static Class<?> converted(CascadableDescriptor cascade, Class<?> group) {
        return cascade.getGroupConversions().stream()
                .filter(conversion -> conversion.getFrom() == group)
                .<Class<?>>map(conversion -> conversion.getTo())
                .findFirst()
                .orElse(group);
    }

    private static void spellOut(Class<?> group, Set<Class<?>> groups) {
        GroupSequence sequence = group.isInterface() ? group.getAnnotation(GroupSequence.class) : null;
        if (sequence != null) {
            Stream.of(sequence.value()).forEach(step -> spellOut(step, groups));
        } else if (groups.add(group) && group.isInterface()) {
            Stream.of(group.getInterfaces()).forEach(parent -> spellOut(parent, groups));
        }
    }
}
