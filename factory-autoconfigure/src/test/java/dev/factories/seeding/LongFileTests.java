package dev.factories.seeding;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.factories.Factories;
import dev.factories.Scenario;
import dev.factories.support.Applications;
import dev.factories.support.Database;
import dev.factories.support.Row;
import jakarta.persistence.Entity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** A seed file with more records than seeding keeps as objects. */
@ExtendWith(OutputCaptureExtension.class)
class LongFileTests {
    private static final int WORDS = 20_250;

    @Entity(name = "Word")
    static class Word extends Row {
        String spelling;
    }

    @Entity(name = "Remark")
    static class Remark extends Row {
        String words;
    }

    @TestConfiguration
    static class Scenarios {
        @Bean
        Scenario later() {
            return new Scenario() {
                @Override
                public List<String> dependsOn() {
                    return List.of("long");
                }

                @Override
                public void run(Factories factories, Params params) {
                    assertThat(factories.of(Word.class).made().stream()
                                    .map(word -> word.spelling)
                                    .toList())
                            .isEqualTo(IntStream.range(0, WORDS)
                                    .mapToObj(i -> "w" + i)
                                    .toList());
                    assertThat(factories
                                    .of(Word.class)
                                    .with("spelling", "w20200")
                                    .made())
                            .hasSize(1);
                    assertThat(factories.of(Remark.class).made())
                            .extracting(remark -> remark.words)
                            .containsExactly("last");
                    assertThat(factories.table("plain").made())
                            .extracting(row -> row.get("name"))
                            .containsExactly("row");
                }
            };
        }
    }

    @TempDir
    Path folder;

    private final String url = Database.CURRENT.emptySchema("long_file");
    private final JdbcTemplate jdbc = new JdbcTemplate(new DriverManagerDataSource(url));

    private void start(String schema) {
        Applications.of(LongFileTests.class, url)
                .properties(
                        "spring.profiles.active=dev",
                        "factories.seeding.locations=" + folder.toUri(),
                        "spring.jpa.hibernate.ddl-auto=" + schema)
                .run()
                .close();
    }

    @Test
    void laterScenariosAndTheRecordSeeEveryRow(CapturedOutput output) throws IOException {
        jdbc.execute("create table plain (id int primary key, name varchar(20))");
        Files.writeString(
                folder.resolve("long.yaml"),
                IntStream.range(0, WORDS)
                                .mapToObj(i -> "- {factory: word, with: {spelling: w" + i + "}}\n")
                                .collect(joining())
                        + "- {factory: remark, with: {words: last}}\n- {table: plain, with: {id: 7, name: row}}\n");
        start("create");
        assertThat(output)
                .containsPattern("Seeded scenario long in \\d+ ms: .*1 remark, 20250 word")
                .contains("Seeded scenario later");

        jdbc.update("delete from word where spelling <> 'w20249'");
        jdbc.update("delete from remark");
        jdbc.update("delete from plain");
        start("none");
        assertThat(jdbc.queryForList("select spelling from word", String.class)).containsExactly("w20249");
    }
}
