package dev.factories.internal.model;

import dev.factories.internal.library.LibraryValue;
import dev.factories.internal.library.Storage;
import dev.factories.internal.reflection.ValueClass;
import java.lang.annotation.Annotation;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The intersection of every rule on one value, from constraints and columns alike. It is narrowed while a model is
 * read, and only read afterwards.
 */
public final class Rules {

    /** Where a time must lie. */
    public enum Tense {
        PAST,
        PAST_OR_PRESENT,
        FUTURE,
        FUTURE_OR_PRESENT
    }

    /** One end of a numeric range. */
    public record Bound(BigDecimal value, boolean inclusive) {}

    /**
     * A rule that can only be tried.
     *
     * @param constraints those behind it, whose names hint at what passes
     * @param harmless whether trying runs none of the application's validators
     */
    public record Check(List<Annotation> constraints, boolean harmless, Predicate<Object> test) {}

    /**
     * What a part of a unique key starts with, until its object has collided more often than this.
     *
     * @param value null to leave it unset. For a relation, the values of the row to take if it is there, by their paths.
     */
    public record FirstChoice(@Nullable Object value, int patience) {}

    private final Set<String> descriptions = new LinkedHashSet<>();
    private final List<Annotation> constraints = new ArrayList<>();
    private final List<Pattern> patterns = new ArrayList<>();
    private final List<Check> checks = new ArrayList<>();
    private final Set<Tense> tenses = EnumSet.noneOf(Tense.class);
    private boolean required;
    private boolean forbidden;
    private boolean unique;
    private boolean inKey;
    private boolean json;
    private Map<String, Object> demands = Map.of();
    private @Nullable FirstChoice firstChoice;
    private @Nullable String unknownType;
    private int minSize;
    private int maxSize = Integer.MAX_VALUE;
    private int integerDigits = Integer.MAX_VALUE;
    private int fractionDigits = Integer.MAX_VALUE;
    private @Nullable Bound min;
    private @Nullable Bound max;
    private @Nullable List<Object> choices;
    private @Nullable Capacity capacity;
    private @Nullable ValueClass valueClass;
    private @Nullable Storage storage;
    private @Nullable LibraryValue library;
    private BiFunction<Object, Object, @Nullable Object> wrapping = (subject, value) -> null;
    private @Nullable Rules elements;
    private @Nullable Rules keys;

    /** Narrows these rules by all of the others. */
    public Rules and(Rules other) {
        descriptions.addAll(other.descriptions);
        constraints.addAll(other.constraints);
        patterns.addAll(other.patterns);
        checks.addAll(other.checks);
        tenses.addAll(other.tenses);
        required |= other.required;
        forbidden |= other.forbidden;
        unique |= other.unique;
        inKey |= other.inKey;
        json |= other.json;
        other.demands.forEach(this::demanding);
        firstChoice = other.firstChoice == null ? firstChoice : other.firstChoice;
        unknownType = other.unknownType == null ? unknownType : other.unknownType;
        size(other.minSize, other.maxSize).digits(other.integerDigits, other.fractionDigits);
        Optional.ofNullable(other.min).ifPresent(bound -> atLeast(bound.value(), bound.inclusive()));
        Optional.ofNullable(other.max).ifPresent(bound -> atMost(bound.value(), bound.inclusive()));
        Optional.ofNullable(other.choices).ifPresent(this::oneOf);
        capacity = other.capacity == null ? capacity : other.capacity;
        valueClass = other.valueClass == null ? valueClass : other.valueClass;
        storage = other.storage == null ? storage : other.storage;
        Optional.ofNullable(other.elements).ifPresent(rules -> elements().and(rules));
        Optional.ofNullable(other.keys).ifPresent(rules -> keys().and(rules));
        return this;
    }

    /** Records a rule's wording, for the error that lists contradictory rules. */
    public Rules because(String description) {
        descriptions.add(description);
        return this;
    }

    public Rules require() {
        required = true;
        return this;
    }

    void forbid() {
        forbidden = true;
    }

    public void inKey(boolean alone) {
        inKey = true;
        unique |= alone;
    }

    /** The value is JSON, also where it is text. */
    public Rules holdingJson() {
        json = true;
        return this;
    }

    /** An inferred related object has to have this value at the path. */
    public Rules demanding(String path, Object value) {
        demands = new LinkedHashMap<>(demands);
        demands.put(path, value);
        return this;
    }

    public Rules startingWith(FirstChoice choice) {
        firstChoice = choice;
        return this;
    }

    /** The column has a type of this name, for which we know no value. */
    public Rules ofUnknownType(@Nullable String name) {
        unknownType = name;
        return this;
    }

    /** The value is the bare one of a Kotlin value class. */
    void inside(ValueClass wrapper) {
        valueClass = wrapper;
    }

    public @Nullable ValueClass valueClass() {
        return valueClass;
    }

    void declaredBy(Annotation constraint) {
        constraints.add(constraint);
    }

    public Rules size(int least, int most) {
        minSize = Math.max(minSize, least);
        maxSize = Math.min(maxSize, most);
        return this;
    }

    public Rules digits(int integer, int fraction) {
        integerDigits = Math.min(integerDigits, integer);
        fractionDigits = Math.min(fractionDigits, fraction);
        return this;
    }

    /** Says how much of a value its column keeps; null where that is not known. */
    public Rules storedIn(@Nullable Capacity column) {
        capacity = column;
        return this;
    }

    public Rules storedAs(Storage column) {
        storage = column;
        return this;
    }

    void wrappedBy(BiFunction<Object, Object, @Nullable Object> way) {
        wrapping = way;
    }

    /** The value that a plainer one stands for, or null. The subject is for the error. */
    @Nullable
    Object wrap(Object subject, Object plainer) {
        return wrapping.apply(subject, plainer);
    }

    void madeAs(@Nullable LibraryValue value) {
        library = value;
    }

    /** Those that also hold for the plainer value that a library's is made from, such as the amount of money. */
    public Rules ofBasis() {
        Rules basis = new Rules();
        basis.tenses.addAll(tenses);
        basis.inKey = inKey;
        basis.unique = unique;
        basis.min = min;
        basis.max = max;
        return basis.digits(integerDigits, fractionDigits);
    }

    public Rules atLeast(BigDecimal value, boolean inclusive) {
        int order = min == null ? 1 : value.compareTo(min.value());
        if (order > 0 || (order == 0 && !inclusive)) {
            min = new Bound(value, inclusive);
        }
        return this;
    }

    public Rules atMost(BigDecimal value, boolean inclusive) {
        int order = max == null ? -1 : value.compareTo(max.value());
        if (order < 0 || (order == 0 && !inclusive)) {
            max = new Bound(value, inclusive);
        }
        return this;
    }

    public Rules oneOf(List<?> values) {
        choices = choices == null
                ? List.copyOf(values)
                : choices.stream().filter(values::contains).toList();
        return this;
    }

    public void matching(Pattern pattern) {
        patterns.add(pattern);
    }

    void in(Tense tense) {
        tenses.add(tense);
    }

    public Rules passing(Check check) {
        checks.add(check);
        return this;
    }

    /** The rules on a collection's elements, a map's values or an Optional's content. */
    public Rules elements() {
        if (elements == null) {
            elements = new Rules();
        }
        return elements;
    }

    /** The rules on a map's keys. */
    public Rules keys() {
        if (keys == null) {
            keys = new Rules();
        }
        return keys;
    }

    public boolean isRequired() {
        return required;
    }

    /** Whether the value must be null. */
    public boolean isForbidden() {
        return forbidden;
    }

    /** Whether the value is a unique key by itself. */
    public boolean isUnique() {
        return unique;
    }

    /** Whether the value is a unique key, or part of one. */
    public boolean isInKey() {
        return inKey;
    }

    public Map<String, Object> demands() {
        return demands;
    }

    public boolean isJson() {
        return json;
    }

    public @Nullable FirstChoice firstChoice() {
        return firstChoice;
    }

    public @Nullable String unknownType() {
        return unknownType;
    }

    public int minSize() {
        return minSize;
    }

    public int maxSize() {
        return maxSize;
    }

    public int integerDigits() {
        return integerDigits;
    }

    public int fractionDigits() {
        return fractionDigits;
    }

    public @Nullable Capacity capacity() {
        return capacity;
    }

    public Storage storage() {
        return storage == null ? Storage.UNKNOWN : storage;
    }

    /** The ways to make the value whole, if it has any. */
    public @Nullable LibraryValue library() {
        return library;
    }

    public @Nullable Bound min() {
        return min;
    }

    public @Nullable Bound max() {
        return max;
    }

    public @Nullable List<Object> choices() {
        return choices;
    }

    public List<Pattern> patterns() {
        return patterns;
    }

    public Set<Tense> tenses() {
        return tenses;
    }

    public List<Check> checks() {
        return checks;
    }

    /** The constraint annotations, with those that they are composed of. */
    public List<Annotation> constraints() {
        return constraints;
    }

    /** The rules in words. */
    public Collection<String> descriptions() {
        return descriptions;
    }

    @Override
    public String toString() {
        return String.join(", ", descriptions);
    }
}
