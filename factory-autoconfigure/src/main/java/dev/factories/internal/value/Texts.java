package dev.factories.internal.value;

import dev.factories.internal.Names;
import dev.factories.internal.lifelike.Meanings;
import dev.factories.internal.lifelike.Wanted;
import dev.factories.internal.model.Rules;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.springframework.util.StringUtils;

/** Text: the most lifelike candidate first, then ever more mechanical ones. */
final class Texts {
    private final Meanings meanings;

    Texts(Meanings meanings) {
        this.meanings = meanings;
    }

    List<ValueSource> candidates(Subject subject) {
        Rules rules = subject.rules();
        if (rules.minSize() > rules.maxSize()) {
            throw subject.unsatisfiable();
        }
        List<ValueSource> candidates = new ArrayList<>(Formats.candidates(subject, meanings));
        if (Acceptance.isNumeric(rules)) {
            // A phone number or a postcode, unless its bounds are those of a quantity.
            lifelike(subject.wanted()).map(Texts::unpunctuated).ifPresent(candidates::add);
            candidates.addAll(
                    Numbers.candidates(new Subject(subject.owner(), subject.name(), String.class, rules), meanings));
            candidates.add((Trial.Persistent) draw -> letters(draw, '0', 10, Math.max(1, rules.minSize())));
        }
        boolean unknown = rules.checks().stream().anyMatch(check -> !check.harmless());
        if (unknown) {
            candidates.addAll(hinted(subject));
        }
        if (candidates.isEmpty() || unknown) {
            ValueSource usual = lifelike(subject.wanted()).orElseGet(() -> word(rules));
            candidates.add(usual);
            if (!rules.patterns().isEmpty()) {
                // Often a pattern only asks for one case.
                candidates.add(draw -> String.valueOf(usual.next(draw)).toUpperCase(Locale.ROOT));
                candidates.add(draw -> String.valueOf(usual.next(draw)).toLowerCase(Locale.ROOT));
                candidates.add(unpunctuated(usual));
            }
            if (unknown) {
                candidates.add(word(rules));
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
                lifelike(subject.wanted(name.subList(0, end))).ifPresent(hinted::add);
            }
            hinted.addAll(ConstraintHints.candidates(constraint, word(subject.rules())));
        }
        return hinted;
    }

    /** Whether the subject's name suggests a kind of text. */
    boolean hasMeaning(Subject subject) {
        return meanings.text(subject.wanted()).isPresent();
    }

    private Optional<ValueSource> lifelike(Wanted wanted) {
        return meanings.text(wanted).map(text -> text::apply);
    }

    private static ValueSource unpunctuated(ValueSource text) {
        return draw -> StringUtils.deleteAny(String.valueOf(text.next(draw)), " ()-+");
    }

    private ValueSource word(Rules rules) {
        return meanings.word(rules)::apply;
    }

    static String letters(Draw draw, char first, int alphabet, int length) {
        char[] text = new char[length];
        for (int i = 0; i < length; i++) {
            text[i] = (char) (first + draw.random().nextInt(alphabet));
        }
        return new String(text);
    }
}
