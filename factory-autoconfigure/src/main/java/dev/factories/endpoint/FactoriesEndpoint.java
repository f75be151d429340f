package dev.factories.endpoint;

import dev.factories.internal.Failure;
import dev.factories.internal.Lazy;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.model.Conversion;
import dev.factories.internal.text.Json;
import dev.factories.internal.text.Keys;
import dev.factories.spi.FailureKind;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.function.Function;
import org.springframework.boot.actuate.endpoint.annotation.DeleteOperation;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.actuate.endpoint.annotation.Selector;
import org.springframework.boot.actuate.endpoint.annotation.WriteOperation;
import org.springframework.boot.actuate.endpoint.web.WebEndpointResponse;
import org.springframework.boot.actuate.endpoint.web.annotation.WebEndpoint;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;

/** The routes. Requests reach them only through the {@link DevRoute}. */
@WebEndpoint(id = FactoriesEndpoint.ID)
public final class FactoriesEndpoint {
    public static final String ID = "factories";
    static final MediaType HTML = new MediaType(MediaType.TEXT_HTML, StandardCharsets.UTF_8);

    final RequestLimits limits;
    final Lazy<Console> console = new Lazy<>(Console::new);
    private final Descriptions descriptions;
    private final Tags tags;
    private final Requests requests;

    public FactoriesEndpoint(Engine engine, RequestLimits limits) {
        this.limits = limits;
        this.descriptions = new Descriptions(engine);
        this.tags = new Tags(engine, limits.remembered());
        this.requests = new Requests(engine, limits, tags);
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
                ? new WebEndpointResponse<>(
                        Console.resource("openapi.json").getBytes(StandardCharsets.UTF_8), MediaType.APPLICATION_JSON)
                : json(HttpStatus.OK, descriptions.factory(name)));
    }

    @WriteOperation(produces = MediaType.APPLICATION_JSON_VALUE)
    public WebEndpointResponse<byte[]> make(@Selector String name) {
        return answer(exchange -> {
            Requests.Result result = requests.make(name, exchange);
            return json(result.saved() ? HttpStatus.CREATED : HttpStatus.OK, result.body());
        });
    }

    @WriteOperation(produces = MediaType.APPLICATION_JSON_VALUE)
    public WebEndpointResponse<byte[]> run(@Selector String kind, @Selector String name) {
        return answer(exchange -> {
            if (!kind.equalsIgnoreCase("scenarios")) {
                throw new Failure(
                        FailureKind.UNKNOWN_FACTORY,
                        "There is no such route. Post to " + exchange.base() + "/{factory} or " + exchange.base()
                                + "/scenarios/{scenario}.");
            }
            return json(HttpStatus.CREATED, requests.scenario(name, exchange).body());
        });
    }

    @DeleteOperation(produces = MediaType.APPLICATION_JSON_VALUE)
    public WebEndpointResponse<byte[]> delete() {
        return answer(exchange -> {
            Keys query = exchange.parameters("tag", "dependents");
            if (exchange.request().getContentLengthLong() > 0 || exchange.body().length > 0) {
                throw Failure.input("DELETE takes its options in the query, as in ?tag=checkout, and no body.");
            }
            String dependents = Objects.requireNonNullElse(query.text("dependents"), "false");
            return json(
                    HttpStatus.OK,
                    tags.delete(
                            Tags.nameIn(query),
                            dependents.isEmpty()
                                    || (Boolean) Conversion.convert("\"dependents\"", Boolean.class, dependents)));
        });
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
