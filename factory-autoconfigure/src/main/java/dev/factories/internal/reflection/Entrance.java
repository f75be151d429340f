package dev.factories.internal.reflection;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.lang.invoke.MethodHandle;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.CollectionFactory;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/**
 * A way in that a class offers to other code: a public constructor, a static factory or a builder.
 *
 * @param name as a message says it
 * @param required the names of the parameters that are declared never to be null
 * @param onlyStored those with which the code does nothing but store them
 * @param partners for each, those that the code compares or combines it with
 */
public record Entrance(
        String name, Creator creator, Set<String> required, Set<String> onlyStored, Map<String, Set<String>> partners) {
    /** Ends the name of a parameter that has the name of a field, but not its type. */
    public static final String APART = "Argument";

    private static final Set<String> NULL_MARKS = Set.of("NullMarked", "NonNullApi", "ParametersAreNonnullByDefault");

    /** The likeliest first. None for a class that is meant to be made empty and then filled. */
    public static List<Entrance> allOf(ResolvableType owner, List<Member> members) {
        Class<?> type = owner.toClass();
        Constructor<?> empty = Arrays.stream(type.getDeclaredConstructors())
                .filter(constructor -> constructor.getParameterCount() == 0)
                .findFirst()
                .orElse(null);
        if (empty == null || Member.isKotlin(type)) {
            return List.of();
        }
        Stream<Executable> factories = Arrays.stream(type.getDeclaredMethods())
                .filter(method -> Modifier.isStatic(method.getModifiers()) && method.getReturnType() == type)
                .map(method -> method);
        // In a class that is not public itself, what its package can call is as public as anything gets.
        boolean packaged = !Modifier.isPublic(type.getModifiers())
                && (empty.getModifiers() & (Modifier.PROTECTED | Modifier.PRIVATE)) != 0;
        List<Executable> open = Stream.concat(Arrays.stream(type.getDeclaredConstructors()), factories)
                .filter(executable -> !executable.equals(empty) && !executable.isSynthetic())
                .filter(executable -> Modifier.isPublic(executable.getModifiers())
                        || (packaged && (executable.getModifiers() & (Modifier.PROTECTED | Modifier.PRIVATE)) == 0))
                .filter(executable -> !Arrays.equals(executable.getParameterTypes(), new Class<?>[] {type}))
                .sorted(Comparator.comparing(Executable::toString))
                .toList();
        if (Modifier.isPublic(empty.getModifiers())
                && (open.isEmpty()
                        || ParameterFlow.of(empty).hasLineNumbers
                        || !ParameterFlow.of(open.get(0)).hasLineNumbers)) {
            // One that a bytecode tool added has no lines, and was not the author's choice.
            return List.of();
        }
        List<Entrance> all = new ArrayList<>(open.stream()
                .sorted(Comparator.<Executable, Boolean>comparing(
                                executable -> executable.isAnnotationPresent(Deprecated.class))
                        .thenComparing(executable -> executable instanceof Method method
                                && !method.getName().matches("of|create|new.*|from|valueOf|open|register"))
                        .thenComparing(Executable::isVarArgs)
                        .thenComparing(executable -> executable.getParameterCount() == 0)
                        .thenComparingInt(Executable::getParameterCount))
                .map(executable -> of(executable, owner, members))
                .toList());
        if (Builders.creator(type, members).isPresent()) {
            all.add(ofBuilder(owner, members));
        }
        return all;
    }

    private static Entrance of(Executable executable, ResolvableType owner, List<Member> members) {
        ParameterFlow flow = ParameterFlow.of(executable);
        Parameter[] parameters = executable.getParameters();
        List<Member> free = new ArrayList<>(
                members.stream().filter(member -> member.field() != null).toList());
        List<Member> matched = new ArrayList<>();
        Set<String> required = new HashSet<>();
        Set<String> onlyStored = new HashSet<>();
        for (int i = 0; i < parameters.length; i++) {
            Member member = memberFor(parameters[i], flow.uses.get(i), owner, free, members);
            free.remove(member);
            matched.add(member);
            if (isRequired(parameters[i], member)) {
                required.add(member.name());
            }
            if (flow.uses.get(i).isOnlyStored()) {
                onlyStored.add(member.name());
            }
        }
        Map<String, Set<String>> partners = new HashMap<>();
        IntStream.range(0, parameters.length)
                .forEach(i -> partners.put(
                        matched.get(i).name(),
                        flow.uses.get(i).partners.stream()
                                .map(other -> matched.get(other).name())
                                .collect(Collectors.toSet())));
        MethodHandle handle = Handles.creator(executable);
        String name = owner.toClass().getSimpleName()
                + (executable instanceof Method ? "." + executable.getName() : "")
                + matched.stream().map(Member::name).collect(joining(", ", "(", ")"));
        Class<?>[] types = executable.getParameterTypes();
        return new Entrance(
                name,
                new Creator(
                        matched,
                        arguments -> requireNonNull(
                                Handles.call(handle, fitted(arguments, types)), name + " returned null")),
                required,
                onlyStored,
                partners);
    }

    /** The field of its name, or else the one that it goes into. With neither, it is an attribute of its own. */
    private static Member memberFor(
            Parameter parameter, ParameterFlow.Use use, ResolvableType owner, List<Member> free, List<Member> all) {
        ResolvableType type = ResolvableType.forType(parameter.getParameterizedType(), owner);
        String name = parameter.isNamePresent() || use.name == null ? parameter.getName() : use.name;
        List<Member> fitting =
                free.stream().filter(member -> fits(member.type(), type)).toList();
        // What is changed on its way into a field of another name, as a password is, is not that field's value.
        return fitting.stream()
                .filter(member -> member.names().contains(name))
                .findFirst()
                .or(() -> fitting.stream()
                        .filter(member -> member.name().equals(use.field))
                        .findFirst())
                .orElseGet(() -> new Member(
                        List.of(all.stream().anyMatch(member -> member.names().contains(name)) ? name + APART : name),
                        type,
                        null,
                        null,
                        null));
    }

    private static boolean fits(ResolvableType field, ResolvableType parameter) {
        Class<?> wanted = parameter.toClass();
        if (Collection.class.isAssignableFrom(field.toClass())
                && (wanted.isArray() || Iterable.class.isAssignableFrom(wanted))) {
            ResolvableType element = wanted.isArray()
                    ? parameter.getComponentType()
                    : parameter.as(Iterable.class).getGeneric(0);
            return element.toClass()
                    .isAssignableFrom(field.asCollection().getGeneric(0).toClass());
        }
        return ClassUtils.isAssignable(wanted, field.toClass())
                || (wanted == Optional.class
                        && parameter.getGeneric(0).toClass().isAssignableFrom(field.toClass()));
    }

    /** A field's value as its parameter takes it, which may be another kind of container, or a primitive. */
    private static @Nullable Object[] fitted(@Nullable Object[] arguments, Class<?>[] types) {
        @Nullable Object[] fitted = arguments.clone();
        for (int i = 0; i < types.length; i++) {
            Object value = fitted[i];
            if (types[i] == Optional.class && !(value instanceof Optional<?>)) {
                fitted[i] = Optional.ofNullable(value);
            } else if (value == null && (types[i].isPrimitive() || types[i].isArray())) {
                fitted[i] = types[i].isArray()
                        ? (types[i].getComponentType().isPrimitive()
                                ? null
                                : Array.newInstance(types[i].getComponentType(), 0))
                        : Array.get(Array.newInstance(types[i], 1), 0);
            } else if (value instanceof Collection<?> elements && types[i].isArray()) {
                fitted[i] = elements.toArray((Object[]) Array.newInstance(types[i].getComponentType(), 0));
            } else if (value instanceof Collection<?> elements && !types[i].isInstance(value)) {
                Collection<Object> copy = CollectionFactory.createCollection(types[i], elements.size());
                copy.addAll(elements);
                fitted[i] = copy;
            }
        }
        return fitted;
    }

    /** Any library's annotations count. A primitive cannot be left out, and nothing but the parameter says what one with no field is for. */
    private static boolean isRequired(Parameter parameter, Member member) {
        Set<String> own = Stream.concat(
                        Arrays.stream(parameter.getAnnotations()),
                        Arrays.stream(parameter.getAnnotatedType().getAnnotations()))
                .map(annotation -> annotation.annotationType().getSimpleName())
                .collect(Collectors.toSet());
        if (own.contains("Nullable")
                || parameter.getType() == Optional.class
                || (member.field() != null && member.isOptional())) {
            return false;
        }
        return member.field() == null
                || (parameter.getType().isPrimitive()
                        && !member.type().toClass().isPrimitive())
                || own.stream().anyMatch(name -> name.matches("(?i)no[nt]null"))
                || (!parameter.getType().isPrimitive()
                        && isNullMarked(parameter.getDeclaringExecutable().getDeclaringClass()));
    }

    private static boolean isNullMarked(Class<?> type) {
        return Stream.concat(
                        Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getEnclosingClass),
                        Stream.<AnnotatedElement>of(type.getPackage(), type.getModule()))
                .flatMap(scope -> Arrays.stream(scope.getAnnotations()))
                .map(annotation -> annotation.annotationType().getSimpleName())
                .filter(name -> NULL_MARKS.contains(name) || name.equals("NullUnmarked"))
                .findFirst()
                .filter(NULL_MARKS::contains)
                .isPresent();
    }

    /** A builder usually ends in the widest constructor. */
    private static Entrance ofBuilder(ResolvableType owner, List<Member> members) {
        Entrance widest = of(
                Arrays.stream(owner.toClass().getDeclaredConstructors())
                        .max(Comparator.<Constructor<?>>comparingInt(Constructor::getParameterCount)
                                .thenComparing(Constructor::toString))
                        .orElseThrow(),
                owner,
                members);
        List<Member> taken = Stream.concat(members.stream(), widest.creator().parameters().stream())
                .distinct()
                .toList();
        return new Entrance(
                "the builder of " + owner.toClass().getSimpleName(),
                Builders.creator(owner.toClass(), taken).orElseThrow(),
                widest.required(),
                widest.onlyStored(),
                widest.partners());
    }
}
