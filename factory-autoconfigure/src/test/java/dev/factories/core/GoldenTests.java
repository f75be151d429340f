package dev.factories.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.factories.Definition;
import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.FactoryDefinition;
import dev.factories.Generators;
import dev.factories.support.Applications;
import dev.factories.support.Database;
import dev.factories.support.Row;
import dev.factories.test.StandaloneFactories;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.io.ClassPathResource;
import org.springframework.jdbc.core.JdbcTemplate;

/**
 * A seed gives the same values in every release, because users' tests come to rely on them. Where a change is meant to alter
 * values, run this with {@code -Dgolden=write}, and review the difference.
 */
class GoldenTests {
    private static final Clock CLOCK = Clock.fixed(Instant.parse("2026-03-04T05:06:07Z"), ZoneOffset.UTC);

    enum Grade {
        LOW,
        HIGH
    }

    record Address(String street, String city, String postcode) {}

    record Person(
            String firstName,
            String lastName,
            String email,
            int age,
            Grade grade,
            Address address,
            List<String> tags,
            Map<String, Integer> scores) {}

    record Span(int low, int high) {
        Span {
            if (high != low + 1) {
                throw new IllegalArgumentException("high must follow low");
            }
        }
    }

    @Entity(name = "Mall")
    static class Mall extends Row {
        @Column(unique = true, nullable = false)
        String name;
    }

    @Entity(name = "Buyer")
    static class Buyer extends Row {
        @ManyToOne(optional = false)
        Mall mall;

        @Column(unique = true)
        String email;

        String login;
        boolean agreed;

        @AssertTrue
        boolean isLegal() {
            return agreed;
        }
    }

    @Entity(name = "Basket")
    static class Basket extends Row {
        @ManyToOne(optional = false)
        Buyer buyer;

        @ManyToOne(optional = false)
        Mall mall;

        @NotNull
        LocalDate due;

        @Size(min = 1)
        @OneToMany(mappedBy = "basket")
        List<Good> goods = new ArrayList<>();
    }

    @Entity(name = "Good")
    static class Good extends Row {
        @ManyToOne(optional = false)
        Basket basket;

        String title;
        BigDecimal price;
        Grade grade;
    }

    @FactoryDefinition
    static class Buyers implements Definition<Buyer> {
        @Override
        public Factory<Buyer> define(Factory<Buyer> buyer) {
            return buyer.sequence("login", n -> "buyer" + n)
                    .trait("short", t -> t.generate("login", Generators.regex("[a-z]{4}")));
        }
    }

    @TestConfiguration
    static class Time {
        @Bean
        Clock clock() {
            return CLOCK;
        }
    }

    private static void plain(List<String> lines) {
        Factories factories = StandaloneFactories.using(CLOCK);
        Factory<Person> people = factories.of(Person.class);
        Stream.of(
                        people.build(3),
                        people.randomSeed(7).build(2),
                        people.with("firstName", "Ada")
                                .with("address.city", "Oslo")
                                .build(),
                        people.generate("age", Generators.between(1, 99))
                                .many("tags", 3)
                                .build(2),
                        people.generate("email", Generators.template("{lastName}{n}@example.com"))
                                .stub(),
                        people.trait("old", t -> t.with("age", 90))
                                .variants("old", "high")
                                .build(4),
                        people.shard(1, 3).sequence("lastName", n -> "N" + n).build(2),
                        people.attributes(),
                        people.stream().limit(2).toList(),
                        people.explain(),
                        factories.of(Span.class).build(2))
                .forEach(result -> lines.add(result.toString()));
    }

    private static void stored(List<String> lines) {
        try (ConfigurableApplicationContext context = Applications.of(
                        GoldenTests.class, Database.H2.emptySchema("golden"))
                .run()) {
            Factories factories = context.getBean(Factories.class);
            factories.of(Basket.class).create(2);
            factories
                    .of(Basket.class)
                    .one("buyer", buyer -> buyer.withTraits("short"))
                    .many("goods", 3)
                    .with("goods[1].grade", "high")
                    .create();
            factories.rewind();
            factories.of(Buyer.class).create(2);
            factories.of(Good.class).reusing(factories.the(Mall.class)).insert(3);
            JdbcTemplate jdbc = context.getBean(JdbcTemplate.class);
            for (String table : List.of("mall", "buyer", "basket", "good")) {
                jdbc.queryForList("select * from " + table + " order by id")
                        .forEach(row -> lines.add(table + new TreeMap<>(row)));
            }
        }
    }

    @Test
    void seededValuesStayAsTheyAre() throws IOException {
        List<String> lines = new ArrayList<>();
        plain(lines);
        stored(lines);
        String actual = String.join("\n", lines) + "\n";
        if ("write".equals(System.getProperty("golden"))) {
            Files.writeString(Path.of("src/test/resources/golden.txt"), actual);
        }
        assertThat(actual)
                .isEqualToNormalizingNewlines(
                        new ClassPathResource("golden.txt").getContentAsString(StandardCharsets.UTF_8));
    }
}
