package dev.factories.internal.lifelike;

import dev.factories.internal.model.Rules;
import java.util.List;
import java.util.function.Function;

/** Makes a row's notation into text of the right size, which is unique where it has to be and keeps its format then. */
final class Wording {
    private Wording() {}

    /** @param whenUnique the notation for a unique attribute, or empty if the usual one does */
    static Function<Bearer, String> of(Templates templates, String usual, String whenUnique, Wanted wanted) {
        Rules rules = wanted.rules();
        List<String> moods = Tables.split(templates.expanded(usual), " ?? ");
        Function<Bearer, String> varied = repeating(templates, moods.get(0), rules);
        if (rules.isInKey()) {
            return unique(templates, whenUnique.isEmpty() ? moods.get(0) : whenUnique, varied, wanted);
        } else if (moods.size() == 1) {
            return varied;
        }
        Function<Bearer, String> quiet = repeating(templates, moods.get(1), rules);
        return bearer -> (bearer.isVaried() || bearer.variant() > 0 ? varied : quiet).apply(bearer);
    }

    /** Goes through all that the notation can give, by the object's number, and then starts again. */
    static Function<Bearer, String> inTurn(
            Templates templates, String notation, Function<Bearer, String> otherwise, Wanted wanted) {
        Template template = templates.read(
                Tables.split(templates.expanded(notation), " >> ").get(0));
        long salt = wanted.ownerName().hashCode();
        return template.capacity() == 0
                ? otherwise
                : bearer -> {
                    String text = template.at(Math.floorMod(bearer.n() - 1, template.capacity()), salt, bearer);
                    return text.length() < wanted.rules().minSize()
                            ? otherwise.apply(bearer)
                            : Spelling.resize(text, wanted.rules());
                };
    }

    private static Function<Bearer, String> repeating(Templates templates, String notation, Rules rules) {
        Template template = templates.read(
                Tables.split(templates.expanded(notation), " >> ").get(0));
        int least = rules.minSize();
        int most = rules.maxSize();
        if (template.isWithin(least, most)) {
            // Not to look at the text spares a read from memory.
            return template::next;
        }
        return bearer -> {
            String text = template.next(bearer);
            if (least > 1 && text.length() < least && text.indexOf(' ') > 0) {
                StringBuilder longer = new StringBuilder(text);
                while (longer.length() < least) {
                    longer.append(' ').append(template.next(bearer));
                }
                text = longer.toString();
            }
            return Spelling.resize(text, least, most);
        };
    }

    private static Function<Bearer, String> unique(
            Templates templates, String notation, Function<Bearer, String> repeating, Wanted wanted) {
        Rules rules = wanted.rules();
        List<String> stages = Tables.split(templates.expanded(notation), " >> ");
        List<Template> counted = stages.stream().map(templates::read).toList();
        long salt = wanted.words().hashCode();
        boolean openList = stages.size() == 1 && counted.get(0).isOneList();
        return bearer -> {
            // A test may well give "Dog" or "EUR" to another row. So a word gets its number, and a code is a rare one.
            boolean shy = !bearer.isVaried();
            long position = bearer.n() - 1;
            for (int i = 0; i < counted.size() && position >= 0 && !(shy && openList); i++) {
                Template template = counted.get(i);
                if (position < template.capacity()) {
                    String text = template.at(
                            shy && template.isOneList() ? template.capacity() - 1 - position : position, salt, bearer);
                    if (text.length() >= rules.minSize() && text.length() <= rules.maxSize()) {
                        return text;
                    }
                }
                position -= template.capacity();
            }
            return Spelling.numbered(repeating.apply(bearer), bearer.n(), rules);
        };
    }
}
