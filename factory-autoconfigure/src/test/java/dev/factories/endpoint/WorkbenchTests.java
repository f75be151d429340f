package dev.factories.endpoint;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.factories.Definition;
import dev.factories.Factory;
import dev.factories.FactoryDefinition;
import dev.factories.Scenario;
import dev.factories.support.Database;
import dev.factories.support.Row;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.validation.constraints.NotNull;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.support.TransactionTemplate;

/** Searching rows, what the tags hold, populations and seeding again, and all of it across restarts. Over real HTTP, on the chosen database. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class WorkbenchTests {

    private static final String BASE = "/dev/factories";

    @Embeddable
    static class Home {
        String city;
    }

    @Entity(name = "Guest")
    static class Guest extends Row {
        @NotNull
        String name;

        @JsonIgnore
        String secret;

        @Lob
        String story;

        Home home;

        @ManyToMany
        Set<Perk> perks = new HashSet<>();
    }

    @Entity(name = "Perk")
    static class Perk {
        @Id
        @Column(length = 40)
        String code;
    }

    @Entity(name = "Stay")
    static class Stay extends Row {
        @ManyToOne(optional = false)
        Guest guest;

        @NotNull
        String remark;
    }

    @Entity(name = "Hotel")
    static class Hotel extends Row {
        @Column(unique = true)
        String title;

        @ManyToOne
        Hotel parent;
    }

    /** Lets a test look at a population while that is under way. */
    @FactoryDefinition
    static class Stays implements Definition<Stay> {
        volatile Runnable whileMaking = () -> {};

        @Override
        public Factory<Stay> define(Factory<Stay> stay) {
            return stay.generate("remark", context -> {
                whileMaking.run();
                return "remark " + context.n();
            });
        }
    }

    @FactoryDefinition("form")
    static class Forms implements Definition<Map<String, Object>> {
        @Override
        public Factory<Map<String, Object>> define(Factory<Map<String, Object>> form) {
            return form.with("age", 1);
        }
    }

    @TestConfiguration
    static class Scenarios {
        @Bean
        Scenario hotels() {
            return (factories, params) -> factories.label(
                    "ritz", factories.of(Hotel.class).with("title", "Ritz").create());
        }
    }

    private final String url = Database.CURRENT.emptySchema("workbench");
    private Server server;

    @BeforeAll
    void start() {
        Database.execute(
                url,
                "create table memo (id " + Database.CURRENT.identity() + ", topic varchar(80), pages int)",
                "create table vault (id " + Database.CURRENT.identity() + ", topic varchar(80))");
        start("create-only");
    }

    private void start(String schema) {
        server = Server.start(
                getClass(),
                "spring.datasource.url=" + url,
                "spring.jpa.hibernate.ddl-auto=" + schema,
                "spring.jpa.properties.hibernate.hbm2ddl.halt_on_error=false",
                "factories.tables=memo",
                "factories.seeding.enabled=true",
                "factories.endpoint.enabled=true",
                "factories.endpoint.max-objects=400",
                "factories.endpoint.max-remembered=400");
    }

    private void restart() {
        server.close();
        start("none");
    }

    @AfterEach
    void deleteAll() {
        assertThat(delete("dependents=true").status()).isEqualTo(200);
        assertThat(count("factories_seeding where scenario like 'request:%'")).isZero();
        Stream.of("stay", "guest_perks", "guest", "perk").forEach(table -> jdbc().update("delete from " + table));
    }

    @AfterAll
    void stop() {
        server.close();
    }

    private JdbcTemplate jdbc() {
        return server.context().getBean(JdbcTemplate.class);
    }

    private long count(String rows) {
        return jdbc().queryForObject("select count(*) from " + rows, Long.class);
    }

    private Server.Answer get(String route) {
        return server.get(BASE + "/" + route);
    }

    private Server.Answer post(String route, String body) {
        return server.post(BASE + "/" + route, body.replace('\'', '"'));
    }

    private Server.Answer delete(String query) {
        return server.delete(BASE + "?" + query);
    }

    private static String json(String text) {
        return text.replace('\'', '"');
    }

    private List<String> found(String factory, String attribute, String text) {
        return get(factory + "/rows?q=" + URLEncoder.encode(text, StandardCharsets.UTF_8))
                .at("$.items[*]." + attribute);
    }

    @ParameterizedTest
    @CsvSource({"guest, name", "memo, topic"})
    void aSearchTakesItsTextAsText(String factory, String attribute) {
        List<String> texts = List.of("Ada", "half%way", "snake_case", "wow!", "back\\slash", "O'Hara");
        for (String text : texts) {
            server.post(
                    BASE + "/" + factory,
                    "{\"with\": {\"%s\": \"%s\"}}".formatted(attribute, text.replace("\\", "\\\\")));
        }

        assertThat(Stream.of("aDA", "%", "_", "!", "\\", "'h")
                        .flatMap(text -> found(factory, attribute, text).stream()))
                .containsExactlyElementsOf(texts);
        assertThat(found(factory, attribute, "' or '1'='1")).isEmpty();
        assertThat(found(factory, attribute, "1e400")).isEmpty();
        assertThat(found(factory, attribute, " ")).isEqualTo(texts);
        Server.Answer second = get(factory + "/rows?page=1&size=2");
        assertThat(second.<List<String>>at("$.items[*]." + attribute)).isEqualTo(texts.subList(2, 4));
        assertThat(second.body()).endsWith(json("'page':1,'size':2,'more':true,'id':['id']}"));
        assertThat(get(factory + "/rows?page=2&size=2").<Boolean>at("$.more")).isFalse();
        assertThat(found(factory, attribute, second.<Object>at("$.items[0].id").toString()))
                .containsExactly("snake_case");
    }

    @Test
    void aSearchKnowsOnlyWhatTheOutputShows() {
        post("guest", "{'with': {'name': 'Ada', 'secret': 'hunter', 'home': {'city': 'Oslo'}}}");

        assertThat(found("guest", "name", "osl")).containsExactly("Ada");
        assertThat(found("guest", "name", "hunter")).isEmpty();
        assertThat(get("guest/rows?q=ada").body())
                .doesNotContain("hunter", "secret")
                .contains(json("'unsearched':['story']"));
        Map.of(
                        "vault/rows",
                        404,
                        "form/rows",
                        422,
                        "guest/rows?size=0",
                        400,
                        "guest/rows?size=99999999999",
                        413,
                        "guest/rows?page=-1",
                        400,
                        "guest/rows?page=2147483647",
                        400,
                        "guest/rows?q=%00",
                        400,
                        "guest/rows?text=a",
                        400,
                        "guest/cols",
                        404,
                        "seeding/again",
                        405)
                .forEach((route, status) ->
                        assertThat(get(route).status()).as(route).isEqualTo(status));
    }

    @Test
    void theTagsSayWhatTheyHold() {
        int first = post("guest", "{'count': 3, 'label': 'vips', 'tag': 'checkout'}")
                .at("$.items[0].id");
        post("perk", "{'with': {'code': 'spa'}}");

        assertThat(get("created/tags").body())
                .isEqualTo(json("{'tags':[{'tag':'checkout','created':{'guest':3},'forgotten':0,"
                        + "'labels':[{'name':'vips','factory':'guest','count':3,'plural':true}]},"
                        + "{'tag':null,'created':{'perk':1},'forgotten':0,'labels':[]}],"
                        + "'labels':[{'name':'ritz','factory':'hotel','count':1,'plural':false}]}"));
        assertThat(get("created/rows?tag=checkout&size=1").body())
                .isEqualTo(json(
                        "{'items':[{'factory':'guest','id':{'id':" + first + "}}],'page':0,'size':1,'more':true}"));
        assertThat(get("created/rows?untagged=true").<List<String>>at("$.items[*].id.id"))
                .containsExactly("spa");
        assertThat(delete("untagged=true").body()).isEqualTo(json("{'deleted':{'perk':1}}"));
    }

    @Test
    void aPreviewSaysWhatWouldGoAndWhoseThatIs() {
        int ada = post("guest", "{'tag': 'mine'}").at("$.items[0].id");
        post("stay", "{'count': 2, 'tag': 'other', 'with': {'guest': " + ada + "}}");
        post("stay", "{'tag': 'other'}");
        jdbc().update("insert into stay (guest_id, remark) values (?, 'real')", ada);
        String going = "{'deleted':{'guest':1,'stay':3},'otherTags':{'other':{'stay':2}}";

        assertThat(delete("tag=mine&preview=true").status()).isEqualTo(409);
        assertThat(delete("tag=mine&dependents=true&preview=true").body()).isEqualTo(json(going + ",'preview':true}"));
        assertThat(count("stay")).isEqualTo(4);
        assertThat(delete("tag=mine&dependents=true").body()).isEqualTo(json(going + "}"));
        assertThat(get("created/tags").<List<Object>>at("$.tags[*].created"))
                .containsExactly(Map.of("guest", 1, "stay", 1));
    }

    @Test
    void anIdThatMadeARowIsWarnedOf() {
        post("perk", "{'with': {'code': 'spa'}}");

        assertThat(post("guest", "{'with': {'perks': ['spa']}}").body()).doesNotContain("warnings");
        assertThat(post("guest", "{'with': {'perks': 2}}").body()).doesNotContain("warnings");
        assertThat(post("guest", "{'with': {'perks': ['spa', 'spaa']}}").<List<String>>at("$.warnings"))
                .singleElement()
                .asString()
                .startsWith("perks: there was no perk with the id \"spaa\", so one was made.");
        assertThat(post("stay", "{'with': {'guest': {'perks': [{'code': 'gym'}]}}}")
                        .<String>at("$.warnings[0]"))
                .startsWith("guest.perks:");
    }

    @Test
    void aPopulationHasAPlanAndProgressAndGoesWithItsTag() {
        String body = "{'rows': 5, 'counts': {'stay': 30}, 'except': 'hotel', 'with-tables': true, 'tag': 'demo'";
        Server.Answer plan = post("seeding/population", body + ", 'strategy': 'explain'}");
        assertThat(plan.<List<Integer>>at("$.plan[?(@.name == 'stay')].count")).containsExactly(30);
        assertThat(count("stay")).isZero();

        List<Server.Answer> seen = new CopyOnWriteArrayList<>();
        Stays stays = server.context().getBean(Stays.class);
        stays.whileMaking = () -> seen.add(get("seeding/population?tag=demo"));
        Server.Answer made = post("seeding/population", body + "}");
        stays.whileMaking = () -> {};

        assertThat(made.status()).as(made.body()).isEqualTo(201);
        assertThat(made.<Map<String, Object>>at("$.created"))
                .containsEntry("stay", 30)
                .containsKey("memo");
        assertThat(made.<String>at("$.skipped.vault")).contains("factories.tables");
        assertThat(seen.get(seen.size() - 1).<Integer>at("$.done")).isBetween(1, plan.at("$.total"));
        assertThat(get("seeding/population?tag=demo").body()).isEqualTo(json("{'running':false}"));
        assertThat(delete("tag=demo").body()).endsWith("}}").doesNotContain("kept");
        assertThat(Stream.of("stay", "guest", "guest_perks", "perk", "memo", "vault")
                        .map(this::count))
                .containsOnly(0L);
        Map.of("{'rows': 1000}", 413, "{'only': 'vault'}", 400, "{'only': 'gest'}", 404, "{'strategy': 'stub'}", 400)
                .forEach((wrong, status) -> assertThat(
                                post("seeding/population", wrong).status())
                        .as(wrong)
                        .isEqualTo(status));
    }

    @Test
    void aSeededScenarioSaysWhyItCannotRunAndCanBeSeededAgain() {
        Server.Answer twice = post("scenarios/hotels", "");
        assertThat(twice.status()).isEqualTo(409);
        assertThat(twice.<String>at("$.detail"))
                .contains("seeded already", BASE + "/seeding/again")
                .doesNotContain("insert");

        post("guest", "{'tag': 'apart'}");
        post("hotel", "{'with': {'parent': '@ritz'}}");
        Server.Answer refused = post("seeding/again", "");
        assertThat(refused.status()).isEqualTo(409);
        assertThat(refused.<String>at("$.detail")).contains("dependents=true").doesNotContain("start once");
        assertThat(post("seeding/again", "{'dependents': true}").body())
                .isEqualTo(
                        json(
                                "{'removed':{'hotel':2},'kept':{},'reasons':[],'seeded':{'hotel':1},'otherTags':{'':{'hotel':1}}}"));
        assertThat(get("created/tags").<List<String>>at("$.tags[*].tag")).containsExactly("apart");
        assertThat(post("hotel", "{'with': {'parent': '@ritz'}}").status()).isEqualTo(201);
        assertThat(count("guest")).isEqualTo(1);
    }

    @Test
    void tagsAndLabelsOutliveTheProcessAndPeopleAreNotRepeated() {
        restart();
        String person = post("guest", "{'tag': 'old'}").at("$.items[0].name");
        post("perk", "{'count': 390, 'tag': 'old'}");
        int ada = post("guest", "{'tag': 'Zoë 😀', 'label': 'ada', 'with': {'perks': ['spa']}}")
                .at("$.items[0].id");
        post("stay", "{'tag': 'other', 'with': {'guest': " + ada + "}}");
        post("memo", "{'tag': 'memos', 'count': 6, 'label': 'memos', 'with': {'topic': 'ours'}}");
        int bob = post("guest", "{'tag': 'bob'}").at("$.items[0].id");
        post("stay", "{'tag': 'other', 'count': 2, 'with': {'guest': " + bob + "}}");
        post("stay", "{'tag': 'partly', 'with': {'guest': {'perks': ['spa']}}}");
        delete("tag=bob&dependents=true");
        String before = get("created/tags").body();
        String rows = get("created/rows").body();
        assertThat(before).contains(json("{'tag':'old','created':{},'forgotten':391"));

        restart();

        assertThat(get("created/tags").body()).isEqualTo(before);
        assertThat(get("created/rows").body()).isEqualTo(rows);
        assertThat(count("hotel")).isEqualTo(1);
        assertThat(post("guest", "{'tag': 'new'}").<String>at("$.items[0].name"))
                .isNotEqualTo(person);
        assertThat(post("stay", "{'tag': 'Zoë 😀', 'with': {'guest': '@ada'}}").<Integer>at("$.items[0].guest.id"))
                .isEqualTo(ada);
        assertThat(delete("tag=partly").body()).isEqualTo(json("{'deleted':{'guest':1,'stay':1}}"));
        assertThat(delete("dependents=true&tag=" + URLEncoder.encode("Zoë 😀", StandardCharsets.UTF_8))
                        .body())
                .isEqualTo(json("{'deleted':{'guest':1,'perk':1,'stay':2},'otherTags':{'other':{'stay':1}}}"));
        assertThat(delete("tag=old").body()).isEqualTo(json("{'deleted':{},'forgotten':391}"));

        Database.CURRENT.truncate(url, "memo");
        for (int i = 0; i < 200; i++) {
            jdbc().update("insert into memo (topic) values ('real')");
        }
        assertThat(delete("tag=memos").body()).startsWith(json("{'deleted':{},'kept':{'memo':6}"));
        assertThat(jdbc().update("delete from memo")).isEqualTo(200);
    }

    @Test
    void whatTheApplicationDidToARowIsKnownAfterARestart() {
        int edited = post("guest", "{'with': {'name': 'Ada', 'home': null, 'story': null, 'secret': null}}")
                .at("$.items[0].id");
        post("perk", "{'with': {'code': 'spa'}}");
        EntityManager entities = server.context().getBean(EntityManager.class);
        server.context().getBean(TransactionTemplate.class).executeWithoutResult(status -> {
            entities.find(Guest.class, edited).name = "Edited";
            entities.remove(entities.find(Perk.class, "spa"));
            entities.flush();
            Perk real = new Perk();
            real.code = "spa";
            entities.persist(real);
        });

        restart();

        assertThat(delete("").body()).startsWith(json("{'deleted':{'guest':1},'kept':{'perk':1}"));
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void aSchemaThatIsMadeAnewEndsTheTags(CapturedOutput output) {
        post("perk", "{'with': {'code': 'spa'}, 'label': 'spa'}");
        server.close();
        start("create");
        jdbc().update("insert into perk (code) values ('spa')");

        assertThat(get("created/tags").<List<Object>>at("$.tags")).isEmpty();
        post("guest", "");
        post("guest", "");

        assertThat(count("factories_seeding where scenario like 'request:%'")).isZero();
        assertThat(delete("").body()).isEqualTo(json("{'deleted':{'guest':2}}"));
        assertThat(output.getOut()).containsOnlyOnce("kept only until the application stops");
        restart();
    }

    @Test
    void aRowThatSeedingMadeAgainIsNotATagsEvenWithItsKeyAndValues() {
        Database.CURRENT.truncate(url, "hotel");
        post("scenarios/hotels", "{'tag': 'early'}");
        server.close();
        Database.CURRENT.truncate(url, "hotel");
        start("none");

        assertThat(delete("tag=early").body()).isEqualTo(json("{'deleted':{}}"));
        assertThat(count("hotel")).isEqualTo(1);
    }

    @Test
    void aRequestStandsWhenTheRecordRefusesItsLines() {
        post("guest", "");
        jdbc().execute("alter table factories_seeding rename to away");
        assertThat(post("guest", "{'tag': 'a'}").status()).isEqualTo(201);
        jdbc().execute("alter table away rename to factories_seeding");

        assertThat(delete("tag=a").body()).isEqualTo(json("{'deleted':{'guest':1}}"));
    }
}
