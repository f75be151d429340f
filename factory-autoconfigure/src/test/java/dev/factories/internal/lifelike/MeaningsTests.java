package dev.factories.internal.lifelike;

import static org.assertj.core.api.Assertions.assertThat;

import dev.factories.internal.model.Rules;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every row of the tables is read only when a model needs it, so a slip in one would otherwise wait for a user. */
class MeaningsTests {
    private static final Meanings ENGLISH = new Meanings(Locale.ENGLISH);

    private record Numbered(RandomGenerator random, long n, long identity, int variant, boolean isVaried)
            implements Bearer {
        @Override
        public @Nullable String givenName(boolean first) {
            return null;
        }
    }

    /** The owner and the attribute of one example of each row. */
    private static List<List<String>> examples() {
        List<List<String>> examples = new ArrayList<>();
        Tables.rows("meanings.txt").forEach(row -> examples.add(List.of("thing", firstName(row))));
        for (String attribute : List.of("name", "code", "description", "note")) {
            Tables.rows("kinds.txt").forEach(row -> examples.add(List.of(firstName(row), attribute)));
        }
        return examples;
    }

    private static String firstName(List<String> row) {
        return Tables.split(row.get(0), ",").get(0).replace("^", "");
    }

    private static List<String> draw(Meanings meanings, List<String> example, Rules rules, boolean varied, int count) {
        Wanted wanted = new Wanted(
                Map.class, example.get(0).replace(' ', '_'), Tables.split(example.get(1), " "), rules, false);
        Function<Bearer, String> text = meanings.text(wanted).orElseThrow(() -> new AssertionError(example));
        RandomGenerator random = new SplittableRandom(1);
        return LongStream.rangeClosed(1, count)
                .mapToObj(n -> text.apply(new Numbered(random, n, random.nextLong(), 0, varied)))
                .toList();
    }

    private static Rules unique(int length) {
        Rules rules = new Rules().size(0, length);
        rules.inKey(true);
        return rules;
    }

    @ParameterizedTest
    @ValueSource(strings = {"en", "de", "fr", "es", "it", "nl", "pt"})
    void everyRowGivesTextThatFitsAndShowsNoNotation(String language) {
        Meanings meanings = new Meanings(Locale.forLanguageTag(language));
        for (List<String> example : examples()) {
            for (int length : List.of(8, 255)) {
                assertThat(draw(meanings, example, new Rules().size(2, length), length > 8, 20))
                        .as("%s", example)
                        .allMatch(text -> text.length() >= 2 && text.length() <= length)
                        .noneMatch(text -> text.matches("@[a-z].*|.*( // | >> | [?][?] |[{][^}]|[|]).*"));
            }
        }
    }

    @Test
    void everyRowCanBeUnique() {
        for (List<String> example : examples()) {
            for (boolean varied : List.of(false, true)) {
                assertThat(draw(ENGLISH, example, unique(255), varied, 300))
                        .as("%s", example)
                        .doesNotHaveDuplicates();
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " ~ ", textBlock = """
            content type ~ [a-z]+/[a-z0-9.+-]*[a-z4]
            file name ~ [a-z0-9-]+[.]pdf
            host ~ [a-z0-9]+[.]example[.]com
            ip address ~ ([0-9]{1,3}[.]){3}[0-9]{1,3}
            phone ~ [(][0-9]{3}[)] [0-9]{3}-[0-9]{4}
            card number ~ 4[0-9]{15}
            iban ~ DE[0-9]{20}
            md5 ~ [0-9a-f]{32}
            version ~ [0-9]+[.][0-9]+[.][0-9]+
            """)
    void aUniqueValueKeepsItsFormat(String name, String shape) {
        assertThat(draw(ENGLISH, List.of("thing", name), unique(255), false, 4000))
                .doesNotHaveDuplicates()
                .allMatch(text -> text.matches(shape));
    }

    @Test
    void checkDigitsAreThoseOfPublishedExamples() {
        assertThat(CheckDigits.luhn("411111111111111")).isOne();
        assertThat(CheckDigits.ean("978030640615")).isEqualTo(7);
        assertThat(CheckDigits.isbn10("030640615")).isEqualTo('2');
    }

    @Test
    void everyPlaceLiesInAKnownCountryOnEarth() {
        assertThat(new Gazetteer(Locale.ENGLISH).world())
                .hasSizeGreaterThan(300)
                .allSatisfy(place -> {
                    assertThat(Gazetteer.threeLetters(place.country())).hasSize(3);
                    assertThat(place.latitude()).isBetween(-60.0, 80.0);
                    assertThat(place.longitude()).isBetween(-180.0, 180.0);
                });
    }
}
