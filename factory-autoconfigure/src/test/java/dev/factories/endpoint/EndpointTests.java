package dev.factories.endpoint;

import static org.assertj.core.api.Assertions.assertThat;

import dev.factories.Definition;
import dev.factories.Factory;
import dev.factories.FactoryDefinition;
import dev.factories.support.Row;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.validation.constraints.Email;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.jdbc.core.JdbcTemplate;

/** Over real HTTP. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@ExtendWith(OutputCaptureExtension.class)
class EndpointTests {
    @Embeddable
    record Address(String city, String postcode) {}

    @Entity(name = "Customer")
    static class Customer extends Row {
        @Column(unique = true)
        String login;

        @Email
        String email;

        @com.fasterxml.jackson.annotation.JsonIgnore
        String password = "secret";

        boolean vip;
        Address address;

        @OneToMany(mappedBy = "customer")
        List<Sale> sales = new ArrayList<>();
    }

    @Entity(name = "Sale")
    static class Sale extends Row {
        @ManyToOne(optional = false)
        Customer customer;

        @Column(precision = 30, scale = 10)
        BigDecimal total;
    }

    @FactoryDefinition
    static class Customers implements Definition<Customer> {
        @Override
        public Factory<Customer> define(Factory<Customer> customer) {
            return customer.param("mood", "calm")
                    .sequence("login", n -> "c" + n)
                    .trait("vip", t -> t.with("vip", true));
        }
    }

    private Server dev;

    @BeforeAll
    void start() {
        dev = Server.start(EndpointTests.class, "spring.profiles.active=dev");
    }

    @AfterAll
    void stop() {
        dev.close();
    }

    private long customers() {
        return dev.context().getBean(JdbcTemplate.class).queryForObject("select count(*) from customer", Long.class);
    }

    @Test
    void listsFactoriesWithTheirTraitsAndParams() {
        Server.Answer answer = dev.get("/dev/factories");
        assertThat(answer.status()).isEqualTo(200);
        assertThat(answer.<List<String>>at("$.factories[*].name")).containsExactly("customer", "sale");
        assertThat(answer.<Map<String, Object>>at("$.factories[0]"))
                .containsEntry("traits", List.of("vip"))
                .containsEntry("params", List.of("mood"));
    }

    @Test
    void createsWithCountTraitsAndNestedValues() {
        Server.Answer answer = dev.post(
                "/dev/factories/Customer",
                "{\"count\": 2, \"traits\": [\"vip\"], \"with\": {\"address\": {\"city\": \"Tromsø <b>+%\", \"postcode\": 9008}, \"sales\": 2}}");
        assertThat(answer.status()).isEqualTo(201);
        assertThat(answer.<Map<String, Object>>at("$.created")).isEqualTo(Map.of("customer", 2, "sale", 4));
        assertThat(answer.<Map<String, Object>>at("$.items[1]"))
                .containsEntry("vip", true)
                .containsEntry("address", Map.of("city", "Tromsø <b>+%", "postcode", "9008"))
                .doesNotContainKey("password");
        assertThat(answer.<Map<String, Object>>at("$.items[0].sales[0]")).containsOnlyKeys("id");
    }

    @Test
    void separateRequestsContinueASequenceAndNeedNoBody() {
        int first = Integer.parseInt(dev.post("/dev/factories/customer", "")
                .<String>at("$.items[0].login")
                .substring(1));
        assertThat(dev.post("/dev/factories/customer/", " ").<String>at("$.items[0].login"))
                .isEqualTo("c" + (first + 1));
    }

    @Test
    void aRelationTakesAnIdOrAnItemThatWasReturned() {
        Map<String, Object> customer = dev.post("/dev/factories/customer", "{}").at("$.items[0]");
        for (Object reference : List.of(
                customer.get("id"), com.jayway.jsonpath.JsonPath.parse(customer).jsonString())) {
            Server.Answer answer = dev.post(
                    "/dev/factories/sale",
                    "{\"with\": {\"customer\": " + reference + ", \"total\": 12345678901234567890.0123456789}}");
            assertThat(answer.<Map<String, Object>>at("$.created")).containsOnlyKeys("sale");
            assertThat(answer.body()).contains("12345678901234567890.0123456789");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            custmer  | {}                                   | 404 | Did you mean "customer"?
            customer | {"count": 2                          | 400 | Not valid JSON at line 1
            customer | [1]                                  | 400 | must be a JSON object
            customer | {"cuont": 2}                         | 400 | Did you mean "count"?
            customer | {"count": -1}                        | 400 | must be 0 or more
            customer | {"count": 1.5}                       | 400 | "count" takes Integer
            customer | {"traits": ["vipp"]}                 | 400 | Did you mean "vip"?
            customer | {"traits": [1]}                      | 400 | array of names
            customer | {"with": 3}                          | 400 | must be an object
            customer | {"with": {"emial": "x"}}             | 400 | Did you mean "email"?
            customer | {"with": {"class.module": "x"}}      | 400 | has no attribute "class"
            customer | {"with": {"vip": "perhaps"}}         | 400 | Customer.vip takes Boolean
            sale     | {"with": {"customer": 987654}}       | 400 | There is no Customer with id 987654
            customer | {"count": 2, "with": {"login": "x"}} | 409 | saving failed
            customer | {"count": 999, "with": {"sales": 999}} | 413 | factories.endpoint.max-objects
            sale     | {"with": {"customer.email": "x"}}    | 422 | customer.email = "x"
            """)
    void badInputGetsAProblemAndLeavesNoRow(String factory, String body, int status, String detail) {
        long before = customers();
        Server.Answer answer = dev.post("/dev/factories/" + factory, body);
        assertThat(answer.status()).isEqualTo(status);
        assertThat(answer.head()).contains("application/problem+json");
        assertThat(answer.<String>at("$.detail")).contains(detail);
        assertThat(customers()).isEqualTo(before);
    }

    @Test
    void violationsAreListedByPath() {
        assertThat(dev.post("/dev/factories/customer", "{\"with\": {\"email\": \"x\"}}")
                        .<String>at("$.violations[0].path"))
                .isEqualTo("email");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Host: shop.example",
                "Host: localhost.example",
                "Origin: https://shop.example",
                "Origin: null",
                "X-Forwarded-For: 192.0.2.1",
                "Forwarded: for=192.0.2.1"
            })
    void theGuardRefusesWhatIsNotPlainlyLocal(String header) {
        Server.Answer answer = dev.post("/dev/factories/customer", "{}", header);
        assertThat(answer.status()).isEqualTo(403);
        assertThat(answer.<String>at("$.detail")).containsPattern("factories.endpoint.token|allowed-origins");
    }

    @Test
    void theGuardRefusesAnotherMachine() {
        org.springframework.mock.web.MockHttpServletRequest request =
                new org.springframework.mock.web.MockHttpServletRequest("GET", "/dev/factories");
        request.addHeader("Host", "localhost");
        assertThat(new Guard(null, null).refusal(request)).isEmpty();
        request.setRemoteAddr("192.0.2.1");
        assertThat(new Guard(null, null).refusal(request)).get().asString().contains("same machine");
    }

    @Test
    void itIsAnActuatorEndpointThatLeavesTheOthersAlone() {
        assertThat(dev.get("/actuator").<Map<String, Object>>at("$._links"))
                .containsKeys("factories", "health")
                .doesNotContainKey("env");
        Server.Answer direct = dev.post("/actuator/factories/customer", "{}");
        assertThat(direct.status()).isEqualTo(307);
        assertThat(direct.head()).contains("Location: /dev/factories/customer");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "management.endpoints.web.exposure.include=*;management.endpoints.access.default=unrestricted",
                "spring.profiles.active=dev,prod;factories.endpoint.enabled=true",
                "spring.profiles.active=dev,production",
                "spring.profiles.active=",
                "spring.profiles.active=dev;management.endpoint.factories.access=none",
                "spring.profiles.active=dev;management.endpoints.web.exposure.exclude=factories"
            })
    void itIsAbsentUnlessAllowed(String properties) {
        try (Server server = Server.start(EndpointTests.class, properties.split(";", -1))) {
            assertThat(server.get("/dev/factories").status()).isEqualTo(404);
            assertThat(server.get("/actuator/factories").status()).isEqualTo(404);
            assertThat(server.context().getBeanNamesForType(FactoriesEndpoint.class))
                    .isEmpty();
        }
    }

    @Test
    void aTokenOpensItToWhoeverSendsIt(CapturedOutput output) {
        try (Server server = Server.start(
                EndpointTests.class,
                "factories.endpoint.enabled=true",
                "factories.endpoint.token=s3cret",
                "server.servlet.context-path=/shop",
                "management.endpoints.web.base-path=/ops")) {
            assertThat(server.get("/shop/dev/factories").status()).isEqualTo(403);
            assertThat(server.get("/shop/dev/factories", "X-Factories-Token: wrong")
                            .status())
                    .isEqualTo(403);
            assertThat(server.get("/shop/dev/factories", "X-Factories-Token: s3cret", "Host: shop.example")
                            .status())
                    .isEqualTo(200);
            assertThat(output)
                    .contains("curl -X POST http://localhost:" + server.port() + "/shop/dev/factories/customer")
                    .doesNotContain("s3cret");
        }
    }

    @Test
    void itFollowsTheManagementPort() {
        try (Server server =
                Server.start(EndpointTests.class, "spring.profiles.active=dev", "management.server.port=0")) {
            assertThat(server.get("/dev/factories").status()).isEqualTo(404);
            assertThat(server.onManagementPort()
                            .post("/dev/factories/customer", "{}")
                            .status())
                    .isEqualTo(201);
        }
    }
}
