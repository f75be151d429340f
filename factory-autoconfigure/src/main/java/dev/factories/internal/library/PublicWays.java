package dev.factories.internal.library;

import dev.factories.internal.reflection.Member;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** The public constructors, factories, parsers and constants of a class. */
public final class PublicWays {
    private static final Pattern FACTORY =
            Pattern.compile("(of|from|parse|valueOf|create|newInstance|getInstance|for)(\\p{Lu}.*)?");

    private PublicWays() {}

    /** Those that take the one attribute of a value object, the constructor first. */
    public static List<Maker> wrapping(Class<?> type, Class<?> content) {
        return executables(type)
                .map(Maker::calling)
                .filter(maker -> maker.takesOnly(content))
                .toList();
    }

    /**
     * Those that may be tried with made-up arguments, the narrowest first. Only a value is safe to make so: another class
     * might open a file or a connection.
     */
    static List<Maker> of(Class<?> type) {
        Stream<Maker> calls = executables(type)
                .filter(executable -> isValue(type) && executable.getParameterCount() > 0)
                .filter(executable -> !(executable instanceof Method)
                        || FACTORY.matcher(executable.getName()).matches())
                .filter(executable -> Arrays.stream(executable.getParameterTypes())
                        .allMatch(part -> part != Object.class && (part.isEnum() || Member.isPlatform(part))))
                .sorted(Comparator.comparingInt(Executable::getParameterCount))
                .map(Maker::calling);
        return Stream.concat(
                        calls,
                        constants(type)
                                .map(field -> new Maker(List.of(), none -> ReflectionUtils.getField(field, null))))
                .toList();
    }

    /** Whether its attributes are public property: it is a record or a bean, or has a builder or a constructor for them all. */
    static boolean isOpen(ResolvableType declared) {
        Class<?> type = declared.toClass();
        if (type.isRecord() || type.isSealed() || Member.isKotlin(type) || hasBuilder(type)) {
            return true;
        }
        List<Member> members = Member.of(declared).stream()
                .filter(member -> member.field() == null
                        || !Modifier.isTransient(member.field().getModifiers()))
                .toList();
        List<Class<?>> fields = members.stream()
                .<Class<?>>map(member -> member.type().toClass())
                .toList();
        return executables(type)
                .anyMatch(executable -> executable.getParameterCount() == 0
                        ? !(executable instanceof Method)
                                && (members.isEmpty() || !members.stream().allMatch(Authors::isInternal))
                        : fields.size() > 1
                                && List.of(executable.getParameterTypes()).equals(fields));
    }

    private static boolean hasBuilder(Class<?> type) {
        return Arrays.stream(type.getMethods())
                .anyMatch(method -> Modifier.isStatic(method.getModifiers())
                        && method.getParameterCount() == 0
                        && ClassUtils.hasMethod(method.getReturnType(), "build"));
    }

    private static boolean isValue(Class<?> type) {
        Method equals = ClassUtils.getMethodIfAvailable(type, "equals", Object.class);
        return !AutoCloseable.class.isAssignableFrom(type)
                && equals != null
                && equals.getDeclaringClass() != Object.class;
    }

    private static Stream<Executable> executables(Class<?> type) {
        Stream<Executable> constructors =
                Modifier.isAbstract(type.getModifiers()) ? Stream.empty() : Arrays.stream(type.getConstructors());
        Stream<Executable> methods = Arrays.stream(type.getMethods())
                .filter(method ->
                        Modifier.isStatic(method.getModifiers()) && type.isAssignableFrom(method.getReturnType()))
                .map(method -> method);
        return Stream.concat(constructors, methods)
                .filter(executable -> !executable.isSynthetic() && !executable.isAnnotationPresent(Deprecated.class))
                .sorted(Comparator.<Executable, Boolean>comparing(Method.class::isInstance)
                        .thenComparing(Executable::getName)
                        .thenComparing(Executable::toString));
    }

    private static Stream<Field> constants(Class<?> type) {
        return Arrays.stream(type.getFields())
                .filter(field -> Modifier.isStatic(field.getModifiers())
                        && Modifier.isFinal(field.getModifiers())
                        && Modifier.isPublic(type.getModifiers())
                        && type.isAssignableFrom(field.getType()))
                .sorted(Comparator.comparing(Field::getName));
    }
}
