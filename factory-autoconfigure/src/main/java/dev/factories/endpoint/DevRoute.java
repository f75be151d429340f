package dev.factories.endpoint;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;
import org.springframework.web.util.UriUtils;

/**
 * Serves the endpoint at {@code /dev/factories}, which Actuator cannot do by itself without moving every endpoint. It
 * runs after Spring Security and forwards to Actuator's own path, so rules on either path apply.
 */
public final class DevRoute implements jakarta.servlet.Filter {
    public static final String PATH = "/dev/factories";
    /** The request attribute with the raw body. Actuator would bind only flat text, and let it override the path. */
    static final String BODY = DevRoute.class.getName() + ".body";

    private static final int LARGEST_BODY = 1024 * 1024;

    private final Guard guard;
    private final Supplier<@Nullable String> actuatorPath;
    private final boolean forwardIsSecured;

    /**
     * @param actuatorPath where Actuator serves the endpoint, or null if it does not
     * @param forwardIsSecured false if Spring Security is there and would not see the forward
     */
    public DevRoute(Guard guard, Supplier<@Nullable String> actuatorPath, boolean forwardIsSecured) {
        this.guard = guard;
        this.actuatorPath = actuatorPath;
        this.forwardIsSecured = forwardIsSecured;
    }

    @Override
    public void doFilter(ServletRequest plainRequest, ServletResponse plainResponse, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) plainRequest;
        HttpServletResponse response = (HttpServletResponse) plainResponse;
        String path = request.getServletPath() + Objects.requireNonNullElse(request.getPathInfo(), "");
        String target = actuatorPath.get();
        if (target != null && isUnder(path, PATH)) {
            serve(request, response, target + rest(path, PATH));
        } else if (target != null && isUnder(path, target)) {
            // Otherwise a security rule on /dev/** would leave this path open.
            response.setStatus(HttpStatus.TEMPORARY_REDIRECT.value());
            response.setHeader(HttpHeaders.LOCATION, request.getContextPath() + PATH + rest(path, target));
        } else {
            chain.doFilter(request, response);
        }
    }

    private void serve(HttpServletRequest request, HttpServletResponse response, String target)
            throws IOException, ServletException {
        Optional<String> refusal = forwardIsSecured
                ? guard.refusal(request)
                : Optional.of(
                        "Security rules on Actuator endpoints would not apply here. Add \"forward\" to spring.security.filter.dispatcher-types.");
        if (refusal.isPresent()) {
            write(response, new Problem(HttpStatus.FORBIDDEN, refusal.get()));
            return;
        }
        byte[] body = request.getInputStream().readNBytes(LARGEST_BODY + 1);
        if (body.length > LARGEST_BODY) {
            write(
                    response,
                    new Problem(Problem.TOO_LARGE, "The body is larger than 1 MB. Send several smaller requests."));
            return;
        }
        if (body.length < request.getContentLengthLong()) {
            // Decoding a form changes "+" and "%", so the body cannot be put together again.
            write(
                    response,
                    new Problem(
                            HttpStatus.BAD_REQUEST,
                            "One of the application's filters read the body as a form. Send it with Content-Type: application/json."));
            return;
        }
        request.setAttribute(BODY, body);
        request.getRequestDispatcher(target).forward(new Bodiless(request), response);
    }

    private static boolean isUnder(String path, String prefix) {
        return path.startsWith(prefix) && (path.length() == prefix.length() || path.charAt(prefix.length()) == '/');
    }

    private static String rest(String path, String prefix) {
        return UriUtils.encodePath(
                        StringUtils.trimTrailingCharacter(path.substring(prefix.length()), '/'), StandardCharsets.UTF_8)
                .replace(";", "%3B");
    }

    private static void write(HttpServletResponse response, Problem problem) throws IOException {
        response.setStatus(problem.status().value());
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        response.getOutputStream().write(problem.json());
    }
}
