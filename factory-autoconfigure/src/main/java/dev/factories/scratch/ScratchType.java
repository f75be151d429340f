package dev.factories.scratch;

import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.Table;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The declaration of a throw-away entity or plain class. It is immutable, so one can be shared and changed per test.
 *
 * <pre>{@code
 * ScratchType.entity("Post").column("title", String.class, NotBlank.class).manyToOne("author", "Author")
 * }</pre>
 */
public final class ScratchType {
    /** A field, with a getter and a setter. Either its class or its target is null. */
    record Field(@Nullable Class<?> type, @Nullable String target, boolean plural, List<Marker> markers) {}

    /** An annotation. */
    record Marker(Class<? extends Annotation> type, Map<String, ?> values) {}

    final String name;
    final boolean entity;
    String className;
    Class<?> superclass = Object.class;
    List<Class<?>> interfaces = List.of();
    List<Marker> markers = List.of();
    Map<String, Field> fields = Map.of();

    private ScratchType(String name, boolean entity) {
        this.name = name;
        this.entity = entity;
        this.className = "scratch." + name;
    }

    /** An entity with a table. It gets a generated {@code Long id}, unless it or its superclass has an id. */
    public static ScratchType entity(String name) {
        return new ScratchType(identifier(name), true);
    }

    /** A class with no table. */
    public static ScratchType plain(String name) {
        return new ScratchType(identifier(name), false);
    }

    /** Adds or replaces a field, with annotations that need no values. */
    @SafeVarargs
    public final ScratchType column(String field, Class<?> type, Class<? extends Annotation>... annotations) {
        List<Marker> own = new ArrayList<>();
        for (Class<? extends Annotation> annotation : annotations) {
            own.add(new Marker(annotation, Map.of()));
        }
        return with(field, new Field(type, null, false, own));
    }

    /** A required relation to another scratch entity, or an optional one to this one. */
    public ScratchType manyToOne(String field, String target) {
        return relation(field, target, false, ManyToOne.class, Map.of("optional", target.equals(name)));
    }

    /** An optional relation to another scratch entity, with the column on this side. */
    public ScratchType oneToOne(String field, String target) {
        return relation(field, target, false, OneToOne.class, Map.of());
    }

    /** The other side of the target's {@link #manyToOne}. */
    public ScratchType oneToMany(String field, String target, String mappedBy) {
        return relation(field, target, true, OneToMany.class, Map.of("mappedBy", mappedBy));
    }

    /** A relation through a join table. */
    public ScratchType manyToMany(String field, String target) {
        return relation(field, target, true, ManyToMany.class, Map.of());
    }

    /** Puts an annotation on a field, or replaces one of that type. */
    public ScratchType annotate(String field, Class<? extends Annotation> annotation, Map<String, ?> values) {
        Field known = fields.get(field);
        if (known == null) {
            throw Failure.input(
                    name + " has no field " + Shown.value(field) + ". " + Names.suggest(field, fields.keySet()));
        }
        return with(
                field,
                new Field(
                        known.type(),
                        known.target(),
                        known.plural(),
                        plus(known.markers(), new Marker(annotation, values))));
    }

    /** Puts an annotation on the class, or replaces one of that type. */
    public ScratchType annotate(Class<? extends Annotation> annotation, Map<String, ?> values) {
        return changed(copy -> copy.markers = plus(markers, new Marker(annotation, values)));
    }

    /** Takes a field away. */
    public ScratchType without(String field) {
        return changed(copy -> copy.fields.remove(field));
    }

    /** Gives it a public superclass. */
    public ScratchType extending(Class<?> type) {
        return changed(copy -> copy.superclass = type);
    }

    /** Has it implement public interfaces. Their getters and setters are those of its fields; other methods need defaults. */
    public ScratchType implementing(Class<?>... types) {
        return changed(copy -> copy.interfaces =
                Stream.concat(interfaces.stream(), Stream.of(types)).toList());
    }

    /** Gives the class this full name, rather than one in the package {@code scratch}. */
    public ScratchType className(String qualified) {
        return changed(copy -> copy.className = qualified);
    }

    /** Gives the table this name, rather than the entity's in snake case. */
    public ScratchType table(String table) {
        return annotate(Table.class, Map.of("name", table));
    }

    private ScratchType relation(
            String field, String target, boolean plural, Class<? extends Annotation> kind, Map<String, ?> values) {
        return with(field, new Field(null, target, plural, entity ? List.of(new Marker(kind, values)) : List.of()));
    }

    private ScratchType with(String field, Field declared) {
        return changed(copy -> copy.fields.put(identifier(field), declared));
    }

    private ScratchType changed(Consumer<ScratchType> change) {
        ScratchType copy = new ScratchType(name, entity);
        copy.className = className;
        copy.superclass = superclass;
        copy.interfaces = interfaces;
        copy.markers = markers;
        copy.fields = new LinkedHashMap<>(fields);
        change.accept(copy);
        return copy;
    }

    private static List<Marker> plus(List<Marker> markers, Marker added) {
        return Stream.concat(markers.stream().filter(marker -> marker.type() != added.type()), Stream.of(added))
                .toList();
    }

    private static String identifier(String name) {
        if (!name.matches("\\p{L}[\\p{L}\\p{N}_]*")) {
            throw Failure.input(
                    Shown.value(name) + " cannot name a class or a field. Use letters, digits and underscores.");
        }
        return name;
    }
}
