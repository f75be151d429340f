package dev.factories.stores;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.factories.Factories;
import dev.factories.Scenario;
import dev.factories.seeding.Seeder;
import dev.factories.support.Applications;
import dev.factories.support.Database;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.boot.test.util.TestPropertyValues;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.FilterType;
import org.springframework.data.annotation.Id;
import org.springframework.data.annotation.ReadOnlyProperty;
import org.springframework.data.jdbc.repository.config.EnableJdbcRepositories;
import org.springframework.data.repository.CrudRepository;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.util.ClassUtils;

/** Which rows belong to an aggregate of Spring Data JDBC. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class AggregateCleanUpTests {
    record Report(
            @Id Long id, String title, @ReadOnlyProperty String computed) {}

    record Page(@Id Long id, String title, @ReadOnlyProperty Set<Visit> visits) {}

    record Visit(String visitor) {}

    record Place(String aisle, Integer tier) {}

    record Shelf(@Id Place id, String title, Set<Box> boxes) {}

    record Box(String title) {}

    record Book(@Id Long id, String title, String email, List<Chapter> chapters) {}

    record Chapter(String title) {}

    interface Books extends CrudRepository<Book, Long> {}

    interface Reports extends CrudRepository<Report, Long> {}

    interface Pages extends CrudRepository<Page, Long> {}

    interface Shelves extends CrudRepository<Shelf, Place> {}

    @TestConfiguration
    @EnableJdbcRepositories(
            considerNestedRepositories = true,
            includeFilters = @ComponentScan.Filter(type = FilterType.REGEX, pattern = ".*AggregateCleanUpTests\\$.*"))
    static class Beans {
        @Bean
        Scenario books() {
            return (factories, params) ->
                    factories.of(Book.class).many("chapters", 2).insert(3);
        }
    }

    private ConfigurableApplicationContext context;
    private Factories factories;
    private JdbcTemplate jdbc;

    @BeforeAll
    void start() {
        String url = Database.CURRENT.emptySchema("aggregate_clean_up");
        String id = "id " + Database.CURRENT.identity();
        Database.execute(
                url,
                "create table report (" + id + ", title varchar(80))",
                "create table page (" + id + ", title varchar(80))",
                "create table book (" + id + ", title varchar(80), email varchar(80))",
                "create table chapter (book bigint, book_key int, title varchar(80))",
                "create table visit (page bigint, visitor varchar(80))",
                "create table shelf (aisle varchar(9), tier int, title varchar(80), primary key (aisle, tier))",
                "create table box (shelf_aisle varchar(9), shelf_tier int, title varchar(80))");
        context = Applications.of(getClass(), url)
                .properties(
                        "spring.profiles.active=dev",
                        "spring.data.jpa.repositories.enabled=false",
                        "spring.autoconfigure.exclude=" + Applications.JPA)
                .initializers(starting -> TestPropertyValues.of("spring.data.jdbc.repositories.enabled=true")
                        .applyTo(starting))
                .run();
        factories = context.getBean(Factories.class);
        jdbc = new JdbcTemplate(context.getBean(DataSource.class));
    }

    @AfterAll
    void stop() {
        context.close();
    }

    @Test
    void aPropertyNeedsNoColumn() {
        factories.create(Report.class);

        assertThat(factories.cleanUpWithDependents()).isEqualTo(Map.of("report", 1L));
    }

    @Test
    void theRowsOfAReadOnlyCollectionAreDependents() {
        jdbc.update(
                "insert into visit values (?, 'real')",
                factories.create(Page.class).id());

        assertThatThrownBy(factories::cleanUp).hasMessageContaining("table visit to page");
        assertThat(factories.cleanUpWithDependents()).isEqualTo(Map.of("page", 1L, "visit", 1L));
    }

    @Test
    void partsGoWithAnOwnerThatHasACompositeId() {
        assumeTrue(
                ClassUtils.isPresent(
                        "org.springframework.data.relational.core.mapping.AggregatePath$ColumnInfos", null),
                "Composite ids came with Spring Data 4.");
        jdbc.update("insert into box values ('a', 2, 'real')");
        factories.of(Shelf.class).with("id", new Place("a", 1)).many("boxes", 2).create();

        factories.cleanUp();

        assertThat(jdbc.queryForList("select title from box", String.class)).containsExactly("real");
    }

    @Test
    void seedingAgainRemovesAggregatesWithTheirParts() {
        jdbc.update("update book set title = 'Edited'");
        jdbc.update("insert into book (title) values ('Own')");
        assertThat(context.getBean(Seeder.class).again(false).removed()).isEqualTo(Map.of("book", 3L));
        assertThat(jdbc.queryForList("select title from book", String.class))
                .hasSize(4)
                .contains("Own")
                .doesNotContain("Edited");
        assertThat(jdbc.queryForList("select title from chapter")).hasSize(6);
    }
}
