package dev.factories.endpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Factories;
import dev.factories.support.Row;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.validation.constraints.Positive;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.core.userdetails.UsernameNotFoundException;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.www.BasicAuthenticationFilter;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** The endpoint among the things that real applications have: filters, security, caches and an Actuator that was moved. */
@ExtendWith(OutputCaptureExtension.class)
class RealApplicationTests {

    private static final String DEV = "spring.profiles.active=dev";
    private static final String MOVED = "/api/test-data";
    private static final String ADA =
            "Authorization: Basic " + Base64.getEncoder().encodeToString("ada:secret".getBytes(StandardCharsets.UTF_8));

    @Entity(name = "Account")
    static class Account extends Row {
        @Column(unique = true, nullable = false)
        String login;

        @Column(unique = true, nullable = false)
        String email;

        @Column(length = 10)
        String motto;

        @OneToMany(mappedBy = "account", cascade = CascadeType.ALL)
        List<Device> devices = new ArrayList<>();
    }

    @Entity(name = "Device")
    static class Device extends Row {
        @ManyToOne(optional = false)
        Account account;

        @Column(length = 5)
        String model;

        @Positive
        int slots;
    }

    private static Filter singlePage() {
        return (request, response, chain) -> {
            if (((HttpServletRequest) request).getRequestURI().matches("/(api|management|error).*")) {
                chain.doFilter(request, response);
            } else {
                ((HttpServletResponse) response).setStatus(405);
            }
        };
    }

    static class Accounts {
        private final JdbcTemplate jdbc;

        Accounts(JdbcTemplate jdbc) {
            this.jdbc = jdbc;
        }

        @Cacheable("accounts")
        public boolean has(String login) {
            return !jdbc.queryForList("select id from account where login = ?", login)
                    .isEmpty();
        }
    }

    @EnableCaching
    @Import(Accounts.class)
    @RestController
    static class Guarded {
        @GetMapping("/api/me")
        String me() {
            return "private";
        }

        @Bean
        static CacheManager cacheManager() {
            return new ConcurrentMapCacheManager();
        }

        @Bean
        UserDetailsService users(Accounts accounts) {
            return login -> {
                if (!accounts.has(login)) {
                    throw new UsernameNotFoundException(login);
                }
                return User.withUsername(login).password("{noop}secret").build();
            };
        }

        @Bean
        SecurityFilterChain chain(HttpSecurity http) throws Exception {
            return http.addFilterAfter(singlePage(), BasicAuthenticationFilter.class)
                    .httpBasic(Customizer.withDefaults())
                    .authorizeHttpRequests(requests -> requests.requestMatchers("/error")
                            .permitAll()
                            .anyRequest()
                            .authenticated())
                    .build();
        }
    }

    static class Filtered extends Server.Security {
        @Bean
        FilterRegistrationBean<Filter> singlePageFilter() {
            FilterRegistrationBean<Filter> registration = new FilterRegistrationBean<>(singlePage());
            registration.setOrder(-100);
            return registration;
        }
    }

    private static Server start(Class<?> beans, String... properties) {
        return Server.secured(
                RealApplicationTests.class,
                beans,
                Stream.concat(Stream.of(DEV, "management.endpoints.web.base-path=/management"), Stream.of(properties))
                        .toArray(String[]::new));
    }

    @Test
    void onePropertyGetsPastSecurityAndADeletedUserCannotLogIn(CapturedOutput output) {
        try (Server server = start(
                Guarded.class,
                "factories.endpoint.bypass-security=true",
                "management.endpoints.web.exposure.include=env")) {
            assertThat(output).contains("Try: curl -X POST http://localhost:" + server.port() + "/dev/factories/");
            assertThat(server.get("/api/me", ADA).status()).isEqualTo(401);

            assertThat(server.post("/dev/factories/account", "{\"with\": {\"login\": \"ada\"}, \"tag\": \"t\"}")
                            .status())
                    .isEqualTo(201);
            assertThat(server.get("/api/me", ADA).body()).isEqualTo("private");

            assertThat(server.delete("/dev/factories?tag=t").status()).isEqualTo(200);
            assertThat(server.get("/api/me", ADA).status()).isEqualTo(401);

            assertThat(staysCachedAfterCleanUp(server)).isFalse();
            assertThat(server.get("/dev/factories", "Host: shop.example").status())
                    .isEqualTo(403);
            assertThat(Stream.of(
                            "/management/env",
                            "/management/factories-report",
                            "/api/dev/factories",
                            "/dev/factories/../../api/me",
                            "/management/factories/../env"))
                    .allMatch(
                            path -> List.of(400, 401).contains(server.get(path).status()));
        }
    }

    private static boolean staysCachedAfterCleanUp(Server server) {
        Factories factories = server.context().getBean(Factories.class);
        Accounts accounts = server.context().getBean(Accounts.class);

        String login = factories.of(Account.class).with("login", "bob").create().login;
        assertThat(accounts.has(login)).isTrue();
        factories.cleanUp();
        return accounts.has(login);
    }

    @Test
    void theLogSaysWhatIsInTheWay(CapturedOutput output) {
        start(Filtered.class).close();
        assertThat(output)
                .contains("something else answers there, with 405", "factories.endpoint.path")
                .doesNotContain("Try: curl");

        try (Server server = start(Guarded.class, "factories.endpoint.path=" + MOVED, "factories.clear-caches=false")) {
            assertThat(staysCachedAfterCleanUp(server)).isTrue();
        }
        assertThat(output).contains(MOVED + ", but Spring Security answers a request with 403", "bypass-security=true");
    }

    @Test
    void aMovedPathIsReachedAndGuardedAndItsErrorsAreProblems(CapturedOutput output) {
        String origin = "Origin: http://localhost:3000";
        try (Server server = start(
                Filtered.class,
                "factories.endpoint.path=" + MOVED + "/",
                "management.endpoints.web.cors.allowed-origins=http://localhost:3000")) {
            assertThat(output).contains("Try: curl -X POST http://localhost:" + server.port() + MOVED + "/");
            assertThat(server.post(MOVED + "/account", "{\"with\": {\"login\": \"ada\"}}")
                            .status())
                    .isEqualTo(201);
            Server.Answer described = server.get(MOVED + "/openapi.json");
            assertThat(described.<Map<String, Object>>at("$.paths")).containsKeys(MOVED, MOVED + "/{name}/rows");
            assertThat(URI.create("/shop" + MOVED + "/openapi.json").resolve(described.<String>at("$.servers[0].url")))
                    .hasPath("/shop/");
            assertThat(server.get("/management/factories/account").head())
                    .contains("307", "Location: " + MOVED + "/account");
            assertThat(server.get(MOVED, "X-Forwarded-For: 10.0.0.1").status()).isEqualTo(403);
            assertThat(server.get(MOVED, origin).status()).isEqualTo(200);

            assertProblem(server.post(MOVED + "/account", "", origin), 403, "allowed-methods=GET,POST,DELETE");
            assertProblem(server.send("PUT", MOVED + "/account", new byte[0]), 405, "takes GET and POST");
            assertProblem(server.post(MOVED, ""), 405, "Post to " + MOVED + "/{factory}");
            assertProblem(server.get(MOVED + "/a/b/c/d"), 404, MOVED + "/openapi.json");

            assertViolation(server, "{\"login\": \"ada\"}", 409, "login", "is in use already");
            assertViolation(
                    server, "{\"motto\": \"far too long for it\"}", 409, "motto", "must have at most 10 characters");
            assertViolation(
                    server,
                    "{\"devices\": [{}, {\"model\": \"too long\"}]}",
                    409,
                    "devices[1].model",
                    "must have at most 5 characters");
            assertViolation(
                    server, "{\"devices\": [{\"slots\": 0}]}", 422, "devices[0].slots", "must be greater than 0");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/api/**", "/management/**"})
    void aRuleOnEitherPathProtectsAMovedEndpoint(String denied) {
        try (Server server =
                start(Server.Security.class, "factories.endpoint.path=" + MOVED, "test.denied=" + denied)) {
            assertThat(List.of(
                            server.get(MOVED),
                            server.get(MOVED, "Accept: text/html"),
                            server.post(MOVED + "/account", ""),
                            server.delete(MOVED)))
                    .allMatch(answer -> answer.status() == 403);
            assertThat(server.get("/management/factories").status()).isIn(307, 403);
            assertThat(server.get("/dev/factories").status()).isEqualTo(404);
        }
    }

    private static void assertProblem(Server.Answer answer, int status, String detail) {
        assertThat(answer.head()).contains(" " + status, "application/problem+json");
        assertThat(answer.<String>at("$.detail")).contains(detail);
    }

    private static void assertViolation(Server server, String with, int status, String path, String message) {
        Server.Answer answer = server.post(MOVED + "/account", "{\"with\": " + with + "}");
        assertProblem(answer, status, "Cannot create account");
        assertThat(answer.<String>at("$.violations[0].path")).isEqualTo(path);
        assertThat(answer.<String>at("$.violations[0].message")).isEqualTo(message);
        assertThat(answer.body()).doesNotContain("unvalidated", "shard", ".with(");
    }

    @Test
    void aPathThatIsNoneStopsTheStart() {
        assertThatThrownBy(() -> start(Server.Security.class, "factories.endpoint.path=/dev/**"))
                .hasStackTraceContaining("factories.endpoint.path must be a path");
    }
}
