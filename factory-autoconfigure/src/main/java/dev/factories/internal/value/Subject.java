package dev.factories.internal.value;

import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.lifelike.Wanted;
import dev.factories.internal.model.Rules;
import dev.factories.internal.reflection.ValueClass;
import dev.factories.spi.FailureKind;
import dev.factories.spi.ValueRule;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The value that is wanted: where it goes, and by which rules.
 *
 * @param ownerName the name of its type or table
 * @param element whether it is one of several in a collection
 */
record Subject(Class<?> owner, String name, Class<?> type, Rules rules, String ownerName, boolean element)
        implements ValueRule.Target {
    private static final Set<String> LATER = Set.of(
            "end",
            "ends",
            "to",
            "until",
            "till",
            "due",
            "deadline",
            "expires",
            "expiry",
            "expiration",
            "max",
            "maximum",
            "upper",
            "out",
            "checkout",
            "arrival",
            "return",
            "closes",
            "closing",
            "finish");
    private static final Set<String> EARLIER =
            Set.of("start", "starts", "from", "begin", "begins", "min", "minimum", "lower");

    Subject(Class<?> owner, String name, Class<?> type, Rules rules) {
        this(owner, name, type, rules, owner.getSimpleName(), false);
    }

    Wanted wanted() {
        return wanted(Names.words(name));
    }

    /** As if its name had these words. */
    Wanted wanted(List<String> words) {
        return new Wanted(owner, ownerName, words, rules, element);
    }

    @Override
    public List<Annotation> constraints() {
        return List.copyOf(rules.constraints());
    }

    /** As the application knows it: the bare value of a Kotlin value class goes by that class, and by those that it wraps. */
    Stream<Subject> asDeclared() {
        ValueClass inlined = rules.valueClass();
        ValueClass declared = inlined == null ? null : inlined.seenFrom(owner);
        return declared == null
                ? Stream.of(this)
                : declared.layers().stream().map(layer -> new Subject(owner, name, layer.type(), rules));
    }

    /** The name's words, in lower case and joined by spaces. */
    String phrase() {
        return String.join(" ", Names.words(name));
    }

    /** Whether the name marks the far end of a range, which has to come after the near one. */
    boolean endsRange() {
        return Names.words(name).stream().anyMatch(LATER::contains);
    }

    boolean startsRange() {
        return Names.words(name).stream().anyMatch(EARLIER::contains);
    }

    Optional<Annotation> constraint(String simpleName) {
        return rules.constraints().stream()
                .filter(constraint ->
                        constraint.annotationType().getSimpleName().equals(simpleName))
                .findFirst();
    }

    Failure unsatisfiable() {
        return new Failure(
                FailureKind.MODEL,
                "Found no " + type.getSimpleName() + " that satisfies all rules on " + this + ": " + rules + ".");
    }

    @Override
    public String toString() {
        return owner.getSimpleName() + "." + name;
    }
}
