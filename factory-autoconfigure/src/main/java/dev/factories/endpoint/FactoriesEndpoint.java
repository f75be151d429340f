package dev.factories.endpoint;

import dev.factories.internal.Failure;
import dev.factories.internal.Lazy;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.journal.Archive;
import dev.factories.internal.journal.Reseeding;
import dev.factories.internal.text.Json;
import dev.factories.internal.text.Keys;
import dev.factories.spi.FailureKind;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.springframework.boot.actuate.endpoint.annotation.DeleteOperation;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.actuate.endpoint.annotation.Selector;
import org.springframework.boot.actuate.endpoint.annotation.WriteOperation;
import org.springframework.boot.actuate.endpoint.web.WebEndpointResponse;
import org.springframework.boot.actuate.endpoint.web.annotation.WebEndpoint;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;

/** The routes. Requests reach them only through the {@link DevRoute}. */
@WebEndpoint(id = FactoriesEndpoint.ID)
public final class FactoriesEndpoint implements ApplicationListener<ContextClosedEvent> {
    public static final String ID = "factories";
    static final MediaType HTML = new MediaType(MediaType.TEXT_HTML, StandardCharsets.UTF_8);

    final RequestLimits limits;
    final Lazy<Console> console = new Lazy<>(Console::new);
    private final Descriptions descriptions;
    private final Tags tags;
    private final Requests requests;
    private final RowSearch search;
    private final Created created;
    private final Seeding seeding;

    /** The seeder is absent where seeding is off. */
    public FactoriesEndpoint(
            Engine engine, RequestLimits limits, Archive archive, Supplier<Optional<Reseeding>> seeder) {
        this.limits = limits;
        this.descriptions = new Descriptions(engine);
        this.tags = new Tags(engine, archive, limits.remembered());
        this.requests = new Requests(engine, limits, tags);
        this.search = new RowSearch(engine, limits);
        this.created = new Created(engine, limits, tags);
        this.seeding = new Seeding(engine, limits, requests, created, seeder);
    }

    /** The data sources are still open then. */
    @Override
    public void onApplicationEvent(ContextClosedEvent event) {
        tags.handOver();
    }

    @ReadOperation(produces = MediaType.APPLICATION_JSON_VALUE)
    public WebEndpointResponse<byte[]> list() {
        return answer(exchange -> Exchange.wantsPage(exchange.request())
                ? new WebEndpointResponse<>(console.get().page(exchange.request()), HTML)
                : json(HttpStatus.OK, descriptions.all()));
    }

    @ReadOperation(produces = MediaType.APPLICATION_JSON_VALUE)
    public WebEndpointResponse<byte[]> describe(@Selector String name) {
        return answer(exchange -> name.equals("openapi.json")
                ? json(HttpStatus.OK, OpenApi.servedAt(exchange.base()))
                : json(HttpStatus.OK, descriptions.factory(name)));
    }

    @ReadOperation(produces = MediaType.APPLICATION_JSON_VALUE)
    public WebEndpointResponse<byte[]> read(@Selector String kind, @Selector String name) {
        return answer(exchange -> subroute("GET", kind, name, exchange));
    }

    @WriteOperation(produces = MediaType.APPLICATION_JSON_VALUE)
    public WebEndpointResponse<byte[]> make(@Selector String name) {
        return answer(exchange -> json(requests.make(name, exchange)));
    }

    @WriteOperation(produces = MediaType.APPLICATION_JSON_VALUE)
    public WebEndpointResponse<byte[]> run(@Selector String kind, @Selector String name) {
        return answer(exchange -> subroute("POST", kind, name, exchange));
    }

    @DeleteOperation(produces = MediaType.APPLICATION_JSON_VALUE)
    public WebEndpointResponse<byte[]> delete() {
        return answer(exchange -> {
            Keys query = exchange.parameters("tag", "untagged", "dependents", "preview");
            if (exchange.request().getContentLengthLong() > 0 || exchange.body().length > 0) {
                throw Failure.input("DELETE takes its options in the query, as in ?tag=checkout, and no body.");
            }
            return json(HttpStatus.OK, created.delete(query));
        });
    }

    private WebEndpointResponse<byte[]> subroute(String method, String kind, String name, Exchange exchange) {
        Subroute route = Subroute.of(method, "/" + kind + "/" + name)
                .orElseThrow(() -> new Failure(
                        FailureKind.UNKNOWN_FACTORY,
                        "There is no such route. " + exchange.base() + "/openapi.json lists them."));
        return switch (route) {
            case TAGS -> json(HttpStatus.OK, created.tags(exchange));
            case ROWS_OF_TAGS -> json(HttpStatus.OK, created.rows(exchange));
            case PROGRESS -> json(HttpStatus.OK, seeding.progress(exchange));
            case SEARCH -> json(HttpStatus.OK, search.rows(kind, exchange));
            case POPULATION -> json(seeding.population(exchange));
            case SEEDING_AGAIN -> json(HttpStatus.OK, seeding.again(exchange));
            case SCENARIO ->
                json(HttpStatus.CREATED, requests.scenario(name, exchange).body());
        };
    }

    private static WebEndpointResponse<byte[]> json(Requests.Result result) {
        return json(result.saved() ? HttpStatus.CREATED : HttpStatus.OK, result.body());
    }

    private static WebEndpointResponse<byte[]> json(HttpStatus status, Object body) {
        return new WebEndpointResponse<>(Json.write(body), status.value(), MediaType.APPLICATION_JSON);
    }

    private static WebEndpointResponse<byte[]> answer(Function<Exchange, WebEndpointResponse<byte[]>> operation) {
        Problem problem;
        if (RequestContextHolder.currentRequestAttributes()
                        .getAttribute(Exchange.ATTRIBUTE, RequestAttributes.SCOPE_REQUEST)
                instanceof Exchange exchange) {
            try {
                return operation.apply(exchange);
            } catch (RuntimeException failure) {
                problem = Problem.of(failure);
            }
        } else {
            problem = new Problem(
                    HttpStatus.FORBIDDEN, "This endpoint answers only at the path in factories.endpoint.path.");
        }
        return new WebEndpointResponse<>(problem.json(), problem.status().value(), MediaType.APPLICATION_PROBLEM_JSON);
    }
}
