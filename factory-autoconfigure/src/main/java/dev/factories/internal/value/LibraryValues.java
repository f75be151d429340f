package dev.factories.internal.value;

import dev.factories.internal.library.LibraryValue;
import dev.factories.internal.library.Maker;
import dev.factories.internal.library.Place;
import dev.factories.internal.library.Storage;
import dev.factories.internal.model.Rules;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.core.ResolvableType;

/** Values of a library's type, from the first of its makers that takes what inference can offer. */
final class LibraryValues {
    private static final int SAMPLES = 4;
    private static final int TRIES = 20;

    /** Text that parsers often take, where that which suits the name will not do. */
    private static final List<ValueSource> SHAPES = List.of(
            draw -> Texts.letters(draw, 'a', 26, 8),
            draw -> String.valueOf(draw.n()),
            draw -> "EUR " + draw.n() + ".50",
            draw -> JdkValues.uuid(draw).toString(),
            draw -> "user" + draw.n() + "@example.com",
            draw -> "https://example.com/" + draw.n(),
            draw -> "host" + draw.n() + ".example.com",
            draw -> "192.0.2." + (1 + draw.n() % 254),
            draw -> "+1202555" + (1000 + draw.n() % 9000),
            draw -> "1.0." + draw.n(),
            draw -> LocalDate.of(2020, 1, 1).plusDays(draw.n()).toString(),
            draw -> Instant.parse("2020-01-01T12:00:00Z")
                    .plusSeconds(60 * draw.n())
                    .toString(),
            draw -> "PT" + draw.n() + "M",
            draw -> draw.n() + "," + (draw.n() + 1),
            draw -> "text/plain",
            draw -> "0 0 12 * * *",
            draw -> "EUR",
            draw -> "en",
            draw -> "{}");

    private final LibraryValue library;
    private final Subject subject;
    private final Function<Subject, List<ValueSource>> plain;

    private LibraryValues(LibraryValue library, Subject subject, Function<Subject, List<ValueSource>> plain) {
        this.library = library;
        this.subject = subject;
        this.plain = plain;
    }

    /** Which maker works is tried out once, on fixed draws. */
    static List<ValueSource> candidates(
            LibraryValue library, Subject subject, Function<Subject, List<ValueSource>> plain) {
        LibraryValues values = new LibraryValues(library, subject, plain);
        return library.inferred().stream()
                .flatMap(values::sources)
                .filter(LibraryValues::works)
                .limit(subject.rules().checks().isEmpty() ? 1 : SHAPES.size())
                .map(values::persistent)
                .toList();
    }

    private Stream<ValueSource> sources(Maker maker) {
        List<List<ValueSource>> parts =
                maker.parts().stream().map(this::sourcesOf).toList();
        int ways = parts.stream().anyMatch(List::isEmpty)
                ? 0
                : parts.stream().mapToInt(List::size).max().orElse(1);
        return IntStream.range(0, ways)
                .mapToObj(way -> draw -> library.tryToMake(
                        maker,
                        parts.stream()
                                .map(part -> part.get(way % part.size()).next(draw))
                                .toArray()));
    }

    private List<ValueSource> sourcesOf(Maker.Part part) {
        Class<?> type = part.type() == CharSequence.class ? String.class : part.type();
        Rules rules = subject.rules().ofBasis();
        Subject named =
                new Subject(subject.owner(), Objects.requireNonNullElse(part.name(), subject.name()), type, rules);
        LibraryValue inner = LibraryValue.of(
                ResolvableType.forClass(type), new Place(subject.owner(), subject.name(), List.of()), Storage.UNKNOWN);
        if (inner != null && inner.isWellKnown()) {
            return candidates(inner, named, plain);
        } else if (type == Boolean.class || type.isEnum()) {
            return List.of(Choices.source(named));
        } else if (type != String.class || library.isWellKnown()) {
            return plain.apply(named);
        }
        Subject byType = new Subject(subject.owner(), subject.type().getSimpleName(), type, rules);
        return Stream.of(plain.apply(named), plain.apply(byType), SHAPES)
                .flatMap(List::stream)
                .toList();
    }

    private static boolean works(ValueSource source) {
        RandomGenerator random = new SplittableRandom(0);
        return IntStream.rangeClosed(1, SAMPLES)
                .allMatch(n -> source.next(new SampleDraw(random, n, random.nextLong())) != null);
    }

    private ValueSource persistent(ValueSource source) {
        return draw -> {
            for (int i = 0; i < TRIES; i++) {
                Object value = source.next(draw);
                if (value != null) {
                    return value;
                }
            }
            throw subject.unsatisfiable();
        };
    }
}
