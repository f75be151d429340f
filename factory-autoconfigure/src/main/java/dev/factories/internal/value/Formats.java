package dev.factories.internal.value;

import dev.factories.internal.lifelike.Bearer;
import dev.factories.internal.lifelike.Meanings;
import dev.factories.internal.lifelike.Spelling;
import dev.factories.internal.model.Rules;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotationUtils;

/** Text in the formats that the built-in constraints know. Check digits are left to chance and the real validator. */
final class Formats {

    private Formats() {}

    static List<ValueSource> candidates(Subject subject, Meanings meanings) {
        List<ValueSource> candidates = new ArrayList<>();
        Rules rules = subject.rules();
        for (Annotation constraint : rules.constraints()) {
            Map<String, @Nullable Object> values = AnnotationUtils.getAnnotationAttributes(constraint);
            switch (constraint.annotationType().getSimpleName()) {
                case "Email" -> candidates.add(meanings.email(subject.wanted())::apply);
                case "URL" -> candidates.add(url(values, rules, meanings));
                case "UUID" -> {
                    int version = values.get("version") instanceof int[] versions
                                    && Arrays.stream(versions).noneMatch(v -> v == 4)
                                    && versions.length > 0
                            ? versions[0]
                            : 4;
                    boolean upper = String.valueOf(values.get("letterCase")).equals("UPPER_CASE");
                    String shape = "[0-9a-f]{8}-[0-9a-f]{4}-" + Integer.toHexString(version)
                            + "[0-9a-f]{3}-[0-9a-f]{4}-[0-9a-f]{12}";
                    candidates.add(Patterns.matching(upper ? shape.toUpperCase(Locale.ROOT) : shape));
                }
                case "IpAddress" ->
                    candidates.add(Patterns.matching("192\\.0\\.2\\.1[0-9]{2}|2001:db8:0:0:0:0:0:[0-9a-f]{4}"));
                case "CreditCardNumber" -> candidates.add(0, Patterns.matching("411111[0-9]{10}"));
                case "ISBN" ->
                    candidates.add(Patterns.matching(
                            String.valueOf(values.get("type")).equals("ISBN_10") ? "[0-9]{10}" : "978[0-9]{10}"));
                case "EAN" ->
                    candidates.add(digits(String.valueOf(values.get("type")).equals("EAN8") ? 8 : 13));
                case "LuhnCheck", "Mod10Check", "Mod11Check" -> {
                    int needed = 1 + Math.max(index(values.get("endIndex")), index(values.get("checkDigitIndex")));
                    candidates.add(digits(Math.min(rules.maxSize(), Math.max(Math.max(12, needed), rules.minSize()))));
                }
                case "CPF" -> candidates.add(0, digits(11));
                case "CNPJ" -> candidates.add(0, digits(14));
                case "TituloEleitoral" -> candidates.add(0, Patterns.matching("[0-9]{8}1[0-9]{3}"));
                case "NIP" -> candidates.add(digits(10));
                case "REGON" -> candidates.add(digits(9));
                case "INN" -> candidates.add(Patterns.matching("[0-9]{10}|[0-9]{12}"));
                case "PESEL" -> candidates.add(Patterns.matching("[5-9][0-9]0[1-9]1[0-9]{6}"));
                case "KorRRN" -> candidates.add(Patterns.matching("[5-9][0-9]0[1-9]1[0-9][12][0-9]{6}"));
                // The address of the first block: a valid one cannot be hit by chance.
                case "BitcoinAddress" -> candidates.add(draw -> "1A1zP1eP5QGefi2DMPTfTL5SLmv7DivfNa");
                default -> {}
            }
        }
        return candidates;
    }

    private static int index(@Nullable Object value) {
        return value instanceof Integer index && index != Integer.MAX_VALUE ? index : 0;
    }

    private static ValueSource digits(int count) {
        return (Trial.Persistent) draw -> Texts.letters(draw, '0', 10, count);
    }

    private static ValueSource url(Map<String, @Nullable Object> values, Rules rules, Meanings meanings) {
        String protocol = values.get("protocol") instanceof String given && !given.isEmpty() ? given : "https";
        String host = values.get("host") instanceof String given && !given.isEmpty()
                ? given
                : rules.maxSize() >= 26 ? "example.com" : "e.test";
        String port = values.get("port") instanceof Integer given && given >= 0 ? ":" + given : "";
        String start = protocol + "://" + host + port + "/";
        Function<Bearer, String> path = meanings.word(new Rules());
        return draw -> rules.isInKey()
                ? Spelling.numbered(start + path.apply(draw), draw.n(), rules)
                : Spelling.resize(start + path.apply(draw), rules.minSize(), rules.maxSize());
    }
}
