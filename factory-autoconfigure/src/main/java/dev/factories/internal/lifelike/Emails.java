package dev.factories.internal.lifelike;

import dev.factories.internal.model.Rules;
import java.util.function.Function;

/** E-mail addresses that follow the object's name, on reserved domains only. */
final class Emails implements Function<Bearer, String> {
    static final int SHORTEST = "a@test".length();
    private static final int LONGEST_LOCAL_PART = 64;

    private final Rules rules;
    private final Function<Bearer, String> first;
    private final Function<Bearer, String> last;
    private final String domain;

    Emails(Rules rules, Persons persons) {
        this.rules = rules;
        this.first = persons.name(true, true);
        this.last = persons.name(false, true);
        int room = rules.maxSize();
        String host = room >= 20 ? "example.com" : room >= 8 ? "e.test" : room >= SHORTEST ? "test" : "e";
        StringBuilder subdomains = new StringBuilder();
        while (LONGEST_LOCAL_PART + 1 + subdomains.length() + host.length() < rules.minSize()) {
            subdomains.append("mail.");
        }
        this.domain = "@" + subdomains + host;
    }

    @Override
    public String apply(Bearer bearer) {
        int room = Math.max(1, Math.min(LONGEST_LOCAL_PART, rules.maxSize() - domain.length()));
        String number = rules.isInKey() ? Long.toString(bearer.n()) : "";
        if (!number.isEmpty() && number.length() >= room - 2) {
            return Spelling.compact(bearer.n(), room) + domain;
        }
        String given = first.apply(bearer);
        String family = last.apply(bearer);
        int length = given.length() + 1 + family.length() + number.length();
        if (length <= room && length + domain.length() >= rules.minSize()) {
            return given + "." + family + number + domain;
        }
        String name = Spelling.resize(
                given + "." + family, rules.minSize() - domain.length() - number.length(), room - number.length());
        return (name.endsWith(".") ? name.replace('.', 'x') : name) + number + domain;
    }
}
