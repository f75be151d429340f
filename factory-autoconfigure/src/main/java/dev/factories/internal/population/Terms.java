package dev.factories.internal.population;

import dev.factories.internal.Names;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.support.PropertiesLoaderUtils;

/** What names say of a type's or a relation's part in a model. The words are in {@code terms.properties}. */
enum Terms {
    TOOL_TABLES,
    LOOK_UP_TYPES,
    LOOK_UP_NAMES,
    LOOK_UP_EXTRAS,
    PEOPLE,
    LINES,
    TENANTS,
    ROLES,
    REACTIONS,
    HIDING,
    KEYS;

    private final Pattern pattern;

    Terms() {
        try {
            pattern = Pattern.compile(
                    PropertiesLoaderUtils.loadProperties(new ClassPathResource("terms.properties", getClass()))
                            .getProperty(name()));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    /** Whether the whole name is one of its terms, or its last words are, in the singular or the plural. */
    boolean ends(String name) {
        List<String> words = words(name);
        return IntStream.range(0, words.size())
                .anyMatch(from -> Names.singulars(String.join("_", words.subList(from, words.size()))).stream()
                        .anyMatch(pattern.asMatchPredicate()));
    }

    boolean is(String name) {
        return pattern.matcher(String.join("_", Names.words(name))).matches();
    }

    /** Whether a relation is named after the type that it leads to. */
    static boolean namesType(String relation, String type) {
        List<String> said = words(relation);
        List<String> own = words(type);
        return !said.isEmpty()
                && !own.isEmpty()
                && said.size() <= own.size()
                && Names.singulars(String.join("", own)).stream()
                        .anyMatch(singular -> singular.endsWith(String.join("", said)));
    }

    /** Without those that say nothing of a meaning. */
    private static List<String> words(String name) {
        List<String> words = Names.words(name.replaceFirst("^rowOf", ""));
        return words.size() > 1 && words.get(words.size() - 1).matches("entity|id|jpa|model|table")
                ? words.subList(0, words.size() - 1)
                : words;
    }
}
