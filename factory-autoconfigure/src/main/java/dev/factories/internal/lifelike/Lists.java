package dev.factories.internal.lifelike;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Lazy;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The named lists of words and sentences. The language's own list comes first, then the stand-in that the English list
 * names, if the language has that, and then the English list.
 */
final class Lists {
    private final Vocabulary words;
    private final String language;
    private final boolean english;
    private final Lazy<String> inEnglish = new Lazy<>(() -> requireNonNull(Tables.text("lists.txt")));
    private final Lazy<String> inLanguage;
    private final Map<String, List<String>> known = new ConcurrentHashMap<>();

    Lists(Locale locale) {
        this.words = new Vocabulary(locale);
        this.language = locale.getLanguage().isEmpty() ? "en" : locale.getLanguage();
        this.english = language.equals("en");
        boolean american =
                english && (locale.getCountry().isEmpty() || locale.getCountry().equals("US"));
        this.inLanguage = new Lazy<>(() -> Objects.requireNonNullElse(
                Tables.text("lists-" + (american ? "US" : locale.getLanguage()) + ".txt"), ""));
    }

    /** By a name such as {@code pets}, {@code NOUN} for Datafaker's, or {@code pets:slug} for another spelling. The list {@code spoken} has the code of the language. */
    List<String> get(String name) {
        return Lazy.in(known, name, this::read);
    }

    private List<String> read(String name) {
        int colon = name.lastIndexOf(':');
        if (colon >= 0) {
            String list = name.substring(0, colon);
            String spelling = name.substring(colon + 1);
            // Programs compare codes, so those are the same in every language.
            return Spelling.distinct((spelling.equals("code") ? inEnglish(list) : get(list))
                    .stream().map(Spelling.named(spelling)).toList());
        } else if (name.equals("spoken")) {
            return List.of(language);
        } else if (Character.isUpperCase(name.charAt(0))) {
            return words.all(Vocabulary.Word.valueOf(name));
        }
        List<String> translated = translated(name);
        return translated != null ? translated : inEnglish(name);
    }

    private List<String> inEnglish(String name) {
        return entries(requireNonNull(section(inEnglish.get(), name), name));
    }

    private @Nullable List<String> translated(String name) {
        if (Character.isUpperCase(name.charAt(0))) {
            return words.isTranslated(Vocabulary.Word.valueOf(name)) ? get(name) : null;
        }
        String own = section(inLanguage.get(), name);
        if (own != null) {
            return entries(own);
        }
        String section = requireNonNull(section(inEnglish.get(), name), name);
        String standIn = section.substring(0, section.indexOf('\n')).strip();
        return english || standIn.isEmpty() ? null : translated(standIn);
    }

    /** From the end of the list's name to the next list. Only the lists that a model needs are taken apart. */
    private static @Nullable String section(String file, String name) {
        int start = file.indexOf("\n[" + name + "]");
        int end = file.indexOf("\n[", start + 1);
        return start < 0 ? null : file.substring(start + name.length() + 3, end < 0 ? file.length() : end);
    }

    private static List<String> entries(String section) {
        return Tables.split(section.substring(section.indexOf('\n')).strip().replace("\n", "; "), "; ");
    }
}
