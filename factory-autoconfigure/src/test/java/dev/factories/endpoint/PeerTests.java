package dev.factories.endpoint;

import static org.assertj.core.api.Assertions.assertThat;

import dev.factories.support.Row;
import jakarta.persistence.Entity;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.util.List;
import org.apache.catalina.Globals;
import org.apache.catalina.Pipeline;
import org.apache.catalina.Valve;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.startup.Tomcat;
import org.apache.catalina.valves.ValveBase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.test.util.ReflectionTestUtils;

/** The guard judges who opened the connection, whatever the server makes of forwarded headers. */
class PeerTests {
    private static final String ELSEWHERE = "Mock-Peer: 10.1.2.3";

    @Entity(name = "Note")
    static class Note extends Row {}

    /** Every connection is on loopback. This gives it the address in a header, before anything else sees it. */
    static class MockPeer extends ValveBase {
        MockPeer() {
            super(true);
        }

        @Override
        public void invoke(Request request, Response response) throws IOException, ServletException {
            if (request.getHeader("Mock-Peer") != null) {
                request.setRemoteAddr(request.getHeader("Mock-Peer"));
            }
            getNext().invoke(request, response);
        }
    }

    @TestConfiguration
    static class Mocking {
        /** The event and the server are in other packages on Boot 3. */
        @Bean
        ApplicationListener<ApplicationEvent> mockPeer() {
            return event -> {
                if (event.getClass().getSimpleName().equals("ServletWebServerInitializedEvent")) {
                    Tomcat tomcat = (Tomcat) new BeanWrapperImpl(event.getSource()).getPropertyValue("tomcat");
                    Pipeline pipeline = tomcat.getEngine().getPipeline();
                    Valve mock = new MockPeer();
                    mock.setNext(pipeline.getFirst());
                    ReflectionTestUtils.setField(pipeline, "first", mock);
                }
            };
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "server.forward-headers-strategy=none",
                "server.forward-headers-strategy=native",
                "server.forward-headers-strategy=framework",
                "spring.main.cloud-platform=kubernetes",
                "server.tomcat.remoteip.remote-ip-header=X-Client",
                "server.forward-headers-strategy=native;management.server.port=0"
            })
    void onlyADirectCallerOnThisMachineNeedsNoToken(String properties) {
        try (Server started = Server.start(PeerTests.class, ("spring.profiles.active=dev;" + properties).split(";"))) {
            Server server = properties.contains("management") ? started.onManagementPort() : started;
            for (String claim : List.of(
                    "X-Forwarded-For: 127.0.0.1", "Forwarded: for=127.0.0.1", "X-Client: 127.0.0.1", "Accept: */*")) {
                assertRefused(server.post("/dev/factories/note", "", ELSEWHERE, claim));
            }
            // A proxy on this machine, which adds its caller to what that caller claims.
            assertRefused(server.post("/dev/factories/note", "", "X-Forwarded-For: 127.0.0.1, 10.1.2.3"));
            assertThat(server.post("/dev/factories/note", "").status()).isEqualTo(201);
            assertThat(server.context().getBean(JdbcTemplate.class).queryForList("select id from note"))
                    .hasSize(1);
        }
    }

    private static void assertRefused(Server.Answer answer) {
        assertThat(answer.status()).isEqualTo(403);
        assertThat(answer.<String>at("$.detail")).contains("factories.endpoint.token");
    }

    @Test
    void aTokenWorksThroughAProxy() {
        try (Server server = Server.start(
                PeerTests.class,
                "spring.profiles.active=dev",
                "server.forward-headers-strategy=native",
                "factories.endpoint.token=s3cret")) {
            String claim = "X-Forwarded-For: 127.0.0.1";
            assertThat(server.post("/dev/factories/note", "", ELSEWHERE, claim).status())
                    .isEqualTo(403);
            assertThat(server.post("/dev/factories/note", "", ELSEWHERE, claim, "X-Factories-Token: s3cret")
                            .status())
                    .isEqualTo(201);
        }
    }

    @Test
    void aTomcatThatIsNotEmbeddedAndRewritesAddressesNeedsAToken() {
        MockHttpServletRequest request = new MockHttpServletRequest("GET", "/dev/factories");
        request.addHeader("Host", "localhost");
        request.setAttribute(Globals.REQUEST_FORWARDED_ATTRIBUTE, true);
        assertThat(new Guard(null, null).refusal(request)).get().asString().contains("factories.endpoint.token");
    }
}
