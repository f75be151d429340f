package dev.factories.internal.recipe;

import static java.util.stream.Collectors.joining;

import dev.factories.FactoryDefinition;
import dev.factories.internal.Failure;
import dev.factories.internal.Lazy;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.spi.FailureKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The names of all factories, and which definition each starts from. Clashes are found without running any definition. */
public final class Definitions {

    /** A name that can be asked for. The definition is null for an entity that has none, not even by inheritance. */
    public record Entry(
            String name, Class<?> type, @Nullable DefinitionSource definition) {}

    private final Map<Class<?>, DefinitionSource> defaults = new LinkedHashMap<>();
    private final Map<String, DefinitionSource> named = new LinkedHashMap<>();
    private final Lazy<Map<String, Entry>> entries;
    private final List<DefinitionSource> sources;
    private final List<Class<?>> referenceData;

    public Definitions(List<DefinitionSource> sources, Supplier<List<Class<?>>> entities) {
        this.sources = List.copyOf(sources);
        this.referenceData = sources.stream()
                .filter(DefinitionSource::referenceData)
                .<Class<?>>map(DefinitionSource::type)
                .toList();
        for (DefinitionSource source : sources) {
            DefinitionSource rival = source.name().isEmpty()
                    ? defaults.put(source.type(), source)
                    : named.put(Names.key(source.name()), source);
            if (rival != null) {
                throw clash(rival, source);
            }
        }
        for (DefinitionSource source : defaults.values()) {
            DefinitionSource rival = named.get(Names.key(Names.of(source.type())));
            if (rival != null) {
                throw clash(source, rival);
            }
        }
        // A definition that is given its type's own name is the default, spelled out.
        named.values()
                .removeIf(source -> source.type() != Map.class
                        && Names.key(source.name()).equals(Names.key(Names.of(source.type())))
                        && defaults.putIfAbsent(source.type(), source) == null);
        this.entries = new Lazy<>(() -> index(entities.get()));
        sources.stream().filter(source -> !source.parent().isEmpty()).forEach(this::checkAncestry);
    }

    private static Failure clash(DefinitionSource first, DefinitionSource second) {
        String name = second.name().isEmpty() ? Names.of(second.type()) : second.name();
        return new Failure(
                FailureKind.DEFINITION,
                "Two definitions are named \"" + name + "\": " + first.description() + " and " + second.description()
                        + ". Give one of them another name, as in @FactoryDefinition(\"other-" + name + "\").");
    }

    private void checkAncestry(DefinitionSource source) {
        List<DefinitionSource> line = new ArrayList<>();
        for (DefinitionSource next = source; next != null; next = parentOf(next)) {
            boolean repeated = line.contains(next);
            line.add(next);
            if (repeated) {
                throw new Failure(
                        FailureKind.DEFINITION,
                        "Definitions are each other's parents: "
                                + line.stream()
                                        .map(DefinitionSource::description)
                                        .collect(joining(" -> ")) + ". Remove one parent.");
            }
        }
    }

    /** The type's own default, or else the nearest superclass's. */
    public @Nullable DefinitionSource defaultFor(@Nullable Class<?> type) {
        return type == null ? null : defaults.containsKey(type) ? defaults.get(type) : defaultFor(type.getSuperclass());
    }

    @Nullable
    DefinitionSource parentOf(DefinitionSource source) {
        if (source.parent().equals(FactoryDefinition.NO_PARENT)) {
            return null;
        } else if (source.parent().isEmpty()) {
            return defaultFor(
                    source.equals(defaults.get(source.type())) ? source.type().getSuperclass() : source.type());
        }
        String key = Names.key(source.parent());
        DefinitionSource parent = named.get(key);
        if (parent != null && parent.type().isAssignableFrom(source.type())) {
            return parent;
        }
        List<String> possible = new ArrayList<>();
        for (Class<?> type = source.type(); type != null && type != Object.class; type = type.getSuperclass()) {
            if (Names.key(Names.of(type)).equals(key)
                    || Names.key(type.getName()).equals(key)) {
                return defaultFor(type);
            }
            possible.add(Names.of(type));
        }
        named.values().stream()
                .filter(other -> other.type().isAssignableFrom(source.type()) && !other.equals(source))
                .forEach(other -> possible.add(other.name()));
        throw new Failure(
                FailureKind.DEFINITION,
                source.description() + " has the parent " + Shown.value(source.parent())
                        + ", but no factory of that name makes " + source.type().getSimpleName() + " or a supertype. "
                        + Names.suggest(source.parent(), possible));
    }

    /** Whether a definition says so of the type, or of a supertype. */
    public boolean isReferenceData(Class<?> type) {
        return !referenceData.isEmpty() && referenceData.stream().anyMatch(marked -> marked.isAssignableFrom(type));
    }

    public boolean has(String name) {
        return entries.get().containsKey(Names.key(name));
    }

    public Entry named(String name) {
        String key = Names.key(name);
        Entry entry = entries.get().get(key);
        if (entry != null) {
            return entry;
        }
        List<String> namesakes = all().stream()
                .filter(other -> Names.key(Names.of(other.type())).equals(key))
                .map(Entry::name)
                .toList();
        if (namesakes.size() > 1) {
            throw new Failure(
                    FailureKind.UNKNOWN_FACTORY,
                    "Several types are named " + Shown.value(name) + ". Use one of: " + String.join(", ", namesakes)
                            + ".");
        }
        throw new Failure(
                FailureKind.UNKNOWN_FACTORY,
                "There is no factory " + Shown.value(name) + ". "
                        + Names.suggest(name, all().stream().map(Entry::name).toList()));
    }

    public List<Entry> all() {
        return entries.get().values().stream()
                .distinct()
                .sorted(Comparator.comparing(Entry::name))
                .toList();
    }

    /** The name of the type's default factory. */
    public String nameOf(Class<?> type) {
        Entry entry = entries.get().get(Names.key(type.getName()));
        return entry == null ? Names.of(type) : entry.name();
    }

    private Map<String, Entry> index(List<Class<?>> entities) {
        Map<String, Entry> index = new HashMap<>();
        named.forEach((key, source) -> index.put(key, new Entry(source.name(), source.type(), source)));
        Map<String, List<Class<?>>> bySimpleName = Stream.concat(defaults.keySet().stream(), entities.stream())
                .distinct()
                .collect(Collectors.groupingBy(type -> Names.key(Names.of(type))));
        bySimpleName.forEach((key, namesakes) -> {
            for (Class<?> type : namesakes) {
                List<String> names = qualifiedNames(type).stream()
                        .filter(name -> !named.containsKey(Names.key(name)))
                        .filter(name -> namesakes.stream()
                                        .filter(other -> qualifiedNames(other).contains(name))
                                        .count()
                                == 1)
                        .toList();
                Entry entry = new Entry(names.isEmpty() ? type.getName() : names.get(0), type, defaultFor(type));
                index.put(Names.key(entry.name()), entry);
                index.put(Names.key(type.getName()), entry);
            }
        });
        return index;
    }

    /** {@code account}, {@code billing.account}, {@code shop.billing.account} and so on. */
    private static List<String> qualifiedNames(Class<?> type) {
        List<String> steps = Arrays.asList(type.getName().split("[.$]", -1));
        List<String> names = new ArrayList<>(List.of(Names.of(type)));
        for (int i = steps.size() - 2; i >= 0; i--) {
            names.add(steps.get(i) + "." + names.get(names.size() - 1));
        }
        return names;
    }

    public List<DefinitionSource> sources() {
        return sources;
    }
}
