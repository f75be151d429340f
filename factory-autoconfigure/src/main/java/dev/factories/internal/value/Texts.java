package dev.factories.internal.value;

import dev.factories.internal.Lazy;
import dev.factories.internal.Names;
import dev.factories.internal.model.Rules;
import dev.factories.internal.value.Vocabulary.Word;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** Text: the most lifelike candidate first, then ever more mechanical ones. */
final class Texts {
    private final Vocabulary words;
    private final Lazy<Meanings> meanings;

    Texts(Vocabulary words) {
        this.words = words;
        this.meanings = new Lazy<>(() -> new Meanings(words));
    }

    List<ValueSource> candidates(Subject subject) {
        Rules rules = subject.rules();
        if (rules.minSize() > rules.maxSize()) {
            throw subject.unsatisfiable();
        }
        List<ValueSource> candidates = new ArrayList<>(Formats.candidates(subject, words));
        if (Acceptance.isNumeric(rules)) {
            candidates.addAll(Numbers.candidates(new Subject(subject.owner(), subject.name(), String.class, rules)));
            candidates.add((Trial.Persistent) draw -> Meanings.letters(draw, '0', 10, Math.max(1, rules.minSize())));
        }
        boolean unknown = rules.checks().stream().anyMatch(check -> !check.harmless());
        if (unknown) {
            candidates.addAll(hinted(subject));
        }
        if (candidates.isEmpty() || unknown) {
            ValueSource usual =
                    lifelike(subject.phrase(), subject).orElseGet(() -> fitted(words.anyAscii(Word.NOUN), rules));
            candidates.add(usual);
            if (!rules.patterns().isEmpty()) {
                // Often a pattern only asks for one case.
                candidates.add(draw -> String.valueOf(usual.next(draw)).toUpperCase(Locale.ROOT));
                candidates.add(draw -> String.valueOf(usual.next(draw)).toLowerCase(Locale.ROOT));
            }
        }
        rules.patterns().forEach(pattern -> candidates.addAll(Patterns.candidates(pattern, rules)));
        if (unknown) {
            candidates.addAll(Patterns.commonShapes(rules));
        }
        return candidates;
    }

    /** What an unknown constraint's name, and any text among its values, suggest. */
    private List<ValueSource> hinted(Subject subject) {
        List<ValueSource> hinted = new ArrayList<>();
        for (Annotation constraint : subject.rules().constraints()) {
            List<String> name = Names.words(constraint.annotationType().getSimpleName());
            for (int end = name.size(); end > 0; end--) {
                lifelike(String.join(" ", name.subList(0, end)), subject).ifPresent(hinted::add);
            }
            hinted.addAll(ConstraintHints.candidates(constraint, fitted(words.anyAscii(Word.NOUN), subject.rules())));
        }
        return hinted;
    }

    /** Whether the subject's name suggests a kind of text. */
    boolean hasMeaning(Subject subject) {
        return lifelike(subject.phrase(), subject).isPresent();
    }

    private Optional<ValueSource> lifelike(String phrase, Subject subject) {
        if (phrase.matches("(.* )?(e ?)?mail( address| confirm\\w*)?")
                && subject.rules().maxSize() >= Emails.SHORTEST) {
            return Optional.of(new Emails(subject.rules(), words));
        }
        return meanings.get().of(phrase, subject).map(text -> fitted(text, subject.rules()));
    }

    /** Cuts or pads the text to its size, and ends it with the object's number if it has to be unique. */
    static ValueSource fitted(Function<Draw, String> source, Rules rules) {
        if (!rules.isInKey()) {
            // Words that all fit need not be looked at, which spares a read from memory.
            return source instanceof Vocabulary.Pooled pooled && pooled.fits(rules)
                    ? pooled
                    : draw -> resize(source.apply(draw), rules.minSize(), rules.maxSize());
        }
        return draw -> {
            String text = source.apply(draw);
            if (isUuid(text, rules)) {
                return resize(text, rules.minSize(), rules.maxSize());
            }
            String number = Long.toString(draw.n());
            if (number.length() >= rules.maxSize() - 2) {
                return compact(draw.n(), rules.maxSize());
            }
            String suffix = text.indexOf(' ') < 0 ? number : " " + number;
            return resize(text, rules.minSize() - suffix.length(), rules.maxSize() - suffix.length()) + suffix;
        };
    }

    private static boolean isUuid(String text, Rules rules) {
        return text.length() == 36 && text.charAt(8) == '-' && text.charAt(23) == '-' && rules.maxSize() >= 36;
    }

    /** The number in base 36 and in exactly this many characters, so that a short column has room for the most values. */
    static String compact(long number, int length) {
        String digits = "0".repeat(length) + Long.toString(number, Character.MAX_RADIX);
        return digits.substring(digits.length() - length);
    }

    static String resize(String text, int least, int most) {
        String sized = text;
        if (sized.length() > most) {
            sized = sized.substring(0, most > 0 && Character.isHighSurrogate(sized.charAt(most - 1)) ? most - 1 : most)
                    .strip();
        }
        return sized.length() >= least ? sized : sized + "x".repeat(least - sized.length());
    }
}
