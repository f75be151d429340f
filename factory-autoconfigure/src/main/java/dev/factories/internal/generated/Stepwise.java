package dev.factories.internal.generated;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.containers.Foreign;
import dev.factories.internal.containers.Wrapper;
import dev.factories.internal.reflection.Creator;
import dev.factories.internal.reflection.Handles;
import dev.factories.internal.reflection.Member;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Array;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Makes an object through the builder that an annotation processor wrote for it. */
final class Stepwise {
    private final Supplier<Object> start;
    private final Object sample;
    private final List<Method> methods;

    private Stepwise(Executable start) {
        MethodHandle starter = Handles.creator(start);
        this.start = () -> requireNonNull(Handles.call(starter, new Object[0]));
        this.sample = this.start.get();
        // Those of the object, since a staged builder's first interface shows one step only.
        this.methods = Arrays.stream(ReflectionUtils.getUniqueDeclaredMethods(
                        sample.getClass(), ReflectionUtils.USER_DECLARED_METHODS))
                .filter(method ->
                        !Modifier.isStatic(method.getModifiers()) && !Modifier.isPrivate(method.getModifiers()))
                .sorted(Comparator.comparing(Method::toString))
                .toList();
    }

    /** The builders that a class's static methods or its nested classes start, each with the members that it can set. */
    static Stream<Generated> all(Class<?> home, Class<?> type, List<Member> members) {
        Stream<Executable> starters = Stream.concat(
                Arrays.stream(home.getDeclaredMethods())
                        .filter(method -> Modifier.isStatic(method.getModifiers())
                                && method.getReturnType().getName().contains("Build"))
                        .sorted(Comparator.<Method, Boolean>comparing(
                                        method -> !method.getName().matches("builder|newBuilder"))
                                .thenComparing(Method::getName)),
                Arrays.stream(home.getDeclaredClasses())
                        .filter(nested ->
                                nested.getSimpleName().equals("Builder") && !Modifier.isAbstract(nested.getModifiers()))
                        .flatMap(nested -> Arrays.stream(nested.getDeclaredConstructors())));
        return starters.filter(start -> start.getParameterCount() == 0 && !Modifier.isPrivate(start.getModifiers()))
                .flatMap(start -> new Stepwise(start).shape(type, members).stream());
    }

    private Optional<Generated> shape(Class<?> type, List<Member> members) {
        List<Member> parameters = new ArrayList<>();
        List<BiConsumer<Object, @Nullable Object>> steps = new ArrayList<>();
        Set<String> defaulted = new HashSet<>();
        for (Member member : members) {
            step(member).ifPresent(step -> {
                parameters.add(member);
                steps.add(step);
                if (!Modifier.isAbstract(requireNonNull(member.getter()).getModifiers()) || isPreset(member)) {
                    defaulted.add(member.name());
                }
            });
        }
        return methods.stream()
                .filter(method -> method.getParameterCount() == 0 && type.isAssignableFrom(method.getReturnType()))
                .filter(method -> !method.getName().equals("buildPartial"))
                .min(Comparator.comparing(method -> !method.getName().equals("build")))
                .map(Handles::reader)
                .map(finish -> new Generated(
                        parameters,
                        new Creator(
                                parameters,
                                arguments -> {
                                    Object builder = start.get();
                                    for (int i = 0; i < arguments.length; i++) {
                                        Member member = parameters.get(i);
                                        if (arguments[i] == null
                                                ? defaulted.contains(member.name())
                                                : arguments[i] != Creator.DEFAULT) {
                                            steps.get(i).accept(builder, arguments[i]);
                                        }
                                    }
                                    return requireNonNull(Handles.call(finish, builder));
                                },
                                defaulted)));
    }

    /** Whether a new builder has a value for it already. */
    private boolean isPreset(Member member) {
        Field field = ReflectionUtils.findField(sample.getClass(), member.name());
        if (field == null) {
            return false;
        }
        Object value = Foreign.plain(Wrapper.open(Handles.call(Handles.reader(field), sample)));
        // A builder of elements, or an empty OptionalInt, is no value yet.
        return value != null
                && !value.getClass().getName().endsWith("Builder")
                && !value.toString().endsWith(".empty")
                && !(field.getType().isPrimitive() && value.equals(Array.get(Array.newInstance(field.getType(), 1), 0)))
                && !(value instanceof Collection<?> elements && elements.isEmpty())
                && !(value instanceof Map<?, ?> entries && entries.isEmpty());
    }

    private Optional<BiConsumer<Object, @Nullable Object>> step(Member member) {
        Class<?> type = member.type().toClass();
        return writer("(set|with)?%s", member, type)
                .or(() -> writer("(addAll|putAll)%s", member, type).map(add -> replacing(member, add)))
                .or(() -> Wrapper.of(type) == null
                        ? Optional.empty()
                        : writer(
                                        "(set|with)?%s",
                                        member, member.type().getGeneric(0).toClass())
                                .map(set -> (builder, value) -> Optional.ofNullable(Wrapper.open(value))
                                        .ifPresent(content -> set.accept(builder, content))))
                .or(() -> named("%sBuilder", member, 0).findFirst().flatMap(inner -> through(inner, type)));
    }

    private Optional<BiConsumer<Object, @Nullable Object>> writer(String pattern, Member member, Class<?> type) {
        return named(pattern, member, 1)
                .filter(method -> ClassUtils.isAssignable(method.getParameterTypes()[0], type))
                .min(Comparator.comparing(method -> method.getParameterTypes()[0] != type))
                .map(Handles::writer)
                .map(handle -> (builder, value) -> Handles.write(handle, builder, value));
    }

    /** A given collection stands in place of the default one. */
    private BiConsumer<Object, @Nullable Object> replacing(Member member, BiConsumer<Object, @Nullable Object> add) {
        return named("clear%s", member, 0)
                .findFirst()
                .map(Handles::reader)
                .<BiConsumer<Object, @Nullable Object>>map(clear -> (builder, value) -> Handles.call(clear, builder))
                .map(clear -> clear.andThen(add))
                .orElse(add);
    }

    /** AutoValue lets a collection have a builder of its own. */
    private static Optional<BiConsumer<Object, @Nullable Object>> through(Method inner, Class<?> type) {
        MethodHandle open = Handles.reader(inner);
        return Arrays.stream(inner.getReturnType().getMethods())
                .filter(method -> method.getName().matches("addAll|putAll")
                        && method.getParameterCount() == 1
                        && method.getParameterTypes()[0].isAssignableFrom(type))
                .findFirst()
                .map(Handles::writer)
                .map(add -> (builder, value) -> Handles.write(add, requireNonNull(Handles.call(open, builder)), value));
    }

    private Stream<Method> named(String pattern, Member member, int parameters) {
        return methods.stream()
                .filter(method -> method.getParameterCount() == parameters)
                .filter(method -> Stream.concat(
                                member.names().stream(),
                                Stream.of(requireNonNull(member.getter()).getName()))
                        .anyMatch(
                                name -> method.getName().matches("(?i)" + pattern.replace("%s", Pattern.quote(name)))));
    }
}
