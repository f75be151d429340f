package dev.factories.internal.generated;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.reflection.Creator;
import dev.factories.internal.reflection.Handles;
import dev.factories.internal.reflection.Member;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** Protobuf's messages, by the public methods and constants that it generates. A field of bytes is a byte array here. */
public final class Protobuf {
    private static final String MESSAGE = "com.google.protobuf.MessageLite";
    private static final String BYTES = "com.google.protobuf.ByteString";
    private static final String NUMBER = "_FIELD_NUMBER";

    private static final ClassValue<Boolean> IS_MESSAGE = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return !Modifier.isAbstract(type.getModifiers())
                    && isA(type, MESSAGE)
                    && ClassUtils.getStaticMethod(type, "newBuilder") != null;
        }
    };

    private Protobuf() {}

    public static boolean isMessage(Class<?> type) {
        return IS_MESSAGE.get(type);
    }

    private static boolean isA(Class<?> type, String name) {
        return ClassUtils.isPresent(name, type.getClassLoader())
                && ClassUtils.resolveClassName(name, type.getClassLoader()).isAssignableFrom(type);
    }

    static Generated shape(Class<?> type) {
        Method start = requireNonNull(ClassUtils.getStaticMethod(type, "newBuilder"));
        Class<?> builder = start.getReturnType();
        List<Member> members = new ArrayList<>();
        List<BiConsumer<Object, Object>> steps = new ArrayList<>();
        for (String field : fields(type)) {
            Method map = method(builder, "putAll" + field, 1).orElse(null);
            Method list = method(builder, "addAll" + field, 1).orElse(null);
            String suffix = map != null ? "Map" : list != null ? "List" : "";
            Method getter = method(type, "get" + field + suffix, 0).orElse(null);
            if (getter != null) {
                Method step = map != null
                        ? map
                        : list != null
                                ? list
                                : ClassUtils.getMethod(
                                        builder, "s" + getter.getName().substring(1), getter.getReturnType());
                String name = getter.getName().substring(3, getter.getName().length() - suffix.length());
                members.add(new Member(
                        List.of(StringUtils.uncapitalize(name).replaceFirst("_$", "")),
                        typeOf(getter, suffix),
                        null,
                        getter,
                        null));
                MethodHandle writer = Handles.writer(step);
                UnaryOperator<Object> in = toByteStrings(type);
                steps.add((open, value) -> Handles.write(writer, open, mapped(value, in)));
            }
        }
        List<List<String>> oneofs = members.stream().map(Protobuf::oneof).toList();
        MethodHandle starter = Handles.creator(start);
        MethodHandle finisher = Handles.reader(ClassUtils.getMethod(builder, "build"));
        return new Generated(members, new Creator(members, arguments -> {
            Object open = requireNonNull(Handles.call(starter, new Object[0]));
            Map<List<String>, String> chosen = new LinkedHashMap<>(0);
            for (int i = 0; i < arguments.length; i++) {
                Object value = arguments[i];
                if (value != null) {
                    String name = members.get(i).name();
                    String rival = oneofs.get(i).isEmpty() ? null : chosen.put(oneofs.get(i), name);
                    if (rival != null) {
                        throw Failure.input(type.getSimpleName() + " holds either " + rival + " or " + name
                                + ", but both were given. Take one away with without(...).");
                    }
                    steps.get(i).accept(open, value);
                }
            }
            return requireNonNull(Handles.call(finisher, open));
        }));
    }

    /** The names of the constants that number its fields, in the order of those numbers. */
    private static List<String> fields(Class<?> type) {
        return Arrays.stream(type.getFields())
                .filter(field -> field.getName().endsWith(NUMBER) && field.getType() == int.class)
                .sorted(Comparator.comparing(field -> (Integer) requireNonNull(ReflectionUtils.getField(field, null))))
                .map(Field::getName)
                .map(name -> name.substring(0, name.length() - NUMBER.length()))
                .toList();
    }

    private static Optional<Method> method(Class<?> type, String name, int parameters) {
        return Arrays.stream(type.getDeclaredMethods())
                .filter(method -> Modifier.isPublic(method.getModifiers())
                        && !Modifier.isStatic(method.getModifiers())
                        && !method.isBridge())
                .filter(method -> method.getParameterCount() == parameters
                        && Names.key(method.getName()).equals(Names.key(name)))
                .findFirst();
    }

    private static ResolvableType typeOf(Method getter, String suffix) {
        ResolvableType type = ResolvableType.forMethodReturnType(getter);
        if (suffix.equals("Map")) {
            return ResolvableType.forClassWithGenerics(Map.class, type.getGeneric(0), single(type.getGeneric(1)));
        } else if (suffix.equals("List")) {
            return ResolvableType.forClassWithGenerics(
                    List.class, single(type.asCollection().getGeneric(0)));
        }
        return presence(getter) == null
                ? single(type)
                : single(ResolvableType.forClass(ClassUtils.resolvePrimitiveIfNecessary(type.toClass())));
    }

    private static ResolvableType single(ResolvableType type) {
        return type.toClass().getName().equals(BYTES) ? ResolvableType.forClass(byte[].class) : type;
    }

    private static @Nullable Method presence(Method getter) {
        return ClassUtils.getMethodIfAvailable(
                getter.getDeclaringClass(), "has" + getter.getName().substring(3), new Class<?>[0]);
    }

    /** Reads a message's field, which is null where it is absent. Null for a member of anything else. */
    public static @Nullable MethodHandle reader(Member member) {
        Method getter = member.getter();
        if (getter == null || member.field() != null || !isMessage(getter.getDeclaringClass())) {
            return null;
        }
        Method presence = presence(getter);
        MethodHandle has = presence == null ? null : Handles.reader(presence);
        MethodHandle get = Handles.reader(getter);
        return Handles.reader(message -> has != null && Boolean.FALSE.equals(Handles.call(has, message))
                ? null
                : mapped(requireNonNull(Handles.call(get, message)), Protobuf::plain));
    }

    /** The names of all the fields in the member's oneof, of which a message holds one at most. Empty if it is in none. */
    public static List<String> oneof(Member member) {
        Method getter = member.getter();
        if (getter == null || member.field() != null || !isMessage(getter.getDeclaringClass())) {
            return List.of();
        }
        return Arrays.stream(getter.getDeclaringClass().getDeclaredClasses())
                .filter(nested -> nested.isEnum() && nested.getSimpleName().endsWith("Case"))
                .map(cases -> Arrays.stream(cases.getEnumConstants())
                        .map(Object::toString)
                        .toList())
                .filter(names -> names.get(names.size() - 1).endsWith("_NOT_SET"))
                .map(names -> names.subList(0, names.size() - 1).stream()
                        .map(Names::key)
                        .toList())
                .filter(names -> names.contains(Names.key(member.name())))
                .findFirst()
                .orElse(List.of());
    }

    /** The bytes of a {@code ByteString}, and any other value as it is. */
    public static Object plain(Object value) {
        for (Class<?> type = value.getClass(); type != null; type = type.getSuperclass()) {
            if (type.getName().equals(BYTES)) {
                return requireNonNull(ReflectionUtils.invokeMethod(ClassUtils.getMethod(type, "toByteArray"), value));
            }
        }
        return value;
    }

    private static UnaryOperator<Object> toByteStrings(Class<?> message) {
        Method copy = ClassUtils.getMethod(
                ClassUtils.resolveClassName(BYTES, message.getClassLoader()), "copyFrom", byte[].class);
        return value ->
                value instanceof byte[] ? requireNonNull(ReflectionUtils.invokeMethod(copy, null, value)) : value;
    }

    private static Object mapped(Object value, UnaryOperator<Object> change) {
        if (value instanceof Map<?, ?> entries) {
            Map<Object, Object> changed = new LinkedHashMap<>();
            entries.forEach((key, each) -> changed.put(key, change.apply(each)));
            return changed;
        }
        return value instanceof List<?> elements ? elements.stream().map(change).toList() : change.apply(value);
    }
}
