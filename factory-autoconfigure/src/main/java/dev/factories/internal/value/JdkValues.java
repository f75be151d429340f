package dev.factories.internal.value;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.model.Conversion;
import dev.factories.internal.model.JsonTrees;
import dev.factories.internal.model.Rules;
import java.io.File;
import java.lang.annotation.Annotation;
import java.net.InetAddress;
import java.net.URI;
import java.net.URL;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.Blob;
import java.sql.Clob;
import java.time.Duration;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.TimeZone;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sql.rowset.serial.SerialBlob;
import javax.sql.rowset.serial.SerialClob;
import org.springframework.core.annotation.MergedAnnotation;

/** The JDK's value types other than text, numbers and moments. */
final class JdkValues {
    private static final Map<Class<?>, List<?>> CONSTANTS = Map.of(
            Locale.class,
                    List.of(
                            Locale.US,
                            Locale.UK,
                            Locale.GERMANY,
                            Locale.FRANCE,
                            Locale.ITALY,
                            Locale.JAPAN,
                            Locale.CANADA),
            Currency.class,
                    Stream.of("EUR", "USD", "GBP", "CHF", "NOK", "SEK", "CAD")
                            .map(Currency::getInstance)
                            .toList(),
            ZoneId.class,
                    Stream.of("Europe/Oslo", "America/New_York", "Asia/Tokyo")
                            .map(ZoneId::of)
                            .toList(),
            TimeZone.class,
                    Stream.of("Europe/Oslo", "America/New_York", "Asia/Tokyo")
                            .map(TimeZone::getTimeZone)
                            .toList(),
            ZoneOffset.class,
                    IntStream.range(0, 12).mapToObj(ZoneOffset::ofHours).toList(),
            Charset.class, List.of(StandardCharsets.UTF_8),
            Class.class, List.of(Object.class));

    private JdkValues() {}

    static List<ValueSource> candidates(Subject subject, Texts texts) {
        Class<?> type = subject.type();
        Rules rules = subject.rules();
        List<?> constants = CONSTANTS.get(type);
        if (constants != null) {
            List<?> usual = fitting(rules, constants);
            List<?> all = rules.isInKey() || usual.isEmpty() ? fitting(rules, everyConstant(type, constants)) : usual;
            if (all.isEmpty()) {
                throw subject.unsatisfiable();
            }
            return List.of(draw -> all.get(
                    rules.isInKey()
                            ? (int) ((draw.n() - 1) % all.size())
                            : draw.random().nextInt(all.size())));
        } else if (JsonTrees.includes(type)) {
            return List.of(draw -> JsonTrees.empty(type));
        } else if (type == Duration.class) {
            return List.of(durations(subject));
        } else if (type == URI.class || type == URL.class) {
            ValueSource text = texts.candidates(new Subject(subject.owner(), "url", String.class, rules))
                    .get(0);
            return List.of(draw -> Conversion.convert(subject, type, requireNonNull(text.next(draw))));
        }
        int length = Math.min(rules.maxSize(), Math.max(rules.minSize(), 16));
        Map<Class<?>, ValueSource> sources = Map.ofEntries(
                Map.entry(UUID.class, JdkValues::uuid),
                Map.entry(Character.class, draw -> (char) ('A'
                        + (rules.isInKey() ? (draw.n() - 1) % 26 : draw.random().nextInt(26)))),
                Map.entry(Period.class, draw -> Period.ofDays(draw.random().nextInt(1, 366))),
                Map.entry(byte[].class, draw -> bytes(draw, length)),
                Map.entry(
                        char[].class,
                        draw -> Texts.letters(draw, 'a', 26, length).toCharArray()),
                Map.entry(Blob.class, draw -> unchecked(() -> new SerialBlob(bytes(draw, length)))),
                Map.entry(
                        Clob.class,
                        draw -> unchecked(() -> new SerialClob(
                                Texts.letters(draw, 'a', 26, length).toCharArray()))),
                Map.entry(
                        InetAddress.class,
                        draw -> unchecked(() -> InetAddress.getByAddress(new byte[] {
                            (byte) 192, 0, 2, (byte) draw.random().nextInt(1, 255)
                        }))),
                Map.entry(BitSet.class, draw -> BitSet.valueOf(new long[] {draw.n()})),
                Map.entry(Path.class, draw -> Path.of(Texts.letters(draw, 'a', 26, 8) + ".txt")),
                Map.entry(File.class, draw -> new File(Texts.letters(draw, 'a', 26, 8) + ".txt")),
                Map.entry(AtomicInteger.class, draw -> new AtomicInteger()),
                Map.entry(AtomicLong.class, draw -> new AtomicLong()),
                Map.entry(AtomicBoolean.class, draw -> new AtomicBoolean()),
                Map.entry(OptionalInt.class, draw -> OptionalInt.empty()),
                Map.entry(OptionalLong.class, draw -> OptionalLong.empty()),
                Map.entry(OptionalDouble.class, draw -> OptionalDouble.empty()));
        return Optional.ofNullable(sources.get(type)).stream().toList();
    }

    private static List<?> fitting(Rules rules, List<?> values) {
        return values.stream()
                .filter(value -> Acceptance.byChecks(rules, value, false))
                .toList();
    }

    static UUID uuid(Draw draw) {
        RandomGenerator random = draw.random();
        return new UUID((random.nextLong() & ~0xf000L) | 0x4000L, (random.nextLong() >>> 2) | Long.MIN_VALUE);
    }

    private static List<?> everyConstant(Class<?> type, List<?> usual) {
        Stream<?> others = type == Currency.class
                ? Currency.getAvailableCurrencies().stream()
                : type == Locale.class
                        ? Arrays.stream(Locale.getISOLanguages()).map(Locale::forLanguageTag)
                        : type == ZoneId.class
                                ? ZoneId.getAvailableZoneIds().stream().map(ZoneId::of)
                                : Stream.empty();
        return Stream.concat(usual.stream(), others.sorted(Comparator.comparing(Object::toString)))
                .distinct()
                .toList();
    }

    private static ValueSource durations(Subject subject) {
        Optional<Duration> min = subject.constraint("DurationMin").map(JdkValues::duration);
        Optional<Duration> max = subject.constraint("DurationMax").map(JdkValues::duration);
        Duration from = min.orElse(Duration.ZERO);
        Duration step = max.orElse(from.plusHours(2)).minus(from).dividedBy(120);
        return draw -> from.plus(step.multipliedBy(
                subject.rules().isInKey() && max.isEmpty()
                        ? draw.n()
                        : draw.random().nextInt(1, 120)));
    }

    private static Duration duration(Annotation bound) {
        MergedAnnotation<Annotation> values = MergedAnnotation.from(bound);
        return Duration.ofDays(values.getLong("days"))
                .plusHours(values.getLong("hours"))
                .plusMinutes(values.getLong("minutes"))
                .plusSeconds(values.getLong("seconds"))
                .plusMillis(values.getLong("millis"))
                .plusNanos(values.getLong("nanos"));
    }

    private static byte[] bytes(Draw draw, int length) {
        return Texts.letters(draw, 'a', 26, length).getBytes(StandardCharsets.US_ASCII);
    }

    private static Object unchecked(org.springframework.util.function.ThrowingSupplier<Object> value) {
        return value.get();
    }
}
