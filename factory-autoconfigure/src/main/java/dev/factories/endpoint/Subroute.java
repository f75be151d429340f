package dev.factories.endpoint;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The routes of two segments. Actuator sees just one operation for each method. */
enum Subroute {
    TAGS("GET", "/created/tags"),
    ROWS_OF_TAGS("GET", "/created/rows"),
    PROGRESS("GET", "/seeding/population"),
    SEARCH("GET", "/[^/]+/rows"),
    POPULATION("POST", "/seeding/population"),
    SEEDING_AGAIN("POST", "/seeding/again"),
    SCENARIO("POST", "/scenarios/[^/]+");

    private final String method;
    private final Pattern path;

    Subroute(String method, String path) {
        this.method = method;
        this.path = Pattern.compile(path, Pattern.CASE_INSENSITIVE);
    }

    /** The path is what follows the endpoint's own. */
    static Optional<Subroute> of(String method, String path) {
        return Stream.of(values())
                .filter(route ->
                        route.method.equals(method) && route.path.matcher(path).matches())
                .findFirst();
    }
}
