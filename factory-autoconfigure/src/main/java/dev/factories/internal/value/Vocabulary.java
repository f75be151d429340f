package dev.factories.internal.value;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Lazy;
import dev.factories.internal.basis.Letters;
import dev.factories.internal.basis.LocalFaker;
import dev.factories.internal.model.Rules;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import net.datafaker.service.RandomService;

/** Lifelike words. Datafaker is slow per call, so each kind is drawn into a pool once, on first use. */
final class Vocabulary {
    private static final int POOL_SIZE = 1024;

    /** The kinds of word that Datafaker supplies. */
    enum Word {
        FIRST_NAME(faker -> faker.name().firstName()),
        LAST_NAME(faker -> faker.name().lastName()),
        COMPANY(faker -> faker.company().name()),
        PRODUCT(faker -> faker.commerce().productName()),
        DEPARTMENT(faker -> faker.commerce().department()),
        JOB(faker -> faker.job().title()),
        TITLE(faker -> faker.book().title()),
        SENTENCE(faker -> faker.lorem().sentence()),
        NOUN(faker -> faker.word().noun()),
        COLOUR(faker -> faker.color().name()),
        PHONE(faker -> faker.phoneNumber().cellPhone()),
        STREET(LocalFaker::street),
        CITY(LocalFaker::city),
        STATE(LocalFaker::state),
        POSTCODE(LocalFaker::postcode),
        COUNTRY(faker -> faker.address().country()),
        COUNTRY_CODE(faker -> faker.address().countryCode());

        @SuppressWarnings("ImmutableEnumChecker") // Stateless lambdas.
        private final Function<LocalFaker, String> source;

        Word(Function<LocalFaker, String> source) {
            this.source = source;
        }
    }

    private final Random random = new Random(0);
    private final Lazy<LocalFaker> faker;
    private final Map<Word, Lazy<String[]>> pools = new EnumMap<>(Word.class);
    private final Map<Word, Lazy<String[]>> asciiPools = new EnumMap<>(Word.class);

    Vocabulary(Locale locale) {
        this.faker = new Lazy<>(() -> new LocalFaker(locale, new RandomService(random)));
        for (Word word : Word.values()) {
            Lazy<String[]> pool = new Lazy<>(() -> Objects.requireNonNullElseGet(
                    locale.equals(Locale.ENGLISH) ? EnglishWords.read(word) : null, () -> draw(word)));
            pools.put(word, pool);
            asciiPools.put(
                    word,
                    new Lazy<>(
                            () -> Arrays.stream(pool.get()).map(Letters::ascii).toArray(String[]::new)));
        }
    }

    synchronized String[] draw(Word word) {
        LocalFaker source = faker.get();
        random.setSeed(word.name().hashCode());
        return Stream.generate(() -> word.source.apply(source)).limit(POOL_SIZE).toArray(String[]::new);
    }

    Function<Draw, String> any(Word word) {
        return new Pooled(requireNonNull(pools.get(word)));
    }

    /** Lower-case ASCII letters only. */
    Function<Draw, String> anyAscii(Word word) {
        return new Pooled(requireNonNull(asciiPools.get(word)));
    }

    /** The first and last name of the object's person, which every attribute of that object agrees on. */
    Function<Draw, String> person(Word word, boolean ascii) {
        int shift = word == Word.FIRST_NAME ? 8 : 32;
        Lazy<String[]> own = requireNonNull((ascii ? asciiPools : pools).get(word));
        return draw -> {
            String given = draw.givenName(word == Word.FIRST_NAME);
            return given == null
                    ? own.get()[Math.floorMod(draw.identity() >> shift, POOL_SIZE)]
                    : ascii ? Letters.ascii(given) : given;
        };
    }

    /** Any word of a pool. */
    record Pooled(Lazy<String[]> words) implements Function<Draw, String>, ValueSource {
        boolean fits(Rules rules) {
            return Arrays.stream(words.get())
                    .allMatch(word -> word.length() >= rules.minSize() && word.length() <= rules.maxSize());
        }

        @Override
        public String apply(Draw draw) {
            return words.get()[draw.random().nextInt(POOL_SIZE)];
        }

        @Override
        public String next(Draw draw) {
            return apply(draw);
        }
    }
}
