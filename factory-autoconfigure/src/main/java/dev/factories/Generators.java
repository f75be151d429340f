package dev.factories;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.basis.Letters;
import dev.factories.internal.basis.LocalFaker;
import dev.factories.internal.basis.Making;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAmount;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Generators for static import. Each draws from the context's seed, and is thread-safe. */
public final class Generators {
    private Generators() {}

    /** Any of these values. */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public static <V> Generator<V> oneOf(V... values) {
        return oneOf(Arrays.asList(values));
    }

    /** Any element of the collection. */
    public static <V> Generator<V> oneOf(Collection<? extends V> values) {
        List<V> all = Draws.some("oneOf", values);
        return new Draws.Listed<>(all, c -> all.get(c.random().nextInt(all.size())));
    }

    /** A key, as often as its weight says: {@code weighted(Map.of(PAID, 9, OPEN, 1))}. */
    public static <V> Generator<V> weighted(Map<? extends V, ? extends Number> weights) {
        return Draws.weighted(weights);
    }

    /** Each value in turn, from the first, and then round again. */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public static <V> Generator<V> cycle(V... values) {
        return cycle(Arrays.asList(values));
    }

    /** Each element in turn. */
    public static <V> Generator<V> cycle(Collection<? extends V> values) {
        List<V> all = Draws.some("cycle", values);
        return new Draws.Listed<>(all, Sequence.numbers().format(n -> all.get(Math.floorMod(n - 1, all.size()))));
    }

    /** Null with this probability, from 0 to 1, and otherwise the generator's value. */
    public static <V> Generator<V> sometimesNull(double probability, Generator<? extends V> generator) {
        if (!(probability >= 0 && probability <= 1)) {
            throw new FactoryException(
                    "sometimesNull(...) takes a probability from 0 to 1, but got " + probability + ".");
        }
        return c -> c.random().nextDouble() < probability ? null : generator.next(c);
    }

    /** The generator's values, none of them twice. */
    public static <V> Unique<V> unique(Generator<? extends V> generator) {
        return new Unique<>(generator);
    }

    /** A whole number from min to max, both included: {@code many(Order::getLines, between(1, 5))}. */
    public static Generator<Integer> between(int min, int max) {
        return between((long) min, max).map(Long::intValue);
    }

    /** A whole number from min to max, both included. */
    public static Generator<Long> between(long min, long max) {
        Draws.ordered(min, max);
        return c -> Draws.between(c.random(), min, max);
    }

    /** A number from min to max. */
    public static Generator<Double> between(double min, double max) {
        Draws.ordered(min, max);
        return c -> {
            double value = min == max ? min : c.random().nextDouble(min, max);
            // A float attribute takes only what it can hold without loss.
            return ((Making) c).wantedType() == Float.class ? Double.parseDouble(Float.toString((float) value)) : value;
        };
    }

    /** A number from min to max, both included, with as many decimals as the more exact of them. */
    public static Generator<BigDecimal> between(BigDecimal min, BigDecimal max) {
        return Draws.decimals(min, max, Math.max(min.scale(), max.scale()));
    }

    /** A date or a time from min to max, both included, in whole seconds from min. */
    public static <T extends Temporal & Comparable<? super T>> Generator<T> between(T min, T max) {
        return Draws.times(min, max);
    }

    /** An amount with two decimals, both ends included. */
    public static Generator<BigDecimal> money(double min, double max) {
        return Draws.decimals(BigDecimal.valueOf(min), BigDecimal.valueOf(max), 2);
    }

    /** The clock's time, as whichever date or time type the attribute has. */
    public static <V> Generator<V> now() {
        return fromNow(Duration.ZERO);
    }

    /** Exactly that long before the clock's time. */
    public static <V> Generator<V> ago(TemporalAmount amount) {
        return c -> Draws.moment(
                c, ZonedDateTime.now(c.clock()).truncatedTo(ChronoUnit.MICROS).minus(amount));
    }

    /** Exactly that long after the clock's time. */
    public static <V> Generator<V> fromNow(TemporalAmount amount) {
        return c -> Draws.moment(
                c, ZonedDateTime.now(c.clock()).truncatedTo(ChronoUnit.MICROS).plus(amount));
    }

    /** Some time before the clock's, at most this long: {@code past(Period.ofDays(30))}. */
    public static <V> Generator<V> past(TemporalAmount within) {
        return Draws.around(now -> now.minus(within));
    }

    /** Some time after the clock's, at most this long. */
    public static <V> Generator<V> future(TemporalAmount within) {
        return Draws.around(now -> now.plus(within));
    }

    /** This many lower-case letters. */
    public static Generator<String> text(int length) {
        return text(length, length);
    }

    /** From min to max lower-case letters. */
    public static Generator<String> text(int min, int max) {
        return text(min, max, "abcdefghijklmnopqrstuvwxyz");
    }

    /** From min to max characters of the alphabet. */
    public static Generator<String> text(int min, int max, String alphabet) {
        return Draws.text(Draws.size(min, max), alphabet);
    }

    /** A word that can be said, of this many letters. */
    public static Generator<String> pronounceable(int length) {
        Generator<Integer> size = Draws.size(length, length);
        return c -> Letters.pronounceable(c.random(), requireNonNull(size.next(c)));
    }

    /** Text that matches a regular expression. */
    public static Generator<String> regex(String regex) {
        return Draws.matching(regex);
    }

    /**
     * Text with placeholders: {@code template("INV-{year}-{n:5}")}. They are attributes, paths and params; {@code n} and
     * {@code index}; {@code token:8}, a unique token of that length; and the clock's {@code year}, {@code month}, {@code day}
     * and {@code date}. A width pads with zeros, and a doubled brace is a brace.
     */
    public static Generator<String> template(String template) {
        return new Template(template);
    }

    /** A list of this many values. */
    public static <V> Generator<List<V>> listOf(int size, Generator<? extends V> element) {
        return listOf(size, size, element);
    }

    /** A list of from min to max values. */
    public static <V> Generator<List<V>> listOf(int min, int max, Generator<? extends V> element) {
        Generator<Integer> size = Draws.size(min, max);
        return c -> IntStream.range(0, requireNonNull(size.next(c)))
                .<V>mapToObj(i -> element.next(c))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** A first name. */
    public static Lifelike firstName() {
        return Lifelike.of(faker -> faker.name().firstName());
    }

    /** A last name. */
    public static Lifelike lastName() {
        return Lifelike.of(faker -> faker.name().lastName());
    }

    /** A first and a last name. */
    public static Lifelike fullName() {
        return Lifelike.of(
                faker -> faker.name().firstName() + " " + faker.name().lastName());
    }

    /** A login from the object's name and number. */
    public static Lifelike username() {
        return Lifelike.ofPerson("", "");
    }

    /** An address at example.com, from the object's name and number. */
    public static Lifelike email() {
        return Lifelike.ofPerson(".", "@example.com");
    }

    /**
     * The password as the application's {@code PasswordEncoder} encodes it: {@code generate(User::getPasswordHash,
     * encodedPassword("s3cret"))}. It is encoded once, however many objects get it.
     */
    public static Generator<String> encodedPassword(String raw) {
        requireNonNull(raw, "encodedPassword(...) needs a password.");
        return c -> ((Making) c).encodedPassword(raw);
    }

    /** A name below example.com. */
    public static Lifelike domain() {
        return Lifelike.of(faker -> Letters.ascii(faker.name().lastName()) + ".example.com");
    }

    /** A company's name. */
    public static Lifelike company() {
        return Lifelike.of(faker -> faker.company().name());
    }

    /** A phone number. */
    public static Lifelike phone() {
        return Lifelike.of(faker -> faker.phoneNumber().cellPhone());
    }

    /** A street with a house number. */
    public static Lifelike street() {
        return Lifelike.of(LocalFaker::street);
    }

    /** A city. */
    public static Lifelike city() {
        return Lifelike.of(LocalFaker::city);
    }

    /** A state or a province. */
    public static Lifelike state() {
        return Lifelike.of(LocalFaker::state);
    }

    /** A postcode. */
    public static Lifelike postcode() {
        return Lifelike.of(LocalFaker::postcode);
    }

    /** A country. */
    public static Lifelike country() {
        return Lifelike.of(faker -> faker.address().country());
    }

    /** The value at a path of the same object: {@code generate(Parcel::getCarrier, sameAs("shipment.carrier"))}. */
    @SuppressWarnings("unchecked") // The value is checked against the attribute that it is given to.
    public static <V> Generator<V> sameAs(String path) {
        return c -> (V) c.get(path, Object.class);
    }

    /** An attribute, a path or a param of the enclosing object: {@code generate(Line::getCurrency, fromParent("currency"))}. */
    public static <V> Generator<V> fromParent(String path) {
        Generator<V> value = sameAs(path);
        return c -> value.next(
                c.enclosing()
                        .orElseThrow(
                                () -> new FactoryException(
                                        "fromParent(\"" + path
                                                + "\") needs an enclosing object, but this one was asked for by itself. Use it inside one(...) or many(...).")));
    }

    /** The type's {@linkplain Factories#the(Class) default record} under create; otherwise an object that follows the caller. */
    public static <V> Generator<V> the(Class<V> type) {
        return c -> c.strategy() == Strategy.CREATE
                ? c.factories().the(type)
                : Pick.standIn(c.factories().of(type), c);
    }

    /** As {@link #the(Class)}, for a named factory. */
    public static <V> Generator<V> the(String factory, Class<V> type) {
        return c -> c.strategy() == Strategy.CREATE
                ? c.factories().the(factory, type)
                : Pick.standIn(c.factories().of(factory, type), c);
    }

    /** A choice among the rows in the store, in the order of their ids: {@code stored(Customer.class).random()}. */
    public static <T> Pick<T, T> stored(Class<T> type) {
        return Pick.among(type.getSimpleName(), factories -> factories.of(type), null);
    }

    /** A choice among the objects of this type that the current test or scenario has made, oldest first. */
    public static <T> Pick<T, T> made(Class<T> type) {
        return Pick.among(type.getSimpleName(), factories -> factories.of(type), Factory::made);
    }

    /** As {@link #made(Class)}, for those that a named factory has made. */
    public static <T> Pick<T, T> made(String factory, Class<T> type) {
        return Pick.among(factory, factories -> factories.of(factory, type), Factory::made);
    }
}
