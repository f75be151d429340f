package dev.factories.endpoint;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Shown;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.util.StringUtils;
import org.springframework.web.cors.CorsConfiguration;

/**
 * Decides who may call. Without a token that is a program on this machine, and not a web page from elsewhere that runs
 * in a browser here, nor a proxy here that speaks for someone else.
 */
public final class Guard {
    public static final String TOKEN_HEADER = "X-Factories-Token";
    static final String SEND_THE_TOKEN =
            "Send the value of factories.endpoint.token in the " + TOKEN_HEADER + " header.";
    private static final String USE_A_TOKEN =
            " To call from elsewhere, set factories.endpoint.token and send it as " + TOKEN_HEADER + ".";
    private static final String SET_CORS =
            " To allow that, add the origin to management.endpoints.web.cors.allowed-origins,"
                    + " and set management.endpoints.web.cors.allowed-methods=GET,POST,DELETE"
                    + " and management.endpoints.web.cors.allowed-headers=Content-Type," + TOKEN_HEADER + ".";
    private static final Pattern LOOPBACK_HOST =
            Pattern.compile("(?i)(([a-z0-9-]+\\.)?localhost|" + Peer.LOOPBACK_ADDRESS + ")(:\\d+)?");

    private final @Nullable String token;
    private final @Nullable CorsConfiguration cors;

    public Guard(@Nullable String token, @Nullable CorsConfiguration cors) {
        this.token = StringUtils.hasText(token) ? token : null;
        this.cors = cors;
    }

    /** Why the request is refused, and how to fix that. */
    Optional<String> refusal(HttpServletRequest wrapped) {
        // Spring's ForwardedHeaderFilter hides a proxy's headers behind a wrapper.
        HttpServletRequest request = wrapped;
        while (request instanceof HttpServletRequestWrapper wrapper) {
            request = (HttpServletRequest) wrapper.getRequest();
        }
        Peer peer = Peer.of(request);
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        String host = String.valueOf(request.getHeader(HttpHeaders.HOST));
        if (origin != null
                && !isOwn(origin, request.getScheme(), host)
                && (cors == null || cors.checkOrigin(origin) == null)) {
            return Optional.of("Pages from " + Shown.value(origin) + " may not call this endpoint." + SET_CORS);
        } else if (origin != null
                && !isOwn(origin, request.getScheme(), host)
                && !isAllowed(request, requireNonNull(cors))) {
            return Optional.of(
                    "Pages from " + Shown.value(origin) + " may not use this method or these headers." + SET_CORS);
        } else if (token != null) {
            // A browser's preflight cannot carry the token, and does nothing.
            boolean preflight = request.getMethod().equals("OPTIONS") && origin != null;
            return preflight || matches(token, request.getHeader(TOKEN_HEADER))
                    ? Optional.empty()
                    : Optional.of(SEND_THE_TOKEN);
        } else if (!peer.local()) {
            return Optional.of("This endpoint answers only callers on the same machine." + USE_A_TOKEN);
        } else if (!LOOPBACK_HOST.matcher(host).matches()) {
            return Optional.of(
                    "Address this endpoint as localhost or 127.0.0.1, not as " + Shown.value(host) + "." + USE_A_TOKEN);
        } else if (peer.proxied()) {
            return Optional.of("This endpoint does not answer requests that came through a proxy." + USE_A_TOKEN);
        }
        return Optional.empty();
    }

    /** Actuator would refuse too, but in three words of plain text. A preflight asks on behalf of the request that is to follow. */
    private static boolean isAllowed(HttpServletRequest request, CorsConfiguration cors) {
        String announced = request.getMethod().equals("OPTIONS")
                ? request.getHeader(HttpHeaders.ACCESS_CONTROL_REQUEST_METHOD)
                : null;
        List<String> headers = List.of(StringUtils.tokenizeToStringArray(
                announced == null ? null : request.getHeader(HttpHeaders.ACCESS_CONTROL_REQUEST_HEADERS), ","));
        return cors.checkHttpMethod(HttpMethod.valueOf(announced != null ? announced : request.getMethod())) != null
                && cors.checkHeaders(headers) != null;
    }

    private static boolean isOwn(String origin, String scheme, String host) {
        return origin.equalsIgnoreCase(scheme + "://" + host) || origin.equalsIgnoreCase("https://" + host);
    }

    /** In a time that depends only on the length of what was sent. */
    private static boolean matches(String token, @Nullable String sent) {
        return sent != null
                && MessageDigest.isEqual(sent.getBytes(StandardCharsets.UTF_8), token.getBytes(StandardCharsets.UTF_8));
    }
}
