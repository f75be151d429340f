package dev.factories.internal.reflection;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kotlin.jvm.JvmClassMappingKt;
import kotlin.reflect.KClass;
import kotlin.reflect.KFunction;
import kotlin.reflect.KParameter;
import kotlin.reflect.KProperty;
import kotlin.reflect.KType;
import kotlin.reflect.full.KClasses;
import kotlin.reflect.jvm.KCallablesJvm;
import kotlin.reflect.jvm.ReflectJvmMapping;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.util.ReflectionUtils;

/** What only Kotlin's reflection knows of a class. It is loaded only for a Kotlin class, where that library is there. */
public final class KotlinClasses {
    private KotlinClasses() {}

    /** An {@code object}'s instance, or the primary constructor with its default arguments. Null if it has neither. */
    public static @Nullable Creator creator(Class<?> type, List<Member> members) {
        KClass<?> kotlin = JvmClassMappingKt.getKotlinClass(type);
        Field singleton = ReflectionUtils.findField(type, "INSTANCE", type);
        if (singleton != null && Modifier.isStatic(singleton.getModifiers())) {
            ReflectionUtils.makeAccessible(singleton);
            return new Creator(List.of(), arguments -> requireNonNull(ReflectionUtils.getField(singleton, null)));
        }
        KFunction<?> constructor = KClasses.getPrimaryConstructor(kotlin);
        if (constructor == null || kotlin.isInner()) {
            return null;
        }
        KCallablesJvm.setAccessible(constructor, true);
        List<KParameter> parameters = constructor.getParameters();
        List<Member> matched = parameters.stream()
                .map(parameter -> members.stream()
                        .filter(member -> member.name().equals(parameter.getName()))
                        .findFirst()
                        .orElseGet(() -> new Member(
                                List.of(requireNonNull(parameter.getName())),
                                ResolvableType.forType(ReflectJvmMapping.getJavaType(parameter.getType())),
                                null,
                                null,
                                null)))
                .toList();
        @Nullable
        ValueClass[] valueClasses = parameters.stream()
                .map(parameter -> classOf(parameter.getType()))
                .map(declared -> declared == null ? null : ValueClass.of(declared))
                .toArray(ValueClass[]::new);
        Set<String> defaulted = parameters.stream()
                .filter(KParameter::isOptional)
                .map(KParameter::getName)
                .collect(Collectors.toSet());
        return new Creator(
                matched,
                arguments -> {
                    Map<KParameter, @Nullable Object> given = new HashMap<>();
                    IntStream.range(0, arguments.length)
                            .filter(i -> arguments[i] != Creator.DEFAULT)
                            .forEach(i -> given.put(
                                    parameters.get(i), boxed(parameters.get(i), valueClasses[i], arguments[i])));
                    return call(constructor, given);
                },
                defaulted);
    }

    private static @Nullable Object boxed(
            KParameter parameter, @Nullable ValueClass valueClass, @Nullable Object argument) {
        if (valueClass == null
                || valueClass.type().isInstance(argument)
                || (argument == null && parameter.getType().isMarkedNullable())) {
            return argument;
        } else if (argument != null && !(argument instanceof Number zero && zero.doubleValue() == 0)) {
            // Zero is what an id holds until it is generated.
            valueClass.check(argument);
        }
        return valueClass.box(argument);
    }

    /** The class that the field's property has in Kotlin. Null for a type parameter. */
    static @Nullable Class<?> declaredType(Field field) {
        KProperty<?> property = ReflectJvmMapping.getKotlinProperty(field);
        return property == null ? null : classOf(property.getReturnType());
    }

    private static @Nullable Class<?> classOf(KType type) {
        return type.getClassifier() instanceof KClass<?> declared ? JvmClassMappingKt.getJavaClass(declared) : null;
    }

    private static Object call(KFunction<?> constructor, Map<KParameter, @Nullable Object> arguments) {
        try {
            return constructor.callBy(arguments);
        } catch (Exception thrown) {
            // Kotlin throws the checked wrapper without declaring it.
            throw thrown instanceof InvocationTargetException && thrown.getCause() instanceof RuntimeException own
                    ? own
                    : new UndeclaredThrowableException(thrown);
        }
    }

    public static boolean isNullable(Field field) {
        KProperty<?> property = ReflectJvmMapping.getKotlinProperty(field);
        return property == null || property.getReturnType().isMarkedNullable();
    }

    public static Stream<Class<?>> sealedSubclasses(Class<?> type) {
        return JvmClassMappingKt.getKotlinClass(type).getSealedSubclasses().stream()
                .map(JvmClassMappingKt::getJavaClass);
    }
}
