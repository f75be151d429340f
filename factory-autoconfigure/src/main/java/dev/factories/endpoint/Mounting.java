package dev.factories.endpoint;

import dev.factories.internal.Shown;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.actuate.endpoint.EndpointId;
import org.springframework.boot.actuate.endpoint.web.ExposableWebEndpoint;
import org.springframework.boot.actuate.endpoint.web.PathMappedEndpoints;
import org.springframework.boot.actuate.endpoint.web.WebOperation;
import org.springframework.boot.actuate.endpoint.web.WebOperationRequestPredicate;
import org.springframework.http.HttpStatus;
import org.springframework.util.StringUtils;
import org.springframework.web.util.UriUtils;

/**
 * Where the endpoint is served, and where Actuator has it. Both paths are below the context path.
 *
 * @param target null if Actuator does not serve it
 * @param operations the methods that Actuator takes, by the number of segments after its path
 */
public record Mounting(String path, @Nullable String target, Map<Integer, Set<String>> operations) {

    /** Reads the operations that Actuator's access settings have left. */
    public static Mounting of(String path, String servletPath, PathMappedEndpoints endpoints) {
        EndpointId id = EndpointId.of(FactoriesEndpoint.ID);
        Map<Integer, Set<String>> operations = new HashMap<>();
        if (!(endpoints.getEndpoint(id) instanceof ExposableWebEndpoint endpoint)) {
            return new Mounting(path, null, operations);
        }
        for (WebOperation operation : endpoint.getOperations()) {
            WebOperationRequestPredicate request = operation.getRequestPredicate();
            operations
                    .computeIfAbsent(StringUtils.countOccurrencesOf(request.getPath(), "{"), any -> new TreeSet<>())
                    .add(request.getHttpMethod().name());
        }
        return new Mounting(path, servletPath + endpoints.getPath(id), operations);
    }

    /** Whether requests for it are the endpoint's, and never reach the application. */
    boolean covers(String requested) {
        return target != null && (isUnder(requested, path) || isUnder(requested, target));
    }

    static boolean isUnder(String requested, String prefix) {
        return requested.startsWith(prefix)
                && (requested.length() == prefix.length() || requested.charAt(prefix.length()) == '/');
    }

    /** What follows the prefix, encoded for a URI. */
    static String rest(String requested, String prefix) {
        return UriUtils.encodePath(
                        StringUtils.trimTrailingCharacter(requested.substring(prefix.length()), '/'),
                        StandardCharsets.UTF_8)
                .replace(";", "%3B");
    }

    /** The methods that this route takes. */
    Set<String> methodsAt(String rest) {
        int segments = StringUtils.countOccurrencesOf(rest, "/");
        Set<String> methods = new TreeSet<>(operations.getOrDefault(segments, Set.of()));
        methods.removeIf(method -> segments == 2 && Subroute.of(method, rest).isEmpty());
        return methods;
    }

    /** Nothing if Actuator has an operation for the request. It would refuse in the application's format, not in ours. */
    Optional<Problem> refusal(String method, String rest) {
        Set<String> methods = methodsAt(rest);
        if (methods.contains(method.equals("HEAD") ? "GET" : method)
                || (method.equals("OPTIONS") && !methods.isEmpty())) {
            return Optional.empty();
        }
        boolean readOnly = operations.values().stream().allMatch(Set.of("GET")::equals);
        if (readOnly && !method.equals("GET") && !method.equals("HEAD")) {
            return Optional.of(
                    new Problem(
                            HttpStatus.METHOD_NOT_ALLOWED,
                            "This endpoint is read-only. To change rows, set management.endpoint.factories.access=unrestricted."));
        }
        return Optional.of(
                methods.isEmpty()
                        ? new Problem(
                                HttpStatus.NOT_FOUND, "There is no such route. " + path + "/openapi.json lists them.")
                        : new Problem(
                                HttpStatus.METHOD_NOT_ALLOWED,
                                "This route takes " + String.join(" and ", methods) + ", not " + Shown.value(method)
                                        + "."
                                        + (rest.isEmpty() && method.equals("POST")
                                                ? " Post to " + path + "/{factory}."
                                                : "")
                                        + (!rest.isEmpty() && method.equals("DELETE")
                                                ? " Delete by tag: DELETE " + path + "?tag=..."
                                                : "")));
    }
}
