package dev.factories.internal.library;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.datatype.DatatypeFactory;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;

/** Our own rules for the value types of well-known libraries, by class name. */
final class WellKnown {
    /**
     * @param inferred makes one from a value that inference knows
     * @param given makes one from what a caller gives
     * @param written gives what {@code given} takes
     */
    record Rule(Maker inferred, List<Maker> given, UnaryOperator<Object> written) {}

    /** One use of a type. */
    record Use(ResolvableType type, Place place, Storage storage) {
        Api api() {
            return new Api(type.toClass());
        }
    }

    private static final Pattern MONEY =
            Pattern.compile("([A-Z]{3})\\h*(-?[\\d.]{1,100})|(-?[\\d.]{1,100})\\h*([A-Z]{3})");

    private static final Map<String, Function<Use, Rule>> RULES = Map.ofEntries(
            Map.entry("org.joda.time.DateTime", WellKnown::jodaMoment),
            Map.entry("org.joda.time.MutableDateTime", WellKnown::jodaMoment),
            Map.entry("org.joda.time.ReadableInstant", use -> jodaMoment(as(use, "org.joda.time.DateTime"))),
            Map.entry("org.joda.time.ReadableDateTime", use -> jodaMoment(as(use, "org.joda.time.DateTime"))),
            Map.entry("org.joda.time.Instant", like(Instant.class, "parse")),
            Map.entry("org.joda.time.LocalDate", like(LocalDate.class, "parse")),
            Map.entry("org.joda.time.LocalTime", like(LocalTime.class, "parse")),
            Map.entry("org.joda.time.LocalDateTime", like(LocalDateTime.class, "parse")),
            Map.entry("org.joda.time.YearMonth", like(YearMonth.class, "parse")),
            Map.entry("org.joda.time.MonthDay", like(MonthDay.class, "parse")),
            Map.entry("org.joda.time.Period", like(Period.class, "parse")),
            Map.entry("org.joda.time.DateTimeZone", like(ZoneId.class, "forID")),
            Map.entry("org.joda.time.Duration", WellKnown::jodaDuration),
            Map.entry("org.joda.time.Interval", WellKnown::jodaInterval),
            Map.entry("org.joda.money.Money", WellKnown::jodaMoney),
            Map.entry("org.joda.money.BigMoney", WellKnown::jodaMoney),
            Map.entry("org.joda.money.CurrencyUnit", like(Currency.class, "of")),
            Map.entry("javax.money.MonetaryAmount", WellKnown::monetaryAmount),
            Map.entry("org.javamoney.moneta.Money", WellKnown::moneta),
            Map.entry("org.javamoney.moneta.FastMoney", WellKnown::moneta),
            Map.entry("org.javamoney.moneta.RoundedMoney", WellKnown::moneta),
            Map.entry("javax.money.CurrencyUnit", WellKnown::currencyUnit),
            Map.entry("org.locationtech.jts.geom.Geometry", Geometries::rule),
            Map.entry("org.locationtech.jts.geom.Point", Geometries::rule),
            Map.entry("org.locationtech.jts.geom.LineString", Geometries::rule),
            Map.entry("org.locationtech.jts.geom.LinearRing", Geometries::rule),
            Map.entry("org.locationtech.jts.geom.Polygon", Geometries::rule),
            Map.entry("org.locationtech.jts.geom.MultiPoint", Geometries::rule),
            Map.entry("org.locationtech.jts.geom.MultiLineString", Geometries::rule),
            Map.entry("org.locationtech.jts.geom.MultiPolygon", Geometries::rule),
            Map.entry("org.locationtech.jts.geom.GeometryCollection", Geometries::rule),
            Map.entry(
                    "javax.xml.datatype.XMLGregorianCalendar",
                    use -> spelled(
                            OffsetDateTime.class,
                            DateTimeFormatter.ISO_OFFSET_DATE_TIME::format,
                            DatatypeFactory.newDefaultInstance()::newXMLGregorianCalendar)),
            Map.entry(
                    "javax.xml.datatype.Duration",
                    use -> spelled(
                            Duration.class, Duration::toString, DatatypeFactory.newDefaultInstance()::newDuration)),
            Map.entry("javax.xml.namespace.QName", WellKnown::qualifiedName),
            Map.entry("jakarta.xml.bind.JAXBElement", WellKnown::element),
            Map.entry("javax.xml.bind.JAXBElement", WellKnown::element));

    private WellKnown() {}

    static @Nullable Rule ruleFor(Use use) {
        Function<Use, Rule> rule = RULES.get(use.type().toClass().getName());
        return rule == null ? null : rule.apply(use);
    }

    private static Use as(Use use, String implementation) {
        return new Use(ResolvableType.forClass(use.api().sibling(implementation).type()), use.place(), use.storage());
    }

    /** A type whose parser reads the text of this one of the JDK's. */
    private static <B> Function<Use, Rule> like(Class<B> basis, String parser) {
        return use -> spelled(basis, String::valueOf, use.api().parser(parser));
    }

    private static <B> Rule spelled(Class<B> basis, Function<B, String> spelling, Function<String, Object> parser) {
        return parsed(Maker.from(basis, value -> parser.apply(spelling.apply(value))), parser);
    }

    private static Rule parsed(Maker inferred, Function<String, Object> parser) {
        return new Rule(
                inferred,
                List.of(Maker.from(String.class, text -> parser.apply(text.strip())), inferred),
                Object::toString);
    }

    /** An inferred one is in the default zone, as one that is read from a column will be. */
    private static Rule jodaMoment(Use use) {
        Function<Object[], Object> ofMillis = use.api().constructor(long.class);
        return parsed(
                Maker.from(Instant.class, moment -> Api.call(ofMillis, moment.toEpochMilli())),
                use.api().parser("parse"));
    }

    private static Rule jodaDuration(Use use) {
        Function<Object[], Object> ofMillis = use.api().constructor(long.class);
        Function<Duration, Object> from = duration -> Api.call(ofMillis, duration.toMillis());
        return parsed(Maker.from(Duration.class, from), text -> from.apply(Duration.parse(text)));
    }

    private static Rule jodaInterval(Use use) {
        Function<String, Object> parser = use.api().parser("parse");
        return new Rule(
                Maker.from(Instant.class, start -> parser.apply(start + "/PT1H")),
                List.of(Maker.from(String.class, parser)),
                Object::toString);
    }

    private static Rule jodaMoney(Use use) {
        Function<String, Object> parser = use.api().parser("parse");
        return money(
                use, (currency, amount) -> parser.apply(currency + " " + amount.toPlainString()), Object::toString);
    }

    private static Rule moneta(Use use) {
        Function<Object[], Object> of = use.api().method("of", Number.class, String.class);
        return money(use, (currency, amount) -> Api.call(of, amount, currency), amountAsText(use));
    }

    private static Rule monetaryAmount(Use use) {
        Function<Object[], Object> factory =
                use.api().sibling("javax.money.Monetary").method("getDefaultAmountFactory");
        Api builder = use.api().sibling("javax.money.MonetaryAmountFactory");
        Function<Object[], Object> inCurrency = builder.method("setCurrency", String.class);
        Function<Object[], Object> ofNumber = builder.method("setNumber", Number.class);
        Function<Object[], Object> create = builder.method("create");
        return money(
                use,
                (currency, amount) ->
                        Api.call(create, Api.call(ofNumber, Api.call(inCurrency, Api.call(factory), currency), amount)),
                amountAsText(use));
    }

    /** Moneta's own text is rounded, and depends on its settings. */
    private static UnaryOperator<Object> amountAsText(Use use) {
        Api amount = use.api().sibling("javax.money.MonetaryAmount");
        Function<Object[], Object> currency = amount.method("getCurrency");
        Function<Object[], Object> number = amount.method("getNumber");
        return value -> Api.call(currency, value) + " "
                + new BigDecimal(Api.call(number, value).toString()).toPlainString();
    }

    /** Inferred amounts are all in one currency, so that they can be added up. */
    private static Rule money(Use use, BiFunction<String, BigDecimal, Object> of, UnaryOperator<Object> written) {
        String currency = use.place().annotated("Currency", "value").orElse("EUR");
        Maker inferred = Maker.from(
                "price",
                BigDecimal.class,
                amount -> of.apply(
                        currency,
                        amount.setScale(
                                Math.max(0, Currency.getInstance(currency).getDefaultFractionDigits()),
                                RoundingMode.UP)));
        Maker parser = Maker.from(String.class, text -> {
            Matcher parts = MONEY.matcher(text.strip());
            if (!parts.matches()) {
                throw new IllegalArgumentException("Write a currency and an amount, such as EUR 4.20");
            }
            return parts.group(1) != null
                    ? of.apply(parts.group(1), new BigDecimal(parts.group(2)))
                    : of.apply(parts.group(4), new BigDecimal(parts.group(3)));
        });
        return new Rule(inferred, List.of(parser), written);
    }

    private static Rule currencyUnit(Use use) {
        Function<Object[], Object> unit =
                use.api().sibling("javax.money.Monetary").method("getCurrency", String.class, String[].class);
        return spelled(Currency.class, Currency::getCurrencyCode, code -> Api.call(unit, code, new String[0]));
    }

    private static Rule qualifiedName(Use use) {
        return new Rule(
                Maker.from(
                        UUID.class,
                        bits -> new QName(
                                "https://example.com/ns",
                                use.place().name() + bits.toString().substring(0, 8))),
                List.of(Maker.from(String.class, QName::valueOf)),
                Object::toString);
    }

    /** It has the name that its attribute is bound to, and stands for its content. */
    @SuppressWarnings("NullAway") // A nil element is written as null.
    private static Rule element(Use use) {
        Class<?> content = use.type().getGeneric(0).resolve(Object.class);
        Class<?> declared = content == Object.class ? String.class : content;
        QName name = new QName(
                use.place().annotated("XmlElementRef", "namespace").orElse(""),
                use.place()
                        .annotated("XmlElementRef", "name")
                        .orElse(use.place().name()));
        Function<Object[], Object> constructor = use.api().constructor(QName.class, Class.class, Object.class);
        Function<Object[], Object> value = use.api().method("getValue");
        Maker maker = Maker.from(declared, held -> Api.call(constructor, name, declared, held));
        Rule inner = ruleFor(new Use(ResolvableType.forClass(declared), use.place(), Storage.UNKNOWN));
        return new Rule(maker, List.of(maker), element -> {
            Object held = Api.call(value, element);
            return inner == null || held == null ? held : inner.written().apply(held);
        });
    }
}
