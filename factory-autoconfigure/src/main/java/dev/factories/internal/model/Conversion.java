package dev.factories.internal.model;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.containers.Foreign;
import dev.factories.internal.containers.Wrapper;
import dev.factories.internal.generated.Protobuf;
import dev.factories.internal.reflection.Member;
import dev.factories.internal.reflection.ValueClass;
import dev.factories.spi.FailureKind;
import java.io.File;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Collection;
import java.util.Currency;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.IllformedLocaleException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TimeZone;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Converts a value to an attribute's type where nothing is lost, and refuses it otherwise. */
public final class Conversion {
    private static final int LONGEST_NUMBER = 1000;

    private static final Map<Class<?>, Function<BigDecimal, Object>> FROM_NUMBER = Map.of(
            Byte.class,
            BigDecimal::byteValueExact,
            Short.class,
            BigDecimal::shortValueExact,
            Integer.class,
            BigDecimal::intValueExact,
            Long.class,
            BigDecimal::longValueExact,
            BigInteger.class,
            BigDecimal::toBigIntegerExact,
            BigDecimal.class,
            number -> number,
            Number.class,
            number -> number,
            Float.class,
            number -> exactly(number, number.floatValue()),
            Double.class,
            number -> exactly(number, number.doubleValue()),
            Year.class,
            number -> Year.of(number.intValueExact()));

    private static final Map<Class<?>, Function<String, Object>> FROM_TEXT = Map.ofEntries(
            Map.entry(Boolean.class, Conversion::truth),
            Map.entry(UUID.class, UUID::fromString),
            Map.entry(Charset.class, Charset::forName),
            Map.entry(File.class, File::new),
            Map.entry(Path.class, text -> Path.of(text)),
            Map.entry(URI.class, URI::create),
            Map.entry(URL.class, Conversion::url),
            Map.entry(
                    Locale.class,
                    text -> new Locale.Builder()
                            .setLanguageTag(text.replace('_', '-'))
                            .build()),
            Map.entry(Currency.class, Currency::getInstance),
            Map.entry(ZoneId.class, ZoneId::of),
            Map.entry(ZoneOffset.class, ZoneOffset::of),
            Map.entry(TimeZone.class, text -> TimeZone.getTimeZone(ZoneId.of(text))),
            Map.entry(Duration.class, Duration::parse),
            Map.entry(Period.class, Period::parse),
            Map.entry(YearMonth.class, YearMonth::parse),
            Map.entry(MonthDay.class, MonthDay::parse),
            Map.entry(LocalDate.class, LocalDate::parse),
            Map.entry(LocalTime.class, LocalTime::parse),
            Map.entry(LocalDateTime.class, LocalDateTime::parse),
            Map.entry(OffsetTime.class, OffsetTime::parse),
            Map.entry(OffsetDateTime.class, OffsetDateTime::parse),
            Map.entry(ZonedDateTime.class, ZonedDateTime::parse),
            Map.entry(Instant.class, Instant::parse),
            Map.entry(Date.class, text -> Date.from(Instant.parse(text))),
            Map.entry(Calendar.class, text -> GregorianCalendar.from(ZonedDateTime.parse(text))),
            Map.entry(java.sql.Date.class, text -> java.sql.Date.valueOf(LocalDate.parse(text))),
            Map.entry(Time.class, text -> Time.valueOf(LocalTime.parse(text))),
            Map.entry(Timestamp.class, text -> Timestamp.from(Instant.parse(text))));

    private Conversion() {}

    /** The value as the form wants it. The subject names what is being set, for the error. */
    public static @Nullable Object convert(Object subject, Form form, @Nullable Object value) {
        ValueClass inlined = form.rules().valueClass();
        return inlined == null || value == null
                ? toForm(subject, form, value)
                : BareValues.of(subject, inlined, value, bare -> requireNonNull(toForm(subject, form, bare)));
    }

    private static @Nullable Object toForm(Object subject, Form form, @Nullable Object value) {
        if (value == null) {
            if (form.primitive()) {
                throw Failure.input(
                        subject + " is a primitive, and cannot be null. To leave it unset, use without(...).");
            }
            return Containers.wrapped(form, null);
        } else if (form.element() != null) {
            return toContainer(subject, form, value);
        }
        Object wrapped = form.type().isInstance(value) ? value : form.rules().wrap(subject, value);
        return wrapped != null ? wrapped : convert(subject, form.type(), value);
    }

    /** To a collection, a map or a wrapper, and what it holds to what that takes. */
    private static @Nullable Object toContainer(Object subject, Form form, Object value) {
        if (form.kind() == Form.Kind.OPTIONAL) {
            return Wrapper.isEmpty(value)
                    ? Containers.empty(form)
                    : Containers.wrapped(form, convert(subject, form.content(), Wrapper.open(value)));
        }
        Object plain = requireNonNull(Foreign.plain(value));
        if (form.kind() == Form.Kind.COLLECTION
                && (plain instanceof Collection<?> || plain.getClass().isArray())) {
            List<@Nullable Object> elements = new ArrayList<>();
            Containers.contents(plain)
                    .forEach(element -> elements.add(convert("An element of " + subject, form.content(), element)));
            boolean sorted = value instanceof SortedSet<?> set
                    && set.comparator() != null
                    && form.type().isInstance(value);
            return sorted || (isForeign(form, value) && elements.equals(new ArrayList<>(Containers.contents(plain))))
                    ? value
                    : Containers.collection(form, elements);
        } else if (form.kind() == Form.Kind.MAP && plain instanceof Map<?, ?> entries) {
            Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
            entries.forEach((key, element) -> map.put(
                    convert("A key of " + subject, requireNonNull(form.key()), key),
                    convert("A value of " + subject, form.content(), element)));
            // A multimap's sets come out of the conversion as lists.
            return isForeign(form, value) && (!(value instanceof Map<?, ?>) || map.equals(entries))
                    ? value
                    : Containers.map(form, map);
        }
        return convert(subject, form.type(), value);
    }

    /** Such a value may have an order or attributes that a new one would lack. */
    private static boolean isForeign(Form form, Object value) {
        return Foreign.of(form.type()) != null && form.type().isInstance(value);
    }

    public static Object convert(Object subject, Class<?> type, Object value) {
        if (type.isInstance(value)) {
            return value;
        }
        ValueClass boxed = ValueClass.of(type);
        if (boxed != null) {
            return boxed.box(BareValues.of(subject, boxed, value, bare -> convert(subject, boxed.bareType(), bare)));
        }
        String refusal = subject + " takes " + type.getSimpleName() + ", but got " + Shown.value(value);
        try {
            Object converted = lossless(type, value);
            if (converted != null) {
                return converted;
            }
        } catch (ArithmeticException | IllegalArgumentException | DateTimeException | IllformedLocaleException unfit) {
            String hint = type.getPackageName().equals("java.time") || Date.class.isAssignableFrom(type)
                    ? " Write it in ISO 8601."
                    : "";
            throw new Failure(FailureKind.INPUT, refusal + ", which does not convert without loss." + hint, unfit);
        }
        if (type.isEnum() && value instanceof CharSequence) {
            List<String> names = Arrays.stream(type.getEnumConstants())
                    .map(constant -> ((Enum<?>) constant).name())
                    .toList();
            throw Failure.input(refusal + ". " + Names.suggest(value.toString(), names));
        }
        throw Failure.input(refusal
                + (Member.isPlatform(value.getClass()) ? " (" + value.getClass().getSimpleName() + ")." : "."));
    }

    /** Whether values of the type can be written as JSON and read again. */
    public static boolean hasTextForm(Class<?> type) {
        return type.isEnum()
                || type.isAssignableFrom(String.class)
                || FROM_NUMBER.containsKey(type)
                || FROM_TEXT.containsKey(type)
                || Set.of(Character.class, char[].class, byte[].class).contains(type);
    }

    private static @Nullable Object lossless(Class<?> type, Object value) {
        Function<BigDecimal, Object> fromNumber = FROM_NUMBER.get(type);
        if (fromNumber != null && (value instanceof Number || value instanceof CharSequence)) {
            return fromNumber.apply(number(value.toString().strip()));
        } else if (type == byte[].class && Protobuf.plain(value) instanceof byte[] bytes) {
            return bytes;
        } else if (value instanceof Instant instant) {
            return type == OffsetDateTime.class ? instant.atOffset(ZoneOffset.UTC) : null;
        } else if (value instanceof UUID id) {
            return type == byte[].class ? bytesOf(id) : type == String.class ? id.toString() : null;
        } else if (!(value instanceof CharSequence || value instanceof Character)) {
            return null;
        }
        String text = value.toString();
        if (type == String.class) {
            return text;
        } else if (type == Character.class) {
            return text.length() == 1 ? text.charAt(0) : null;
        } else if (type == char[].class) {
            return text.toCharArray();
        } else if (type.isEnum()) {
            return constant(type, name -> name.equals(text))
                    .or(() -> constant(type, name -> Names.key(name).equals(Names.key(text))))
                    .orElse(null);
        }
        Function<String, Object> fromText = FROM_TEXT.get(type);
        return fromText == null ? null : fromText.apply(text.strip());
    }

    /** Refuses absurd sizes, since 1e999999999 would take minutes to expand. */
    private static BigDecimal number(String text) {
        BigDecimal number = text.length() > LONGEST_NUMBER ? null : new BigDecimal(text);
        if (number == null || Math.abs((long) number.scale()) > LONGEST_NUMBER) {
            throw new ArithmeticException("More than " + LONGEST_NUMBER + " digits");
        }
        return number;
    }

    private static Optional<Object> constant(Class<?> type, Predicate<String> named) {
        return Arrays.<Object>stream(type.getEnumConstants())
                .filter(constant -> named.test(((Enum<?>) constant).name()))
                .findFirst();
    }

    private static Object exactly(BigDecimal number, Number rounded) {
        if (new BigDecimal(rounded.toString()).compareTo(number) != 0) {
            throw new ArithmeticException("Rounding necessary");
        }
        return rounded;
    }

    private static Object truth(String text) {
        if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
            throw new IllegalArgumentException("Neither true nor false");
        }
        return Boolean.valueOf(text);
    }

    private static Object url(String text) {
        try {
            return URI.create(text).toURL();
        } catch (MalformedURLException malformed) {
            throw new IllegalArgumentException(malformed);
        }
    }

    /** In the order in which it is written. */
    public static byte[] bytesOf(UUID id) {
        return ByteBuffer.allocate(2 * Long.BYTES)
                .putLong(id.getMostSignificantBits())
                .putLong(id.getLeastSignificantBits())
                .array();
    }
}
