package dev.factories.internal.text;

import dev.factories.Factory;
import dev.factories.Generator;
import dev.factories.internal.Failure;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.engine.Inspection;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Conversion;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Counts that are written as a number or as a generator. */
public final class Counts {
    /** What a count is drawn for where there is no object yet. */
    record Tally(Integer count) {}

    private Counts() {}

    /** How many records to make, from the same seed as their values. */
    public static int draw(Engine engine, String subject, Object written) {
        if (!(written instanceof Map<?, ?>)) {
            return (Integer) Conversion.convert(subject, Integer.class, written);
        }
        Factory<Object> tallies = Inspection.untyped(engine.of(Tally.class));
        return tallies.generate("count", read(engine, subject, written)).attribute("count", Integer.class);
    }

    /** Refuses what {@link #draw} would, and draws nothing. */
    public static void check(Engine engine, String subject, Object written) {
        if (written instanceof Map<?, ?> || draw(engine, subject, written) < 0) {
            Generator<Integer> unused = read(engine, subject, written);
        }
    }

    private static Generator<Integer> read(Engine engine, String subject, Object written) {
        Factory<Object> tallies = Inspection.untyped(engine.of(Tally.class));
        TextGenerators place = new TextGenerators(
                new TextValues(engine), tallies, "count", subject, GeneratorCall.plain(Integer.class), false);
        return Complaints.at("count", () -> of(place, written), Complaints::own);
    }

    static Generator<Integer> of(TextGenerators place, Object written) {
        String subject = place.subject() instanceof Attribute
                ? "The count for " + place.subject()
                : place.subject().toString();
        Generator<?> count = new TextGenerators(
                        place.reader(),
                        place.factory(),
                        place.path(),
                        subject,
                        GeneratorCall.plain(Integer.class),
                        false)
                .of(written);
        if (least(written) < 0) {
            throw Failure.input(subject + (written instanceof Map<?, ?> ? " can be " : " is ") + least(written)
                    + ", but must be 0 or more.");
        }
        return count.map(Integer.class::cast);
    }

    static int least(Object written) {
        return possible(written).min().orElse(0);
    }

    /** The most that it can come to. Refuses what is no count. */
    public static int most(Object written) {
        return possible(written).max().orElse(0);
    }

    private static IntStream possible(@Nullable Object written) {
        GeneratorCall call =
                written instanceof Map<?, ?> ? GeneratorCall.in(GeneratorCall.plain(Integer.class), written) : null;
        if (written == null || (call != null && !call.isChoice() && call.kind() != GeneratorCall.Kind.BETWEEN)) {
            throw Failure.input(
                    "A count is a whole number, or $between, $oneOf, $cycle or $weighted of whole numbers, but got "
                            + (call == null ? null : call.kind()) + ".");
        }
        return call == null
                ? IntStream.of((Integer) Conversion.convert(
                        "A count",
                        Integer.class,
                        written instanceof CharSequence text ? text.toString().replace('\u00a0', ' ') : written))
                : call.listed().stream().flatMapToInt(Counts::possible);
    }
}
