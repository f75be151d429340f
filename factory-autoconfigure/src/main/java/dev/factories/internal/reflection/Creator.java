package dev.factories.internal.reflection;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandle;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/**
 * How a type is instantiated: by a constructor, a static method or a builder.
 *
 * @param parameters the members whose values it takes, in order
 * @param defaulted the names of those that it can do without
 */
public record Creator(List<Member> parameters, Function<@Nullable Object[], Object> function, Set<String> defaulted) {
    /** In place of an argument that has a default. */
    public static final Object DEFAULT = new Object();

    public Creator(List<Member> parameters, Function<@Nullable Object[], Object> function) {
        this(parameters, function, Set.of());
    }

    /** The way that the type's author most likely meant, or null if there is none. */
    public static @Nullable Creator of(ResolvableType owner, List<Member> members, boolean mapped) {
        Class<?> type = owner.toClass();
        if (Modifier.isAbstract(type.getModifiers()) || Member.isPlatform(type)) {
            return null;
        }
        Creator kotlin = Member.isKotlin(type) ? KotlinClasses.creator(type, members) : null;
        if (kotlin != null) {
            return kotlin;
        }
        if (type.isRecord()) {
            Class<?>[] components = Arrays.stream(type.getRecordComponents())
                    .map(RecordComponent::getType)
                    .toArray(Class<?>[]::new);
            return Arrays.stream(type.getDeclaredConstructors())
                    .filter(constructor -> Arrays.equals(constructor.getParameterTypes(), components))
                    .map(constructor -> calling(constructor, members.subList(0, components.length)))
                    .findFirst()
                    .orElseThrow();
        }
        Stream<Executable> factoryMethods = Arrays.stream(type.getDeclaredMethods())
                .filter(method -> Modifier.isStatic(method.getModifiers())
                        && Modifier.isPublic(method.getModifiers())
                        && method.getReturnType() == type)
                .filter(method -> method.getParameterCount() > 0)
                .map(method -> method);
        return Stream.concat(Arrays.stream(type.getDeclaredConstructors()), factoryMethods)
                .filter(executable -> !executable.isSynthetic()
                        && !Arrays.asList(executable.getParameterTypes()).contains(type))
                .map(executable -> new Candidate(executable, match(executable, owner, members), mapped))
                .min(Comparator.comparingInt(Candidate::rank)
                        .thenComparing(candidate -> -candidate.parameters().size())
                        .thenComparing(candidate -> candidate.executable().toString()))
                .map(best -> best.rank() < Candidate.LAST_RESORT
                        ? best.creator()
                        : Builders.creator(type, members).orElseGet(best::creator))
                .orElse(null);
    }

    private record Candidate(Executable executable, List<Member> parameters, boolean mapped) {
        static final int LAST_RESORT = 3;

        int rank() {
            boolean hidden = Modifier.isPrivate(executable.getModifiers());
            if (parameters.isEmpty()) {
                return mapped || Modifier.isPublic(executable.getModifiers()) ? 0 : hidden ? LAST_RESORT + 1 : 2;
            } else if (parameters.stream().anyMatch(parameter -> parameter.field() == null)) {
                return hidden ? LAST_RESORT + 3 : LAST_RESORT + 2;
            }
            return hidden ? LAST_RESORT : 1;
        }

        Creator creator() {
            return calling(executable, parameters);
        }
    }

    private static Creator calling(Executable executable, List<Member> parameters) {
        MethodHandle handle = Handles.creator(executable);
        return new Creator(parameters, arguments -> requireNonNull(Handles.call(handle, arguments)));
    }

    /** Matches parameters to fields by name, or by type and order where the names were not compiled in. */
    private static List<Member> match(Executable executable, ResolvableType owner, List<Member> members) {
        List<Member> free = new ArrayList<>(
                members.stream().filter(member -> member.field() != null).toList());
        List<Member> matched = new ArrayList<>();
        for (Parameter parameter : executable.getParameters()) {
            ResolvableType type = ResolvableType.forType(parameter.getParameterizedType(), owner);
            Class<?> boxed = ClassUtils.resolvePrimitiveIfNecessary(type.toClass());
            Member member = free.stream()
                    .filter(candidate -> boxed.isAssignableFrom(ClassUtils.resolvePrimitiveIfNecessary(
                            candidate.type().toClass())))
                    .filter(candidate ->
                            !parameter.isNamePresent() || candidate.names().contains(parameter.getName()))
                    .findFirst()
                    .orElseGet(() -> new Member(List.of(parameter.getName()), type, null, null, null));
            free.remove(member);
            matched.add(member);
        }
        return matched;
    }
}
