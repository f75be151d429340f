package dev.factories.internal.generated;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.reflection.Creator;
import dev.factories.internal.reflection.Handles;
import dev.factories.internal.reflection.Member;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** Abstract value types that Immutables, AutoValue or FreeBuilder implement. They are known by the name of the generated class. */
final class Processed {
    private static final Pattern PREFIX = Pattern.compile("^(get|is)(?=\\p{Lu})");

    private Processed() {}

    static @Nullable Generated shape(ResolvableType type) {
        Class<?> raw = type.toClass();
        if (Modifier.isAbstract(raw.getModifiers())) {
            return implementation(raw).map(generated -> shape(type, generated)).orElse(null);
        }
        return Modifier.isFinal(raw.getModifiers()) && !raw.isRecord()
                ? supertypes(raw)
                        .filter(above -> implementation(above).equals(Optional.of(raw)))
                        .findFirst()
                        .map(above -> shape(type.as(above), raw))
                        .orElse(null)
                : null;
    }

    private static Stream<Class<?>> supertypes(Class<?> type) {
        return Stream.<Class<?>>concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                .filter(above -> !Member.isPlatform(above) && Modifier.isAbstract(above.getModifiers()))
                .flatMap(above -> Stream.concat(Stream.of(above), supertypes(above)));
    }

    private static Optional<Class<?>> implementation(Class<?> type) {
        String home = type.getPackageName().isEmpty() ? "" : type.getPackageName() + ".";
        String nested = type.getName().substring(home.length());
        String flat = nested.replace('$', '_');
        String bare = type.getSimpleName().replaceFirst("^(Abstract|_)|(IF|Def)$", "");
        return Stream.of("AutoValue_" + flat, flat + "_Builder$Value", "Immutable" + bare, "Immutable" + nested, bare)
                .flatMap(name -> load(home + name, type).stream())
                .filter(found -> type.isAssignableFrom(found) && isGenerated(found))
                .findFirst();
    }

    /** The tools' own marks do not outlive compilation, but what they write is final, and has no constructor for others. */
    private static boolean isGenerated(Class<?> type) {
        return Modifier.isFinal(type.getModifiers())
                && !type.isRecord()
                && !type.isEnum()
                && (type.getName().matches(".*(AutoValue_.*|_Builder\\$Value)")
                        || Arrays.stream(type.getDeclaredMethods())
                                .anyMatch(method -> method.getName().equals("equalTo")));
    }

    private static Optional<Class<?>> load(String name, Class<?> neighbour) {
        try {
            return Optional.of(Class.forName(name, false, neighbour.getClassLoader()));
        } catch (ClassNotFoundException | LinkageError absent) {
            return Optional.empty();
        }
    }

    private static @Nullable Generated shape(ResolvableType type, Class<?> generated) {
        Class<?> raw = type.toClass();
        List<Member> members = members(type, generated);
        List<Member> needed = members.stream()
                .filter(member ->
                        Modifier.isAbstract(requireNonNull(member.getter()).getModifiers()))
                .toList();
        // The author's own ways come first, since they may set defaults and check arguments.
        return Stream.of(raw, generated)
                .flatMap(home -> Stream.concat(
                        Stepwise.all(home, raw, members)
                                .filter(shape -> shape.members().containsAll(needed)),
                        executables(home, raw).flatMap(executable -> calling(executable, needed).stream())))
                .findFirst()
                .orElse(null);
    }

    /** One for each field of the generated class that an accessor of the type shows, in that order. */
    private static List<Member> members(ResolvableType type, Class<?> generated) {
        Class<?> raw = type.toClass();
        Map<String, Method> accessors = new LinkedHashMap<>();
        Stream.concat(Arrays.stream(ReflectionUtils.getUniqueDeclaredMethods(raw)), Arrays.stream(raw.getMethods()))
                .filter(method -> method.getParameterCount() == 0
                        && !method.isBridge()
                        && !Modifier.isStatic(method.getModifiers())
                        && method.getDeclaringClass() != Object.class)
                .forEach(method -> accessors.putIfAbsent(method.getName(), method));
        List<Member> members = new ArrayList<>();
        for (Member stored : Member.of(ResolvableType.forClass(generated))) {
            Field field = stored.field();
            if (field == null || field.getDeclaringClass().isAssignableFrom(raw)) {
                continue;
            }
            // A name that is a keyword, or that the generated code uses itself, gets a suffix.
            Stream.of(field.getName(), field.getName().replaceFirst("(0|_)$", ""))
                    .flatMap(name ->
                            Stream.of(name, "get" + StringUtils.capitalize(name), "is" + StringUtils.capitalize(name)))
                    .flatMap(name -> Stream.ofNullable(accessors.remove(name)))
                    .findFirst()
                    .ifPresent(getter -> members.add(new Member(
                            Stream.of(
                                            getter.getName(),
                                            StringUtils.uncapitalizeAsProperty(PREFIX.matcher(getter.getName())
                                                    .replaceFirst("")))
                                    .skip(getter.getName().equals(field.getName()) ? 0 : 1)
                                    .distinct()
                                    .toList(),
                            ResolvableType.forType(getter.getGenericReturnType(), type.as(getter.getDeclaringClass())),
                            null,
                            getter,
                            null)));
        }
        return members;
    }

    private static Stream<Executable> executables(Class<?> home, Class<?> type) {
        return Stream.<Executable>concat(
                        Arrays.stream(home.getDeclaredMethods())
                                .filter(method -> Modifier.isStatic(method.getModifiers())
                                        && type.isAssignableFrom(method.getReturnType()))
                                .sorted(Comparator.comparing(Method::toString)),
                        Modifier.isAbstract(home.getModifiers())
                                ? Stream.empty()
                                : Arrays.stream(home.getDeclaredConstructors()))
                .filter(executable -> !Modifier.isPrivate(executable.getModifiers()) && !executable.isSynthetic());
    }

    /** Through a method or a constructor, if it takes just these members. */
    private static Optional<Generated> calling(Executable executable, List<Member> members) {
        List<Member> free = new ArrayList<>(members);
        List<Member> parameters = new ArrayList<>();
        for (Parameter parameter : executable.getParameters()) {
            List<Member> fitting = free.stream()
                    .filter(member -> ClassUtils.isAssignable(
                            parameter.getType(), member.type().toClass()))
                    .toList();
            if (fitting.isEmpty()) {
                return Optional.empty();
            }
            Member member = fitting.stream()
                    .filter(candidate -> candidate.names().contains(parameter.getName()))
                    .findFirst()
                    .orElse(fitting.get(0));
            free.remove(member);
            parameters.add(member);
        }
        MethodHandle handle = Handles.creator(executable);
        return free.isEmpty()
                ? Optional.of(new Generated(
                        members, new Creator(parameters, arguments -> requireNonNull(Handles.call(handle, arguments)))))
                : Optional.empty();
    }
}
