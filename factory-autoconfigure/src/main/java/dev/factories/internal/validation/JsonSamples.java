package dev.factories.internal.validation;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** JSON documents that a rule on their shape may take. */
final class JsonSamples {
    /** The text that samples hold. */
    static final String TEXT = "\"text\"";

    private static final List<String> VALUES = List.of(TEXT, "1", "true", "[\"text\"]", "{}");

    private JsonSamples() {}

    /** Texts that the rule mentions may be keys, paths, values or whole documents. */
    static Stream<String> around(List<Object> literals) {
        List<String> texts = literals.stream()
                .filter(String.class::isInstance)
                .map(String::valueOf)
                .toList();
        List<String> keys = texts.stream()
                .flatMap(text -> text.matches("(\\$\\.)?[\\w-]+")
                        ? Stream.of(text.replace("$.", ""))
                        : Pattern.compile("\"([\\w-]+)\"")
                                .matcher(text)
                                .results()
                                .map(word -> word.group(1)))
                .distinct()
                .toList();
        Stream<String> values = Stream.concat(VALUES.stream(), keys.stream().map(key -> '"' + key + '"'));
        return Stream.of(
                        Stream.of("{}", "[]", "[\"text\"]", "{\"key\": \"text\"}"),
                        keys.isEmpty()
                                ? Stream.<String>empty()
                                : values.map(value -> keys.stream()
                                        .map(key -> '"' + key + "\": " + value)
                                        .collect(joining(", ", "{", "}"))),
                        texts.stream().filter(text -> text.matches("(?s)\\{\\s*\".*}|\\[\\s*[\"{\\d].*]")),
                        Stream.of("[{}]", "[1]", "\"text\"", "1"))
                .flatMap(Function.identity());
    }
}
