package dev.factories;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ObjectUtils;

/**
 * Says what an attribute is called in a factory's JSON, or that it is left out. A rule that names no attribute holds for
 * all, those of nested factories too, and one that names some beats it.
 *
 * <pre>{@code
 * signup.inJson(snakeCase(), omitNull(), rename("type", "@type"))
 * }</pre>
 */
public final class JsonRule {
    private final List<String> attributes;
    private final UnaryOperator<String> name;
    private final Predicate<@Nullable Object> omitted;

    private JsonRule(List<String> attributes, UnaryOperator<String> name, Predicate<@Nullable Object> omitted) {
        this.attributes = attributes;
        this.name = name;
        this.omitted = omitted;
    }

    /** Gives one attribute another name. */
    public static JsonRule rename(String attribute, String name) {
        return new JsonRule(List.of(attribute), old -> name, value -> false);
    }

    /** Gives every attribute the name that the function makes of its own. */
    public static JsonRule naming(UnaryOperator<String> strategy) {
        return new JsonRule(List.of(), strategy, value -> false);
    }

    /** {@code firstName} becomes {@code first_name}. */
    public static JsonRule snakeCase() {
        return separated("_");
    }

    /** {@code firstName} becomes {@code first-name}. */
    public static JsonRule kebabCase() {
        return separated("-");
    }

    private static JsonRule separated(String separator) {
        return naming(
                name -> name.replaceAll("(?<=[\\p{Ll}\\p{N}])(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})", separator)
                        .toLowerCase(Locale.ROOT));
    }

    /** Leaves these attributes out, always. Others can still read them. */
    public static JsonRule omit(String attribute, String... more) {
        return omitting(Stream.concat(Stream.of(attribute), Stream.of(more)).toList(), value -> true);
    }

    /** Leaves these attributes out when they are null; with none named, any attribute. */
    public static JsonRule omitNull(String... attributes) {
        return omitting(List.of(attributes), Objects::isNull);
    }

    /** As {@link #omitNull}, and also when they are empty text, arrays or objects. */
    public static JsonRule omitEmpty(String... attributes) {
        return omitting(List.of(attributes), ObjectUtils::isEmpty);
    }

    /** Leaves an attribute out when it is written as this value is. */
    public static JsonRule omitIfEqual(String attribute, Object usual) {
        return omitting(
                List.of(attribute),
                value -> (value instanceof Number && usual instanceof Number)
                        ? new BigDecimal(value.toString()).compareTo(new BigDecimal(usual.toString())) == 0
                        : usual.equals(value)
                                || (value instanceof String
                                        && value.equals(
                                                usual instanceof Enum<?> constant
                                                        ? constant.name()
                                                        : usual.toString())));
    }

    private static JsonRule omitting(List<String> attributes, Predicate<@Nullable Object> omitted) {
        return new JsonRule(attributes, name -> name, omitted);
    }

    /** The attributes that it is about, or none for all. */
    public List<String> attributes() {
        return attributes;
    }

    /** The name for an attribute that would be written under this one with this value, or null to leave it out. */
    public @Nullable String nameFor(String usual, @Nullable Object value) {
        return omitted.test(value) ? null : name.apply(usual);
    }
}
