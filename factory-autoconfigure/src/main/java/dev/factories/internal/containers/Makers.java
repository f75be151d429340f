package dev.factories.internal.containers;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.reflection.Handles;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Finds the way from a list or a map of the JDK to a collection of another class. */
final class Makers {
    private static final List<String> FACTORY_METHODS =
            List.of("copyOf", "ofAll", "from", "create", "of", "withAll", "withMap", "withSortedMap");

    /** By package, where to look for a factory of an interface. Those that keep the order come first. */
    private static final Map<String, List<String>> HOMES = Map.of(
            "com.google.common.collect",
            List.of(
                    "ImmutableList",
                    "LinkedHashMultiset",
                    "TreeMultiset",
                    "HashBiMap",
                    "LinkedListMultimap",
                    "LinkedHashMultimap",
                    "TreeMultimap"),
            "io.vavr.collection",
            List.of("List", "Vector", "LinkedHashSet", "TreeSet", "LinkedHashMap", "TreeMap"),
            "org.pcollections",
            List.of(
                    "TreePVector",
                    "ConsPStack",
                    "OrderedPSet",
                    "HashTreePSet",
                    "TreePSet",
                    "HashTreePBag",
                    "OrderedPMap",
                    "HashTreePMap",
                    "TreePMap"),
            "org.eclipse.collections.api",
            List.of(
                    "factory.Lists",
                    "factory.Sets",
                    "factory.SortedSets",
                    "factory.Bags",
                    "factory.SortedBags",
                    "factory.Maps",
                    "factory.SortedMaps",
                    "factory.BiMaps"));

    private Makers() {}

    /** Takes an {@link ArrayList}, or a {@link LinkedHashMap} if the type is keyed. */
    static Optional<UnaryOperator<Object>> find(Class<?> type, boolean keyed) {
        return filling(type, constructor -> !Modifier.isPrivate(constructor.getModifiers()) && !isImmutable(type))
                .or(() -> copying(type, keyed ? LinkedHashMap.class : ArrayList.class))
                .or(() -> keyed
                        ? copying(type, TreeMap.class)
                                .map(sorted -> map -> sorted.apply(new TreeMap<>((Map<?, ?>) map)))
                        : Optional.empty())
                .or(() -> filling(type, constructor -> !isImmutable(type)));
    }

    /** Takes a map of collections, and goes by way of a multimap that can be filled. */
    static Optional<UnaryOperator<Object>> multimap(Class<?> type) {
        Class<?> between =
                ClassUtils.resolveClassName("com.google.common.collect.LinkedListMultimap", type.getClassLoader());
        MethodHandle create = Handles.creator(ClassUtils.getMethod(between, "create"));
        Method putAll = ClassUtils.getMethod(
                Supertypes.named(between, Foreign.MULTIMAP).orElseThrow(), "putAll", Object.class, Iterable.class);
        return copying(type, between).map(copy -> entries -> {
            Object multimap = requireNonNull(Handles.call(create, new Object[0]));
            ((Map<?, ?>) entries).forEach((key, values) -> ReflectionUtils.invokeMethod(putAll, multimap, key, values));
            return copy.apply(multimap);
        });
    }

    static boolean isImmutable(Class<?> type) {
        return type.getName().startsWith("io.vavr.")
                || type.getName().startsWith("org.pcollections.")
                || type.getName().contains("Immutable");
    }

    private static Optional<UnaryOperator<Object>> filling(Class<?> type, Predicate<Constructor<?>> usable) {
        if (Modifier.isAbstract(type.getModifiers())
                || !(Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type))) {
            return Optional.empty();
        }
        return Arrays.stream(type.getDeclaredConstructors())
                .filter(constructor -> constructor.getParameterCount() == 0 && usable.test(constructor))
                .findFirst()
                .map(Handles::creator)
                .map(constructor ->
                        contents -> Foreign.fill(requireNonNull(Handles.call(constructor, new Object[0])), contents));
    }

    private static Optional<UnaryOperator<Object>> copying(Class<?> type, Class<?> source) {
        Stream<UnaryOperator<Object>> constructors = Arrays.stream(type.getDeclaredConstructors())
                .filter(constructor -> !Modifier.isAbstract(type.getModifiers())
                        && !Modifier.isPrivate(constructor.getModifiers())
                        && takes(constructor.getParameterTypes(), source))
                .sorted(Comparator.comparing(Constructor::toString))
                .map(Handles::creator)
                .map(handle -> contents -> requireNonNull(Handles.call(handle, new Object[] {contents})));
        return Stream.concat(Stream.of(type), homes(type))
                .flatMap(home -> factories(home, type, source))
                .findFirst()
                .or(constructors::findFirst);
    }

    private static Stream<Class<?>> homes(Class<?> type) {
        return HOMES.entrySet().stream()
                .filter(library -> type.getName().startsWith(library.getKey() + "."))
                .flatMap(library -> library.getValue().stream().map(name -> library.getKey() + "." + name))
                .filter(name -> ClassUtils.isPresent(name, type.getClassLoader()))
                .map(name -> ClassUtils.resolveClassName(name, type.getClassLoader()));
    }

    /** Its static methods, and those of the factories that Eclipse Collections keeps in constants. */
    private static Stream<UnaryOperator<Object>> factories(Class<?> home, Class<?> type, Class<?> source) {
        return Stream.concat(
                methods(home, null, type, source),
                Stream.of("mutable", "immutable")
                        .flatMap(name -> Stream.ofNullable(ReflectionUtils.findField(home, name)))
                        .filter(field ->
                                Modifier.isStatic(field.getModifiers()) && Modifier.isPublic(field.getModifiers()))
                        .flatMap(field ->
                                methods(field.getType(), ReflectionUtils.getField(field, null), type, source)));
    }

    private static Stream<UnaryOperator<Object>> methods(
            Class<?> home, @Nullable Object factory, Class<?> type, Class<?> source) {
        return Arrays.stream(home.getMethods())
                .filter(method -> Modifier.isStatic(method.getModifiers()) == (factory == null)
                        && FACTORY_METHODS.contains(method.getName())
                        && type.isAssignableFrom(method.getReturnType())
                        && takes(method.getParameterTypes(), source)
                        && !(method.getGenericParameterTypes()[0] instanceof TypeVariable<?>))
                .sorted(Comparator.<Method>comparingInt(method -> FACTORY_METHODS.indexOf(method.getName()))
                        .thenComparing(Method::toString))
                .map(method -> {
                    ReflectionUtils.makeAccessible(method);
                    return contents -> requireNonNull(ReflectionUtils.invokeMethod(method, factory, contents));
                });
    }

    private static boolean takes(Class<?>[] parameters, Class<?> source) {
        return parameters.length == 1 && parameters[0] != Object.class && parameters[0].isAssignableFrom(source);
    }
}
