package dev.factories.internal.lifelike;

import dev.factories.internal.Lazy;
import dev.factories.internal.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a name, with its owner's, in the tables of meanings and of kinds. */
final class Senses {
    /** Endings of a type's name that say how it is used, and not what it is. */
    private static final Set<String> ROLES = Set.of(
            "entity",
            "entities",
            "dto",
            "vo",
            "bo",
            "po",
            "jpa",
            "model",
            "record",
            "row",
            "table",
            "tbl",
            "t",
            "impl",
            "bean",
            "data",
            "info",
            "detail",
            "details",
            "view",
            "form",
            "request",
            "response",
            "command",
            "payload",
            "input",
            "summary",
            "ref",
            "lookup",
            "master",
            "dim",
            "translation",
            "translations");

    /** Endings of an attribute's name that leave its meaning as it is. */
    private static final Set<String> ASIDES = Set.of(
            "value", "string", "str", "lower", "raw", "new", "old", "en", "confirm", "confirmation", "hash", "digest");

    /** The meanings that depend on the kind of thing. */
    private static final Set<String> BY_KIND = Set.of("@name", "@title", "@prose");

    /** Words before an attribute's name that still leave it the owner's own. */
    private static final Set<String> OWN = Set.of(
            "display",
            "short",
            "long",
            "full",
            "legal",
            "official",
            "local",
            "common",
            "internal",
            "public",
            "default",
            "meta",
            "seo",
            "main",
            "primary",
            "iso",
            "unique",
            "english",
            "address",
            "postal");

    /**
     * What a name means.
     *
     * @param notation a template, or a word after an at sign for what takes code
     * @param kind of the thing that the attribute tells of, if that is known
     * @param prefix the words that say whose it is, or none if it is the owner's own
     */
    record Sense(String notation, String whenUnique, Glossary.@Nullable Entry kind, List<String> prefix) {
        String ofKind(int cell) {
            return kind == null ? "" : kind.cell(cell);
        }
    }

    private final Glossary meanings = new Glossary("meanings.txt");
    private final Lazy<Glossary> kinds = new Lazy<>(() -> new Glossary("kinds.txt"));

    @Nullable
    Sense of(Class<?> owner, String ownerName, List<String> words) {
        List<String> type = bare(ownerName);
        List<String> qualified = new ArrayList<>(type);
        qualified.addAll(words);
        Glossary.Entry meaning = meanings.find(words);
        if (meaning == null || meaning.cell(0).equals("@sort")) {
            // "category" is the name of one, and the "type" of a pet is the name of a pet type.
            Glossary.Entry kind =
                    kinds.get().find(meaning == null && kinds.get().find(words) == null ? words : qualified);
            if (kind != null && (meaning == null || kind.before().size() < qualified.size() - 1)) {
                return new Sense("@name", "", kind, words);
            } else if (meaning != null) {
                return new Sense(meaning.cell(1), "", null, meaning.before());
            }
        }
        Glossary.Entry wider = meanings.find(qualified);
        meaning = meaning != null
                ? meaning
                : wider != null ? new Glossary.Entry(wider.cells(), List.of()) : meanings.findInside(words);
        if (meaning == null) {
            if (words.size() > 1
                    && words.stream().anyMatch(word -> word.contains("password") || word.contains("passphrase"))) {
                return of(owner, ownerName, List.of("password"));
            }
            return words.size() > 1 && ASIDES.contains(words.get(words.size() - 1))
                    ? of(owner, ownerName, words.subList(0, words.size() - 1))
                    : null;
        }
        List<String> prefix = meaning.before().stream()
                .filter(word -> !OWN.contains(word) && !type.contains(word))
                .toList();
        Glossary.Entry kind =
                prefix.isEmpty() ? kindOf(owner, type) : kinds.get().find(prefix);
        Glossary.Entry mentioned = prefix.isEmpty() && BY_KIND.contains(meaning.cell(0))
                ? kinds.get().find(meaning.before())
                : null;
        if (mentioned != null
                && !type.isEmpty()
                && !meaning.before().contains(type.get(type.size() - 1))
                && (kind == null || !kind.cell(0).equals(mentioned.cell(0)))) {
            // The productName of a ProductReview is not the review's own.
            return new Sense(meaning.cell(0), meaning.cell(1), mentioned, meaning.before());
        }
        boolean ofKind = kind != null && meaning.cell(0).startsWith("@");
        Glossary.Entry taken = wider != null && wider.before().size() < type.size() && !ofKind ? wider : meaning;
        return taken.cell(0).equals("@sort")
                ? new Sense(taken.cell(1), "", null, prefix)
                : new Sense(taken.cell(0), taken.cell(1), kind, prefix);
    }

    /** The words of a type's or a table's name that say what it is, the last one in the singular. */
    static List<String> bare(String ownerName) {
        List<String> words = new ArrayList<>(Names.words(ownerName));
        while (words.size() > 1 && ROLES.contains(words.get(words.size() - 1))) {
            words.remove(words.size() - 1);
        }
        if (!words.isEmpty()) {
            words.add(singular(words.remove(words.size() - 1)));
        }
        return words;
    }

    private static String singular(String word) {
        if (!word.endsWith("s")
                || word.length() < 4
                || Stream.of("ss", "us", "is", "news", "series", "species").anyMatch(word::endsWith)) {
            return word;
        } else if (word.endsWith("ies") && !word.endsWith("ovies")) {
            return word.substring(0, word.length() - 3) + "y";
        }
        return word.substring(
                0,
                word.length()
                        - (Stream.of("sses", "tuses", "puses", "xes", "ches", "shes")
                                        .anyMatch(word::endsWith)
                                ? 2
                                : 1));
    }

    /** A type that the table does not know is what its superclass is. */
    private Glossary.@Nullable Entry kindOf(Class<?> owner, List<String> type) {
        Glossary.Entry kind = kinds.get().find(type);
        kind = kind != null ? kind : kinds.get().findInside(type);
        Class<?> parent = owner.getSuperclass();
        return kind != null || parent == null || parent.getName().startsWith("java.")
                ? kind
                : kindOf(parent, bare(parent.getSimpleName()));
    }
}
