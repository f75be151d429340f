package dev.factories.endpoint;

import dev.factories.FactoryException;
import dev.factories.InvalidObjectException;
import dev.factories.internal.Advice;
import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.store.StoreRefusal;
import dev.factories.internal.text.Json;
import dev.factories.spi.FailureKind;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;

/** An error as {@code application/problem+json}. Spring's own class for it serialises differently on Boot 3 and 4. */
record Problem(HttpStatusCode status, String detail, List<InvalidObjectException.Violation> violations) {
    private static final Log log = LogFactory.getLog(Problem.class);

    private static final HttpStatusCode TOO_LARGE = HttpStatusCode.valueOf(413);
    private static final HttpStatusCode INVALID = HttpStatusCode.valueOf(422);

    Problem(HttpStatusCode status, String detail) {
        this(status, detail, List.of());
    }

    static Problem of(RuntimeException thrown) {
        if (thrown instanceof Failure scenario
                && scenario.getKind() == FailureKind.SCENARIO
                && scenario.getCause() instanceof RuntimeException cause) {
            Problem inner = cause instanceof FactoryException || StoreRefusal.of(cause) != StoreRefusal.OTHER
                    ? of(cause)
                    : new Problem(INVALID, "");
            return new Problem(
                    inner.status(), Advice.inText(String.valueOf(scenario.getMessage())), inner.violations());
        }
        // A constraint that is deferred refuses only at the commit.
        FactoryException failure = thrown instanceof FactoryException known
                ? known
                : new Failure(
                        StoreRefusal.of(thrown) == StoreRefusal.OTHER ? FailureKind.STORE : FailureKind.CONFLICT,
                        Shown.cause(thrown),
                        thrown);
        String detail = Advice.inText(String.valueOf(failure.getMessage()))
                + (failure.getKind() == FailureKind.DEPENDENTS
                        ? " To delete those too, add dependents=true to the query."
                        : "");
        if (failure instanceof InvalidObjectException invalid) {
            return new Problem(INVALID, detail, invalid.getViolations());
        }
        HttpStatusCode status = switch (failure instanceof Failure known ? known.getKind() : FailureKind.APPLICATION) {
            case UNKNOWN_FACTORY -> HttpStatus.NOT_FOUND;
            case INPUT -> HttpStatus.BAD_REQUEST;
            case LIMIT -> TOO_LARGE;
            case CONFLICT, RACE, DEPENDENTS -> HttpStatus.CONFLICT;
            case INVALID, MODEL, APPLICATION -> INVALID;
            case DEFINITION, STORE, SCENARIO -> HttpStatus.INTERNAL_SERVER_ERROR;
        };
        if (status.is5xxServerError()) {
            log.error("A request to the factories' endpoint failed", failure);
        }
        return new Problem(status, detail, violationsOf(failure));
    }

    private static List<InvalidObjectException.Violation> violationsOf(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof InvalidObjectException invalid) {
                return invalid.getViolations();
            }
        }
        return Failure.faultsOf(failure).stream()
                .map(fault ->
                        new InvalidObjectException.Violation(fault.path(), null, Advice.inText(fault.message()), ""))
                .toList();
    }

    byte[] json() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("type", "about:blank");
        json.put("title", HttpStatus.valueOf(status.value()).getReasonPhrase());
        json.put("status", status.value());
        json.put("detail", detail);
        if (!violations.isEmpty()) {
            json.put("violations", violations.stream().map(Problem::json).toList());
        }
        return Json.write(json);
    }

    private static Map<String, String> json(InvalidObjectException.Violation violation) {
        Map<String, String> json = new TreeMap<>(Map.of("path", violation.path(), "message", violation.message()));
        if (!violation.origin().isEmpty()) {
            json.put("origin", violation.origin());
        }
        return json;
    }
}
