package dev.factories.internal.plan;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.factories.internal.Advice;
import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.TypeModel;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The relation that joins two types, as each of them sees it. One side may have no attribute for it.
 *
 * @param ofFirst the first type's attribute
 * @param ofSecond the second type's attribute
 */
public record RelationMatch(
        @Nullable Attribute ofFirst, @Nullable Attribute ofSecond) {
    /**
     * The only relation that fits, or the one that the caller or a definition prefers.
     *
     * @param usual the relations that the two types' definitions prefer
     * @param named the caller's choice
     * @param firstIsParent which way round a relation of a type to itself goes, unless it is named
     */
    public static RelationMatch between(
            TypeModel left, TypeModel right, List<String> usual, @Nullable String named, boolean firstIsParent) {
        List<RelationMatch> all = candidates(left, right);
        List<String> preferred = named != null ? List.of(named) : usual;
        List<RelationMatch> fitting = all.stream()
                .filter(match -> preferred.stream().anyMatch(match::isNamed))
                .toList();
        fitting = fitting.isEmpty() && named == null ? all : fitting;
        if (fitting.size() == 2 && fitting.get(0).equals(fitting.get(1).reversed())) {
            return fitting.stream()
                    .max(Comparator.comparing(match ->
                            named != null ? isNamed(match.ofFirst, named) : match.leadsDown() == firstIsParent))
                    .orElseThrow();
        } else if (fitting.size() == 1) {
            return fitting.get(0);
        }
        String headline = "Cannot link " + left + " and " + right + ": ";
        List<Attribute> known =
                all.stream().map(RelationMatch::owning).distinct().toList();
        if (all.isEmpty()) {
            throw Failure.input(unrelated(left, right)).placed();
        } else if (fitting.isEmpty()) {
            throw Failure.input(headline + "no relation between them is named " + Shown.value(named) + ". "
                            + Names.suggest(
                                    String.valueOf(named),
                                    known.stream().map(Attribute::name).toList()))
                    .placed();
        }
        throw Failure.input(headline + "several relations fit: "
                        + known.stream().map(Attribute::toString).collect(joining(", ")) + ". "
                        + Advice.NAME_THE_RELATION.words(known.get(0).name()))
                .placed();
    }

    /** The message for two types that no relation joins. */
    public static String unrelated(TypeModel left, TypeModel right) {
        return "Cannot link " + left + " and " + right + ": neither has a relation to the other. "
                + Advice.LINK_BY_STEPS.words();
    }

    /** Every relation that joins the two. */
    public static List<RelationMatch> candidates(TypeModel left, TypeModel right) {
        List<Attribute> forth = fitting(left, right);
        List<Attribute> back = fitting(right, left);
        if (left.mapping() == null && forth.size() == 1 && back.size() == 1 && !left.equals(right)) {
            // Plain types do not say what is the inverse of what.
            return List.of(new RelationMatch(forth.get(0), back.get(0)));
        }
        return Stream.concat(
                        forth.stream()
                                .map(attribute -> new RelationMatch(attribute, readable(attribute.inverseIn(right)))),
                        back.stream()
                                .map(attribute -> new RelationMatch(readable(attribute.inverseIn(left)), attribute)))
                .distinct()
                .toList();
    }

    private static List<Attribute> fitting(TypeModel holder, TypeModel held) {
        return holder.attributes().stream()
                .filter(attribute -> (attribute.isReadable() || attribute.is(MappedAttribute.Flag.FOREIGN_KEY))
                        && (attribute.isMapped() || holder.mapping() == null))
                .filter(attribute -> attribute.form().innermost().isObject()
                        && attribute.form().innermost().type().isAssignableFrom(held.type()))
                .toList();
    }

    private static @Nullable Attribute readable(@Nullable Attribute attribute) {
        return attribute != null && attribute.isReadable() ? attribute : null;
    }

    /** The side that writes the link. */
    public Attribute owning() {
        return requireNonNull(isOwnedByFirst() ? ofFirst : ofSecond);
    }

    public boolean isOwnedByFirst() {
        return ofFirst != null && (ofSecond == null || !ofFirst.isMappedByOther());
    }

    /** Whether an object of the first type can have only one of the second. */
    boolean leadsToOne() {
        return ofFirst != null ? !ofFirst.form().isPlural() : owning().is(MappedAttribute.Flag.ONE_TO_MANY);
    }

    public RelationMatch reversed() {
        return new RelationMatch(ofSecond, ofFirst);
    }

    /** Whether the first is the parent: it holds a collection, or the second refers to it. */
    private boolean leadsDown() {
        return isOwnedByFirst() == owning().form().isPlural();
    }

    private boolean isNamed(String name) {
        return isNamed(ofFirst, name) || isNamed(ofSecond, name);
    }

    private static boolean isNamed(@Nullable Attribute attribute, String name) {
        return attribute != null
                && Stream.of(attribute.name(), attribute.label(), attribute.toString())
                        .anyMatch(own -> Names.key(own).equals(Names.key(name)));
    }
}
