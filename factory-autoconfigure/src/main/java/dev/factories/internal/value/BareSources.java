package dev.factories.internal.value;

import dev.factories.internal.Failure;
import dev.factories.internal.model.BareValues;
import dev.factories.internal.model.Rules;
import dev.factories.internal.reflection.InitBlocks;
import dev.factories.internal.reflection.ValueClass;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The values inside Kotlin's value classes, which have to get past their {@code init} blocks. */
final class BareSources {
    private static final int SAMPLES = 24;
    private static final int LONGEST_TEXT = 256;
    private static final int MOST_MINUTES = 120;

    private final Function<Subject, List<ValueSource>> candidates;
    private final Texts texts;

    BareSources(Function<Subject, List<ValueSource>> candidates, Texts texts) {
        this.candidates = candidates;
        this.texts = texts;
    }

    /** For a value that is held in its box. */
    Optional<ValueSource> boxed(Subject subject, ValueClass valueClass) {
        Rules rules = BareValues.narrow(new Rules().and(subject.rules()), valueClass);
        return bare(new Subject(subject.owner(), subject.name(), valueClass.bareType(), rules), valueClass)
                .map(source -> draw -> valueClass.box(source.next(draw)));
    }

    Optional<ValueSource> bare(Subject asked, ValueClass valueClass) {
        Rules rules = new Rules().and(asked.rules());
        if (valueClass.isUnsigned()) {
            rules.atLeast(BigDecimal.ZERO, true);
        }
        Subject byName = new Subject(asked.owner(), asked.name(), asked.type(), rules);
        Subject byClass = new Subject(asked.owner(), valueClass.toString(), asked.type(), rules);
        Subject subject = asked.type() == String.class && !texts.hasMeaning(byName) ? byClass : byName;
        List<ValueSource> usual = valueClass.isDuration() ? durations(valueClass, rules) : candidates.apply(subject);
        InitBlocks init = new InitBlocks(valueClass);
        if (usual.isEmpty() || !init.isGuarding()) {
            return usual.isEmpty() ? Optional.empty() : Optional.of(Trial.of(subject, usual));
        }
        Stream<ValueSource> others = valueClass.isDuration()
                ? Stream.empty()
                : Stream.concat(Stream.of(byClass), hinted(subject, init)).flatMap(this::possible);
        ValueSource best = null;
        long most = 0;
        for (Iterator<ValueSource> all = Stream.concat(usual.stream(), others).iterator();
                all.hasNext() && most < SAMPLES; ) {
            ValueSource candidate = all.next();
            long passes = passes(candidate, rules);
            if (passes > most) {
                best = candidate;
                most = passes;
            }
        }
        if (best == null) {
            throw asked.unsatisfiable();
        }
        return Optional.of(Trial.of(asked, List.of((Trial.Persistent) best::next)));
    }

    private static List<ValueSource> durations(ValueClass valueClass, Rules rules) {
        return Stream.of("m", "s", "h", "d", "ms")
                .<ValueSource>map(unit -> draw -> valueClass.parseDuration(
                        (rules.isInKey() ? draw.n() : draw.random().nextInt(1, MOST_MINUTES + 1)) + unit))
                .toList();
    }

    private Stream<ValueSource> possible(Subject subject) {
        try {
            return candidates.apply(subject).stream();
        } catch (Failure contradictory) {
            return Stream.empty();
        }
    }

    private static long passes(ValueSource candidate, Rules rules) {
        RandomGenerator random = new SplittableRandom(0);
        return IntStream.rangeClosed(1, SAMPLES)
                .mapToObj(n -> candidate.next(new SampleDraw(random, n, random.nextLong())))
                .filter(value -> value != null
                        && Acceptance.byKnownRules(rules, value)
                        && Acceptance.byChecks(rules, value, false))
                .count();
    }

    /** The subject under each of the rules that the code's constants may stand for. */
    private static Stream<Subject> hinted(Subject subject, InitBlocks init) {
        List<Consumer<Rules>> guesses = new ArrayList<>();
        List<BigDecimal> numbers = init.numbers();
        if (subject.type() == String.class) {
            init.texts().stream()
                    .filter(text -> text.matches("(?s).*[\\\\\\[{|].*"))
                    .forEach(text -> matching(text, guesses));
            numbers.stream()
                    .filter(number -> number.signum() > 0 && number.doubleValue() <= LONGEST_TEXT)
                    .map(BigDecimal::intValue)
                    .sorted(Comparator.reverseOrder())
                    .forEach(length -> {
                        guesses.add(rules -> rules.size(length, length));
                        Stream.of("\\d", "[A-Z]").forEach(sign -> matching(sign + "{" + length + "}", guesses));
                    });
            init.texts().stream()
                    .filter(text -> text.matches("\\S+"))
                    .map(text -> text.replaceAll("[\\\\.\\[\\]{}()*+?^$|]", "\\\\$0"))
                    .flatMap(
                            text -> Stream.of(text + "\\d{6}", "[a-z]{6}" + text, "[a-z]{6}" + text + "[a-z]{6}", text))
                    .forEach(pattern -> matching(pattern, guesses));
            guesses.add(rules -> rules.passing(new Rules.Check(List.of(), false, any -> true)));
        } else {
            for (BigDecimal low : numbers) {
                guesses.add(rules -> rules.atLeast(low, false));
                guesses.add(rules -> rules.atMost(low, false));
                numbers.stream()
                        .filter(high -> high.compareTo(low) > 0)
                        .forEach(high ->
                                guesses.add(rules -> rules.atLeast(low, true).atMost(high, false)));
            }
        }
        return guesses.stream().map(guess -> {
            Rules rules = new Rules().and(subject.rules());
            guess.accept(rules);
            return new Subject(subject.owner(), subject.name(), subject.type(), rules);
        });
    }

    private static void matching(String text, List<Consumer<Rules>> guesses) {
        try {
            Pattern pattern = Pattern.compile(text);
            guesses.add(rules -> rules.matching(pattern));
        } catch (PatternSyntaxException justText) {
            // It is tried as part of a value instead.
        }
    }
}
