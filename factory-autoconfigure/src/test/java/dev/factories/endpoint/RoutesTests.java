package dev.factories.endpoint;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.factories.Definition;
import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.FactoryDefinition;
import dev.factories.JsonRule;
import dev.factories.Scenario;
import dev.factories.support.Database;
import dev.factories.support.Row;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Version;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.JdbcTemplate;

/** Everything beyond a plain create, over real HTTP and on the chosen database. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class RoutesTests {
    enum Mood {
        CALM,
        CROSS
    }

    @Entity(name = "Writer")
    static class Writer extends Row {
        @Column(unique = true)
        @Size(max = 30)
        String login;

        @Email
        String email;

        Mood mood;
        LocalDate born;
        Instant seen;
        BigDecimal fee;
        byte[] photo;

        @Version
        int version;

        @ElementCollection
        Map<String, Integer> scores = new HashMap<>();

        @OneToMany(mappedBy = "writer")
        List<Essay> essays = new ArrayList<>();
    }

    @Entity(name = "Poet")
    static class Poet extends Writer {
        String muse;
    }

    @Entity(name = "Essay")
    static class Essay extends Row {
        @ManyToOne(optional = false, fetch = FetchType.LAZY)
        Writer writer;

        String title;
    }

    @FactoryDefinition
    static class Writers implements Definition<Writer> {
        @Override
        public Factory<Writer> define(Factory<Writer> writer) {
            return writer.sequence("login", n -> "w" + n);
        }
    }

    @FactoryDefinition("form")
    static class Forms implements Definition<Map<String, Object>> {
        @Override
        public Factory<Map<String, Object>> define(Factory<Map<String, Object>> form) {
            return form.with("theAge", 1).inJson(JsonRule.snakeCase());
        }
    }

    @TestConfiguration
    static class Scenarios {
        @Bean
        Scenario club() {
            return new Scenario() {
                @Override
                public Map<String, ?> params() {
                    return Map.of("size", 1);
                }

                @Override
                public void run(Factories factories, Params params) {
                    factories.label("members", factories.of(Writer.class).create(params.get("size", Integer.class)));
                }
            };
        }
    }

    private Server dev;
    private JdbcTemplate jdbc;

    @BeforeAll
    void start() {
        dev = Server.start(
                RoutesTests.class,
                "factories.endpoint.enabled=true",
                "spring.datasource.url=" + Database.CURRENT.emptySchema("routes"));
        jdbc = dev.context().getBean(JdbcTemplate.class);
    }

    @AfterEach
    void deleteAll() {
        assertThat(dev.delete("/dev/factories?dependents=true").status()).isEqualTo(200);
        assertThat(rows()).isZero();
    }

    @AfterAll
    void stop() {
        dev.close();
    }

    private long rows() {
        return jdbc.queryForObject("select (select count(*) from writer) + (select count(*) from essay)", Long.class);
    }

    private Server.Answer post(String name, String body) {
        return dev.post("/dev/factories/" + name, body.replace('\'', '"'));
    }

    @Test
    void describingUsesUpNothing() {
        Server.Answer writer = dev.get("/dev/factories/writer");
        assertThat(writer.<List<Map<String, Object>>>at("$.attributes[?(@.name == 'login')]")
                        .get(0))
                .containsEntry("type", "String")
                .containsEntry("source", "from Writers")
                .extractingByKey("constraints")
                .asString()
                .contains("@Size(max = 30)", "unique");
        assertThat(rows()).isZero();
        assertThat(post("writer", "").<String>at("$.items[0].login")).isEqualTo(writer.<String>at("$.example.login"));
    }

    @Test
    void theOtherStrategiesSaveNothing() {
        assertThat(post("essay", "{'strategy': 'build', 'count': 2}").<String>at("$.items[1].writer.login"))
                .startsWith("w");
        assertThat(post("essay", "{'strategy': 'stub'}").<Integer>at("$.items[0].writer.id"))
                .isPositive();
        assertThat(post("essay", "{'strategy': 'attributes'}").<Map<String, Object>>at("$.items[0]"))
                .containsOnlyKeys("title");
        assertThat(post("essay", "{'strategy': 'explain'}").<String>at("$.graph.children[0].factory"))
                .isEqualTo("writer");
        Server.Answer form = post("form", "{'with': {'theAge': [2]}}");
        assertThat(List.of(form.status(), form.body()))
                .containsExactly(200, "{\"items\":[{\"the_age\":[2]}],\"created\":{}}");
        assertThat(rows()).isZero();
    }

    @Test
    void aRequestCanAskForVariedData() {
        assertThat(post("writer", "{'count': 40, 'varied': true}").<List<String>>at("$.items[*].mood"))
                .contains("CALM", "CROSS");
        assertThat(post("writer", "{'count': 9, 'varied': false}").body()).doesNotContain("CROSS");
        Server.Answer wrong = post("writer", "{'varied': 3}");
        assertThat(wrong.status()).isEqualTo(400);
        assertThat(wrong.body()).contains("must be true or false");
        assertThat(dev.get("/dev/factories/openapi.json").<List<String>>at("$..properties.varied.type"))
                .containsExactly("boolean");
    }

    @Test
    void eachTagHasItsOwnLabelsAndRows() {
        int ada = post("writer", "{'label': 'ada', 'tag': 'a'}").at("$.items[0].id");
        assertThat(post("essay", "{'with': {'writer': '@ada'}, 'tag': 'b'}").<String>at("$.detail"))
                .contains("no label \"ada\" under the tag \"b\"", "given under the tag \"a\"");
        assertThat(post("essay", "{'with': {'writer': '@ada'}, 'tag': 'a'}").<Integer>at("$.items[0].writer.id"))
                .isEqualTo(ada);
        assertThat(post("scenarios/club", "{'params': {'size': '2'}, 'tag': 'b'}")
                        .<List<Object>>at("$.labels.members"))
                .hasSize(2);
        assertThat(post("essay", "{'with': {'writer': '@members[1]'}, 'tag': 'b'}")
                        .status())
                .isEqualTo(201);
        assertThat(dev.delete("/dev/factories?tag=a").<Map<String, Object>>at("$.deleted"))
                .isEqualTo(Map.of("writer", 1, "essay", 1));
        assertThat(rows()).isEqualTo(3);
        assertThat(post("essay", "{'with': {'writer': '@ada'}, 'tag': 'a'}").status())
                .isEqualTo(400);
        assertThat(Stream.of("?tags=b", "?tag=", "?dependents=maybe"))
                .allMatch(query -> dev.delete("/dev/factories" + query).status() == 400);
    }

    @Test
    void whatWasFoundIsNeverDeletedAndDependentsOnlyOnRequest() {
        String body = "{'strategy': 'find-or-create', 'with': {'login': 'one'}, 'tag': '%s'}";
        assertThat(Stream.of("made", "found")
                        .map(tag -> post("writer", body.formatted(tag)).status()))
                .containsExactly(201, 200);
        assertThat(dev.delete("/dev/factories?tag=found").<Map<String, Object>>at("$.deleted"))
                .isEmpty();
        jdbc.update("insert into essay (writer_id) select id from writer");
        Server.Answer refused = dev.delete("/dev/factories?tag=made");
        assertThat(refused.status()).isEqualTo(409);
        assertThat(refused.<String>at("$.detail")).contains("table essay", "dependents=true");
        assertThat(rows()).isEqualTo(2);
    }

    @Test
    void anItemIsValidInputAgain() {
        Server.Answer made = post(
                "poet",
                "{'with': {'mood': 'cross', 'born': '2000-01-02T00:00:00Z', 'seen': '2024-03-04T05:06:07.123456789Z', 'fee': 1.5, 'photo': 'AQI=', 'muse': 'x', 'scores': {'a': 1}, 'essays': 1}}");
        String item = com.jayway.jsonpath.JsonPath.parse(made.<Object>at("$.items[0]"))
                .jsonString();
        assertThat(post("essay", "{'with': {'writer': " + item + "}}").body()).contains("\"created\":{\"essay\":1}");
        assertThat(post("essay", "{'with': {'writer': {'$factory': 'poet', '$traits': 'cross'}}}")
                        .body())
                .contains("\"poet\":1");
    }

    @ParameterizedTest
    @org.junit.jupiter.params.provider.ValueSource(
            strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252"})
    void bodiesAsPeopleSendThemWork(String encoding) {
        String body = (encoding.equals("UTF-8") ? "\uFEFF" : "")
                + "{\"Count\": \"2\", \"TRAITS\": \"Cross\", \"with\": {\"Muse\": \"é\", \"seen\": \"2024-03-04\", \"born\": \"2000-01-02 00:00\"}}\r\n";
        Server.Answer answer = dev.send("POST", "/dev/factories/POET", body.getBytes(Charset.forName(encoding)));
        assertThat(answer.<Map<String, Object>>at("$.items[1]"))
                .containsEntry("muse", "é")
                .containsEntry("mood", "CROSS")
                .containsEntry("born", "2000-01-02");
    }

    @Test
    void limitsRefuseBeforeAnyWork() {
        String first = dev.get("/dev/factories/writer").at("$.example.login");
        Map.of(
                        "{'count': 10001}",
                        "max-items",
                        "{'count': 99999999999999999999}",
                        "max-items",
                        "{'count': 1000, 'with': {'essays': 100}}",
                        "max-objects",
                        "{'with': " + "[".repeat(40),
                        "max-json-depth",
                        " ".repeat(1024 * 1024 + 1),
                        "max-body-size",
                        "{'count': 10000, 'with': {'email': '" + "x".repeat(100_000) + "'}}",
                        "max-body-size")
                .forEach((body, property) -> assertThat(post("writer", body).body())
                        .contains("\"status\":413", "factories.endpoint." + property));
        assertThat(dev.get("/dev/factories/writer").<String>at("$.example.login"))
                .isEqualTo(first);
    }

    @Test
    void sixteenClientsAtOnceNeverCollide() {
        List<CompletableFuture<List<Integer>>> clients = IntStream.range(0, 16)
                .mapToObj(client -> CompletableFuture.supplyAsync(
                        () -> IntStream.range(0, 5)
                                .mapToObj(i -> post("essay", "{'count': 3, 'tag': 'c" + client + "'}")
                                        .status())
                                .toList(),
                        work -> new Thread(work).start()))
                .toList();
        assertThat(clients).flatMap(CompletableFuture::join).containsOnly(201);
        assertThat(jdbc.queryForObject("select count(distinct login) from writer", Long.class))
                .isEqualTo(240);
    }

    private static final List<String> NAMES = List.of(
            "login",
            "email",
            "mood",
            "born",
            "seen",
            "fee",
            "photo",
            "version",
            "id",
            "scores",
            "essays",
            "writer",
            "writer.id",
            "essays[0].title",
            "essays[*].writer",
            "title",
            "",
            ".",
            "class.module",
            "$factory",
            "$traits",
            "writer.essays",
            "essays[99999999999]");
    private static final List<String> VALUES = List.of(
            "null",
            "true",
            "0",
            "1",
            "2",
            "-1",
            "1.5",
            "1e400",
            "1e-99999",
            "''",
            "'x'",
            "'@a'",
            "'@a[9]'",
            "'\\u0000'",
            "'\\ud800'",
            "'2024-02-30'",
            "'9999-12-31'",
            "'+999999999-01-01'",
            "'java.lang.Runtime'",
            "'#{1}'",
            "'cross'",
            "'poet'",
            "'form'",
            "[]",
            "{}",
            "[null]",
            "[[]]");

    private static String generated(Random random, int depth) {
        int shape = depth == 0 ? 0 : random.nextInt(depth > 3 ? 2 : 0, 6);
        return shape > 1
                ? VALUES.get(random.nextInt(VALUES.size()))
                : shape == 1
                        ? "[" + generated(random, depth + 1) + "]"
                        : random.ints(random.nextInt(1, 3), 0, NAMES.size())
                                .mapToObj(i -> "'" + NAMES.get(i) + "': " + generated(random, depth + 1))
                                .collect(joining(", ", "{", "}"));
    }

    @Test
    void noGeneratedBodyGetsA500OrLeavesHalfItsRows() {
        Random random = new Random(7);
        post("writer", "{'label': 'a'}");
        Set<Integer> statuses = new HashSet<>();
        for (int i = 0; i < Integer.getInteger("bodies", 500); i++) {
            String option =
                    List.of("count", "traits", "strategy", "label", "tag").get(random.nextInt(5));
            String body = "{'with': " + generated(random, 0)
                    + (random.nextInt(4) == 0 ? ", '" + option + "': " + generated(random, 4) : "") + "}";
            long before = rows();
            Server.Answer answer = post(
                    random.nextBoolean() ? "writer" : "essay",
                    random.nextInt(20) == 0 ? body.substring(0, random.nextInt(body.length())) : body);
            statuses.add(answer.status());
            assertThat(answer.status()).as(body + " " + answer.body()).isLessThan(500);
            assertThat(rows() - before)
                    .as(body)
                    .isEqualTo(
                            answer.status() == 201
                                    ? answer.<Map<String, Integer>>at("$.created").values().stream()
                                            .mapToLong(count -> count)
                                            .sum()
                                    : 0);
        }
        assertThat(statuses).contains(201, 400, 422);
    }

    @Test
    void theOpenApiDescriptionHasEveryRoute() {
        assertThat(dev.get("/dev/factories/openapi.json").<Map<String, Map<String, Object>>>at("$.paths"))
                .hasSize(8)
                .allSatisfy((path, operations) -> operations.keySet().stream()
                        .filter(method -> !method.equals("parameters"))
                        .forEach(method -> assertThat(dev.send(
                                                method.toUpperCase(Locale.ROOT),
                                                path.replace("{name}", path.contains("scenarios") ? "club" : "writer"),
                                                new byte[0])
                                        .status())
                                .as(path)
                                .isIn(path.endsWith("again") ? List.of(409) : List.of(200, 201))));
    }

    @Test
    void aBrowserGetsThePageWithItsPolicy() {
        Server.Answer page = dev.get("/dev/factories", "Accept: text/html,*/*");
        assertThat(page.head())
                .contains("text/html", "Content-Security-Policy: default-src 'none'; script-src 'sha256-");
        assertThat(page.body()).doesNotContain("src=");
    }
}
