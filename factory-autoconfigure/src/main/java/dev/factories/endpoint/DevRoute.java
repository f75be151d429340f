package dev.factories.endpoint;

import dev.factories.internal.Failure;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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

    private static final Pattern CHARSET = Pattern.compile("(?i)charset=\"?([a-z0-9][\\w-]*)");
    private final Supplier<FactoriesEndpoint> endpoint;
    private final Guard guard;
    private final Supplier<@Nullable String> actuatorPath;
    private final boolean forwardIsSecured;

    /**
     * @param actuatorPath where Actuator serves the endpoint, or null if it does not
     * @param forwardIsSecured false if Spring Security is there and would not see the forward
     */
    public DevRoute(
            Supplier<FactoriesEndpoint> endpoint,
            Guard guard,
            Supplier<@Nullable String> actuatorPath,
            boolean forwardIsSecured) {
        this.endpoint = endpoint;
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
            response.setHeader(
                    HttpHeaders.LOCATION,
                    request.getContextPath()
                            + PATH
                            + rest(path, target)
                            + (request.getQueryString() == null ? "" : "?" + request.getQueryString()));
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
        boolean page = Exchange.wantsPage(request) && target.equals(actuatorPath.get());
        response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        response.setHeader("X-Content-Type-Options", "nosniff");
        if (page) {
            response.setHeader(
                    "Content-Security-Policy", endpoint.get().console.get().policy());
        }
        if (refusal.isPresent() && page && refusal.get().equals(Guard.SEND_THE_TOKEN)) {
            // A browser cannot send the header until it has the page, which asks for the token.
            response.setStatus(HttpStatus.FORBIDDEN.value());
            response.setContentType(FactoriesEndpoint.HTML.toString());
            response.getOutputStream().write(endpoint.get().console.get().page(request));
        } else if (refusal.isPresent()) {
            write(response, new Problem(HttpStatus.FORBIDDEN, refusal.get()));
        } else {
            try {
                request.setAttribute(Exchange.ATTRIBUTE, read(request));
            } catch (Failure unreadable) {
                write(response, Problem.of(unreadable));
                return;
            }
            request.getRequestDispatcher(target).forward(new Bodiless(request), response);
        }
    }

    private Exchange read(HttpServletRequest request) throws IOException {
        RequestLimits limits = endpoint.get().limits;
        byte[] body = request.getContentLengthLong() > limits.bodyBytes()
                ? null
                : request.getInputStream().readNBytes(limits.bodyBytes() + 1);
        if (body == null || body.length > limits.bodyBytes()) {
            throw limits.tooLarge();
        } else if (body.length < request.getContentLengthLong()
                && request.getMethod().equals("POST")) {
            // Decoding a form changes "+" and "%", so the body cannot be put together again.
            throw Failure.input(
                    "One of the application's filters read the body as a form. Send it with Content-Type: application/json.");
        }
        Matcher named = CHARSET.matcher(String.valueOf(request.getContentType()));
        return new Exchange(
                body,
                named.find() && Charset.isSupported(named.group(1)) ? Charset.forName(named.group(1)) : null,
                request.getQueryString(),
                request);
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
