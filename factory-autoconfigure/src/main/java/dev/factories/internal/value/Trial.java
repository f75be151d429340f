package dev.factories.internal.value;

import dev.factories.internal.Lazy;
import dev.factories.internal.model.Rules;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tries candidates against the rules that cannot be generated from, starting with the one that is known to work. */
final class Trial implements ValueSource {
    /** Enough to hit two check digits by chance. */
    private static final int TRIES_FOR_CHECK_DIGITS = 2000;

    private static final int TRIES_FOR_UNKNOWN_RULE = 24;
    private static final int PASSES_UNTIL_TRUSTED = 500;
    private static final int MOST_REMEMBERED = 1 << 9;

    private final Subject subject;
    private final List<ValueSource> candidates;
    private final boolean harmless;
    /** The first candidate that passes an unknown rule on fixed draws, and so the same whichever call asks first. */
    private final Lazy<Integer> favourite = new Lazy<>(this::firstThatPasses);

    /** Texts that have matched the patterns, by their hash codes. Those from a table, such as postcodes, keep coming back. */
    private final @Nullable String[] matched;

    // A hint only: a stale read costs a few tries.
    private int passes;

    private Trial(Subject subject, List<ValueSource> candidates) {
        this.subject = subject;
        this.candidates = candidates;
        this.harmless = subject.rules().checks().stream().allMatch(Rules.Check::harmless);
        this.matched = new String
                [subject.rules().patterns().isEmpty() || subject.rules().isInKey() ? 0 : MOST_REMEMBERED];
    }

    static ValueSource of(Subject subject, List<ValueSource> candidates) {
        Rules rules = subject.rules();
        if (candidates.size() == 1
                && rules.checks().isEmpty()
                && rules.patterns().isEmpty()) {
            return candidates.get(0);
        }
        Trial trial = new Trial(subject, candidates);
        boolean costly = !rules.patterns().isEmpty() || (candidates.get(0) instanceof Persistent);
        return costly && subject.type() == String.class && trial.harmless && !rules.isInKey()
                ? new Pool(trial, subject)
                : trial;
    }

    @Override
    public @Nullable Object next(Draw draw) {
        int first = harmless || !draw.mayValidate() ? 0 : favourite.get();
        Object lastResort = null;
        for (int i = 0; i < candidates.size(); i++) {
            ValueSource candidate = candidates.get((first + i) % candidates.size());
            for (int attempt = 0; attempt < triesFor(candidate); attempt++) {
                Object value = candidate.next(draw);
                if (value == null || !meetsKnownRules(value)) {
                    continue;
                }
                boolean usual = i == 0 && attempt == 0;
                if ((usual && harmless && passes >= PASSES_UNTIL_TRUSTED)
                        || Acceptance.byChecks(subject.rules(), value, draw.mayValidate())) {
                    if (passes < PASSES_UNTIL_TRUSTED) {
                        passes = usual ? passes + 1 : Integer.MIN_VALUE;
                    }

                    return value;
                }
                lastResort = lastResort == null ? value : lastResort;
            }
        }
        // Validation will report an unknown rule in its own words, unless a callback repairs the value first.
        if (lastResort == null || harmless) {
            throw subject.unsatisfiable();
        }
        return lastResort;
    }

    private boolean meetsKnownRules(Object value) {
        if (matched.length == 0 || !(value instanceof String text)) {
            return Acceptance.byKnownRules(subject.rules(), value);
        }
        int place = text.hashCode() & (MOST_REMEMBERED - 1);
        boolean meets = text.equals(matched[place]) || Acceptance.byKnownRules(subject.rules(), text);
        // The first stays, since threads that kept writing here would slow each other down.
        if (meets && matched[place] == null) {
            matched[place] = text;
        }
        return meets;
    }

    private int triesFor(ValueSource candidate) {
        return candidate instanceof Persistent ? TRIES_FOR_CHECK_DIGITS : harmless ? 2 : TRIES_FOR_UNKNOWN_RULE;
    }

    private int firstThatPasses() {
        RandomGenerator random = new SplittableRandom(0);
        return IntStream.range(0, candidates.size())
                .filter(index -> IntStream.rangeClosed(1, triesFor(candidates.get(index)))
                        .mapToObj(n -> candidates.get(index).next(new SampleDraw(random, n, random.nextLong())))
                        .anyMatch(value -> value != null
                                && Acceptance.byKnownRules(subject.rules(), value)
                                && Acceptance.byChecks(subject.rules(), value, true)))
                .findFirst()
                .orElse(0);
    }

    /** A source of the right shape that passes only now and then, and so deserves many tries. */
    @FunctionalInterface
    interface Persistent extends ValueSource {}
}
