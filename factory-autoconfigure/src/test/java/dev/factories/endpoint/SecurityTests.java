package dev.factories.endpoint;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SecurityTests {

    @ParameterizedTest
    @ValueSource(strings = {"/dev/**", "/actuator/**"})
    void aRuleOnEitherPathProtectsBoth(String path) {
        try (Server server = Server.start(SecurityTests.class, "spring.profiles.active=dev", "test.denied=" + path)) {
            assertThat(server.get("/dev/factories").status()).isEqualTo(403);
            assertThat(server.get("/actuator/factories").status()).isIn(307, 403);
        }
    }

    @Test
    void itRefusesToServeWhereSecurityWouldNotSeeTheForward() {
        try (Server server = Server.start(
                SecurityTests.class,
                "spring.profiles.active=dev",
                "test.denied=/actuator/**",
                "spring.security.filter.dispatcher-types=request")) {
            assertThat(server.get("/dev/factories").<String>at("$.detail"))
                    .contains("spring.security.filter.dispatcher-types");
        }
    }
}
