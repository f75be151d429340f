package dev.factories.seeding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.FactoryException;
import dev.factories.Scenario;
import dev.factories.support.Applications;
import dev.factories.support.Database;
import dev.factories.support.Row;
import jakarta.persistence.Entity;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.Order;
import org.springframework.jdbc.core.JdbcTemplate;

@ExtendWith(OutputCaptureExtension.class)
class SeedingTests {
    @Entity(name = "Book")
    static class Book extends Row {
        String title;
    }

    @TestConfiguration
    static class Scenarios {
        @Bean
        @Order(2)
        Scenario later(@Value("${fail:false}") boolean fail) {
            return factories -> {
                factories.of(Book.class).with("title", "later").create();
                factories
                        .of(Book.class)
                        .withTraits(fail ? new String[] {"missing"} : new String[0])
                        .with("title", "later")
                        .create();
            };
        }

        @Bean
        @Order(1)
        Scenario earlier() {
            return factories ->
                    factories.of(Book.class).with("title", "earlier").create();
        }
    }

    private final String url = Database.CURRENT.emptySchema("seeding");

    private void start(String... properties) {
        Applications.of(SeedingTests.class, url).properties(properties).run().close();
    }

    private List<String> titles() {
        return new JdbcTemplate(new org.springframework.jdbc.datasource.DriverManagerDataSource(url))
                .queryForList("select title from book order by id", String.class);
    }

    @Test
    void scenariosRunInOrderUnderDev(CapturedOutput output) {
        start("spring.profiles.active=dev");
        assertThat(titles()).containsExactly("earlier", "later", "later");
        assertThat(output).containsPattern("Seeded scenario later in \\d+ ms: 2 book");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "spring.profiles.active=test",
                "spring.profiles.active=dev,Production;factories.seeding.enabled=true",
                "spring.profiles.active=dev;factories.seeding.enabled=false"
            })
    void nothingIsSeededUnlessAllowed(String properties) {
        start(properties.split(";", -1));
        assertThat(titles()).isEmpty();
    }

    @Test
    void aFailingScenarioRollsBackAndStopsTheStart(CapturedOutput output) {
        assertThatThrownBy(() -> start("spring.profiles.active=dev", "fail=true"))
                .isInstanceOf(FactoryException.class);
        assertThat(titles()).containsExactly("earlier");
        assertThat(output)
                .contains("Scenario later failed", "has no trait \"missing\"", "factories.seeding.enabled=false");
    }
}
