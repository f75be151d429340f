package dev.factories.seeding;

import static org.assertj.core.api.Assertions.assertThat;

import dev.factories.Factories;
import dev.factories.Scenario;
import dev.factories.support.Applications;
import dev.factories.support.Database;
import dev.factories.support.Row;
import jakarta.persistence.Entity;
import jakarta.persistence.ManyToOne;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.io.ClassPathResource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.datasource.init.ResourceDatabasePopulator;

/** The dumps are of databases that release 0.1.0 seeded with these scenarios. They are never to be made anew. */
class FirstReleaseTests {
    @Entity(name = "Author")
    static class Author extends Row {
        String name;
    }

    @Entity(name = "Essay")
    static class Essay extends Row {
        String title;

        @ManyToOne
        Author author;
    }

    @TestConfiguration
    static class Scenarios {
        @Bean
        Scenario library() {
            return (factories, params) -> {
                Author ada = factories.label(
                        "ada", factories.of(Author.class).with("name", "Ada").create());
                factories.label(
                        "essays",
                        factories
                                .of(Essay.class)
                                .sequence("title", n -> "Essay " + n)
                                .with("author", ada)
                                .create(6));
                factories.label("nobody", List.of());
                factories.label(
                        "norway", factories.table("country").with("code", "NO").create());
            };
        }

        @Bean
        Scenario visits() {
            return (factories, params) -> factories.table("visit").insert(4);
        }
    }

    private final String url = Database.CURRENT.emptySchema("first_release");
    private final DriverManagerDataSource source = new DriverManagerDataSource(url);
    private final JdbcTemplate jdbc = new JdbcTemplate(source);

    @BeforeEach
    void restore() {
        Database dumped = Database.CURRENT.isLikeMySql() ? Database.MARIADB : Database.CURRENT;
        String dump = "seeding/dumps/0.1.0-" + dumped.name().toLowerCase(Locale.ROOT) + ".sql";
        new ResourceDatabasePopulator(new ClassPathResource(dump)).execute(source);
    }

    private ConfigurableApplicationContext start(String... properties) {
        return Applications.of(FirstReleaseTests.class, url)
                .properties("spring.profiles.active=dev", "spring.jpa.hibernate.ddl-auto=none")
                .properties(properties)
                .run();
    }

    private List<List<Map<String, Object>>> contents() {
        return Stream.of("author", "essay", "country", "visit", "factories_seeding")
                .map(table -> jdbc.queryForList("select * from " + table + " order by 1, 2"))
                .toList();
    }

    @Test
    void itOpensWholeAndNothingIsSeededTwice() {
        List<List<Map<String, Object>>> before = contents();
        try (ConfigurableApplicationContext context = start()) {
            Factories factories = context.getBean(Factories.class);
            assertThat(factories.labelled("ada", Author.class).name).isEqualTo("Ada");
            assertThat(factories.allLabelled("essays", Essay.class))
                    .extracting(essay -> essay.title)
                    .containsExactly("Essay 1", "Essay 2", "Essay 3", "Essay 4", "Essay 5", "Essay 6");
            assertThat(factories.allLabelled("nobody", Author.class)).isEmpty();
            assertThat(factories.labelled("norway", Map.class).get("code")).isEqualTo("NO");
        }
        assertThat(contents()).isEqualTo(before);
    }

    @Test
    void itIsSeededAgainOnlyOnceItsTablesAreEmpty() {
        Database.execute(
                url,
                "delete from essay where id < 6",
                "update essay set author_id = null",
                "delete from author",
                "delete from country");
        start().close();
        assertThat(contents().subList(0, 4)).extracting(List::size).containsExactly(0, 1, 0, 4);
        Database.execute(url, "delete from essay", "delete from visit");
        start().close();
        assertThat(contents().subList(0, 4)).extracting(List::size).containsExactly(1, 6, 1, 4);
    }

    @Test
    void seedingAgainNeverGuessesAtItsRowsAndTakesThoseOfFormat2() {
        List<List<Map<String, Object>>> before = contents();
        try (ConfigurableApplicationContext context = start("factories.seeding.again=with-dependents")) {
            Seeder seeder = context.getBean(Seeder.class);
            assertThat(seeder.again(true).reasons())
                    .hasSize(2)
                    .allMatch(reason -> reason.contains("an earlier release seeded it"));
            assertThat(contents()).isEqualTo(before);

            Database.execute(url, "delete from visit", "delete from factories_seeding where scenario = 'visits'");
            assertThat(seeder.again(false).seeded()).isEqualTo(Map.of("visit", 4L));
            assertThat(seeder.again(false).removed()).isEqualTo(Map.of("visit", 4L));
            assertThat(context.getBean(Factories.class).labelled("ada", Author.class).name)
                    .isEqualTo("Ada");
        }
        assertThat(contents().subList(0, 3)).isEqualTo(before.subList(0, 3));
        assertThat(contents().get(3)).hasSize(4);
        assertThat(jdbc.queryForList("select distinct format_version from factories_seeding order by 1", Integer.class))
                .containsExactly(1, 2);
    }
}
