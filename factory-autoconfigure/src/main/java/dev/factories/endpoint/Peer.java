package dev.factories.endpoint;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Arrays;
import java.util.Collections;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Who is at the other end of a request's connection.
 *
 * @param local whether that is this machine
 * @param proxied whether it speaks for someone else
 */
record Peer(boolean local, boolean proxied) {
    static final String ATTRIBUTE = Peer.class.getName();
    static final String LOOPBACK_ADDRESS = "127(\\.\\d{1,3}){3}|\\[?(::1|(0:){7}1)]?";

    private static final Pattern LOOPBACK = Pattern.compile(LOOPBACK_ADDRESS);
    private static final Pattern PROXY_HEADER = Pattern.compile("(?i)forwarded|via|x-forwarded-.*|x-real-ip");

    /** Tomcat sets this once it may have replaced the address, and removed the header that it took it from. */
    private static final String REWRITTEN = "org.apache.tomcat.request.forwarded";

    /**
     * Jetty and Undertow take the address from a forwarded header too, but leave the header there, so it gives the
     * request away. Tomcat does not, and is believed only if the {@link PeerValve} saw the request first.
     */
    static Peer of(HttpServletRequest request) {
        Peer now = shownBy(request, request.getRemoteAddr());
        return request.getAttribute(ATTRIBUTE) instanceof Peer first
                ? new Peer(first.local && now.local, first.proxied || now.proxied)
                : new Peer(now.local, now.proxied || request.getAttribute(REWRITTEN) != null);
    }

    static Peer shownBy(HttpServletRequest request, @Nullable String... addresses) {
        return new Peer(
                Arrays.stream(addresses)
                        .allMatch(address ->
                                address != null && LOOPBACK.matcher(address).matches()),
                Collections.list(request.getHeaderNames()).stream()
                        .anyMatch(name -> PROXY_HEADER.matcher(name).matches()));
    }
}
