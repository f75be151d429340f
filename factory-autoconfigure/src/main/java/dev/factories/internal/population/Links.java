package dev.factories.internal.population;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.model.TypeModel;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the relations of a model, and the unique keys that consist of nothing else. */
final class Links {
    private final TypeModel model;
    private final List<Link> own;
    private final List<List<Link>> keys;

    private Links(TypeModel model) {
        this.model = model;
        this.own = model.attributes().stream()
                .filter(attribute -> attribute.isRelation() && attribute.association() != null)
                .flatMap(attribute -> link(attribute).stream())
                .toList();
        MappedType mapping = model.mapping();
        this.keys = mapping == null
                ? List.of()
                : mapping.keys().stream()
                        .map(key -> key.stream().map(this::behind).toList())
                        .filter(key -> key.stream().allMatch(Optional::isPresent))
                        .map(key -> key.stream()
                                .map(Optional::orElseThrow)
                                .distinct()
                                .toList())
                        .distinct()
                        .toList();
    }

    static Links of(TypeModel model) {
        return model.attachments().get(Links.class, model, Links::new);
    }

    /** Those of its own attributes. */
    List<Link> own() {
        return own;
    }

    @Nullable
    Link of(Attribute attribute) {
        for (Link link : own) {
            if (link.attribute().equals(attribute)) {
                return link;
            }
        }
        return null;
    }

    List<List<Link>> keys() {
        return keys;
    }

    /** Whether no two rows can have the same parent there. */
    boolean isUnique(Link link) {
        return keys.contains(List.of(link));
    }

    /** Those of one attribute: itself, or what is embedded in it. */
    static Stream<Link> within(TypeModel model, Attribute attribute) {
        return within(model, attribute, new HashSet<>());
    }

    private static Stream<Link> within(TypeModel model, Attribute attribute, Set<Class<?>> seen) {
        Form inner = attribute.form().innermost();
        if (inner.kind() != Form.Kind.NESTED || !attribute.isMapped() || !seen.add(inner.type())) {
            return Stream.ofNullable(of(model).of(attribute));
        }
        return inner.model().attributes().stream().flatMap(part -> within(inner.model(), part, seen)).toList().stream();
    }

    /** The plain table's name, or else the class's. */
    static String nameOf(TypeModel model) {
        String table = model.mapping() == null
                ? null
                : requireNonNull(model.mapping()).table().plainName();
        return table != null ? table : model.type().getSimpleName();
    }

    static Class<?> kindOf(TypeModel model) {
        return model.mapping() == null
                ? model.type()
                : requireNonNull(model.mapping()).root();
    }

    private Optional<Link> link(Attribute attribute) {
        boolean plural = attribute.form().isPlural();
        boolean children = attribute.is(Flag.ONE_TO_MANY) || attribute.childRows() != null;
        if (attribute.isMappedByOther() && !children) {
            return Optional.empty();
        }
        Form target = attribute.form().innermost();
        // A table that only refers to this one is not read for that.
        Class<?> kind = attribute.childRows() != null ? target.type() : kindOf(target.model());
        return Optional.of(new Link(
                attribute,
                children ? Link.Role.CHILDREN : plural ? Link.Role.SHARED : Link.Role.PARENT,
                target.type(),
                kind,
                plural ? attribute.rules().minSize() > 0 : attribute.rules().isRequired(),
                Terms.HIDING.is(attribute.label().replaceFirst("^rowOf", "")) || isRuled(attribute),
                children ? Link.Reach.WHOLE : reach(attribute, nameOf(target.model()))));
    }

    /** Inference searches for what meets a check, so it has the say over the relations that one reads. */
    private boolean isRuled(Attribute relation) {
        MappedType mapping = model.mapping();
        return mapping != null
                && mapping.table().rowRules().stream()
                        .flatMap(rule -> rule.paths().stream())
                        .anyMatch(path -> holds(relation, path));
    }

    private Link.Reach reach(Attribute attribute, String target) {
        boolean twin = model.attributes().stream()
                .anyMatch(other -> !other.equals(attribute)
                        && other.isRelation()
                        && !other.isMappedByOther()
                        && other.form().innermost().type()
                                == attribute.form().innermost().type()
                        && !other.sharesKeyWith(attribute));
        if (Terms.ROLES.ends(attribute.label()) || (Terms.REACTIONS.ends(nameOf(model)) && Terms.PEOPLE.ends(target))) {
            return Link.Reach.ACTOR;
        }
        return attribute.form().isPlural() || (twin && !Terms.namesType(attribute.label(), target))
                ? Link.Reach.TWIN
                : Link.Reach.WHOLE;
    }

    /** The relation that a path passes through, or holds the key of. */
    private Optional<Link> behind(String path) {
        TypeModel holder = model;
        for (Attribute step : model.path(path)) {
            if (step.isRelation() && !holder.equals(model)) {
                return Optional.ofNullable(of(holder).of(step));
            }
            holder = step.form().kind() == Form.Kind.NESTED ? step.form().model() : model;
        }
        return own.stream()
                .filter(link -> link.isParent() && holds(link.attribute(), path))
                .findFirst();
    }

    private static boolean holds(Attribute relation, String path) {
        return path.equals(relation.name())
                || path.startsWith(relation.name() + ".")
                || relation.keyCopies().stream().anyMatch(copy -> copy.to().equals(path));
    }
}
