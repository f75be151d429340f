package dev.factories.endpoint;

import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import dev.factories.support.Database;
import dev.factories.support.Row;
import jakarta.persistence.Entity;
import jakarta.persistence.ManyToOne;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/** DELETE by the ownership rules, on the chosen database, in an application that routes by a header. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class DeletingTests {
    private static final Map<String, HikariDataSource> TENANTS = new HashMap<>();

    @Entity(name = "Desk")
    static class Desk extends Row {
        String title;
    }

    @Entity(name = "Lamp")
    static class Lamp extends Row {
        @ManyToOne(optional = false)
        Desk desk;

        String title;
    }

    @TestConfiguration
    static class Routing {
        @Bean
        DataSource dataSource() {
            AbstractRoutingDataSource routing = new AbstractRoutingDataSource() {
                @Override
                protected Object determineCurrentLookupKey() {
                    return RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes request
                            ? request.getRequest().getHeader("X-Tenant")
                            : null;
                }
            };
            routing.setTargetDataSources(Map.copyOf(TENANTS));
            routing.setDefaultTargetDataSource(TENANTS.get("main"));
            return routing;
        }
    }

    private Server server;

    @BeforeAll
    void start() {
        for (String tenant : List.of("main", "other")) {
            String url = Database.CURRENT.emptySchema("deleting_" + tenant);
            String columns = " (id " + Database.CURRENT.identity() + ", title varchar(80)";
            Database.execute(
                    url,
                    "create table desk" + columns + ")",
                    "create table lamp" + columns
                            + ", desk_id bigint not null, foreign key (desk_id) references desk (id))");
            HikariDataSource pool = new HikariDataSource();
            pool.setJdbcUrl(url);
            TENANTS.put(tenant, pool);
        }
        server = Server.start(getClass(), "factories.endpoint.enabled=true", "spring.jpa.hibernate.ddl-auto=none");
    }

    @BeforeEach
    void empty() {
        TENANTS.values()
                .forEach(pool -> Stream.of("lamp", "desk")
                        .forEach(table -> Database.CURRENT.truncate(pool.getJdbcUrl(), table)));
    }

    @AfterAll
    void stop() {
        server.close();
        TENANTS.values().forEach(HikariDataSource::close);
    }

    private static JdbcTemplate jdbc(String tenant) {
        return new JdbcTemplate(TENANTS.get(tenant));
    }

    private static List<String> desks(String tenant) {
        return jdbc(tenant).queryForList("select title from desk", String.class);
    }

    @Test
    void rowsGoWhereTheyWereMadeWhateverTheRequestsTenant() {
        jdbc("main").update("insert into desk (title) values ('real')");
        server.post("/dev/factories/desk", "", "X-Tenant: other");

        assertThat(server.delete("/dev/factories").body()).isEqualTo("{\"deleted\":{\"desk\":1}}");
        assertThat(desks("main")).containsExactly("real");
        assertThat(desks("other")).isEmpty();
    }

    @Test
    void theAnswerSaysOnceWhatWasKept() {
        server.post("/dev/factories/desk", "");
        empty();
        jdbc("main").update("insert into desk (title) values ('real')");

        Server.Answer answer = server.delete("/dev/factories");

        assertThat(answer.body()).startsWith("{\"deleted\":{},\"kept\":{\"desk\":1},\"reasons\":[\"1 desk: a row");
        assertThat(server.delete("/dev/factories").body()).isEqualTo("{\"deleted\":{}}");
        assertThat(desks("main")).containsExactly("real");
    }

    @Test
    void anotherTagsRowWithTheSameKeyAndValuesIsNotOurs() {
        server.post("/dev/factories/desk", "{\"tag\": \"early\", \"with\": {\"title\": \"same\"}}");
        empty();
        server.post("/dev/factories/desk", "{\"tag\": \"late\", \"with\": {\"title\": \"same\"}}");

        assertThat(server.delete("/dev/factories?tag=early").body()).isEqualTo("{\"deleted\":{}}");
        assertThat(server.delete("/dev/factories?tag=late").body()).isEqualTo("{\"deleted\":{\"desk\":1}}");
    }

    @Test
    void manyClientsDeleteTheirOwnTagsAtOnce() {
        ExecutorService clients = Executors.newFixedThreadPool(16);
        List<CompletableFuture<String>> answers = IntStream.range(0, 192)
                .mapToObj(i -> CompletableFuture.supplyAsync(
                        () -> {
                            assertThat(server.post("/dev/factories/lamp", "{\"count\": 3, \"tag\": \"t" + i + "\"}")
                                            .status())
                                    .isEqualTo(201);
                            return server.delete("/dev/factories?tag=t" + i).body();
                        },
                        clients))
                .toList();
        clients.shutdown();

        assertThat(answers).map(CompletableFuture::join).containsOnly("{\"deleted\":{\"desk\":3,\"lamp\":3}}");
        assertThat(desks("main")).isEmpty();
    }
}
