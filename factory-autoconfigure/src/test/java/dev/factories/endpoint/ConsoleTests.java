package dev.factories.endpoint;

import static org.assertj.core.api.Assertions.assertThat;

import dev.factories.Definition;
import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.FactoryDefinition;
import dev.factories.Scenario;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.scenario.Step;
import dev.factories.internal.seeds.SeedFiles;
import dev.factories.support.Row;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import jakarta.persistence.OrderColumn;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;

/** Runs the console in a browser, in the settings that the demo does not have. The steps are in the folder {@code browser}. */
@EnabledIfSystemProperty(named = "browser", matches = "true")
@SuppressWarnings("NullAway.Init")
class ConsoleTests {
    private static final String DEV = "spring.profiles.active=dev";
    private static final String SEEDED = "factories.seeding.scenarios=stock";
    private static final String TOKEN = "s3cret";

    static final String NAMED_TABLES = "factories.tables=author,book";
    static final String SCHEMA = "spring.datasource.hikari.connection-init-sql="
            + "create table if not exists author (id identity primary key, name varchar(40) not null);"
            + "create table if not exists book (id identity primary key, author_id bigint not null references author, cover enum('hard', 'soft'));"
            + "create table if not exists royalty (author_id bigint references author)";

    /** What each request in {@code browser/snippets} has to make, whichever way it is sent. */
    private static final Map<String, List<String>> PURCHASES = Map.of(
            "values",
            List.of(
                    "@no: O'Brien $(echo x) `y` \"\\u0022\" {n} # é\u2028😀 | 12.50 | 9007199254740993 | 2031-02-01 | 09:30"
                            + " | 2031-02-01T10:15 | 2031-02-01T09:15:00Z | true | SLOW | [a, b, no]"),
            "params",
            List.of("a gift | FAST | paper | [0 of null, 0 of null]"),
            "labels",
            List.of("paper | Ada | [Kettle, Lamp, Mug, Vase]", "paper | Bo | [Kettle, Lamp, Mug, Vase]"),
            "nested",
            List.of("paper | Grace in Oslo | [4 of Lamp, 5 of Mug] | [Bergen]"),
            "kinds",
            List.of("paper | Acme, number 007 | [12 of Lamp, 0 of null]"),
            "keys",
            List.of("paper | @north | Slot[aisle=3, level=4] | [a b=1, no=2] | wax"),
            "scenario",
            List.of("2031-02-01 | true | paper"));

    enum Speed {
        FAST,
        SLOW
    }

    @Embeddable
    record Place(String town) {}

    @Entity(name = "Buyer")
    static class Buyer extends Row {
        String name;

        @Nullable
        Place home;

        @OneToMany
        @JoinColumn
        List<Parcel> parcels = new ArrayList<>();

        @Override
        public String toString() {
            return name + (home == null ? "" : " in " + home.town());
        }
    }

    @Entity(name = "Firm")
    static class Firm extends Buyer {
        String register;

        @Override
        public String toString() {
            return name + ", number " + register;
        }
    }

    @Entity(name = "Item")
    static class Item extends Row {
        String name;

        @Override
        public String toString() {
            return name;
        }
    }

    @Entity(name = "Region")
    static class Region {
        @Id
        String code;
    }

    @Embeddable
    record Slot(int aisle, int level) implements Serializable {}

    @Entity(name = "Bin")
    static class Bin {
        @EmbeddedId
        Slot slot;
    }

    @Entity(name = "Shelf")
    static class Shelf extends Row {}

    @Entity(name = "Parcel")
    static class Parcel extends Row {}

    @Entity(name = "Van")
    static class Van extends Row {
        String name;

        @OneToMany
        @JoinColumn
        List<Parcel> cargo = new ArrayList<>();
    }

    @Entity(name = "Line")
    static class Line extends Row {
        @ManyToOne(optional = false)
        Purchase purchase;

        @ManyToOne
        Item item;

        int units;
    }

    @Entity(name = "Purchase")
    static class Purchase extends Row {
        String batch;
        String memo;

        @Column(precision = 12, scale = 2)
        BigDecimal total;

        Long serial;
        LocalDate due;
        LocalTime opens;
        LocalDateTime packed;
        Instant sent;
        Boolean urgent;
        Speed speed;
        String wrapping;

        @ElementCollection
        @OrderColumn
        List<String> remarks = new ArrayList<>();

        @ElementCollection
        List<Place> stops = new ArrayList<>();

        @ManyToOne(fetch = FetchType.EAGER)
        Buyer buyer;

        @OneToMany(mappedBy = "purchase", cascade = CascadeType.ALL)
        @OrderBy("id")
        List<Line> lines = new ArrayList<>();

        @ManyToMany
        Set<Item> extras = new HashSet<>();

        @ManyToOne
        Region region;

        @ManyToOne
        Bin bin;

        @ElementCollection
        Map<String, Integer> marks = new HashMap<>();

        byte[] seal;

        /** All that it holds, other than ids. */
        String contents() {
            return Stream.of(
                            memo,
                            total,
                            serial,
                            due,
                            opens,
                            packed,
                            sent,
                            urgent,
                            speed,
                            wrapping,
                            new ArrayList<>(remarks),
                            buyer,
                            lines.stream()
                                    .map(line -> line.units + " of " + line.item)
                                    .toList(),
                            extras.stream().map(Item::toString).sorted().toList(),
                            stops.stream().map(Place::town).toList(),
                            region == null ? null : region.code,
                            bin == null ? null : bin.slot,
                            new ArrayList<>(new TreeMap<>(marks).entrySet()),
                            seal == null ? null : new String(seal, StandardCharsets.UTF_8))
                    .filter(value -> value != null && !value.equals(List.of()))
                    .map(Objects::toString)
                    .collect(Collectors.joining(" | "));
        }
    }

    @FactoryDefinition
    static class Purchases implements Definition<Purchase> {
        @Override
        public Factory<Purchase> define(Factory<Purchase> purchase) {
            return purchase.without("total", "serial", "due")
                    .with("wrapping", "paper")
                    .param("gift", false)
                    .generate("memo", context -> context.get("gift", Boolean.class) ? "a gift" : null)
                    .param("size", Integer.class, (sized, size) -> sized.many("lines", size))
                    .trait("express", express -> express.with("speed", Speed.FAST));
        }
    }

    @FactoryDefinition("bulk-line")
    static class BulkLines implements Definition<Line> {
        @Override
        public Factory<Line> define(Factory<Line> line) {
            return line.trait("dozen", dozen -> dozen.with("units", 12));
        }
    }

    @TestConfiguration
    static class Scenarios {
        @Bean
        Scenario stock() {
            return (factories, params) -> {
                Factory<Buyer> buyer = factories.of(Buyer.class);
                Factory<Item> item = factories.of(Item.class);
                factories.label(
                        "buyers",
                        List.of(
                                factories.label("ada", buyer.with("name", "Ada").create()),
                                buyer.with("name", "Bo").create(),
                                buyer.with("name", "Cy").create()));
                factories.label(
                        "items",
                        List.of(
                                item.with("name", "Kettle").create(),
                                item.with("name", "Mug").create()));
                item.with("name", "Lamp").create();
                factories.of(Region.class).with("code", "@north").create();
                factories.of(Bin.class).with("slot", new Slot(3, 4)).create();
            };
        }

        @Bean
        Scenario errand() {
            return new Scenario() {
                @Override
                public Map<String, ?> params() {
                    return Map.of("due", LocalDate.EPOCH, "urgent", false);
                }

                @Override
                public void run(Factories factories, Params params) {
                    factories
                            .of(Purchase.class)
                            .with("batch", "scenario")
                            .with("due", params.get("due", LocalDate.class))
                            .with("urgent", params.get("urgent", Boolean.class))
                            .create();
                }
            };
        }
    }

    static class Login {
        @Bean
        SecurityFilterChain chain(HttpSecurity http) throws Exception {
            return http.authorizeHttpRequests(requests -> requests.anyRequest().authenticated())
                    .formLogin(Customizer.withDefaults())
                    .build();
        }
    }

    @TempDir
    Path snippets;

    @Test
    void itWorksBehindALoginWithCsrfAndATokenAtAMovedPathUnderAContextPath() throws Exception {
        try (Server server = Server.secured(
                ConsoleTests.class,
                Login.class,
                DEV,
                SEEDED,
                "server.servlet.context-path=/shop",
                "factories.endpoint.path=/api/test-data",
                "factories.endpoint.max-remembered=3",
                "factories.endpoint.token=" + TOKEN)) {
            browse("secured", server, "/shop/api/test-data");
        }
    }

    @Test
    void withReadOnlyAccessItOffersNoChange() throws Exception {
        try (Server server =
                Server.start(ConsoleTests.class, DEV, SEEDED, "management.endpoint.factories.access=read-only")) {
            browse("read-only", server, "/dev/factories");
        }
    }

    @Test
    void onAManagementPortEachSnippetDoesWhatTheRequestDoes() throws Exception {
        try (Server server = Server.start(
                ConsoleTests.class,
                DEV,
                SEEDED,
                NAMED_TABLES,
                SCHEMA,
                "management.server.port=0",
                "management.server.address=127.0.0.1",
                "factories.endpoint.token=" + TOKEN)) {
            browse("snippets", server.onManagementPort(), "/dev/factories");
            Engine engine = (Engine) server.context().getBean(Factories.class);
            runTheJava(engine);
            SeedFiles.in(engine, server.context(), List.of(snippets.toUri().toString()), null).stream()
                    .sorted(Comparator.comparing(file -> file.name().equals("population")))
                    .forEach(file -> engine.scenarios()
                            .run(new Step(file.name(), file.instance().get(), Map.of(), true)));

            try (EntityManager rows =
                    server.context().getBean(EntityManagerFactory.class).createEntityManager()) {
                PURCHASES.forEach((batch, expected) -> assertThat(
                                rows.createQuery("from Purchase where batch = :batch order by id", Purchase.class)
                                        .setParameter("batch", batch)
                                        .getResultList())
                        .as(batch)
                        .map(Purchase::contents)
                        // A scenario has no form in a seed file.
                        .isEqualTo(Collections.nCopies(batch.equals("scenario") ? 4 : 5, expected).stream()
                                .flatMap(List::stream)
                                .toList()));
                assertThat(rows.createQuery("from Shelf", Shelf.class).getResultList())
                        .hasSize(5 * 2);
                assertThat(rows.createQuery(
                                        "select b.name || ' ' || v.name from Buyer b join b.parcels p, Van v join v.cargo c where c = p",
                                        String.class)
                                .getResultList())
                        .isEqualTo(Collections.nCopies(5, "Ada Blue"));
            }
            assertThat(server.context()
                            .getBean(JdbcClient.class)
                            .sql(
                                    "select name || ' ' || cover || ' ' || count(*) from book join author on author.id = author_id group by name, cover")
                            .query(String.class)
                            .list())
                    .containsExactlyInAnyOrder("Undset soft 5", "Hamsun hard 5");
            assertThat(engine.labelled("sized", Purchase.class).batch).isEqualTo("params");
        }
    }

    private void browse(String folder, Server server, String path) throws Exception {
        ProcessBuilder browser = new ProcessBuilder("npx", "playwright", "test", folder + "/")
                .directory(new File("../browser"))
                .redirectErrorStream(true);
        browser.environment()
                .putAll(Map.of(
                        "APPLICATION_URL",
                        "http://localhost:" + server.port() + path,
                        "FACTORIES_TOKEN",
                        TOKEN,
                        "SNIPPETS",
                        snippets.toString()));
        Process process = browser.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
    }

    /** Pastes each snippet into a block of one method, with its imports above the class. */
    private void runTheJava(Factories factories) throws Exception {
        StringBuilder imports = new StringBuilder();
        StringBuilder blocks = new StringBuilder();
        for (String name : Stream.concat(
                        PURCHASES.keySet().stream(), Stream.of("children", "parent", "holders", "population"))
                .toList()) {
            blocks.append("{\n");
            Files.readAllLines(snippets.resolve(name + ".txt"))
                    .forEach(line -> (line.startsWith("import ") ? imports : blocks)
                            .append(line)
                            .append('\n'));
            blocks.append("}\n");
        }
        String source = "package dev.factories.endpoint;\n" + imports
                + "class Pasted { static void run(dev.factories.Factories factories) {\n" + blocks + "} }";
        Path file = Files.writeString(snippets.resolve("Pasted.java"), source);
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        errors,
                        errors,
                        "-proc:none",
                        "-encoding",
                        "UTF-8",
                        "-cp",
                        System.getProperty("java.class.path"),
                        file.toString());
        assertThat(status)
                .as("%s%n%s", errors.toString(StandardCharsets.UTF_8), source)
                .isZero();
        MethodHandles.lookup()
                .defineClass(Files.readAllBytes(snippets.resolve("Pasted.class")))
                .getDeclaredMethod("run", Factories.class)
                .invoke(null, factories);
    }
}
