package dev.factories.internal.lifelike;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Names;
import dev.factories.internal.model.Rules;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.springframework.util.StringUtils;

/** The names and codes of a look-up type. Varied or unique ones go down their list, so that a handful are all different. */
final class LookUp {
    private final List<String> names;
    private final List<String> codes;

    /** Whether the codes are those of a standard, and so cannot take a number. */
    private final boolean standard;

    LookUp(List<String> entries) {
        this.names = entries.stream().map(Spelling::label).toList();
        this.codes = entries.stream().map(Spelling::code).toList();
        this.standard = entries.get(0).indexOf('=') >= 0;
    }

    Function<Bearer, String> name(Rules rules) {
        List<String> sized = sized(names, rules);
        return bearer -> {
            String code = bearer.portrait().givenCodeOf(bearer);
            int index = code == null ? index(bearer, rules) : find(codes, code);
            String name = index >= 0
                    ? sized.get(index)
                    : StringUtils.capitalize(String.join(" ", Names.words(requireNonNull(code))));
            return finish(name, code == null && isFirstTime(bearer, sized, index), bearer, rules);
        };
    }

    Function<Bearer, String> code(Rules rules) {
        List<String> sized = sized(codes, rules);
        return bearer -> {
            String name = bearer.portrait().nameOf(bearer);
            int index = name == null ? index(bearer, rules) : find(names, name.replace(" " + bearer.n(), ""));
            String code = index >= 0 ? sized.get(index) : Spelling.constant(requireNonNull(name));
            boolean first = rules.isInKey() && index == index(bearer, rules) && isFirstTime(bearer, sized, index);
            return finish(code, first, bearer, rules);
        };
    }

    private int index(Bearer bearer, Rules rules) {
        if (!bearer.isVaried() && !rules.isInKey() && !bearer.portrait().hasUniqueCode()) {
            return Math.floorMod(bearer.identity() >> 16, names.size());
        }
        int index = Math.floorMod(bearer.n() - 1, names.size());
        return bearer.isVaried() ? index : names.size() - 1 - index;
    }

    /** Whether no other object can have the entry. A test may well give "Dog" to another row, so there it gets its number. */
    private boolean isFirstTime(Bearer bearer, List<String> texts, int index) {
        return (standard || bearer.isVaried())
                && bearer.n() <= texts.size()
                && Collections.frequency(texts, texts.get(index)) == 1;
    }

    private static String finish(String text, boolean unique, Bearer bearer, Rules rules) {
        return unique || !rules.isInKey() ? Spelling.resize(text, rules) : Spelling.numbered(text, bearer.n(), rules);
    }

    /** The entry that the text is, or the only one that was cut to it. */
    private static int find(List<String> texts, String text) {
        int cut = -1;
        for (int i = 0; i < texts.size(); i++) {
            if (texts.get(i).equalsIgnoreCase(text)) {
                return i;
            } else if (texts.get(i).startsWith(text + " ")) {
                cut = cut == -1 ? i : -2;
            }
        }
        return cut;
    }

    private static List<String> sized(List<String> texts, Rules rules) {
        return texts.stream().map(text -> Spelling.resize(text, rules)).toList();
    }
}
