package dev.factories.internal.containers;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.reflection.Handles;
import dev.factories.internal.reflection.Member;
import dev.factories.spi.FailureKind;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** A class of collections or maps that is not the JDK's: how to make one of its contents, and how to see them again. */
public final class Foreign {
    static final String MULTIMAP = "com.google.common.collect.Multimap";

    /** The maps that are no {@link Map}, each with the method that gives one. */
    private static final List<Map.Entry<String, String>> MAP_VIEWS = List.of(
            Map.entry(MULTIMAP, "asMap"),
            Map.entry("io.vavr.collection.Map", "toJavaMap"),
            Map.entry("org.eclipse.collections.api.map.ImmutableMapIterable", "castToMap"));

    private static final List<String> ITERABLES =
            List.of("io.vavr.collection.Traversable", "org.eclipse.collections.api.RichIterable");

    private static final ClassValue<Optional<Foreign>> BY_CLASS = new ClassValue<>() {
        @Override
        protected Optional<Foreign> computeValue(Class<?> type) {
            boolean container = Collection.class.isAssignableFrom(type)
                    || Map.class.isAssignableFrom(type)
                    || Stream.concat(ITERABLES.stream(), Stream.of(MULTIMAP))
                            .anyMatch(name -> Supertypes.named(type, name).isPresent());
            return container && !Member.isPlatform(type) ? Optional.of(new Foreign(type)) : Optional.empty();
        }
    };

    private final Class<?> type;
    /** The supertype whose two arguments are the key and the value. */
    private final @Nullable Class<?> map;

    private final @Nullable MethodHandle view;
    private final boolean multimap;
    private final boolean immutable;
    private final @Nullable UnaryOperator<Object> maker;
    private final @Nullable Method comparator;
    private final List<Field> ownFields;

    private Foreign(Class<?> type) {
        this.type = type;
        Optional<Method> viewer = MAP_VIEWS.stream()
                .flatMap(
                        known -> Supertypes.named(type, known.getKey())
                                .map(found -> ClassUtils.getMethod(found, known.getValue()))
                                .stream())
                .findFirst();
        this.map = Map.class.isAssignableFrom(type)
                ? Map.class
                : viewer.<Class<?>>map(Method::getDeclaringClass)
                        .or(() -> Supertypes.named(type, "org.eclipse.collections.api.map.MapIterable"))
                        .orElse(null);
        this.view = viewer.map(Handles::reader).orElse(null);
        this.multimap = Supertypes.named(type, MULTIMAP).isPresent();
        this.immutable = Makers.isImmutable(type);
        this.maker = (multimap ? Makers.multimap(type) : Makers.find(type, map != null)).orElse(null);
        Method order = ClassUtils.getMethodIfAvailable(type, "comparator");
        this.comparator = order == null ? null : ClassUtils.getInterfaceMethodIfPossible(order, type);
        this.ownFields = ownFields(type);
    }

    /** What a subclass adds to a class of the JDK that does the holding. */
    private static List<Field> ownFields(Class<?> type) {
        Class<?> base = type;
        while (base != null && !Member.isPlatform(base)) {
            base = base.getSuperclass();
        }
        if (base == null || base == Object.class || Modifier.isAbstract(base.getModifiers())) {
            return List.of();
        }
        List<Member> members = Member.of(ResolvableType.forClass(type)).stream()
                .filter(member -> member.field() != null)
                .toList();
        // Fields that it shows to nobody are its own workings.
        boolean shown = members.stream()
                .anyMatch(member -> member.getter() != null
                        || !Modifier.isPrivate(requireNonNull(member.field()).getModifiers()));
        return shown
                ? members.stream().map(member -> requireNonNull(member.field())).toList()
                : List.of();
    }

    /** Null for the JDK's own classes, and for what is no collection or map. */
    public static @Nullable Foreign of(Class<?> type) {
        return BY_CLASS.get(type).orElse(null);
    }

    /** The value as one of the JDK's collections or maps, if it is neither but holds the same. Else the value itself. */
    public static @Nullable Object plain(@Nullable Object value) {
        Foreign foreign = value == null || value instanceof Collection<?> || value instanceof Map<?, ?>
                ? null
                : of(value.getClass());
        if (value == null || foreign == null) {
            return value;
        } else if (foreign.view != null) {
            return Handles.call(foreign.view, value);
        }
        List<@Nullable Object> elements = new ArrayList<>();
        ((Iterable<?>) value).forEach(elements::add);
        return elements;
    }

    /** Adds the contents of a collection to a collection, or those of a map to a map, and returns that. */
    @SuppressWarnings("unchecked") // The contents are of the type that the attribute's form promises.
    public static Object fill(Object container, Object contents) {
        if (contents instanceof Map<?, ?> entries) {
            ((Map<Object, Object>) container).putAll(entries);
        } else {
            ((Collection<Object>) container).addAll((Collection<?>) contents);
        }
        return container;
    }

    public boolean isMap() {
        return map != null;
    }

    /** Whether no two elements, or no two values of a map, may be equal. */
    public boolean isDistinct() {
        return Set.class.isAssignableFrom(type)
                || type.getSimpleName().endsWith("Set")
                || type.getSimpleName().endsWith("BiMap");
    }

    /** Whether it is a subclass with attributes beside its elements. */
    public boolean hasAttributes() {
        return !ownFields.isEmpty();
    }

    public ResolvableType keyType(ResolvableType declared) {
        return declared.as(requireNonNull(map)).getGeneric(0);
    }

    /** That of its elements, or of a map's values. A multimap is a map of lists. */
    public ResolvableType contentType(ResolvableType declared) {
        ResolvableType content = map == null
                ? declared.as(Iterable.class).getGeneric(0)
                : declared.as(map).getGeneric(1);
        return multimap ? ResolvableType.forClassWithGenerics(List.class, content) : content;
    }

    /** A new one, from a collection or a map. */
    public Object make(Object contents) {
        if (maker == null) {
            throw new Failure(
                    FailureKind.MODEL,
                    "There is no known way to make a " + type.getSimpleName()
                            + " of its elements. Give one with with(...), or add a ValueRule.");
        }
        try {
            return maker.apply(
                    contents instanceof Map<?, ?> entries
                            ? new LinkedHashMap<>(entries)
                            : new ArrayList<>((Collection<?>) contents));
        } catch (NullPointerException
                | IllegalArgumentException
                | ClassCastException
                | UnsupportedOperationException refusal) {
            throw new Failure(
                    FailureKind.INPUT,
                    type.getSimpleName() + " does not take " + Shown.value(contents) + ": " + Shown.cause(refusal),
                    refusal);
        }
    }

    /** A copy of one of this very class, with its attributes. The same one if it cannot change, or a copy would differ. */
    public Object copy(Object value) {
        if (immutable || maker == null || isSorted(value)) {
            return value;
        }
        Object copy = make(requireNonNull(plain(value)));
        for (Field field : ownFields) {
            ReflectionUtils.makeAccessible(field);
            ReflectionUtils.setField(field, copy, ReflectionUtils.getField(field, value));
        }
        return copy;
    }

    private boolean isSorted(Object value) {
        if (comparator == null) {
            return false;
        }
        ReflectionUtils.makeAccessible(comparator);
        return ReflectionUtils.invokeMethod(comparator, value) != null;
    }
}
