package dev.factories.endpoint;

import static org.assertj.core.api.Assertions.assertThat;

import dev.factories.support.Applications;
import dev.factories.support.Database;
import dev.factories.support.Row;
import jakarta.persistence.Entity;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Profile;
import org.springframework.http.HttpHeaders;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.WebSecurityCustomizer;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@ExtendWith(OutputCaptureExtension.class)
class SecurityTests {
    private static final String DEV = "spring.profiles.active=dev";
    private static final String LOGIN = HttpHeaders.encodeBasicAuth("user", "unused", null);

    @Entity(name = "Note")
    static class Note extends Row {}

    /** The manual's recipe, and a route of the application. With no chain of its own, Boot's default applies. */
    @RestController
    static class Recipe {
        @Bean
        @Profile("dev")
        WebSecurityCustomizer factoriesEndpointSecurity() {
            return web -> web.ignoring().requestMatchers("/dev/factories/**", "/actuator/factories/**");
        }

        @GetMapping({"/accounts", "/dev/factories-report"})
        String accounts() {
            return "private";
        }
    }

    static class OwnChain extends Recipe {
        @Bean
        SecurityFilterChain everything(HttpSecurity http) throws Exception {
            return http.authorizeHttpRequests(requests -> requests.anyRequest().authenticated())
                    .httpBasic(Customizer.withDefaults())
                    .build();
        }
    }

    static class OnEndpointRequest {
        @Bean
        SecurityFilterChain chain(HttpSecurity http) throws Exception {
            String boot4 = "org.springframework.boot.security.autoconfigure.actuate.web.servlet.EndpointRequest";
            Class<?> matchers = Class.forName(
                    ClassUtils.isPresent(boot4, null)
                            ? boot4
                            : "org.springframework.boot.actuate.autoconfigure.security.servlet.EndpointRequest");
            RequestMatcher endpoint = (RequestMatcher)
                    matchers.getMethod("to", String[].class).invoke(null, (Object) new String[] {"factories"});
            return http.csrf(csrf -> csrf.disable())
                    .authorizeHttpRequests(requests -> requests.requestMatchers(endpoint)
                            .denyAll()
                            .anyRequest()
                            .permitAll())
                    .build();
        }
    }

    private static void assertClosed(Server server) {
        for (String start : List.of("/dev/factories", "/actuator/factories")) {
            assertThat(List.of(
                            server.get(start),
                            server.get(start + "/"),
                            server.get(start, "Accept: text/html"),
                            server.get(start + "/note"),
                            server.post(start + "/note", ""),
                            server.post(start + "/scenarios/x", ""),
                            server.delete(start)))
                    .allMatch(answer ->
                            answer.status() == 403 || (answer.status() == 307 && start.startsWith("/actuator")));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/dev/**", "/actuator/**"})
    void aRuleOnEitherPathProtectsBoth(String path) {
        try (Server server = Server.start(SecurityTests.class, DEV, "test.denied=" + path)) {
            assertClosed(server);
        }
    }

    @Test
    void aRuleOnEndpointRequestProtectsBoth() {
        try (Server server = Server.secured(SecurityTests.class, OnEndpointRequest.class, DEV)) {
            assertClosed(server);
        }
    }

    @Test
    void itRefusesToServeWhereSecurityWouldNotSeeTheForward() {
        try (Server server = Server.start(
                SecurityTests.class,
                DEV,
                "test.denied=/actuator/**",
                "spring.security.filter.dispatcher-types=request")) {
            assertThat(server.get("/dev/factories").<String>at("$.detail"))
                    .contains("spring.security.filter.dispatcher-types");
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {Recipe.class, OwnChain.class})
    void theRecipeOpensTheEndpointAndNothingElse(Class<?> security) {
        try (Server server =
                Server.secured(SecurityTests.class, security, DEV, "management.endpoints.web.exposure.include=env")) {
            assertThat(server.post("/dev/factories/note", "{\"count\": 2}").status())
                    .isEqualTo(201);
            assertThat(server.delete("/dev/factories").status()).isEqualTo(200);
            assertThat(server.get("/dev/factories", "Host: shop.example").status())
                    .isEqualTo(403);
            assertThat(Stream.of("/", "/accounts", "/dev/factories-report", "/actuator/env"))
                    .allMatch(path -> server.get(path).status() == 401);
            assertThat(server.get("/dev/factories/../../accounts").status()).isIn(400, 401);
            assertThat(server.get("/accounts", "Authorization: Basic " + LOGIN).body())
                    .isEqualTo("private");
        }
    }

    @Test
    void readOnlyAccessAllowsOnlyGet() {
        try (Server server = Server.start(SecurityTests.class, DEV, "management.endpoint.factories.access=read-only")) {
            assertThat(Stream.of(
                                    server.get("/dev/factories"),
                                    server.get("/dev/factories/note"),
                                    server.post("/dev/factories/note", ""),
                                    server.delete("/dev/factories"))
                            .map(Server.Answer::status))
                    .containsExactly(200, 200, 405, 405);
            assertThat(Stream.of("note/rows?q=a", "created/tags", "created/rows", "seeding/population"))
                    .allMatch(route -> server.get("/dev/factories/" + route).status() == 200);
            assertThat(Stream.of("seeding/population", "seeding/again"))
                    .allMatch(
                            route -> server.post("/dev/factories/" + route, "").status() == 405);
        }
    }

    @Test
    void aReactiveApplicationStartsAndIsToldOnce(CapturedOutput output) {
        Applications.of(SecurityTests.class, Database.H2.emptySchema("reactive"))
                .web(WebApplicationType.REACTIVE)
                .properties(DEV, "server.port=0", "server.address=127.0.0.1", "spring.security.user.password=unused")
                .run()
                .close();
        assertThat(output).containsOnlyOnce("needs the servlet stack");
    }
}
