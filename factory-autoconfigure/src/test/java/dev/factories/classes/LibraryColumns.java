package dev.factories.classes;

import static org.assertj.core.api.Assertions.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Factory;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.scenario.Scenarios;
import dev.factories.internal.seeds.SeedFiles;
import dev.factories.internal.text.Rendering;
import dev.factories.internal.text.TextValues;
import dev.factories.support.Database;
import dev.factories.support.JpaTest;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Column;
import jakarta.persistence.Converter;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import jakarta.validation.constraints.NotNull;
import jakarta.xml.bind.JAXBElement;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import javax.money.MonetaryAmount;
import javax.xml.datatype.DatatypeFactory;
import javax.xml.datatype.Duration;
import javax.xml.datatype.XMLGregorianCalendar;
import javax.xml.namespace.QName;
import org.jmolecules.ddd.types.AggregateRoot;
import org.jmolecules.ddd.types.Association;
import org.jmolecules.ddd.types.Identifier;
import org.joda.money.Money;
import org.joda.time.DateTime;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.MultiLineString;
import org.locationtech.jts.geom.MultiPoint;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.springframework.context.ConfigurableApplicationContext;

/** Run by {@link LibraryColumnsTests}, once jMolecules' plug-in has made entities of the aggregates. */
class LibraryColumns extends JpaTest {
    record DrinkId(UUID id) implements Identifier {}

    @Table(name = "drink")
    @Entity(name = "Drink")
    static class Drink implements AggregateRoot<Drink, DrinkId> {
        DrinkId id;
        String name;
        MonetaryAmount price;

        @Override
        public DrinkId getId() {
            return id;
        }
    }

    record TabId(UUID id) implements Identifier {}

    @Table(name = "tab")
    @Entity(name = "Tab")
    static class Tab implements AggregateRoot<Tab, TabId> {
        TabId id;

        @Column(nullable = false)
        Association<Drink, DrinkId> drink;

        @Nullable
        Association<Drink, DrinkId> chaser;

        @Override
        public TabId getId() {
            return id;
        }
    }

    record RoundId(UUID id) implements Identifier {}

    @Table(name = "round")
    @Entity(name = "Round")
    static class Round implements AggregateRoot<Round, RoundId> {
        RoundId id;

        @Column(nullable = false, unique = true)
        Association<Tab, TabId> tab;

        @NotNull
        Association<Round, RoundId> first;

        Association<Drink, DrinkId> special;

        @Override
        public RoundId getId() {
            return id;
        }
    }

    record SipId(UUID id) implements Identifier {}

    @Table(name = "sip")
    @Entity(name = "Sip")
    public static class Sip implements AggregateRoot<Sip, SipId> {
        final SipId id;
        final MonetaryAmount cost;
        final Association<Drink, DrinkId> drink;

        public Sip(Drink drink) {
            this.id = new SipId(UUID.randomUUID());
            this.cost = drink.price;
            this.drink = Association.forAggregate(drink);
        }

        @Override
        public SipId getId() {
            return id;
        }
    }

    interface Grade {
        int level();
    }

    record Level(int level) implements Grade {}

    record Size(int width, int height) {}

    @Converter(autoApply = true)
    public static class AmountText implements AttributeConverter<MonetaryAmount, String> {
        @Override
        public String convertToDatabaseColumn(MonetaryAmount value) {
            return value == null ? null : value.getNumber() + "/" + value.getCurrency();
        }

        @Override
        public MonetaryAmount convertToEntityAttribute(String text) {
            return text == null
                    ? null
                    : org.javamoney.moneta.Money.of(new BigDecimal(text.split("/", 2)[0]), text.split("/", 2)[1]);
        }
    }

    @Converter(autoApply = true)
    public static class MoneyText implements AttributeConverter<Money, String> {
        @Override
        public String convertToDatabaseColumn(Money value) {
            return value == null ? null : value.toString();
        }

        @Override
        public Money convertToEntityAttribute(String text) {
            return text == null ? null : Money.parse(text);
        }
    }

    @Converter(autoApply = true)
    public static class MomentText implements AttributeConverter<DateTime, String> {
        @Override
        public String convertToDatabaseColumn(DateTime value) {
            return value == null ? null : value.toString();
        }

        @Override
        public DateTime convertToEntityAttribute(String text) {
            return text == null ? null : new DateTime(text);
        }
    }

    @Converter(autoApply = true)
    public static class CalendarText implements AttributeConverter<XMLGregorianCalendar, String> {
        @Override
        public String convertToDatabaseColumn(XMLGregorianCalendar value) {
            return value == null ? null : value.toXMLFormat();
        }

        @Override
        public XMLGregorianCalendar convertToEntityAttribute(String text) {
            return text == null ? null : DatatypeFactory.newDefaultInstance().newXMLGregorianCalendar(text);
        }
    }

    @Converter(autoApply = true)
    public static class SpanText implements AttributeConverter<Duration, String> {
        @Override
        public String convertToDatabaseColumn(Duration value) {
            return value == null ? null : value.toString();
        }

        @Override
        public Duration convertToEntityAttribute(String text) {
            return text == null ? null : DatatypeFactory.newDefaultInstance().newDuration(text);
        }
    }

    @Converter(autoApply = true)
    public static class ElementText implements AttributeConverter<JAXBElement<String>, String> {
        @Override
        public String convertToDatabaseColumn(JAXBElement<String> value) {
            return value == null ? null : value.getValue();
        }

        @Override
        public JAXBElement<String> convertToEntityAttribute(String text) {
            return text == null ? null : new JAXBElement<>(new QName("remark"), String.class, text);
        }
    }

    @Converter(autoApply = true)
    public static class GradeText implements AttributeConverter<Grade, String> {
        @Override
        public String convertToDatabaseColumn(Grade value) {
            return value == null ? null : "G" + value.level();
        }

        @Override
        public Grade convertToEntityAttribute(String text) {
            return text == null ? null : new Level(Integer.parseInt(text.replaceFirst("^G", "")));
        }
    }

    @Converter(autoApply = true)
    public static class SizeText implements AttributeConverter<Size, String> {
        @Override
        public String convertToDatabaseColumn(Size value) {
            return value == null ? null : value.width() + "x" + value.height();
        }

        @Override
        public Size convertToEntityAttribute(String text) {
            return text == null
                    ? null
                    : new Size(Integer.parseInt(text.split("x", 2)[0]), Integer.parseInt(text.split("x", 2)[1]));
        }
    }

    @Entity(name = "Offer")
    static class Offer {
        @Id
        @GeneratedValue
        Long id;

        @Column(nullable = false, unique = true)
        MonetaryAmount amount;

        @Column(nullable = false)
        Money fee;

        @Column(nullable = false)
        DateTime madeAt;

        @Column(nullable = false, unique = true)
        XMLGregorianCalendar signed;

        @Column(nullable = false)
        Duration term;

        @Column(nullable = false, length = 2000)
        QName tag;

        @Column(nullable = false)
        Grade grade;

        JAXBElement<String> remark;
        MonetaryAmount rebate;
        Size area;

        @ElementCollection(fetch = FetchType.EAGER)
        List<Money> extras;
    }

    @Entity(name = "Site")
    static class Site {
        @Id
        @GeneratedValue
        Long id;

        @Column(nullable = false)
        Point spot;

        @Column(nullable = false)
        LineString road;

        @Column(nullable = false)
        Polygon plot;

        @Column(nullable = false)
        MultiPoint wells;

        @Column(nullable = false)
        MultiLineString paths;

        @Column(nullable = false)
        MultiPolygon woods;

        @Column(nullable = false)
        GeometryCollection rest;

        @Column(nullable = false, columnDefinition = "geometry(Polygon, 25832)")
        Geometry zone;
    }

    @Entity(name = "Monkey")
    static class Monkey {
        @Id
        @GeneratedValue
        Long id;
    }

    @Entity(name = "Banana")
    static class Banana {
        @Id
        @GeneratedValue
        Long id;

        @ManyToOne(optional = false)
        Monkey monkey;

        @ManyToMany(fetch = FetchType.EAGER)
        Set<Monkey> rivals;
    }

    @Override
    protected ConfigurableApplicationContext application(boolean makeSchema) {
        ConfigurableApplicationContext started = super.application(makeSchema);
        Database.execute(
                url,
                "alter table round add foreign key (tab) references tab (id)",
                "alter table round add foreign key (special) references drink (id)");
        return started;
    }

    private <T> Factory<Object> written(Class<T> type, Map<?, ?> values) {
        return new TextValues((Engine) factories).apply(factories.of(type.getName()), values);
    }

    private Map<String, Object> rendered(Object object) {
        Map<String, Object> values = new LinkedHashMap<>();
        ((Map<?, ?>) new Rendering((Engine) factories).value(object))
                .forEach((key, value) -> values.put((String) key, value));
        return values;
    }

    @Test
    void valuesAreReadBackAsTheyWereMade() {
        Offer offer = factories.of(Offer.class).filled().create();
        assertThat(offer).hasNoNullFieldsOrProperties();
        assertThat(rendered(factories.reload(offer))).isEqualTo(rendered(offer));
        assertThat(factories.reload(offer).madeAt).isEqualTo(offer.madeAt);
        assertThat(factories.of(Offer.class).create(30))
                .allSatisfy(plain -> assertThat(plain.remark).isNull());
    }

    @Test
    void textThatTheConverterReadsIsTaken() {
        Map<String, Object> values = Map.of("amount", "7000.25/USD", "rebate", "EUR4.20", "grade", "G7", "area", "3x4");
        for (Object made : List.of(
                factories.of(Offer.class).with(values).build(),
                written(Offer.class, values).create())) {
            Offer offer = (Offer) made;
            assertThat(offer.amount).isEqualTo(org.javamoney.moneta.Money.of(7000.25, "USD"));
            assertThat(offer.rebate).isEqualTo(org.javamoney.moneta.Money.of(4.2, "EUR"));
            assertThat(offer.grade).isEqualTo(new Level(7));
            assertThat(offer.area).isEqualTo(new Size(3, 4));
        }
        assertThat(factories.of(Offer.class).with("amount", "7000.25/USD").findOrCreate().area)
                .isEqualTo(new Size(3, 4));
        assertThatThrownBy(() -> factories.of(Offer.class).with("grade", "best"))
                .hasMessageContainingAll("Offer.grade", "refuses \"best\"");
    }

    @Test
    void whatIsShownCanBeGivenAgain() {
        for (Class<?> type : List.of(Offer.class, Site.class, Drink.class)) {
            Map<String, Object> shown = rendered(factories.of(type).filled().build());
            assertThat(rendered(written(type, shown).build())).isEqualTo(shown);
        }
    }

    @Test
    void geometriesAreValidAndSuitTheirColumns() {
        Site site = factories.of(Site.class).create();
        Site read = factories.reload(site);
        assertThat(read)
                .usingRecursiveComparison()
                .withEqualsForType(Geometry::equalsExact, Geometry.class)
                .isEqualTo(site);
        assertThat(List.of(read.spot, read.road, read.plot, read.wells, read.paths, read.woods, read.rest, read.zone))
                .allMatch(shape -> shape.isValid() && !shape.isEmpty());
        assertThat(read.spot.getSRID()).isEqualTo(4326);
        assertThat(read.zone.getGeometryType()).isEqualTo("Polygon");
        assertThat(read.zone.getSRID()).isEqualTo(25832);
    }

    @Test
    void aRequiredAssociationMakesItsAggregate() {
        assertThat(Drink.class.getDeclaredFields())
                .anyMatch(field -> field.getName().equals("__jMolecules__isNew"));
        assertThat(added(() -> {
                    Tab tab = factories.reload(factories.of(Tab.class).create());
                    assertThat(entityManager
                                    .find(Drink.class, tab.drink.getId())
                                    .price
                                    .isPositive())
                            .isTrue();
                    assertThat(tab.chaser).isNull();
                    assertThat(rendered(tab)).containsOnlyKeys("id", "drink", "chaser");
                }))
                .isEqualTo(Map.of("tab", 1L, "drink", 1L));
    }

    @Test
    void anAssociationTakesAnAggregateOrItsId() {
        Drink drink = factories.of(Drink.class).create();
        Factory<Tab> tabs = factories.of(Tab.class);
        Object shown = rendered(tabs.with("drink", drink).build()).get("drink");
        List<Factory<?>> ways = List.of(
                tabs.with("drink", drink),
                tabs.with("drink", drink.id),
                tabs.with("drink", drink.id.id()),
                tabs.with("drink_id", drink.id.id().toString()),
                tabs.with("drink.id", drink.id),
                tabs.with("drink", Association.forAggregate(drink)),
                tabs.generate("drink", c -> drink),
                tabs.generate("drink", c -> drink.id),
                tabs.reusing(drink),
                written(Tab.class, Map.of("drink", shown)),
                written(Tab.class, Map.of("drink", Map.of("$find", shown))),
                written(Tab.class, Map.of("drink", Map.of("$oneOf", List.of(shown)))),
                written(
                        Tab.class,
                        Map.of("drink", Map.of("$cycle", List.of(drink.id.id().toString())))),
                written(Tab.class, Map.of("drink", drink.id.id().toString())));
        assertThat(added(() -> ways.forEach(way -> assertThat(
                                factories.reload((Tab) way.create()).drink.getId())
                        .isEqualTo(drink.id))))
                .isEqualTo(Map.of("tab", (long) ways.size()));
    }

    @Test
    void anAssociationsAggregateCanBeShaped() {
        Factory<Tab> tabs = factories.of(Tab.class);
        Factory<Drink> mocha = factories.of(Drink.class).with("name", "Mocha");
        for (Factory<?> way : List.of(
                tabs.one("chaser", mocha),
                tabs.one("chaser", drink -> drink.with("name", "Mocha")),
                tabs.with("chaser.name", "Mocha"),
                tabs.with("chaser", mocha.build()),
                written(Tab.class, Map.of("chaser", Map.of("name", "Mocha"))))) {
            Tab tab = (Tab) way.create();
            assertThat(entityManager.find(Drink.class, tab.chaser.getId()).name).isEqualTo("Mocha");
            assertThat(tab.drink.getId()).isNotEqualTo(tab.chaser.getId());
        }
    }

    @Test
    void anIdLinksToItsRow() {
        List<Monkey> monkeys = factories.of(Monkey.class).create(2);
        Long id = monkeys.get(0).id;
        Factory<Banana> bananas = factories.of(Banana.class);
        assertThat(added(() -> {
                    for (String name : List.of("monkey", "monkey_id", "monkeyId")) {
                        assertThat(bananas.with(name, id).create().monkey.id).isEqualTo(id);
                        assertThat(((Banana) written(Banana.class, Map.of(name, id))
                                                .create())
                                        .monkey
                                        .id)
                                .isEqualTo(id);
                    }
                }))
                .isEqualTo(Map.of("banana", 6L));
        assertThat(factories.reload(bananas.with("rivals", List.of(id, monkeys.get(1)))
                                .create())
                        .rivals)
                .extracting(rival -> rival.id)
                .containsExactlyInAnyOrder(id, monkeys.get(1).id);
        assertThatThrownBy(() -> bananas.with("monkey_id", 999_999).create())
                .hasMessageContaining("There is no Monkey with id 999999");
    }

    @Test
    void associationsFollowForeignKeysAndMayLeadToTheirOwnType() {
        assertThat(added(() -> assertThat(factories.of(Round.class).create(2))
                        .allSatisfy(round -> assertThat(round.first.getId()).isEqualTo(round.id))))
                .isEqualTo(Map.of("round", 2L, "tab", 2L, "drink", 2L));
        assertThat(added(() -> factories.of(Round.class).insert(3))).containsEntry("tab", 3L);
    }

    @Test
    void anUnsavedAggregateFromAGeneratorIsSaved() {
        Round round = factories
                .of(Round.class)
                .generate("special", c -> factories.of(Drink.class).build())
                .create();
        assertThat(entityManager.find(Drink.class, round.special.getId())).isNotNull();
    }

    @Test
    void filledLeavesAnOptionalAssociationOut() {
        assertThat(factories.of(Tab.class).filled().create().chaser).isNull();
    }

    @Test
    void aRowIsFoundByItsAssociation() {
        Drink drink = factories.of(Drink.class).create();
        Tab tab = factories.of(Tab.class).with("drink", drink).create();
        for (Object given : List.of(drink, drink.id, tab.drink)) {
            assertThat(factories.of(Tab.class).with("drink", given).findOrCreate().id)
                    .isEqualTo(tab.id);
        }
        assertThatThrownBy(() ->
                        factories.of(Tab.class).with("drink.name", "Mocha").findOrCreate())
                .hasMessageContaining("Tab.drink holds only an id");
        Drink other = factories.of(Drink.class).create();
        assertThat(factories.of(Tab.class).with("drink", other).findOrCreate().id)
                .isNotEqualTo(tab.id);
    }

    @Test
    void associationsAreStubbedAndListed() {
        assertThat(added(() -> {
                    assertThat(factories.of(Tab.class).stub().drink.getId()).isNotNull();
                    assertThat(factories.of(Tab.class).attributes()).containsOnlyKeys("id");
                    assertThat(factories.of(Drink.class).attributes().get("price"))
                            .isInstanceOf(MonetaryAmount.class);
                }))
                .isEmpty();
    }

    @Test
    void aGeneratorReadsThroughAnAssociation() {
        Tab tab = factories
                .of(Tab.class)
                .generate("chaser", c -> c.get("drink", Object.class))
                .create();
        assertThat(tab.chaser).isEqualTo(tab.drink);
    }

    @Test
    void seedFilesTakeLabelsAndText(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("bar.yml"), """
        records:
          - {factory: drink, label: java, with: {name: Java Chip, price: EUR4.20}}
          - {factory: tab, with: {drink: "@java"}}
        """);
        Engine engine = context.getBean(Engine.class);
        Tab tab = engine.journals()
                .within(
                        engine.journals().application().child(),
                        () -> engine.transactions().run(() -> {
                            new Scenarios(SeedFiles.in(
                                            engine,
                                            context,
                                            List.of(folder.toUri().toString()),
                                            null))
                                    .steps(List.of("bar"), Map.of())
                                    .forEach(engine.scenarios()::run);
                            List<Tab> made = factories.of(Tab.class).made();
                            return made.get(made.size() - 1);
                        }));
        assertThat(entityManager.find(Drink.class, tab.drink.getId()).price)
                .isEqualTo(org.javamoney.moneta.Money.of(4.2, "EUR"));
    }

    @Test
    void whatWasMadeIsCleanedUp() {
        factories.cleanUp();
        assertThat(added(() -> {
                    Stream.of(Round.class, Offer.class, Site.class)
                            .forEach(type -> factories.of(type).create());
                    factories.cleanUp();
                }))
                .isEmpty();
    }

    @Test
    void aConstructorMayMakeTheAssociation() {
        Drink drink = factories.of(Drink.class).create();
        for (Sip sip : List.of(
                factories.of(Sip.class).create(),
                factories.of(Sip.class).with("drink", drink).create())) {
            assertThat(entityManager.find(Drink.class, sip.drink.getId()).price).isEqualTo(sip.cost);
        }
    }
}
