package dev.factories.endpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.factories.Definition;
import dev.factories.Factory;
import dev.factories.FactoryDefinition;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.scenario.Scenarios;
import dev.factories.internal.seeds.SeedFiles;
import dev.factories.support.Row;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.io.IOException;
import java.io.Serializable;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.JdbcTemplate;

/** Generators, look-ups and links as text, in requests and in seed files. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class GeneratorTests {
    private static final Instant NOW = Instant.parse("2024-06-15T12:00:00Z");

    enum State {
        DRAFT,
        SENT,
        PAID;

        @JsonValue
        String code() {
            return "s" + List.of(values()).indexOf(this);
        }
    }

    @Embeddable
    record Address(String city, String postcode) {}

    /** Its attributes have the names of generators. */
    @Embeddable
    record Terms(String cycle, String template) {}

    @Embeddable
    record Chip(long number) implements Serializable {
        @JsonCreator
        static Chip parse(String text) {
            return new Chip(Long.parseLong(text.substring("CHIP-".length())));
        }

        @JsonValue
        String text() {
            return "CHIP-" + number;
        }
    }

    @Entity(name = "Pet")
    static class Pet {
        @EmbeddedId
        Chip id;

        String name;
    }

    @Entity(name = "Client")
    static class Client extends Row {
        String name;

        @JsonIgnore
        String secret = "hush";

        Address address;

        @ManyToOne
        Pet pet;

        @OneToMany
        @JoinColumn(name = "client_id")
        List<Memo> memos = new ArrayList<>();
    }

    @Entity(name = "Memo")
    static class Memo extends Row {}

    @Entity(name = "Badge")
    static class Badge extends Row {
        String name;
    }

    @Entity(name = "Bill")
    static class Bill extends Row {
        @ManyToOne(optional = false)
        Client client;

        String code;
        String remark;
        State state;
        BigDecimal total;
        LocalDate due;
        Instant sent;
        Date printed;
        Terms terms;

        @ElementCollection
        Map<String, String> extras = new HashMap<>();

        @ElementCollection
        List<String> words = new ArrayList<>();

        @ManyToMany
        Set<Badge> badges = new HashSet<>();

        @OneToMany(mappedBy = "bill")
        List<Item> lines = new ArrayList<>();
    }

    @Entity(name = "Item")
    static class Item extends Row {
        @ManyToOne(optional = false)
        Bill bill;

        int quantity;
    }

    @FactoryDefinition
    static class Bills implements Definition<Bill> {
        @Override
        public Factory<Bill> define(Factory<Bill> bill) {
            return bill.param("mood", "calm")
                    .param("filter", Map.of())
                    .generate("remark", c -> c.get("mood", Object.class) + " " + c.get("filter", Object.class));
        }
    }

    @TestConfiguration
    static class Time {
        @Bean
        Clock clock() {
            return Clock.fixed(NOW, ZoneOffset.UTC);
        }
    }

    private Server server;
    private JdbcTemplate jdbc;
    private Path folder;

    @BeforeAll
    void start() {
        server = Server.start(GeneratorTests.class, "spring.profiles.active=dev");
        jdbc = server.context().getBean(JdbcTemplate.class);
    }

    @AfterAll
    void stop() {
        server.close();
    }

    @BeforeEach
    void empty(@TempDir Path empty) {
        folder = empty;
        server.delete("/dev/factories");
        for (String table : "item bill_badges bill_words bill_extras bill badge memo client pet".split(" ", -1)) {
            jdbc.update("delete from " + table);
        }
    }

    /** Single quotes stand for double ones. */
    private Server.Answer post(String factory, String body) {
        return server.post("/dev/factories/" + factory, body.replace('\'', '"'));
    }

    private Server.Answer made(String factory, String body) {
        Server.Answer answer = post(factory, body);
        assertThat(answer.status()).as(answer.body()).isBetween(200, 201);
        return answer;
    }

    private <T> List<T> column(String sql, Class<T> type) {
        return jdbc.queryForList(sql, type);
    }

    private void seed(String file, String text, Map<String, ?> params) throws IOException {
        Files.writeString(folder.resolve(file), text);
        Engine engine = server.context().getBean(Engine.class);
        engine.journals()
                .within(
                        engine.journals().application().child(),
                        () -> engine.transactions().run(() -> {
                            new Scenarios(SeedFiles.in(
                                            engine,
                                            server.context(),
                                            List.of(folder.toUri().toString()),
                                            null))
                                    .steps(List.of(file.replaceFirst("\\..*", "")), params)
                                    .forEach(engine.scenarios()::run);
                            return file;
                        }));
    }

    @Test
    void plainValuesAreGenerated() {
        Server.Answer answer = made("bill", """
                {'count': 40, 'with': {
                  'code': {'$template': '{client.address.city}-{state}-{mood}-{index:2}'},
                  'state': {'$cycle': ['draft', 's1']},
                  'total': {'$between': [5, 6.50]},
                  'due': {'$between': [{'$ago': '1m'}, '2024-06-01']},
                  'sent': {'$oneOf': [null, {'$ago': '90m'}]},
                  'printed': {'$between': ['2024-01-01', {'$ago': '5mo'}]},
                  'mood': {'$weighted': {'glad': 1, 'sad': 0}},
                  'words': ['a', {'$regex': '[x-z]{3}'}],
                  'client': {'address': {'city': {'$oneOf': ['Oslo']}}}}}""");
        assertThat(answer.<List<String>>at("items[*].code")).startsWith("Oslo-DRAFT-glad-00", "Oslo-SENT-glad-01");
        assertThat(column("select distinct total from bill", BigDecimal.class))
                .hasSizeGreaterThan(20)
                .allSatisfy(total -> assertThat(total).isBetween(new BigDecimal(5), new BigDecimal("6.5")));
        assertThat(column("select distinct due from bill", LocalDate.class))
                .hasSizeGreaterThan(5)
                .allSatisfy(due -> assertThat(due).isBetween("2024-05-15", "2024-06-01"));
        assertThat(answer.<List<String>>at("items[*].sent")).containsOnly(null, "2024-06-15T10:30:00Z");
        assertThat(answer.<List<String>>at("items[*].printed")).allMatch(time -> time.matches("2024-01-[01].*"));
        assertThat(answer.<List<String>>at("items[*].words[1]")).hasSize(40).allMatch(word -> word.matches("[x-z]{3}"));
    }

    @CsvSource(textBlock = """
            sent, $ago,     3d,      2024-06-12T12:00:00Z, 2024-06-12T12:00:00Z
            sent, $fromNow, PT1H30M, 2024-06-15T13:30:00Z, 2024-06-15T13:30:00Z
            sent, $ago,     1y6m,    2022-12-15T12:00:00Z, 2022-12-15T12:00:00Z
            sent, $ago,     P2M,     2024-04-15T12:00:00Z, 2024-04-15T12:00:00Z
            sent, $past,    2y,      2022-06-15T12:00:00Z, 2024-06-15T11:59:59Z
            due,  $future,  2w,      2024-06-16,           2024-06-29
            due,  $ago,     48h,     2024-06-13,           2024-06-13
            """)
    @ParameterizedTest
    void timesGoByTheClock(String attribute, String key, String amount, String first, String last) {
        assertThat(made("bill", "{'strategy': 'build', 'with': {'%s': {'%s': '%s'}}}".formatted(attribute, key, amount))
                        .<String>at("items[0]." + attribute))
                .isBetween(first, last);
    }

    @Test
    void countsAreGeneratedAtEveryLevel() {
        made("badge", "{'count': 5, 'label': 'badges'}");
        Server.Answer answer = made("bill", """
                {'count': {'$between': [30, 35]}, 'with': {
                  'lines': {'$between': [1, 3]},
                  'lines[*].quantity': {'$between': [7, 8]},
                  'words': {'$weighted': {'0': 1, '2': 1}},
                  'badges': {'$some': '@badges', '$count': {'$between': [2, 3]}}}}""");
        assertThat(answer.<List<?>>at("items")).hasSizeBetween(30, 35);
        assertThat(column("select count(*) from item group by bill_id", Integer.class))
                .containsOnly(1, 2, 3);
        assertThat(column("select quantity from item", Integer.class)).containsOnly(7, 8);
        assertThat(column("select count(*) from bill_words group by bill_id", Integer.class))
                .containsOnly(2);
        assertThat(column("select count(*) from bill_badges group by bill_id", Integer.class))
                .containsOnly(2, 3);
        assertThat(column("select distinct badges_id from bill_badges", Long.class))
                .hasSize(5);
        assertThat(made("bill", "{'with': {'badges': ['@badges']}}").<List<?>>at("items[0].badges"))
                .hasSize(5);
    }

    @Test
    void rowsAreLookedUp() {
        List<Integer> ids = made(
                        "client",
                        "{'count': 3, 'label': 'all', 'with': {'name': {'$cycle': ['a', 'b', 'b']}, 'address.city': 'Oslo'}}")
                .at("items[*].id");
        Function<String, List<Integer>> clients =
                with -> made("bill", "{'count': 30, 'with': {" + with + "}}").at("items[*].client.id");
        assertThat(clients.apply("'client': {'$find': {'name': 'a', 'address': {'city': 'Oslo'}}}"))
                .containsOnly(ids.get(0));
        assertThat(clients.apply("'client_id': {'$find': {'name': {'$oneOf': ['a']}}}"))
                .containsOnly(ids.get(0));
        assertThat(clients.apply("'client': {'$stored': 'last'}")).containsOnly(ids.get(2));
        assertThat(clients.apply("'client': {'$stored': 'evenly'}")).hasSameElementsAs(ids);
        assertThat(clients.apply("'client': {'$oneOf': '@all'}")).hasSameElementsAs(ids);
        assertThat(clients.apply("'client.id': {'$cycle': " + ids.subList(0, 2) + "}"))
                .hasSameElementsAs(ids.subList(0, 2));
        assertThat(post("bill", "{'with': {'client': {'$find': {'name': 'b'}}}}")
                        .body())
                .contains("There are 2 rows");
        assertThat(column("select id from client", Integer.class)).hasSameElementsAs(ids);
        assertThat(
                        Set.copyOf(
                                clients.apply(
                                        "'client': {'$findOrCreate': {'name': {'$cycle': ['a', 'c']}}}, 'badges': [{'$findOrCreate': {'name': 'x'}}, {'name': 'y'}]")))
                .hasSize(2)
                .contains(ids.get(0));
        assertThat(column("select count(*) from badge group by name order by name", Integer.class))
                .containsExactly(1, 30);
        assertThat(server.delete("/dev/factories").status()).isEqualTo(200);
        assertThat(column("select id from client", Integer.class)).isEmpty();
    }

    @Test
    void linksGoThroughAnyRelation() {
        int id = made("client", "{'label': 'ada'}").at("items[0].id");
        made("badge", "{'count': 2, 'label': 'badges'}");
        made("memo", "{'count': 2, 'linked-to': '@ada'}");
        made("memo", "{'linked-to': {'client': " + id + "}}");
        assertThat(column("select client_id from memo", Integer.class)).containsExactly(id, id, id);
        Server.Answer bill = made("bill", "{'linked-to': ['@badges', {'client': {'id': " + id + "}}]}");
        assertThat(bill.<Integer>at("items[0].client.id")).isEqualTo(id);
        assertThat(bill.<List<?>>at("items[0].badges")).hasSize(2);
        assertThat(post("memo", "{'linked-to': '@badges'}").body()).contains("neither has a relation");
        assertThat(server.delete("/dev/factories").status()).isEqualTo(200);
    }

    @Test
    void objectsThatWereDataOrAttributesStaySo() {
        Server.Answer answer = made("bill", """
                {'with': {'extras': {'$regex': 'a+'}, 'terms': {'$cycle': 'monthly', '$template': '{n}'},
                  'filter': {'$regex': 'b+'}, 'code': '{$regex: c+}'}}""");
        assertThat(answer.<Map<String, ?>>at("items[0]"))
                .extracting("extras", "terms", "remark", "code")
                .containsExactly(
                        Map.of("$regex", "a+"),
                        Map.of("cycle", "monthly", "template", "{n}"),
                        "calm {$regex=b+}",
                        "{$regex: c+}");
    }

    @Test
    void theApplicationsSpellingIsShownAndRead() {
        assertThat(made("pet", "{'with': {'id': 'CHIP-7'}}").<String>at("items[0].id"))
                .isEqualTo("CHIP-7");
        for (String pet :
                List.of("'CHIP-7'", "{'id': 'CHIP-7'}", "{'id': {'number': 7}}", "7", "{'$find': {'id': 'CHIP-7'}}")) {
            assertThat(made("client", "{'with': {'pet': " + pet + "}}").<String>at("items[0].pet.id"))
                    .isEqualTo("CHIP-7");
        }
        assertThat(column("select number from pet", Long.class)).containsExactly(7L);
        assertThat(made("bill", "{'with': {'state': 'paid'}}").<String>at("items[0].state"))
                .isEqualTo("s2");
    }

    @Test
    void spacesAroundACountDoNotMakeItAnId() throws IOException {
        assertThat(made("bill", "{'with': {'lines': '2 ', 'badges': '\u00a03'}}")
                        .<Map<String, ?>>at("created"))
                .extracting("item", "badge")
                .containsExactly(2, 3);
        seed("a.yml", "params: {n: 1}\nrecords: [{factory: bill, with: {lines: {$param: n}}}]", Map.of("n", " 4"));
        assertThat(column("select count(*) from item group by bill_id", Integer.class))
                .containsExactlyInAnyOrder(2, 4);
    }

    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'lines': [{}, {'quantity': 'abc'}]           | lines[1].quantity  | must be a whole number
            'lines[0].quantity': 1.5                     | lines[0].quantity  | must be a whole number
            'client': {'address': {'town': 'x'}}         | client.address.town | has no attribute
            'client': {'$traits': [], 'name': []}        | client.name        | must be text
            'client': 'abc'                              | client             | must be a whole number
            'client': '@nobody'                          | client             | no label
            'state': 1                                   | state              | must be one of DRAFT, SENT, PAID
            'due': 'soon'                                | due                | 2024-03-25
            'lines': '1, 3'                              | lines              | is no count
            'lines': '2.0'                               | lines              | is no count
            'lines': {'$between': [-1, 2]}               | lines              | 0 or more
            'lines': {'$oneOf': [1, [{}]]}               | lines              | all be counts
            'total': {'$betwen': [1, 2]}                 | total              | $between
            'total': {'$between': [2, 1]}                | total              | lower bound first
            'total': {'$between': [1, 1e999999999]}      | total              | without loss
            'total': {'$between': [1, 2], 'x': 1}        | total              | stands alone
            'total': {'$ago': '3d'}                      | total              | gives a date or a time
            'state': {'$oneOf': ['paid', 'lost']}        | state              | lost
            'state': {'$weighted': {'paid': -1}}         | state              | from 0 up
            'sent': {'$ago': 3}                          | sent               | amount of time
            'sent': {'$past': '99999999y'}               | sent               | years 1 to 9999
            'code': {'$regex': '(a'}                     | code               | Unclosed group
            'code': {'$template': '{cod'}                | code               | stray brace
            'code': {'$template': '{nope}'}              | code               | has no attribute
            'code': {'$template': '{client.secret}'}     | code               | hidden from the output
            'code': {'$template': '{client}'}            | code               | is an object
            'mood': {'$template': '{client.SECRET}'}     | mood               | hidden from the output
            'client.name': {'$template': '{secret}'}     | client.name        | hidden from the output
            'client': {'$find': {'secret': 'hush'}}      | client             | hidden from the output
            'client': {'$findOrCreate': {'secret': 'h'}} | client             | hidden from the output
            'client': {'$find': {'memos': 2}}            | client             | a collection
            'client': {'$find': {}}                      | client             | an object of values
            'client': {'$stored': 'any'}                 | client             | first, last, random or evenly
            'client': {'$some': '@x'}                    | client             | Use $oneOf
            'words': {'$some': ['a', 'a'], '$count': 2}  | words              | has only 1
            """)
    @ParameterizedTest
    void mistakesNameTheirAttribute(String with, String path, String message) {
        Server.Answer answer = post("bill", "{'with': {" + with + "}}");
        assertThat(answer.status()).as(answer.body()).isEqualTo(400);
        assertThat(answer.<String>at("violations[0].path")).isEqualTo(path);
        assertThat(answer.<String>at("violations[0].message")).contains(message);
    }

    @ValueSource(
            strings = {
                "'count': {'$between': [1, 2000000]}",
                "'with': {'lines': {'$between': [0, 2000000000]}}",
                "'count': 1000, 'with': {'lines': {'$oneOf': [0, {'$between': [0, 1000]}]}}",
                "'count': 1000, 'with': {'client': {'$oneOf': [{'memos': 1000}]}}",
                "'count': 1000, 'with': {'words': {'$between': [0, 1000]}}",
                "'with': {'code': {'$regex': '(a{1000}){1000}'}}",
                "'with': {'code': {'$regex': '((((a+)+)+)+)+'}}",
                "'with': {'code': {'$regex': '(a{99})(\\\\1{99})\\\\2{99}'}}",
                "'with': {'code': {'$regex': '(|)(|)(|)(|)(|)(|)(|)(|)(?!)'}}",
                "'with': {'code': {'$regex': '(a?){40}(a?){40}a{40}(?!)'}}",
                "'with': {'mood': {'$regex': 'a{9000}'}, 'code': {'$template': '{mood}{mood}'}}"
            })
    @ParameterizedTest
    void generatorsCountAgainstTheLimits(String body) {
        Server.Answer answer = post("bill", "{" + body + "}");
        assertThat(answer.status()).as(answer.body()).isEqualTo(413);
        assertThat(column("select id from client", Long.class)).isEmpty();
    }

    @Test
    void aFileHasThemWithParamsAndInAnyOrder() throws IOException {
        seed("shop.yml", """
                params: {most: 2, state: {$weighted: {paid: 1}}}
                records:
                  - {factory: item, linked-to: "@last"}
                  - factory: bill
                    label: last
                    with: {client: {$find: {name: 007}}, code: last, state: sent}
                  - {factory: memo, linked-to: {client: 900}}
                  - factory: bill
                    count: {$between: [20, 25]}
                    with:
                      client: {$oneOf: "@clients"}
                      state: {$param: state}
                      lines: {$between: [1, {$param: most}]}
                      badges: {$some: "@badges", $count: {$param: most}}
                      due: {$between: [01/02/2024, 13/02/2024]}
                  - {factory: client, count: 2, label: clients}
                  - {factory: client, with: {id: 900, name: 007}}
                  - {factory: badge, count: 4, label: badges}
                """, Map.of("most", 3));
        assertThat(column(
                        "select client_id from bill b join item i on i.bill_id = b.id where code = 'last'",
                        Integer.class))
                .containsExactly(900);
        assertThat(column("select client_id from memo", Integer.class)).containsExactly(900);
        assertThat(column("select extract(month from due) from bill where state = 2", Integer.class))
                .hasSizeBetween(20, 25)
                .containsOnly(2);
        assertThat(column("select count(*) from item group by bill_id", Integer.class))
                .containsOnly(1, 2, 3);
        assertThat(column("select count(*) from bill_badges group by bill_id", Integer.class))
                .containsOnly(3);
    }

    @Test
    void aCsvFileLinksAndKeepsTextAsText() throws IOException {
        Files.writeString(folder.resolve("clients.csv"), "label,name\nada,{$regex: a+}");
        seed("memos.csv", "linked-to\n@ada\n", Map.of());
        assertThat(column("select name from client c join memo m on m.client_id = c.id", String.class))
                .containsExactly("{$regex: a+}");
    }

    @Test
    void aSearchThatNoRecordSatisfiesNamesItsLine() {
        assertThatThrownBy(() -> seed("a.yml", """
                - {factory: item, with: {bill: "@b"}}
                - {factory: bill, label: b, with: {client: {$find: {name: dog}}}}
                - {factory: client, with: {name: cat}}
                """, Map.of()))
                .hasMessageContainingAll("a.yml, line 2", "There is no Client with name = \"dog\"");
    }

    @Test
    void aFileReportsAllOfItsMistakes() {
        assertThatThrownBy(() -> seed("a.yml", """
                colour: red
                records:
                  - factory: bil
                  - factory: bill
                    lable: x
                    count: many
                    traits: [nope]
                    with:
                      total: abc
                      due: 01/02/2024
                      lines:
                        - quantity: {$between: [1]}
                          size: 2
                      client: "@nobody"
                      code: {$param: missing}
                      state: lost
                  - 7
                """, Map.of()))
                .satisfies(failure ->
                        assertThat(lines(failure)).containsExactly(1, 2, 3, 5, 6, 7, 9, 10, 12, 13, 14, 15, 16));
        assertThatThrownBy(() -> seed("bills.csv", "cod,total,due\na,x,2024-01-01\nb,1,y,z", Map.of()))
                .satisfies(failure -> assertThat(lines(failure)).containsExactly(1, 2, 3, 3));
    }

    private static List<Integer> lines(Throwable failure) {
        return Pattern.compile(", line (\\d+): ")
                .matcher(failure.getMessage())
                .results()
                .map(line -> Integer.valueOf(line.group(1)))
                .toList();
    }
}
