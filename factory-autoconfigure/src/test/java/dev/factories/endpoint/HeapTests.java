package dev.factories.endpoint;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.factories.Scenario;
import dev.factories.support.Row;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.JdbcTemplate;

/** The largest input within the limits fits a small heap. The database is in a file, so that its rows do not count. */
@EnabledIfSystemProperty(named = "heap", matches = "true")
class HeapTests {
    private static final int MB = 1024 * 1024;

    @Entity(name = "Bill")
    static class Bill extends Row {
        String title;

        @OneToMany(mappedBy = "bill")
        List<Line> lines = new ArrayList<>();

        @ElementCollection
        List<String> notes = new ArrayList<>();

        @ManyToMany
        List<Person> readers = new ArrayList<>();
    }

    @Entity(name = "Line")
    static class Line extends Row {
        @ManyToOne(optional = false)
        Bill bill;

        String name;
        BigDecimal price;
        int n;
    }

    @Entity(name = "Person")
    static class Person extends Row {
        String name;
        String email;
        LocalDate born;
        BigDecimal pay;

        @ManyToOne
        Person boss;
    }

    @TestConfiguration
    static class Load {
        @Bean
        @ConditionalOnProperty("load.rows")
        Scenario load(@Value("${load.rows}") long rows) {
            return (factories, params) -> factories
                    .of(Person.class)
                    .with("boss", factories.create(Person.class))
                    .insert(rows);
        }
    }

    @TempDir
    Path folder;

    @BeforeAll
    static void theHeapIsCapped() {
        assertThat(Runtime.getRuntime().maxMemory()).as("Run with -Xmx256m").isLessThanOrEqualTo(256L * MB);
    }

    private Server start(String... properties) {
        List<String> all = new ArrayList<>(List.of(
                "factories.endpoint.enabled=true",
                "factories.seeding.locations=" + folder.toUri(),
                "spring.datasource.url=jdbc:h2:file:" + folder.resolve("db") + ";CACHE_SIZE=2048;USER=sa"));
        all.addAll(List.of(properties));
        return Server.start(HeapTests.class, all.toArray(String[]::new));
    }

    private static long rows(Server server, String table) {
        return server.context().getBean(JdbcTemplate.class).queryForObject("select count(*) from " + table, Long.class);
    }

    private static String joined(int count, IntFunction<String> part) {
        return IntStream.range(0, count).mapToObj(part).collect(joining(","));
    }

    private static void assertCreated(Server server, String body) {
        Server.Answer answer = server.post("/dev/factories/bill", body.replace('\'', '"'));
        assertThat(answer.status()).as(answer::body).isEqualTo(201);
    }

    private void assertMakes(String body, String table, long rows) {
        try (Server server = start()) {
            assertCreated(server, body);
            assertThat(rows(server, table)).isEqualTo(rows);
        }
    }

    @Test
    void theMostObjectsEachSpelledOut() {
        assertMakes(
                "{'with': {'lines': [" + joined(99_999, i -> i < 83_000 ? "{'n':" + i + "}" : "{}")
                        + "], 'lines[*].name': 'x'}}",
                "line",
                99_999);
    }

    @Test
    @EnabledIfSystemProperty(named = "heap.long", matches = "true")
    void aFullBodyOfPaths() {
        assertMakes("{'with': {" + joined(50_000, i -> "'lines[" + 2 * i + "].n':1") + "}}", "line", 99_999);
    }

    @Test
    @EnabledIfSystemProperty(named = "heap.long", matches = "true")
    void theMostRepeatedValues() {
        assertMakes(
                "{'count': 10000, 'with': {'notes': [" + joined(100, i -> "'fifteen letters'") + "]}}",
                "bill_notes",
                1_000_000);
    }

    @Test
    @EnabledIfSystemProperty(named = "heap.long", matches = "true")
    void theMostLinks() {
        try (Server server = start()) {
            server.post("/dev/factories/person", "{\"count\": 100, \"label\": \"staff\"}");
            assertCreated(server, "{'count': 10000, 'with': {'readers': '@staff'}}");
            assertThat(rows(server, "bill_readers")).isEqualTo(1_000_000);
        }
    }

    @Test
    void theMostItemsWithTheMostObjectsAndThenADeleteOfThemAll() {
        try (Server server = start()) {
            assertCreated(server, "{'count': 10000, 'with': {'lines': 9}}");
            assertThat(rows(server, "line")).isEqualTo(90_000);
            Server.Answer answer = server.delete("/dev/factories");
            assertThat(answer.status()).as(answer::body).isEqualTo(200);
            assertThat(rows(server, "bill")).isZero();
        }
    }

    @Test
    void aYamlFile() throws IOException {
        assertSeeds("people.yaml", "", """
                - factory: person
                  with:
                    name: Person %1$d
                    email: p%1$d@example.com
                    born: 1990-01-02
                    boss: "@boss"
                """, "- {factory: person, label: boss}\n");
    }

    @Test
    void aJsonFile() throws IOException {
        assertSeeds("people.json", "[", """
                {"factory":"person","with":{"name":"Person %1$d","email":"p%1$d@example.com","pay":%1$d.50}},
                """, "{\"factory\":\"person\"}]");
    }

    @Test
    void aCsvFileOfShortRows() throws IOException {
        assertSeeds("people.csv", "name,born\n", "x,1990-01-02\n", "x,1990-01-02\n");
    }

    @Test
    @EnabledIfSystemProperty(named = "heap.long", matches = "true")
    void aCsvFileOfTheShortestRows() throws IOException {
        assertSeeds("people.csv", "name\n", "x\n", "x\n");
    }

    @Test
    void manyRowsAreSeededAndRemoved() {
        int count = Boolean.getBoolean("heap.long") ? 1_000_000 : 100_000;
        try (Server server = start("factories.seeding.enabled=true", "load.rows=" + count)) {
            assertThat(rows(server, "person")).isEqualTo(count + 1);
            assertThat(rows(server, "factories_seeding")).isLessThan(count / 50);
        }
        try (Server server = start(
                "factories.seeding.enabled=true",
                "load.rows=1",
                "factories.seeding.again=true",
                "spring.jpa.hibernate.ddl-auto=none")) {
            assertThat(rows(server, "person")).isEqualTo(2);
        }
    }

    /** Writes records until the file is just under 10 MB. The end holds one more. */
    private void assertSeeds(String name, String start, String record, String end) throws IOException {
        long records = 1;
        try (Writer file = Files.newBufferedWriter(folder.resolve(name))) {
            file.write(start);
            for (int size = 0; size < 10 * MB - 1000; records++) {
                String next = record.formatted(records);
                file.write(next);
                size += next.length();
            }
            file.write(end);
        }
        long without;
        try (Server unseeded = start("spring.datasource.url=jdbc:h2:mem:unseeded")) {
            assertThat(rows(unseeded, "person")).isZero();
            without = usedHeap();
        }
        try (Server server = start("factories.seeding.enabled=true")) {
            assertThat(rows(server, "person")).isEqualTo(records);
            assertThat(usedHeap() - without).as("bytes kept after seeding").isLessThan(20L * MB);
        }
    }

    private static long usedHeap() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
