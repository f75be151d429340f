package dev.factories.internal.value;

import dev.factories.internal.model.Rules;
import dev.factories.internal.value.Vocabulary.Word;
import java.util.function.Function;

/** E-mail addresses that follow the object's name, on reserved domains only. */
final class Emails implements ValueSource {
    static final int SHORTEST = "a@test".length();
    private static final int LONGEST_LOCAL_PART = 64;

    private final Rules rules;
    private final Function<Draw, String> first;
    private final Function<Draw, String> last;
    private final String domain;

    Emails(Rules rules, Vocabulary words) {
        this.rules = rules;
        this.first = words.person(Word.FIRST_NAME, true);
        this.last = words.person(Word.LAST_NAME, true);
        int room = rules.maxSize();
        String host = room >= 20 ? "example.com" : room >= 8 ? "e.test" : room >= SHORTEST ? "test" : "e";
        StringBuilder subdomains = new StringBuilder();
        while (LONGEST_LOCAL_PART + 1 + subdomains.length() + host.length() < rules.minSize()) {
            subdomains.append("mail.");
        }
        this.domain = "@" + subdomains + host;
    }

    @Override
    public String next(Draw draw) {
        int room = Math.max(1, Math.min(LONGEST_LOCAL_PART, rules.maxSize() - domain.length()));
        String number = rules.isInKey() ? Long.toString(draw.n()) : "";
        if (!number.isEmpty() && number.length() >= room - 2) {
            return Texts.compact(draw.n(), room) + domain;
        }
        String given = first.apply(draw);
        String family = last.apply(draw);
        int length = given.length() + 1 + family.length() + number.length();
        if (length <= room && length + domain.length() >= rules.minSize()) {
            return given + "." + family + number + domain;
        }
        String name = Texts.resize(
                given + "." + family, rules.minSize() - domain.length() - number.length(), room - number.length());
        return (name.endsWith(".") ? name.replace('.', 'x') : name) + number + domain;
    }
}
