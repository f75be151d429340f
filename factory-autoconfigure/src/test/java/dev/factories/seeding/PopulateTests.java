package dev.factories.seeding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Factories;
import dev.factories.support.Applications;
import dev.factories.support.Database;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** A population at startup, from the property and from a seed file. */
@ExtendWith(OutputCaptureExtension.class)
class PopulateTests {

    @TempDir
    Path folder;

    private final String url = Database.CURRENT.emptySchema("populate");
    private final JdbcTemplate jdbc = new JdbcTemplate(new DriverManagerDataSource(url));

    @BeforeEach
    void makeTables() {
        String id = "id " + Database.CURRENT.identity();
        Database.execute(
                url,
                "create table statuses (" + id + ", name varchar(40) not null)",
                "create table customers (" + id + ", email varchar(120) not null unique)",
                "create table invoices (" + id + ", customer_id bigint not null, status_id bigint not null,"
                        + " foreign key (customer_id) references customers (id), foreign key (status_id) references statuses (id))");
    }

    private ConfigurableApplicationContext start(String... properties) {
        return Applications.of(getClass(), url)
                .properties(
                        "spring.autoconfigure.exclude=" + Applications.JPA,
                        "spring.data.jpa.repositories.enabled=false",
                        "factories.seeding.locations=" + folder.toUri())
                .properties(properties)
                .run();
    }

    private List<Long> rows() {
        return Stream.of("statuses", "customers", "invoices")
                .map(table -> jdbc.queryForObject("select count(*) from " + table, Long.class))
                .toList();
    }

    @Test
    void thePropertyPopulatesOnceAndAfterTheOtherScenarios(CapturedOutput output) throws IOException {
        Files.writeString(folder.resolve("statuses.yaml"), "- {table: statuses, count: 2}");

        start("factories.seeding.populate=10").close();
        assertThat(rows()).containsExactly(2L, 10L, 30L);

        start("factories.seeding.populate=20").close();
        assertThat(rows()).containsExactly(2L, 10L, 30L);
        assertThat(output).contains("The size in factories.seeding.populate has changed");
    }

    @Test
    void itRunsOnlyWhenAskedFor(CapturedOutput output) {
        start("factories.seeding.populate=10", "spring.profiles.active=staging").close();
        assertThat(output).contains("factories.seeding.populate is set, but nothing is removed or seeded");

        try (ConfigurableApplicationContext context = start("spring.profiles.active=dev")) {
            assertThat(rows()).containsOnly(0L);

            context.getBean(Factories.class).run("populate", Map.of("rows", 7));
            assertThat(rows()).containsExactly(6L, 7L, 21L);
        }
    }

    @Test
    void aScenarioOfThatNameWins(CapturedOutput output) throws IOException {
        Files.writeString(folder.resolve("populate.yaml"), """
                params: {size: 4}
                records:
                  - {table: statuses}
                populate:
                  rows: {$param: size}
                  counts: {invoices: 5}
                """);

        start("factories.seeding.populate=10").close();

        assertThat(rows()).containsExactly(1L, 4L, 5L);
        assertThat(output).contains("factories.seeding.populate has no say");
    }

    @Test
    void aMistakeInASeedFileIsFoundBeforeAnythingIsWritten() throws IOException {
        Files.writeString(folder.resolve("a.yaml"), "populate: 3");
        Files.writeString(folder.resolve("b.yaml"), "# Demo data\npopulate: {except: [invoice-lines]}");

        assertThatThrownBy(() -> start("spring.profiles.active=dev"))
                .hasMessageContainingAll("b.yaml, line 2", "no factory or table \"invoice-lines\"");
        assertThat(rows()).containsOnly(0L);
    }

    @Test
    void aMistakeInTheFileIsNamedInTheFilesOwnTerms() throws IOException {
        Files.writeString(folder.resolve("a.yaml"), "populate: true");
        assertThatThrownBy(() -> start("factories.seeding.enabled=true").close())
                .hasMessageContaining("The size of the population must be a whole number, such as 50, but is");

        jdbc.execute("create table flyway_schema_history (installed_rank int)");
        Files.writeString(folder.resolve("a.yaml"), "populate: {only: [nothing_like_it]}");
        assertThatThrownBy(() -> start("factories.seeding.enabled=true").close())
                .hasMessageContaining("Known: customers, invoices, statuses.");
    }
}
