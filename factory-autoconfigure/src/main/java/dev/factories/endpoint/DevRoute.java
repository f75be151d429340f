package dev.factories.endpoint;

import dev.factories.internal.Failure;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;

/**
 * Serves the endpoint at a path of its own, which Actuator cannot do by itself without moving every endpoint. It
 * runs after Spring Security and forwards to Actuator's own path, so rules on either path apply.
 */
public final class DevRoute implements jakarta.servlet.Filter {
    /** Marks the answers that are the endpoint's own. */
    public static final String HEADER = "X-Factories-Endpoint";

    private static final String ATTRIBUTE = DevRoute.class.getName();
    private static final Pattern CHARSET = Pattern.compile("(?i)charset=\"?([a-z0-9][\\w-]*)");

    private final Supplier<FactoriesEndpoint> endpoint;
    private final Guard guard;
    private final Supplier<Mounting> mounting;
    private final boolean forwardIsSecured;

    /** The last argument is false if Spring Security is there and would not see the forward. */
    public DevRoute(
            Supplier<FactoriesEndpoint> endpoint, Guard guard, Supplier<Mounting> mounting, boolean forwardIsSecured) {
        this.endpoint = endpoint;
        this.guard = guard;
        this.mounting = mounting;
        this.forwardIsSecured = forwardIsSecured;
    }

    @Override
    public void init(FilterConfig config) {
        config.getServletContext().setAttribute(ATTRIBUTE, this);
    }

    /** Whether the route is on the request's port, and will keep the request from the application. */
    public static boolean takes(HttpServletRequest request) {
        return request.getServletContext().getAttribute(ATTRIBUTE) instanceof DevRoute route
                && (request.getDispatcherType() == DispatcherType.REQUEST
                        || request.getAttribute(Exchange.ATTRIBUTE) != null)
                && route.mounting.get().covers(pathOf(request));
    }

    private static String pathOf(HttpServletRequest request) {
        return request.getServletPath() + Objects.requireNonNullElse(request.getPathInfo(), "");
    }

    @Override
    public void doFilter(ServletRequest plainRequest, ServletResponse plainResponse, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) plainRequest;
        HttpServletResponse response = (HttpServletResponse) plainResponse;
        String path = pathOf(request);
        Mounting at = mounting.get();
        if (!at.covers(path)) {
            chain.doFilter(request, response);
        } else if (Mounting.isUnder(path, at.path())) {
            serve(request, response, at, Mounting.rest(path, at.path()));
        } else {
            // Otherwise a security rule on the endpoint's path would leave this one open.
            response.setStatus(HttpStatus.TEMPORARY_REDIRECT.value());
            response.setHeader(
                    HttpHeaders.LOCATION,
                    request.getContextPath()
                            + at.path()
                            + Mounting.rest(path, Objects.requireNonNull(at.target()))
                            + (request.getQueryString() == null ? "" : "?" + request.getQueryString()));
        }
    }

    private void serve(HttpServletRequest request, HttpServletResponse response, Mounting at, String rest)
            throws IOException, ServletException {
        Optional<String> refusal = forwardIsSecured
                ? guard.refusal(request)
                : Optional.of(
                        "Security rules on Actuator endpoints would not apply here. Add \"forward\" to spring.security.filter.dispatcher-types.");
        Optional<Problem> unrouted = at.refusal(request.getMethod(), rest);
        boolean page = Exchange.wantsPage(request) && rest.isEmpty();
        response.setHeader(HEADER, "true");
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
        } else if (unrouted.isPresent()) {
            response.setHeader(HttpHeaders.ALLOW, String.join(", ", at.methodsAt(rest)));
            write(response, unrouted.get());
        } else {
            try {
                request.setAttribute(Exchange.ATTRIBUTE, read(request, at));
            } catch (Failure unreadable) {
                write(response, Problem.of(unreadable));
                return;
            }
            request.getRequestDispatcher(at.target() + rest).forward(new Bodiless(request), response);
        }
    }

    private Exchange read(HttpServletRequest request, Mounting at) throws IOException {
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
                at.path(),
                request);
    }

    private static void write(HttpServletResponse response, Problem problem) throws IOException {
        response.setStatus(problem.status().value());
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        response.getOutputStream().write(problem.json());
    }
}
