package dev.factories.classes;

import static org.assertj.core.api.Assertions.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Stopwatch;
import com.google.common.net.HostAndPort;
import com.google.common.net.InternetDomainName;
import com.google.common.util.concurrent.RateLimiter;
import dev.factories.Definition;
import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.FactoryDefinition;
import dev.factories.internal.Unchecked;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.text.Rendering;
import dev.factories.internal.text.TextValues;
import dev.factories.spi.ValueRule;
import dev.factories.test.StandaloneFactories;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Future;
import jakarta.validation.constraints.NotNull;
import jakarta.xml.bind.JAXBElement;
import jakarta.xml.bind.annotation.XmlElementRef;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import javax.money.CurrencyUnit;
import javax.money.MonetaryAmount;
import javax.xml.datatype.XMLGregorianCalendar;
import javax.xml.namespace.QName;
import org.hibernate.validator.constraints.Currency;
import org.javamoney.moneta.FastMoney;
import org.javamoney.moneta.RoundedMoney;
import org.jmolecules.ddd.types.AggregateRoot;
import org.jmolecules.ddd.types.Association;
import org.jmolecules.ddd.types.Identifier;
import org.joda.money.BigMoney;
import org.joda.money.Money;
import org.joda.time.DateTime;
import org.joda.time.DateTimeZone;
import org.joda.time.Duration;
import org.joda.time.Instant;
import org.joda.time.Interval;
import org.joda.time.LocalDate;
import org.joda.time.LocalDateTime;
import org.joda.time.LocalTime;
import org.joda.time.MonthDay;
import org.joda.time.MutableDateTime;
import org.joda.time.Period;
import org.joda.time.ReadableInstant;
import org.joda.time.YearMonth;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.springframework.scheduling.support.CronExpression;
import org.springframework.util.MimeType;
import org.springframework.util.StopWatch;
import org.springframework.util.unit.DataSize;

class LibraryValuesTests {
    private final Factories factories = StandaloneFactories.of();

    record Times(
            DateTime moment,
            MutableDateTime changing,
            ReadableInstant readable,
            Instant instant,
            LocalDate day,
            LocalTime time,
            LocalDateTime local,
            YearMonth month,
            MonthDay feast,
            Period period,
            Duration duration,
            DateTimeZone zone,
            Interval interval) {}

    record Sums(
            MonetaryAmount amount,
            org.javamoney.moneta.Money exact,
            FastMoney fast,
            RoundedMoney rounded,
            CurrencyUnit unit,
            Money fee,
            BigMoney big,
            org.joda.money.CurrencyUnit currency,
            List<Money> parts,
            Map<String, MonetaryAmount> byName) {}

    record Shapes(Geometry any, LinearRing ring, Point point) {}

    record Xml(
            XMLGregorianCalendar signed,
            javax.xml.datatype.Duration term,
            QName tag,

            @XmlElementRef(name = "Count", namespace = "urn:shop")
            JAXBElement<Integer> count,

            JAXBElement<XMLGregorianCalendar> sent) {}

    record Server(
            HostAndPort address, InternetDomainName domain, DataSize quota, MimeType accepts, CronExpression backup) {}

    @Test
    void everyValueIsMadeAndCanBeGivenAsItIsShown() {
        Engine engine = (Engine) factories;
        for (Class<?> type : List.of(Times.class, Sums.class, Shapes.class, Xml.class, Server.class)) {
            for (Object made : factories.of(type).build(20)) {
                assertThat(made).hasNoNullFieldsOrProperties();
                Map<?, ?> shown = (Map<?, ?>) new Rendering(engine).value(made);
                assertThat(shown).hasSameSizeAs(type.getRecordComponents());
                assertThat(shown.values()).noneMatch(value -> type != Sums.class && value instanceof Map<?, ?>);
                Object again = new TextValues(engine)
                        .apply(Unchecked.cast(factories.of(type)), shown)
                        .build();
                assertThat(new Rendering(engine).value(again)).isEqualTo(shown);
            }
        }
        assertThat(factories.of(Shapes.class).build(50))
                .allMatch(shapes -> shapes.ring().isValid() && shapes.ring().isClosed());
        Xml xml = factories.of(Xml.class).with("count", 7).build();
        assertThat(xml.count().getName()).isEqualTo(new QName("urn:shop", "Count"));
        assertThat(xml.count().getValue()).isEqualTo(7);
        assertThat(xml.signed().isValid()).isTrue();
    }

    record Ruled(
            @Future DateTime due,
            LocalDate birthDate,
            @Currency("JPY") @DecimalMin("5000") MonetaryAmount deposit) {}

    @Test
    void constraintsAndNamesCount() {
        assertThat(factories.of(Ruled.class).validated().build(20)).allSatisfy(ruled -> {
            assertThat(ruled.birthDate()).isLessThan(LocalDate.now().minusYears(18));
            assertThat(ruled.deposit().getCurrency().getCurrencyCode()).isEqualTo("JPY");
        });
    }

    record Throttled(String name, Stopwatch watch) {}

    record Limited(@NotNull RateLimiter limiter) {}

    record Timed(StopWatch watch) {}

    @Test
    void whatHasNoPublicWayIsLeftOutOrAskedFor() {
        assertThat(factories.of(Throttled.class).build().watch()).isNull();
        assertThatThrownBy(() -> factories.of(Limited.class).build())
                .hasMessageContainingAll("no known way to make a RateLimiter", ".with(\"limiter\", ...)");
        StopWatch bean = factories.of(Timed.class).filled().build().watch();
        assertThat(bean.getTaskCount()).isZero();
        assertThat(bean.isRunning()).isFalse();
    }

    record Fee(Money amount) {}

    @FactoryDefinition
    static class Dollars implements Definition<Money> {
        @Override
        public Factory<Money> define(Factory<Money> money) {
            return money.constructWith(c -> Money.parse("USD 2"));
        }
    }

    @Test
    void theApplicationsOwnWaysComeFirst() {
        Money pound = Money.parse("GBP 1");
        assertThat(StandaloneFactories.using(ValueRule.forType(Money.class, c -> pound))
                        .of(Fee.class)
                        .build()
                        .amount())
                .isEqualTo(pound);
        assertThat(factories.of(Fee.class).reusing(pound).build().amount()).isEqualTo(pound);
        assertThat(factories
                        .of(Fee.class)
                        .one("amount", money -> money.constructWith(c -> pound))
                        .build()
                        .amount())
                .isEqualTo(pound);
        assertThat(StandaloneFactories.of(new Dollars()).of(Fee.class).build().amount())
                .isEqualTo(Money.parse("USD 2"));
    }

    static class Pin {
        private String digits;

        public Pin() {}

        public Pin(String digits) {
            if (!digits.matches("\\d{4}")) {
                throw new IllegalArgumentException("A PIN has four digits");
            }
            this.digits = digits;
        }
    }

    record Cents(long value) {}

    record Card(Pin pin, Cents limit, List<Cents> payments) {}

    @Test
    void oneValueIsWrapped() {
        Factory<Card> cards = factories.of(Card.class);
        Card card = cards.with("pin", "1234")
                .with("limit", 500)
                .with("payments", List.of(1, "2"))
                .build();
        assertThat(card.pin().digits).isEqualTo("1234");
        assertThat(card.limit()).isEqualTo(new Cents(500));
        assertThat(card.payments()).containsExactly(new Cents(1), new Cents(2));
        assertThat(cards.sequence("limit", n -> 9).build().limit()).isEqualTo(new Cents(9));
        assertThatThrownBy(() -> cards.with("pin", "12").build()).hasMessageContaining("A PIN has four digits");
        TextValues text = new TextValues((Engine) factories);
        assertThat(((Card) text.apply(Unchecked.cast(cards), Map.of("pin", 4321))
                                .build())
                        .pin()
                        .digits)
                .isEqualTo("4321");
        assertThatThrownBy(() ->
                        text.apply(Unchecked.cast(cards), Map.of("pin", "12")).build())
                .hasMessageContaining("A PIN has four digits");
        assertThatThrownBy(() -> cards.with("limit", 1.5)).hasMessageContaining("without loss");
    }

    record AuthorId(UUID value) implements Identifier {}

    record Author(AuthorId id, String name) implements AggregateRoot<Author, AuthorId> {
        @Override
        public AuthorId getId() {
            return id;
        }
    }

    record Book(Association<Author, AuthorId> editor, List<Association<Author, AuthorId>> authors) {}

    @Test
    void associationsWorkWithoutAStoreAndInCollections() {
        Author ada = factories.of(Author.class).build();
        AuthorId other = new AuthorId(UUID.randomUUID());
        Factory<Book> books = factories.of(Book.class);
        assertThat(books.build().authors()).hasSize(2).doesNotHaveDuplicates();
        Book book = books.with("editor", other.value())
                .with("authors", List.of(ada, other))
                .build();
        assertThat(book.editor().getId()).isEqualTo(other);
        assertThat(book.authors()).extracting(Association::getId).containsExactly(ada.id(), other);
        assertThat(books.many("authors", 1, author -> author.with("id", other))
                        .build()
                        .authors())
                .containsExactly(Association.forId(other));
        assertThatThrownBy(() -> books.with("editor", new Cents(1)))
                .hasMessageContaining("takes Author, its id or an Association");
    }

    @Test
    void whatIsNoSuchValueIsRefusedAtOnce() {
        assertThatThrownBy(() -> factories.of(Sums.class).with("amount", "4.20"))
                .hasMessageContainingAll("Sums.amount", "such as EUR 4.20");
        assertThatThrownBy(() -> factories.of(Sums.class).with("fee", "EUR 4.205"))
                .hasMessageContaining("refuses \"EUR 4.205\"");
        assertThatThrownBy(() -> factories.of(Times.class).with("interval", "2020-01-01T00:00:00Z"))
                .hasMessageContaining("Times.interval");
        assertThatThrownBy(() -> factories.of(Shapes.class).with("point", "LINESTRING (0 0, 1 1)"))
                .hasMessageContaining("takes Point");
        assertThatThrownBy(() -> factories.of(Shapes.class).with("point", "here"))
                .hasMessageContaining("refuses \"here\"");
    }

    record Comment(Association<Author, AuthorId> author, String note) {}

    @Test
    void aParamKeepsANameThatEndsInId() {
        Factory<Comment> comments = StandaloneFactories.of(new Comments()).of(Comment.class);
        assertThat(comments.with("authorId", "7").build().note()).isEqualTo("by 7");
    }

    @FactoryDefinition
    static class Comments implements Definition<Comment> {
        @Override
        public Factory<Comment> define(Factory<Comment> comment) {
            return comment.param("authorId", "1")
                    .with("authorId", "2")
                    .generate("note", c -> "by " + c.get("authorId", String.class));
        }
    }
}
