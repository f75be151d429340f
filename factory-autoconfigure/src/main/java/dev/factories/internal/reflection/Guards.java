package dev.factories.internal.reflection;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * The numbers, texts, times and patterns in the code that makes an object, which are likely to be what its checks compare with.
 *
 * @param byName those that each parameter meets, by its name and by that of its field
 */
public record Guards(List<Object> constants, Map<String, List<Object>> byName) {
    private static final int MOST_ELEMENTS = 12;

    /** Reads all of a type's constructors and static factories, and the methods of its builder. */
    public static Guards of(Class<?> type) {
        Set<Object> all = new LinkedHashSet<>();
        Map<String, List<Object>> byName = new HashMap<>();
        Stream<Executable> factories = Arrays.stream(type.getDeclaredMethods())
                .filter(method -> Modifier.isStatic(method.getModifiers()) && method.getReturnType() == type)
                .map(method -> method);
        Stream<Executable> builders = Arrays.stream(type.getDeclaredClasses())
                .flatMap(builder -> Arrays.stream(builder.getDeclaredMethods())
                        .filter(method -> method.getReturnType() == type || method.getReturnType() == builder))
                .map(method -> method);
        Stream.of(Arrays.<Executable>stream(type.getDeclaredConstructors()), factories, builders)
                .flatMap(Function.identity())
                .sorted(Comparator.comparing(Executable::toString))
                .forEach(executable -> {
                    ParameterFlow flow = ParameterFlow.of(executable);
                    all.addAll(values(type, flow.constants));
                    for (ParameterFlow.Use use : flow.uses) {
                        Stream.of(use.name, use.field)
                                .filter(Objects::nonNull)
                                .distinct()
                                .forEach(name -> byName.computeIfAbsent(name, any -> new ArrayList<>())
                                        .addAll(values(type, use.constants)));
                    }
                });
        return new Guards(List.copyOf(all), byName);
    }

    private static List<Object> values(Class<?> type, Set<Object> constants) {
        return constants.stream()
                .flatMap(constant ->
                        constant instanceof ParameterFlow.StaticField field ? read(type, field) : Stream.of(constant))
                .flatMap(Guards::useful)
                .distinct()
                .toList();
    }

    private static Stream<Object> read(Class<?> type, ParameterFlow.StaticField name) {
        try {
            Field field = ReflectionUtils.findField(
                    ClassUtils.forName(name.owner().replace('/', '.'), type.getClassLoader()), name.name());
            Object value = field == null || !Modifier.isFinal(field.getModifiers()) || !field.trySetAccessible()
                    ? null
                    : field.get(null);
            Collection<?> elements = value instanceof Map<?, ?> map
                    ? map.keySet()
                    : value instanceof Collection<?> own
                            ? own
                            : value instanceof Object[] array ? Arrays.asList(array) : null;
            // The order of an immutable set changes from run to run.
            return elements == null
                    ? Stream.ofNullable(value)
                    : elements.stream()
                            .filter(Objects::nonNull)
                            .sorted(Comparator.comparing(String::valueOf))
                            .limit(MOST_ELEMENTS)
                            .map(element -> element);
        } catch (ReflectiveOperationException | LinkageError unreadable) {
            return Stream.empty();
        }
    }

    /** Text of several words is a message, unless it looks like a pattern. */
    private static Stream<Object> useful(Object constant) {
        if (constant instanceof Number number
                && !(constant instanceof AtomicInteger || constant instanceof AtomicLong)) {
            return Double.isFinite(number.doubleValue())
                    ? Stream.of(new BigDecimal(number.toString()))
                    : Stream.empty();
        } else if (constant instanceof String text) {
            return text.isEmpty() || (text.matches("(?s).*\\w \\w.*|.*[\\w:] ") && !text.matches("(?s).*[\\[\\\\].*"))
                    ? Stream.empty()
                    : Stream.of(text);
        }
        return constant instanceof Pattern || constant instanceof Temporal ? Stream.of(constant) : Stream.empty();
    }
}
