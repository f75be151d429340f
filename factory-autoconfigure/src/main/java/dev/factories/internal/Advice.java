package dev.factories.internal;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The remedies that name Java's methods, each with what it comes to for a request or a seed file, which can call none. */
public enum Advice {
    SAVE_ANYWAY("\nTo save it anyway, call unvalidated().", ""),
    GET_ANYWAY("\nTo get it anyway, leave out validated().", ""),
    SKIP_THE_CONSTRUCTOR(", or call unvalidated() to have it made by its empty constructor.", "."),
    GIVE(
            "Give it a value in %s: .with(\"%s\", ...) or .generate(\"%s\", c -> ...).",
            "Give \"%2$s\" a value under \"with\", or have the application give it one in %1$s."),
    GIVE_WHAT_FITS(
            "Give the attribute behind that column a value that fits, through with(...) or a definition.",
            "Give the attribute behind that column a value that fits."),
    DRAW_FROM_MORE(
            "draw from more values: .sequence(\"%s\", n -> ...).",
            "give \"%1$s\" more values to draw from, as with $template."),
    FIND("use the row that is there: .findOrCreate().", "use the row that is there, with the strategy find-or-create."),
    FREE_VALUE(
            "A given value must be free; a sequence or an inferred value avoids those in use.",
            "A given value must be free. Give another, or leave it out to get a free one."),
    SHARD(
            " If another process took the value, give each process its own factories.shard, or call outside a transaction, where the call can try again.",
            ""),
    SAVE_SOMEHOW(
            " Use build(), give its factory a saveWith(...), or add a PersistenceStrategy bean.",
            " It can only be built, unless the application gives it a way to be saved."),
    LINK_BY_STEPS("Put the objects between them in the chain.", "Under \"linked-to\", name a row of a related type."),
    NAME_THE_RELATION(
            "Name one with linkBy(\"%s\", ...), or prefer one with linkBy in a definition.",
            "Give the attribute under \"with\", or have the application prefer one with linkBy in a definition."),
    INSERT(
            " Use insert(count), stream() or several calls, or raise factories.max-objects.",
            " Ask for fewer at a time, or raise factories.max-objects.");

    private static final String BLANK = "%s";

    private final String inJava;
    private final String inText;

    Advice(String inJava, String inText) {
        this.inJava = inJava;
        this.inText = inText;
    }

    /** The words for a caller in Java. */
    public String words(Object... blanks) {
        return String.format(Locale.ROOT, inJava, blanks);
    }

    /** The message, with each of these remedies put for a request or a seed file. */
    public static String inText(String message) {
        String text = message;
        for (Advice advice : values()) {
            text = Pattern.compile(Stream.of(advice.inJava.split(BLANK, -1))
                            .map(Pattern::quote)
                            .collect(Collectors.joining("(.{1,200}?)")))
                    .matcher(text)
                    .replaceAll(found -> Matcher.quoteReplacement(String.format(
                            Locale.ROOT,
                            advice.inText,
                            IntStream.rangeClosed(1, found.groupCount())
                                    .mapToObj(found::group)
                                    .toArray())));
        }
        return text;
    }
}
