package dev.factories.internal.value;

import dev.factories.Generator;
import dev.factories.internal.Failure;
import dev.factories.internal.library.LibraryValue;
import dev.factories.internal.lifelike.Meanings;
import dev.factories.internal.lifelike.Portrait;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Conversion;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.Rules;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.reflection.ValueClass;
import dev.factories.spi.FailureKind;
import dev.factories.spi.ValueRule;
import java.time.Clock;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Chooses the source for each value that no layer sets. */
public final class Inference {
    private final List<ValueRule> rules;
    private final Meanings meanings;
    private final Texts texts;
    private final Times times;
    private final Map<Attribute, Boolean> varied = new ConcurrentHashMap<>();

    /**
     * @param clock what dates are relative to
     * @param validationClock what dates with a temporal constraint are relative to
     */
    public Inference(List<ValueRule> rules, Locale locale, Supplier<Clock> clock, Supplier<Clock> validationClock) {
        this.rules = List.copyOf(rules);
        this.meanings = new Meanings(locale);
        this.texts = new Texts(meanings);
        this.times = new Times(clock, validationClock);
    }

    /** The source that one of the application's rules gives for this part of an attribute. */
    public Optional<ValueSource> ruleFor(Attribute attribute, Form form) {
        Subject subject = subject(attribute, form);
        return rules.stream()
                .<Generator<?>>flatMap(rule -> subject.asDeclared().map(rule::generatorFor))
                .filter(Objects::nonNull)
                .findFirst()
                .map(generator -> draw -> Conversion.convert(subject, form, generator.next(draw.context())));
    }

    /** Whether one of the application's rules wants to fill the attribute even if it is optional. */
    public boolean isRuled(Attribute attribute) {
        Subject subject = subject(attribute, attribute.form().unwrapped());
        return rules.stream()
                .anyMatch(rule -> rule.fillsOptional()
                        && subject.asDeclared().map(rule::generatorFor).anyMatch(Objects::nonNull));
    }

    /** The built-in source for a plain value, or nothing if the type is not one that we know. */
    public Optional<ValueSource> sourceFor(Attribute attribute, Form form) {
        Subject subject = subject(attribute, form);
        Class<?> type = subject.type();
        Rules own = subject.rules();
        if (own.unknownType() != null) {
            throw new Failure(
                    FailureKind.MODEL,
                    "Its column has the type " + own.unknownType() + ", for which no value can be inferred.");
        } else if (own.isJson() && type.isAssignableFrom(String.class)) {
            return Optional.of(draw -> own.isInKey() ? "{\"n\": " + draw.n() + "}" : "{}");
        } else if (type == Boolean.class || type.isEnum() || subject.rules().choices() != null) {
            return Optional.of(Choices.source(subject));
        }
        ValueClass inlined = own.valueClass();
        ValueClass boxed = ValueClass.of(type);
        if (boxed != null) {
            return new BareSources(this::candidates, texts).boxed(subject, boxed);
        } else if (inlined != null) {
            return new BareSources(this::candidates, texts).bare(subject, inlined);
        }
        List<ValueSource> candidates = candidates(subject);
        LibraryValue library = own.library();
        if (library != null && candidates.isEmpty()) {
            candidates = LibraryValues.candidates(library, subject, this::candidates);
        }
        return candidates.isEmpty() ? Optional.empty() : Optional.of(Trial.of(subject, candidates));
    }

    /**
     * Whether the attribute's inferred value is one of so many that another row is unlikely to have it. The application's
     * rules are not run to find out, so theirs counts only if it is unique.
     */
    public boolean isVaried(Attribute attribute) {
        Boolean known = varied.get(attribute);
        if (known == null) {
            known = ruleFor(attribute, attribute.form()).isPresent()
                    ? attribute.rules().isUnique()
                    : sourceFor(attribute, attribute.form())
                            .filter(Variety::isWide)
                            .isPresent();
            varied.put(attribute, known);
        }
        return known;
    }

    /** The attributes of the type whose values have to agree with each other. */
    public Portrait portrait(TypeModel model) {
        return meanings.portrait(model, this::isRuled);
    }

    /** Other shapes of value, for a type that rejects the usual one without saying why. */
    public List<ValueSource> alternatives(Attribute attribute) {
        Subject usual = subject(attribute, attribute.form());
        Rules.Check unknown = new Rules.Check(List.of(), false, value -> true);
        Subject subject = new Subject(
                usual.owner(),
                usual.name(),
                usual.type(),
                new Rules().and(usual.rules()).passing(unknown));
        // A value type such as Email says what it holds by its own name.
        Subject byOwner = new Subject(usual.owner(), usual.owner().getSimpleName(), usual.type(), usual.rules());
        return Stream.concat(candidates(byOwner).stream().limit(1), candidates(subject).stream())
                .map(candidate -> Trial.of(usual, List.of(candidate)))
                .toList();
    }

    /** Ways to draw text that matches the pattern, of a length that the attribute takes. */
    public static List<ValueSource> matching(Attribute attribute, Pattern pattern) {
        return Patterns.candidates(pattern, attribute.rules());
    }

    private List<ValueSource> candidates(Subject subject) {
        Class<?> type = subject.type();
        if (type == Clock.class) {
            return List.of(draw -> times.clock());
        } else if (Numbers.supports(type)) {
            return Numbers.candidates(subject, meanings);
        } else if (Times.supports(type)) {
            return times.candidates(subject);
        }
        return type.isAssignableFrom(String.class) ? texts.candidates(subject) : JdkValues.candidates(subject, texts);
    }

    /** Whether an optional attribute is safe to fill: its name is a harmless one, and no unknown constraint is on it. */
    public static boolean isHarmless(Attribute attribute) {
        Form form = attribute.form().unwrapped();
        return form.rules().checks().stream().allMatch(Rules.Check::harmless)
                && HarmlessNames.includes(subject(attribute, form), form.kind());
    }

    /** Whether its name marks it as the start or the end of a range. */
    public static boolean isEndOfRange(Attribute attribute) {
        Subject subject = subject(attribute, attribute.form());
        return subject.startsRange() || subject.endsRange();
    }

    /** Whether a value, such as a field initialiser's, is valid for the form. */
    public boolean accepts(Attribute attribute, Object value) {
        Subject subject = subject(attribute, attribute.form());
        return Acceptance.byKnownRules(subject.rules(), value)
                && Acceptance.byChecks(subject.rules(), value, false)
                && times.accepts(subject, value);
    }

    private static Subject subject(Attribute attribute, Form form) {
        // The one attribute of a value type such as Email says nothing, but the type does.
        String name = attribute.label().equals("value") && attribute.owner() != Map.class
                ? attribute.owner().getSimpleName()
                : attribute.label();
        return new Subject(
                attribute.owner(),
                name,
                form.type(),
                form.rules(),
                attribute.ownerName(),
                attribute.form().unwrapped().isPlural());
    }
}
