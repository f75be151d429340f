package dev.factories.internal.value;

import dev.factories.internal.model.Rules;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tries candidates against the rules that cannot be generated from, and starts next time with the one that worked. */
final class Trial implements ValueSource {
    /** Enough to hit two check digits by chance. */
    private static final int TRIES_FOR_CHECK_DIGITS = 2000;

    private static final int TRIES_FOR_UNKNOWN_RULE = 24;
    private static final int PASSES_UNTIL_TRUSTED = 500;

    private final Subject subject;
    private final List<ValueSource> candidates;
    private final boolean harmless;
    // Hints only: a stale read costs a few tries.
    private int favourite;
    private int passes;

    private Trial(Subject subject, List<ValueSource> candidates) {
        this.subject = subject;
        this.candidates = candidates;
        this.harmless = subject.rules().checks().stream().allMatch(Rules.Check::harmless);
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
        // Only an unknown rule is worth remembering for; elsewhere, memory would make values depend on earlier calls.
        int first = harmless ? 0 : favourite;
        Object lastResort = null;
        for (int i = 0; i < candidates.size(); i++) {
            int index = (first + i) % candidates.size();
            ValueSource candidate = candidates.get(index);
            int tries =
                    candidate instanceof Persistent ? TRIES_FOR_CHECK_DIGITS : harmless ? 2 : TRIES_FOR_UNKNOWN_RULE;
            for (int attempt = 0; attempt < tries; attempt++) {
                Object value = candidate.next(draw);
                if (value == null || !Acceptance.byKnownRules(subject.rules(), value)) {
                    continue;
                }
                boolean usual = i == 0 && attempt == 0;
                if ((usual && harmless && passes >= PASSES_UNTIL_TRUSTED)
                        || Acceptance.byChecks(subject.rules(), value, draw.mayValidate())) {
                    if (passes < PASSES_UNTIL_TRUSTED) {
                        passes = usual ? passes + 1 : Integer.MIN_VALUE;
                    }
                    if (index != first && draw.mayValidate()) {
                        favourite = index;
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

    /** A source of the right shape that passes only now and then, and so deserves many tries. */
    @FunctionalInterface
    interface Persistent extends ValueSource {}
}
