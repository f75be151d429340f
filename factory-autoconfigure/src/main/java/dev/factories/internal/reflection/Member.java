package dev.factories.internal.reflection;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.KotlinDetector;
import org.springframework.core.ResolvableType;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/**
 * A field, its accessors, or both: an attribute as reflection sees it.
 *
 * @param names its name first, then the name of its accessors if that differs
 */
public record Member(
        List<String> names,
        ResolvableType type,
        @Nullable Field field,
        @Nullable Method getter,
        @Nullable Method setter) {
    private static final Pattern FIELD_PREFIX = Pattern.compile("^(?:m?_|(?:my|m|is)(?=\\p{Lu}))");

    public String name() {
        return names.get(0);
    }

    /** A type's members, superclass first, in declared order. */
    public static List<Member> of(ResolvableType owner) {
        Class<?> type = owner.toClass();
        Map<String, Field> fields = new LinkedHashMap<>();
        collectFields(type, fields);
        Map<String, List<Method>> setters = setters(type);
        List<Member> members = new ArrayList<>();
        for (Field field : fields.values()) {
            String bare = StringUtils.uncapitalize(
                    FIELD_PREFIX.matcher(field.getName()).replaceFirst(""));
            boolean aliased = !fields.containsKey(bare)
                    && !bare.isEmpty()
                    && (getter(type, bare) != null || setters.containsKey(StringUtils.capitalize(bare)));
            String property = aliased ? bare : field.getName();
            ResolvableType fieldType = ResolvableType.forField(field, owner);
            Method setter = Optional.ofNullable(setters.remove(StringUtils.capitalize(property))).stream()
                    .flatMap(List::stream)
                    .filter(method -> method.getParameterTypes()[0] == field.getType()
                            || method.getParameterTypes()[0] == fieldType.toClass())
                    .findFirst()
                    .orElse(null);
            members.add(new Member(
                    aliased ? List.of(field.getName(), bare) : List.of(property),
                    fieldType,
                    field,
                    getter(type, property),
                    setter));
        }
        setters.forEach((capitalized, overloads) -> {
            String name = StringUtils.uncapitalizeAsProperty(capitalized);
            Method getter = getter(type, name);
            overloads.stream()
                    .filter(setter -> getter == null
                            ? overloads.size() == 1
                            : setter.getParameterTypes()[0] == getter.getReturnType())
                    .findFirst()
                    .ifPresent(setter -> members.add(new Member(
                            List.of(name), ResolvableType.forMethodParameter(setter, 0, type), null, getter, setter)));
        });
        return members;
    }

    /** Whether the type itself says that this may stay unset. Any library's {@code @Nullable} counts. */
    public boolean isOptional() {
        return (field == null
                        ? setter != null || getter == null
                        : Modifier.isTransient(field.getModifiers())
                                || (isKotlin(field.getDeclaringClass()) && KotlinClasses.isNullable(field)))
                || annotations()
                        .anyMatch(annotation ->
                                annotation.annotationType().getSimpleName().equals("Nullable"));
    }

    /** Those on the field and the getter, and on their types. */
    public Stream<Annotation> annotations() {
        return Stream.<AnnotatedElement>of(
                        field,
                        field == null ? null : field.getAnnotatedType(),
                        getter,
                        getter == null ? null : getter.getAnnotatedReturnType())
                .filter(Objects::nonNull)
                .flatMap(element -> Arrays.stream(element.getAnnotations()));
    }

    private static void collectFields(@Nullable Class<?> type, Map<String, Field> fields) {
        if (type == null || isPlatform(type)) {
            return;
        }
        collectFields(type.getSuperclass(), fields);
        for (Field field : type.getDeclaredFields()) {
            if (!Modifier.isStatic(field.getModifiers())
                    && !field.isSynthetic()
                    && !field.getName().contains("$")
                    && !field.getName().startsWith("__jMolecules__")) {
                fields.put(field.getName(), field);
            }
        }
    }

    private static Map<String, List<Method>> setters(Class<?> type) {
        Map<String, List<Method>> setters = new TreeMap<>();
        for (Method method : ReflectionUtils.getUniqueDeclaredMethods(type, ReflectionUtils.USER_DECLARED_METHODS)) {
            boolean changesInPlace = !type.isRecord()
                    && !Modifier.isStatic(method.getModifiers())
                    && !isPlatform(method.getDeclaringClass());
            if (changesInPlace && method.getName().matches("set\\p{Lu}.*") && method.getParameterCount() == 1) {
                setters.computeIfAbsent(ValueClass.plainName(method.getName()).substring(3), name -> new ArrayList<>())
                        .add(method);
            }
        }
        return setters;
    }

    private static @Nullable Method getter(Class<?> type, String name) {
        return Stream.of("get" + StringUtils.capitalize(name), "is" + StringUtils.capitalize(name), name)
                .map(candidate -> withoutParameters(type, candidate))
                .filter(method -> method != null
                        && !Modifier.isStatic(method.getModifiers())
                        && method.getReturnType() != void.class
                        && !isPlatform(method.getDeclaringClass()))
                .findFirst()
                .orElse(null);
    }

    private static @Nullable Method withoutParameters(Class<?> type, String name) {
        Method exact = ReflectionUtils.findMethod(type, name);
        return exact != null || !KotlinDetector.isKotlinType(type)
                ? exact
                : Arrays.stream(type.getMethods())
                        .filter(method -> method.getParameterCount() == 0
                                && method.getName().startsWith(name + "-"))
                        .findFirst()
                        .orElse(null);
    }

    /** The value class whose bare value it holds: the one that declares it, or else its own type in Kotlin. */
    public @Nullable ValueClass valueClass() {
        if (field == null) {
            return null;
        }
        ValueClass declaring = ValueClass.of(field.getDeclaringClass());
        return declaring != null ? declaring : ValueClass.inlinedIn(field);
    }

    public static boolean isKotlin(Class<?> type) {
        return KotlinDetector.isKotlinReflectPresent() && KotlinDetector.isKotlinType(type);
    }

    /** Whether Kotlin forbids null. */
    public boolean isNonNull() {
        return field != null
                && !field.getType().isPrimitive()
                && isKotlin(field.getDeclaringClass())
                && !KotlinClasses.isNullable(field);
    }

    public static boolean isPlatform(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        return loader == null || loader.equals(ClassLoader.getPlatformClassLoader());
    }
}
