package dev.factories.internal.lifelike;

import dev.factories.internal.Lazy;
import dev.factories.internal.basis.LocalFaker;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import net.datafaker.service.RandomService;

/** Datafaker's words. It is slow per call, so each kind is drawn into a pool once, on first use. */
public final class Vocabulary {
    private static final int POOL_SIZE = 1024;

    /** The kinds of word that Datafaker supplies, each with the key of its data. */
    public enum Word {
        FIRST_NAME("name.first_name", faker -> faker.name().firstName()),
        LAST_NAME("name.last_name", faker -> faker.name().lastName()),
        COMPANY("name.last_name", faker -> faker.company().name()),
        PRODUCT("commerce.product_name", faker -> faker.commerce().productName()),
        DEPARTMENT("commerce.department", faker -> faker.resolve("commerce.department")),
        JOB("job.position", faker -> faker.job().title()),
        TITLE("book.title", faker -> faker.book().title()),
        UNIVERSITY("university.name", faker -> faker.university().name()),
        DISH("food.dish", faker -> faker.food().dish()),
        INGREDIENT("food.ingredients", faker -> faker.food().ingredient()),
        VEHICLE("vehicle.makes", faker -> faker.vehicle().makeAndModel()),
        SENTENCE("lorem.words", faker -> faker.lorem().sentence()),
        NOUN("words.noun", faker -> faker.word().noun()),
        COLOUR("color.name", faker -> faker.color().name()),
        PHONE("cell_phone.formats", faker -> faker.phoneNumber().cellPhone()),
        STREET("address.street_name", LocalFaker::street),
        CITY("address.city", LocalFaker::city);

        private final String key;

        @SuppressWarnings("ImmutableEnumChecker") // Stateless lambdas.
        private final Function<LocalFaker, String> source;

        Word(String key, Function<LocalFaker, String> source) {
            this.key = key;
            this.source = source;
        }
    }

    private final Locale locale;
    private final Random random = new Random(0);
    private final Lazy<LocalFaker> faker;
    private final Map<Word, List<String>> pools = new ConcurrentHashMap<>();

    public Vocabulary(Locale locale) {
        this.locale = locale;
        this.faker = new Lazy<>(() -> new LocalFaker(locale, new RandomService(random)));
    }

    /** Different words, a line each. */
    public synchronized String draw(Word word) {
        LocalFaker source = faker.get();
        random.setSeed(word.name().hashCode());
        return String.join(
                "\n",
                Spelling.distinct(Stream.generate(() -> word.source.apply(source))
                        .limit(POOL_SIZE)
                        .toList()));
    }

    List<String> all(Word word) {
        return Lazy.in(pools, word, any -> {
            // The English ones are missing in a build that skipped the step, such as an IDE's.
            String ready = locale.equals(Locale.ENGLISH) ? Tables.text(word + ".txt") : null;
            return Tables.split(ready != null ? ready : draw(word), "\n");
        });
    }

    /** Whether Datafaker has such words in the locale's own language. Its sentences in Latin letters are Latin. */
    synchronized boolean isTranslated(Word word) {
        if (word == Word.SENTENCE) {
            return all(word)
                    .get(0)
                    .codePoints()
                    .anyMatch(c ->
                            Character.isLetter(c) && Character.UnicodeScript.of(c) != Character.UnicodeScript.LATIN);
        }
        return faker.get().translates(word.key);
    }
}
