package dev.factories.internal.model;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.factories.internal.Failure;
import dev.factories.internal.Lazy;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.reflection.Creator;
import dev.factories.internal.reflection.Handles;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** A type with its attributes. An embeddable has one model per use, because its columns can differ. */
public final class TypeModel {
    private static final int DEEPEST_CACHED = 6;

    private final Class<?> type;
    private final String name;
    private final List<Attribute> attributes;
    private final List<Attribute> parameters;
    private final List<Attribute> childRows;
    private final Map<String, Attribute> byName = new HashMap<>();
    private final Map<String, Attribute> byGetter = new HashMap<>();
    private final Map<String, List<Attribute>> paths = new ConcurrentHashMap<>();
    private final Map<Attribute, Boolean> inKeyOfRelations = new ConcurrentHashMap<>();
    private final @Nullable Creator creator;
    private final List<Door> doors;
    private final @Nullable MappedType mapping;
    private final boolean entity;
    private final @Nullable Object template;
    private final Attachments attachments = new Attachments();

    TypeModel(
            Class<?> type,
            String title,
            List<Attribute> attributes,
            List<Attribute> parameters,
            @Nullable Creator creator,
            List<Door> doors,
            @Nullable MappedType mapping,
            boolean entity,
            @Nullable Object template) {
        this.name = title;
        this.template = template;
        this.type = type;
        this.attributes = List.copyOf(attributes);
        this.parameters = List.copyOf(parameters);
        this.creator = creator;
        this.doors = doors;
        this.mapping = mapping;
        this.entity = entity;
        this.childRows = attributes.stream()
                .filter(attribute -> attribute.childRows() != null)
                .toList();
        List<Attribute> own = attributes.stream()
                .filter(attribute -> attribute.childRows() == null)
                .toList();
        own.forEach(attribute -> attribute.names().forEach(name -> byName.putIfAbsent(name, attribute)));
        own.forEach(attribute -> attribute.names().forEach(name -> byName.putIfAbsent(Names.key(name), attribute)));
        attributes.forEach(attribute -> attribute.names().forEach(name -> byGetter.put(name, attribute)));
        attributes.forEach(
                attribute -> attribute.getterName().ifPresent(getter -> byGetter.putIfAbsent(getter, attribute)));
        List<String> idParts = mapping == null
                ? List.of()
                : mapping.id().stream()
                        .map(path -> path.split("\\.", 2)[0])
                        .distinct()
                        .toList();
        if (idParts.size() == 1 && byName.containsKey(idParts.get(0))) {
            byName.putIfAbsent("id", byName.get(idParts.get(0)));
        }
        for (String prefix : List.of("get", "is")) {
            attributes.forEach(attribute -> attribute
                    .names()
                    .forEach(name -> byGetter.putIfAbsent(prefix + StringUtils.capitalize(name), attribute)));
        }
    }

    public Class<?> type() {
        return type;
    }

    public List<Attribute> attributes() {
        return attributes;
    }

    /** The attribute with this name, ignoring case and separators. Never a plain table's collection, which gives way to any other meaning. */
    public @Nullable Attribute find(String name) {
        Attribute exact = byName.get(name);
        return exact != null ? exact : byName.get(Names.key(name));
    }

    /** As {@link #find}, or else the one collection of a plain table that the name stands for. */
    public @Nullable Attribute findAny(String name) {
        Attribute own = find(name);
        List<Attribute> collections = own != null || childRows.isEmpty() ? List.of() : ChildRows.named(childRows, name);
        return collections.size() == 1 ? collections.get(0) : own;
    }

    /** A plain table's collections. */
    public List<Attribute> childRows() {
        return childRows;
    }

    /** The attribute with this name, or a failure that suggests the nearest of its own and the other names. */
    public Attribute get(String name, Collection<String> otherNames) {
        Attribute attribute = findAny(name);
        if (attribute == null) {
            List<Attribute> collections = ChildRows.named(childRows, name);
            if (!collections.isEmpty()) {
                throw Failure.input(Shown.value(name) + " could mean several foreign keys to " + this + ". Name one: "
                        + collections.stream()
                                .map(collection -> Shown.value(collection.name()))
                                .collect(joining(", ")) + ".");
            }
            List<String> known = Stream.concat(attributes.stream().map(Attribute::label), otherNames.stream())
                    .toList();
            throw Failure.input(this + " has no attribute " + Shown.value(name) + ". " + Names.suggest(name, known));
        }
        return attribute;
    }

    public Attribute get(String name) {
        return get(name, List.of());
    }

    /** The attributes that a dotted path passes through. */
    public List<Attribute> path(String path) {
        List<Attribute> known = paths.get(path);
        if (known == null) {
            known = follow(path);
            // Other spellings come from requests, and there is no end to them.
            if (known.stream().map(Attribute::name).collect(joining(".")).equals(path)
                    && known.size() < DEEPEST_CACHED) {
                paths.put(path, known);
            }
        }
        return known;
    }

    /** The attribute that a path ends at. */
    public Attribute last(String path) {
        List<Attribute> steps = path(path);
        return steps.get(steps.size() - 1);
    }

    /** The attribute that a getter or a record accessor of this name reads. */
    public @Nullable Attribute byGetter(String method) {
        return byGetter.get(method);
    }

    /** Whether the relation is part of a unique key that has no value of its own to tell rows apart. */
    public boolean isInKeyOfRelations(Attribute relation) {
        return Lazy.in(inKeyOfRelations, relation, this::findInKeyOfRelations);
    }

    private boolean findInKeyOfRelations(Attribute relation) {
        return mapping != null
                && Stream.concat(
                                mapping.keys().stream(),
                                mapping.table().computedKeys().stream().map(ComputedKey::paths))
                        .filter(key -> key.stream()
                                .map(this::last)
                                .allMatch(part -> part.isRelation() || part.is(MappedAttribute.Flag.COPIED)))
                        .flatMap(List::stream)
                        .anyMatch(path -> last(path).equals(relation)
                                || relation.keyCopies().stream()
                                        .anyMatch(copy -> copy.to().equals(path)));
    }

    /** The initialiser that Lombok's {@code @Builder.Default} moved out of the field and into a static method. */
    public @Nullable Supplier<@Nullable Object> builderDefault(Attribute attribute) {
        Method method = ReflectionUtils.findMethod(type, "$default$" + attribute.name());
        if (method == null) {
            return null;
        }
        MethodHandle handle = Handles.creator(method);
        return () -> Handles.call(handle, new Object[0]);
    }

    private List<Attribute> follow(String path) {
        List<Attribute> steps = new ArrayList<>();
        TypeModel model = this;
        for (String step : StringUtils.delimitedListToStringArray(path, ".")) {
            if (!steps.isEmpty()) {
                model = steps.get(steps.size() - 1).objectOnPath(path).model();
            }
            steps.add(model.get(step));
        }
        return steps.isEmpty() ? List.of(get(path)) : steps;
    }

    /** Whether no attribute has a setter, which might set another. */
    public boolean hasNoLogic() {
        return attributes.stream().noneMatch(Attribute::hasSetter);
    }

    /** Whether its objects are maps, with a key per attribute. */
    public boolean isMap() {
        return type == Map.class;
    }

    /** For a map within a map, the engine's default factory for it. */
    public @Nullable Object template() {
        return template;
    }

    public Attachments attachments() {
        return attachments;
    }

    /** Whether objects of this type are saved by themselves. */
    public boolean isEntity() {
        return entity;
    }

    /** The store's view of this entity or embeddable. */
    public @Nullable MappedType mapping() {
        return mapping;
    }

    /** The paths of the values that identify a row. */
    public List<String> id() {
        return mapping == null ? List.of() : mapping.id();
    }

    /** Whether the object has these attributes and no others: it is of this very class, or of one generated for it. */
    public boolean describes(Object object) {
        return object.getClass() == type
                || (creator != null && Modifier.isAbstract(type.getModifiers()) && type.isInstance(object));
    }

    public boolean isInstantiable() {
        return creator != null;
    }

    /** The ways in that its authors meant, where {@link #instantiate} calls an empty constructor that they did not. */
    public List<Door> doors() {
        return doors;
    }

    /** The attributes that {@link #instantiate} takes, in order. */
    public List<Attribute> parameters() {
        return parameters;
    }

    /** Whether the constructor has a default argument for it. */
    public boolean hasDefault(Attribute parameter) {
        return creator != null && creator.defaulted().contains(parameter.name());
    }

    /** What {@link #instantiate} takes for a parameter that has no value. */
    public @Nullable Object absent(Attribute parameter) {
        return hasDefault(parameter) ? Creator.DEFAULT : parameter.form().zero();
    }

    public Object instantiate(@Nullable Object[] arguments) {
        return requireNonNull(creator).function().apply(arguments);
    }

    /** Changes an attribute without running its setter. Returns the object, or a changed copy of a record. */
    public Object change(Object object, Attribute attribute, @Nullable Object value) {
        if (attribute.isWritable()) {
            attribute.writeQuietly(object, value);
            return object;
        } else if (value != null && object instanceof TableRow row && attribute.childRows() != null) {
            row.put(attribute.name(), value);
        }
        return attribute.isParameter()
                ? instantiate(parameters.stream()
                        .map(parameter -> parameter.equals(attribute) ? value : parameter.read(object))
                        .toArray())
                : object;
    }

    @Override
    public String toString() {
        return name;
    }
}
