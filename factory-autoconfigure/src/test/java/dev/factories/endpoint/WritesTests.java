package dev.factories.endpoint;

import static org.assertj.core.api.Assertions.assertThat;

import dev.factories.Definition;
import dev.factories.Factory;
import dev.factories.FactoryDefinition;
import dev.factories.Scenario;
import dev.factories.support.Row;
import dev.factories.support.Sneaky;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import java.io.IOException;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.JdbcTemplate;

/** What an answer reports is in the database. The server has one thread, so each request inherits what the last one left. */
class WritesTests {
    private static final String FUNDS = "/dev/factories/fund";
    private static final AtomicInteger deadlocks = new AtomicInteger();
    private static Server server;
    private static JdbcTemplate jdbc;

    @Entity(name = "Fund")
    static class Fund extends Row {
        @Column(precision = 14, scale = 3)
        BigDecimal amount;
    }

    @FactoryDefinition
    static class Funds implements Definition<Fund> {
        @Override
        public Factory<Fund> define(Factory<Fund> funds) {
            return funds.trait("throwing", f -> f.afterCreate((fund, c) -> Sneaky.raise(new IOException("No disk"))))
                    .trait(
                            "victim",
                            f -> f.afterCreate((fund, c) -> {
                                if (deadlocks.getAndDecrement() > 0) {
                                    Sneaky.raise(new SQLException("Deadlock found", "40001"));
                                }
                            }));
        }
    }

    @FactoryDefinition("faulty")
    static class Faulty implements Definition<Fund> {
        @Override
        public Factory<Fund> define(Factory<Fund> funds) {
            return Sneaky.raise(new IOException("No disk"));
        }
    }

    @TestConfiguration
    static class Beans {
        @Bean
        Scenario crash() {
            return (factories, params) -> {
                factories.create(Fund.class);
                Sneaky.raise(new IOException("No disk"));
            };
        }
    }

    @BeforeAll
    static void start() {
        server = Server.start(
                WritesTests.class,
                "factories.endpoint.enabled=true",
                "server.tomcat.threads.max=1",
                "server.tomcat.threads.min-spare=1");
        jdbc = server.context().getBean(JdbcTemplate.class);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @BeforeEach
    void empty() {
        jdbc.update("delete from fund");
    }

    private static int funds() {
        return jdbc.queryForObject("select count(*) from fund", Integer.class);
    }

    @Test
    void aCheckedExceptionIsAProblemAndTheNextRequestCommits() {
        assertThat(server.post(FUNDS, "{\"traits\": [\"throwing\"]}").<String>at("detail"))
                .contains("No disk");
        assertThat(server.post("/dev/factories/scenarios/crash", "").<String>at("detail"))
                .contains("No disk");
        assertThat(server.post("/dev/factories/faulty", "").<String>at("detail"))
                .contains("is faulty", "No disk");
        assertThat(server.post(FUNDS, "").status()).isEqualTo(201);
        assertThat(funds()).isOne();
    }

    @Test
    void aRequestStartsOverAfterADeadlock() {
        deadlocks.set(2);
        Server.Answer answer = server.post(FUNDS, "{\"traits\": [\"victim\"], \"count\": 3}");
        assertThat(answer.<Integer>at("created.fund")).isEqualTo(funds()).isEqualTo(3);
    }

    @Test
    void theAnswerHasTheDecimalThatIsStored() {
        assertThat(server.post(FUNDS, "{\"with\": {\"amount\": 1.23456}}").body())
                .contains("1.235");
        assertThat(jdbc.queryForObject("select amount from fund", BigDecimal.class))
                .isEqualTo("1.235");
    }

    @Test
    void aNumberThatCannotFitIsRefused() {
        Server.Answer answer = server.post(FUNDS, "{\"with\": {\"amount\": 1e200000}}");
        assertThat(answer.status()).isEqualTo(409);
        assertThat(answer.<String>at("detail")).contains("does not fit");
        assertThat(funds()).isZero();
    }
}
