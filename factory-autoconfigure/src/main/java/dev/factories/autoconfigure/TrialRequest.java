package dev.factories.autoconfigure;

import dev.factories.endpoint.DevRoute;
import dev.factories.endpoint.Guard;
import dev.factories.internal.text.Json;
import jakarta.servlet.Filter;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.boot.web.servlet.AbstractFilterRegistrationBean;
import org.springframework.context.ApplicationContext;
import org.springframework.util.StringUtils;

/** Posts to a route that the endpoint does not have, to learn whether anything keeps a request from getting that far. It touches no factory. */
final class TrialRequest {

    private static final int PATIENCE_IN_MILLISECONDS = 5_000;
    private static final String SECURITY = "springSecurityFilterChain";
    private static final String BYPASS = "factories.endpoint.bypass-security=true";

    private final ApplicationContext context;
    private final FactoriesProperties.Endpoint endpoint;

    TrialRequest(ApplicationContext context, FactoriesProperties.Endpoint endpoint) {
        this.context = context;
        this.endpoint = endpoint;
    }

    /** What keeps requests from working, and what to do about it. Nothing if they work, or if that cannot be told. */
    Optional<String> obstacle(String base) {
        if (!couldBeHindered()) {
            return Optional.empty();
        }
        try {
            HttpURLConnection request = (HttpURLConnection)
                    URI.create(base + "/start/check").toURL().openConnection(Proxy.NO_PROXY);
            try {
                send(request);
                return obstacle(request);
            } finally {
                request.disconnect();
            }
        } catch (IOException | IllegalArgumentException unanswered) {
            // Such as a certificate that this JVM does not trust, and curl may.
            return Optional.empty();
        }
    }

    /** An application with nothing but Spring's own filters is spared the request. */
    private boolean couldBeHindered() {
        return context.containsBean(SECURITY)
                || Stream.of(
                                "management.endpoint.factories.access",
                                "management.endpoints.access.default",
                                "management.endpoints.access.max-permitted")
                        .anyMatch(context.getEnvironment()::containsProperty)
                || Stream.<Object>concat(
                                context.getBeansOfType(Filter.class, false, false).values().stream(),
                                context
                                        .getBeansOfType(AbstractFilterRegistrationBean.class, false, false)
                                        .values()
                                        .stream()
                                        .map(AbstractFilterRegistrationBean<?>::getFilter))
                        .anyMatch(filter -> !(filter instanceof DevRoute)
                                && !filter.getClass().getName().startsWith("org.springframework."));
    }

    private void send(HttpURLConnection request) throws IOException {
        request.setInstanceFollowRedirects(false);
        request.setConnectTimeout(PATIENCE_IN_MILLISECONDS);
        request.setReadTimeout(PATIENCE_IN_MILLISECONDS);
        request.setRequestProperty("Accept", "*/*");
        if (StringUtils.hasText(endpoint.token())) {
            request.setRequestProperty(Guard.TOKEN_HEADER, endpoint.token());
        }
        request.setDoOutput(true);
        request.getOutputStream().write("{}".getBytes(StandardCharsets.UTF_8));
    }

    private Optional<String> obstacle(HttpURLConnection answer) throws IOException {
        int status = answer.getResponseCode();
        String type = String.valueOf(answer.getContentType());
        boolean reached = answer.getHeaderField(DevRoute.HEADER) != null;
        boolean secured = context.containsBean(SECURITY) && !endpoint.bypassSecurity();
        if (reached && status == 404 && type.startsWith("application/problem+json")) {
            return Optional.empty();
        } else if (reached && type.startsWith("application/problem+json") && status != 401) {
            try (InputStream body = answer.getErrorStream()) {
                if (body != null
                        && Json.read(body.readAllBytes()) instanceof Map<?, ?> problem
                        && "about:blank".equals(problem.get("type"))
                        && problem.get("instance") == null) {
                    return Optional.of("a request gets " + status + ": " + problem.get("detail"));
                }
            }
        }
        if (secured && (status == 401 || status == 403 || status / 100 == 3)) {
            return Optional.of("Spring Security answers a request with " + status
                    + ". Log in and send its CSRF token, or set " + BYPASS + ".");
        }
        return Optional.of("something else answers there, with " + status
                + ", as a filter for a single-page application would."
                + (secured
                        ? " If that filter is part of Spring Security's chain, set " + BYPASS + ". Otherwise set"
                        : " Set")
                + " factories.endpoint.path to a path that it lets through, such as /api/dev/factories"
                + (reached ? ", and have it let Actuator's path through too." : "."));
    }
}
