package dev.factories.stores;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.FactoryException;
import dev.factories.support.Applications;
import dev.factories.support.Database;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;

/** SQLite lets one transaction write at a time, and Hibernate counts these ids on a second connection. */
@EnabledIfSystemProperty(named = "database", matches = "sqlite")
class OneWriterTests {
    @Entity(name = "Shelf")
    static class Shelf {
        @Id
        @GeneratedValue
        Long id;

        @Column(unique = true, nullable = false)
        String code;
    }

    @Entity(name = "Book")
    static class Book {
        @Id
        @GeneratedValue
        Long id;

        @ManyToOne(optional = false)
        Shelf shelf;
    }

    @ParameterizedTest
    @ValueSource(strings = {"wal", "delete"})
    void aCallGetsItsIdsOrSaysWhoIsInItsWay(String journal) throws SQLException {
        String url = Database.CURRENT
                .emptySchema("one_writer")
                .replaceFirst("\\?.*", "?busy_timeout=200&journal_mode=" + journal);
        try (ConfigurableApplicationContext context =
                Applications.of(getClass(), url).run()) {
            Factories factories = context.getBean(Factories.class);
            JdbcTemplate jdbc = context.getBean(JdbcTemplate.class);
            factories.create(Shelf.class);
            factories.of(Book.class).create(120);
            factories.of(Shelf.class).tracked().insert(120);
            assertThat(factories.cleanUpWithDependents()).isEqualTo(Map.of("book", 120L, "shelf", 241L));

            assertThatThrownBy(factories
                            .of(Shelf.class)
                            .afterBuild((shelf, c) -> jdbc.update("insert into shelf (id, code) values (-1, 'early')"))
                            .afterCreate((shelf, c) -> {
                                throw new IllegalStateException("late");
                            })::create)
                    .isInstanceOf(FactoryException.class);
            assertThat(jdbc.queryForObject("select count(*) from shelf", Long.class))
                    .isZero();

            try (Connection other = DriverManager.getConnection(url);
                    Statement statement = other.createStatement()) {
                statement.execute("begin immediate");
                for (Factory<?> factory : List.of(
                        factories.of(Shelf.class), factories.table("shelf").with("id", -2))) {
                    assertThatThrownBy(factory::create).hasMessageContaining("one transaction write at a time");
                }
            }
        }
    }
}
