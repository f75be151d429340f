package dev.factories.endpoint;

import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.text.Decoding;
import dev.factories.internal.text.Json;
import dev.factories.internal.text.Keys;
import dev.factories.spi.FailureKind;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URLDecoder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;

/** What an operation needs of its request, and Actuator would not give it: the raw body, the query and the headers. The base is the path at which the endpoint is served. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Exchange(
        byte[] body, @Nullable Charset charset, @Nullable String query, String base, HttpServletRequest request) {
    static final String ATTRIBUTE = Exchange.class.getName();

    /** Whether the caller is a browser that is opening a page. */
    static boolean wantsPage(HttpServletRequest request) {
        return request.getMethod().equals("GET")
                && String.valueOf(request.getHeader(HttpHeaders.ACCEPT))
                        .stripLeading()
                        .startsWith(MediaType.TEXT_HTML_VALUE);
    }

    /** The body as an object with these keys, each of which is optional, as the body is. */
    Keys json(RequestLimits limits, String... keys) {
        String text =
                Decoding.text("The body", body, charset, "Send it as UTF-8, or name its charset in Content-Type.");
        limits.checkDepth(text);
        String start = text.strip();
        if (start.matches("(?s)'.*|\\w+=.*")) {
            throw Failure.input("The body must be JSON, such as {\"count\": 2}, but "
                    + (start.startsWith("'")
                            ? "starts with a single quote, which Windows' shell leaves in. Put it in a file, and send that with -d @file."
                            : "is a form."));
        }
        Object json = start.isEmpty() ? Map.of() : compact(Json.read(text.getBytes(StandardCharsets.UTF_8)));
        if (!(json instanceof Map<?, ?> given)) {
            throw Failure.input(
                    "The body must be a JSON object, such as {\"count\": 2}, but is " + Shown.value(json) + ".");
        }
        return new Keys("The body", given, List.of(keys));
    }

    /** A full body can hold 100,000 objects of one key, and Jackson's maps take 200 bytes for each. */
    private static @Nullable Object compact(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            Map<Object, @Nullable Object> copy = new LinkedHashMap<>(map.size());
            map.forEach((key, element) -> copy.put(key, compact(element)));
            return copy.size() > 1
                    ? copy
                    : copy.entrySet().stream()
                            .findFirst()
                            .map(only -> Collections.singletonMap(only.getKey(), only.getValue()))
                            .orElse(Map.of());
        }
        return value instanceof List<?> list
                ? list.stream().map(Exchange::compact).toList()
                : value;
    }

    /** The query, which may have only these parameters. A misspelt one must not widen a deletion. */
    Keys parameters(String... names) {
        Map<String, String> given = new LinkedHashMap<>();
        for (String pair : StringUtils.tokenizeToStringArray(query, "&")) {
            String[] parts = pair.split("=", 2);
            if (given.put(decoded(parts[0]), parts.length == 1 ? "" : decoded(parts[1])) != null) {
                throw Failure.input("The query has " + Shown.value(parts[0]) + " twice.");
            } else if (names.length == 0) {
                throw Failure.input("The query has " + Shown.value(parts[0])
                        + ", but this request takes its options in the body, as JSON.");
            }
        }
        return new Keys("The query", given, List.of(names));
    }

    private static String decoded(String text) {
        try {
            return URLDecoder.decode(text, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException malformed) {
            throw new Failure(
                    FailureKind.INPUT,
                    "The query has a % that starts no escape: " + Shown.value(text) + ".",
                    malformed);
        }
    }
}
