package dev.factories.values;

import static dev.factories.Generators.ago;
import static dev.factories.Generators.between;
import static dev.factories.Generators.city;
import static dev.factories.Generators.cycle;
import static dev.factories.Generators.email;
import static dev.factories.Generators.future;
import static dev.factories.Generators.listOf;
import static dev.factories.Generators.money;
import static dev.factories.Generators.oneOf;
import static dev.factories.Generators.past;
import static dev.factories.Generators.pronounceable;
import static dev.factories.Generators.regex;
import static dev.factories.Generators.sameAs;
import static dev.factories.Generators.sometimesNull;
import static dev.factories.Generators.template;
import static dev.factories.Generators.text;
import static dev.factories.Generators.unique;
import static dev.factories.Generators.weighted;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.FactoryException;
import dev.factories.Generator;
import dev.factories.Generators;
import dev.factories.spi.ValueRule;
import dev.factories.test.StandaloneFactories;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class GeneratorsTests {
    record Member(
            String firstName,
            String lastName,
            String email,
            String password,
            String confirmation,
            LocalDate joined,
            Instant seen,
            float score) {}

    record Contact(
            String name,
            String email,
            @Nullable String tenantId,
            @Nullable Money credit) {}

    record Money(long cents) {}

    private static final Instant NOW = Instant.parse("2030-05-06T12:00:00Z");

    private final Factories factories = StandaloneFactories.using(Clock.fixed(NOW, ZoneOffset.UTC));

    private <V> List<V> draw(Generator<V> generator, int count) {
        List<V> values = new ArrayList<>();
        factories.map().generate("value", c -> values.add(generator.next(c))).build(count);
        return values;
    }

    @Test
    void choices() {
        assertThat(draw(oneOf("a", "b"), 50)).containsOnly("a", "b");
        assertThat(draw(cycle(List.of(1, 2, 3)), 4)).containsExactly(1, 2, 3, 1);
        List<String> skewed = draw(weighted(Map.of("often", 9, "rarely", 1, "never", 0)), 1000);
        assertThat(skewed).containsOnly("often", "rarely");
        assertThat(Collections.frequency(skewed, "often")).isBetween(850, 950);
        assertThat(Collections.frequency(draw(sometimesNull(0.25, oneOf(1)), 1000), null))
                .isBetween(200, 300);
    }

    @Test
    void rangesIncludeBothEnds() {
        assertThat(draw(between(-1, 1), 50)).containsOnly(-1, 0, 1);
        assertThat(draw(between(Long.MAX_VALUE - 1, Long.MAX_VALUE), 50))
                .containsOnly(Long.MAX_VALUE - 1, Long.MAX_VALUE);
        assertThat(draw(money(0.99, 1).map(BigDecimal::toString), 50)).containsOnly("0.99", "1.00");
        LocalDate day = LocalDate.of(2020, 2, 28);
        assertThat(draw(between(day, day.plusDays(1)), 50)).containsOnly(day, day.plusDays(1));
    }

    @Test
    void timesFollowTheClockAndTheAttributesType() {
        Factory<Member> members = factories
                .of(Member.class)
                .generate(Member::joined, past(Period.ofDays(2)))
                .generate(Member::seen, future(Duration.ofHours(1)))
                .generate("score", between(0.0, 1.0));
        assertThat(members.build(40))
                .allMatch(member -> member.seen().isAfter(NOW)
                        && member.seen().isBefore(NOW.plusSeconds(3601))
                        && member.score() <= 1)
                .extracting(Member::joined)
                .containsOnly(LocalDate.of(2030, 5, 4), LocalDate.of(2030, 5, 5));
        assertThat(members.generate(Member::joined, ago(Period.ofYears(18)))
                        .build()
                        .joined())
                .isEqualTo("2012-05-06");
    }

    @Test
    void textAndLists() {
        assertThat(draw(text(2, 3, "x😀"), 50)).allMatch(text -> text.matches("[x😀]{2,3}"));
        assertThat(draw(pronounceable(6), 20)).allMatch(text -> text.matches("([^aeiou][aeiou]){3}"));
        assertThat(draw(regex("(?=.*\\d)[A-Z\\d]{4}-\\p{Lower}+"), 50))
                .allMatch(text -> text.matches("(?=.*\\d)[A-Z\\d]{4}-[a-z]+"));
        assertThat(draw(listOf(0, 2, cycle("a", "b")).map(List::size), 50)).containsOnly(0, 1, 2);
        assertThat(draw(listOf(3, unique(between(1, 3))), 1).get(0)).containsExactlyInAnyOrder(1, 2, 3);
    }

    @Test
    void onlyATemplateIsExpandedAndOnlyOnce() {
        Map<String, Object> second = factories
                .map()
                .with("note", "{n}")
                .generate("id", template("INV-{year}{month:2}-{n:3}/{index} {{{note}}}"))
                .build(2)
                .get(1);
        assertThat(second).containsEntry("note", "{n}").containsEntry("id", "INV-203005-002/1 {{n}}");
        assertThat(draw(template("{token:2}"), 36 * 36)).doesNotHaveDuplicates().allMatch(token -> token.length() == 2);
        assertThatThrownBy(() -> draw(template("{token:2}"), 1)).hasMessageContaining("used up");
        assertThatThrownBy(() -> draw(template("{valeu}"), 1)).hasMessageContaining("Did you mean \"value\"");
    }

    @Test
    void badArgumentsAreRefusedAtOnce() {
        List<Supplier<?>> mistakes = List.of(
                Generators::oneOf,
                () -> between(2, 1),
                () -> template("a{"),
                () -> regex("["),
                () -> text(-1),
                () -> weighted(Map.of("a", 0)),
                () -> sometimesNull(2, text(1)),
                () -> money(0.001, 0.002));
        assertThat(mistakes)
                .allSatisfy(mistake -> assertThatThrownBy(mistake::get).isInstanceOf(FactoryException.class));
    }

    @Test
    void lifelikeValuesRepeatAndTakeALocale() {
        Factory<Map<String, Object>> places =
                factories.map().generate("city", city().in(Locale.JAPAN)).randomSeed(3);
        assertThat(places.build()).isEqualTo(places.build());
        assertThat((String) places.build().get("city")).doesNotContainPattern("[a-z]");
        assertThat(List.of(
                        Generators.firstName(),
                        Generators.lastName(),
                        Generators.fullName(),
                        Generators.username(),
                        Generators.domain(),
                        Generators.company(),
                        Generators.phone(),
                        Generators.street(),
                        Generators.state(),
                        Generators.postcode(),
                        Generators.country()))
                .allMatch(generator -> Set.copyOf(draw(generator, 10)).size() > 3);
    }

    @Test
    void theEmailFollowsTheName() {
        Factory<Member> ada =
                factories.of(Member.class).with("firstName", "Adä").with("lastName", "Lovelace");
        assertThat(ada.generate("email", email()).build().email()).isEqualTo("ada.lovelace1@example.com");
        assertThat(ada.build().email()).isEqualTo("ada.lovelace@example.com");
        assertThat(factories
                        .of(Contact.class)
                        .with("name", "Grace B. Hopper")
                        .build()
                        .email())
                .isEqualTo("grace.hopper@example.com");
        Contact inferred = factories.build(Contact.class);
        assertThat(inferred.email()).startsWith(inferred.name().substring(0, 2).toLowerCase(Locale.ROOT));
        assertThat(factories
                        .of(Contact.class)
                        .generate("name", sameAs("email"))
                        .build()
                        .name())
                .contains("@");
    }

    @Test
    void uniqueValuesShareAKeyAcrossThreadsAndRunOut() {
        Factory<Map<String, Object>> pairs = factories
                .map()
                .generate("a", unique(between(1, 200)).key("k").attempts(9999))
                .generate("b", unique(between(1, 200)).key("k").attempts(9999));
        assertThat(IntStream.range(0, 100)
                        .parallel()
                        .mapToObj(i -> pairs.build())
                        .flatMap(pair -> pair.values().stream()))
                .doesNotHaveDuplicates();
        assertThatThrownBy(pairs::build)
                .hasMessageContainingAll("map", "no unused value for the key \"k\" in 9999 attempts");
        factories.rewind();
        assertThat(pairs.build()).hasSize(2);
    }

    @Test
    void oneComputationOrOneValueSetsSeveral() {
        AtomicInteger runs = new AtomicInteger();
        Factory<Member> members = factories
                .of(Member.class)
                .generateAll(
                        c -> Map.of("firstName", "F" + runs.incrementAndGet(), "lastName", "L" + runs.get()),
                        "firstName",
                        "lastName")
                .generate("password", text(9))
                .generate(Member::confirmation, sameAs("password"));
        assertThat(members.build(2))
                .allMatch(member -> member.password().equals(member.confirmation()))
                .extracting("firstName", "lastName")
                .containsExactly(tuple("F1", "L1"), tuple("F2", "L2"));
        assertThat(members.generateAll(c -> new Contact("n", "e@example.com", null, null), "email")
                        .build()
                        .email())
                .isEqualTo("e@example.com");
    }

    @Test
    void rulesFillEveryAttributeOfATypeOrAName() {
        Factories ruled = StandaloneFactories.using(
                ValueRule.forName("tenant_id", c -> "acme"), ValueRule.forType(Money.class, c -> new Money(5)));
        assertThat(ruled.build(Contact.class)).extracting("tenantId", "credit").containsExactly("acme", new Money(5));
        assertThat(ruled.of(Contact.class).with("tenantId", null).build().tenantId())
                .isNull();
    }
}
