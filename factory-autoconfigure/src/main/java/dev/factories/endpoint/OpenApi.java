package dev.factories.endpoint;

import dev.factories.internal.text.Json;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.springframework.util.StringUtils;

/** The description of the routes. The resource has their paths below the endpoint's own, which a property can move. */
final class OpenApi {

    private OpenApi() {}

    static Map<Object, Object> servedAt(String base) {
        Map<?, ?> written = (Map<?, ?>) Objects.requireNonNull(
                Json.read(Console.resource("openapi.json").getBytes(StandardCharsets.UTF_8)));
        Map<String, Object> paths = new LinkedHashMap<>();
        ((Map<?, ?>) Objects.requireNonNull(written.get("paths")))
                .forEach((path, operations) -> paths.put(path.equals("/") ? base : base + path, operations));
        // Relative to the document, so that it holds under any context path and behind any proxy.
        Map<String, String> server = new LinkedHashMap<>();
        server.put("url", String.join("/", Collections.nCopies(StringUtils.countOccurrencesOf(base, "/"), "..")));
        server.put("description", "The application that serves this document");
        Map<Object, Object> document = new LinkedHashMap<>(written);
        document.put("servers", List.of(server));
        document.put("paths", paths);
        return document;
    }
}
