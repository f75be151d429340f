package dev.factories.endpoint;

import dev.factories.support.Applications;
import dev.factories.support.Database;
import jakarta.servlet.DispatcherType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.WebApplicationType;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.web.SecurityFilterChain;

/** An application on a loopback port, and a client that, unlike the JDK's, can send any header. */
record Server(ConfigurableApplicationContext context, int port) implements AutoCloseable {

    record Answer(int status, String head, String body) {
        @SuppressWarnings("TypeParameterUnusedInFormals")
        <T> T at(String path) {
            return com.jayway.jsonpath.JsonPath.read(body, path);
        }
    }

    /** Lets everything pass but the path in {@code test.denied}, as does the common rule that permits all forwards. */
    static class Security {
        @Bean
        SecurityFilterChain chain(HttpSecurity http, @Value("${test.denied:/nothing}") String denied) throws Exception {
            return http.csrf(AbstractHttpConfigurer::disable)
                    .authorizeHttpRequests(requests -> requests.dispatcherTypeMatchers(DispatcherType.FORWARD)
                            .permitAll()
                            .requestMatchers(denied)
                            .denyAll()
                            .anyRequest()
                            .permitAll())
                    .build();
        }
    }

    static Server start(Class<?> test, String... properties) {
        return secured(test, Security.class, properties);
    }

    static Server secured(Class<?> test, Class<?> security, String... properties) {
        ConfigurableApplicationContext context = Applications.of(test, Database.H2.emptySchema("http"))
                .sources(security)
                .web(WebApplicationType.SERVLET)
                .properties("server.port=0", "server.address=127.0.0.1", "spring.security.user.password=unused")
                .properties(properties)
                .run();
        return new Server(context, context.getEnvironment().getRequiredProperty("local.server.port", Integer.class));
    }

    Server onManagementPort() {
        return new Server(
                context, context.getEnvironment().getRequiredProperty("local.management.port", Integer.class));
    }

    Answer get(String path, String... headers) {
        return send("GET", path, new byte[0], headers);
    }

    /** Calls the body a form, as {@code curl -d} does. */
    Answer post(String path, String body, String... headers) {
        return send("POST", path, body.getBytes(StandardCharsets.UTF_8), headers);
    }

    Answer delete(String path) {
        return send("DELETE", path, new byte[0]);
    }

    Answer send(String method, String path, byte[] bytes, String... headers) {
        List<String> lines = new ArrayList<>(List.of(
                method + " " + path + " HTTP/1.0",
                "Content-Length: " + bytes.length,
                "Content-Type: application/x-www-form-urlencoded"));
        lines.addAll(List.of(headers));
        if (lines.stream().noneMatch(line -> line.startsWith("Host:"))) {
            lines.add("Host: localhost:" + port);
        }
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.getOutputStream().write((String.join("\r\n", lines) + "\r\n\r\n").getBytes(StandardCharsets.UTF_8));
            socket.getOutputStream().write(bytes);
            String[] answer =
                    new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8).split("\r\n\r\n", 2);
            return new Answer(Integer.parseInt(answer[0].substring(9, 12)), answer[0], answer[1]);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public void close() {
        context.close();
    }
}
