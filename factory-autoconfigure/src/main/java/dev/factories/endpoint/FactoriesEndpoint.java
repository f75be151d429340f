package dev.factories.endpoint;

import dev.factories.Factory;
import dev.factories.FactoryException;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.engine.Journal;
import dev.factories.internal.text.Json;
import dev.factories.internal.text.Rendering;
import dev.factories.internal.text.TextValues;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.actuate.endpoint.annotation.Selector;
import org.springframework.boot.actuate.endpoint.annotation.WriteOperation;
import org.springframework.boot.actuate.endpoint.web.WebEndpointResponse;
import org.springframework.boot.actuate.endpoint.web.annotation.WebEndpoint;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;

/** Lists factories and creates records. Requests reach it only through the {@link DevRoute}. */
@WebEndpoint(id = FactoriesEndpoint.ID)
public final class FactoriesEndpoint {
    public static final String ID = "factories";

    private final Engine engine;

    public FactoriesEndpoint(Engine engine) {
        this.engine = engine;
    }

    @ReadOperation(produces = MediaType.APPLICATION_JSON_VALUE)
    public WebEndpointResponse<byte[]> list() {
        return answer(HttpStatus.OK, body -> {
            Map<String, Object> catalogue = new LinkedHashMap<>();
            catalogue.put(
                    "factories",
                    engine.describeAll().stream()
                            .map(FactoriesEndpoint::describe)
                            .toList());
            catalogue.put(
                    "scenarios",
                    engine.scenarios().catalogue().all().stream()
                            .map(scenario -> Map.of("name", scenario.name()))
                            .toList());
            return catalogue;
        });
    }

    private static Map<String, Object> describe(Engine.Description factory) {
        Map<String, Object> description = new LinkedHashMap<>();
        description.put("name", factory.name());
        description.put("type", factory.type().getName());
        description.put("traits", factory.traits());
        description.put("params", factory.params());
        return description;
    }

    @WriteOperation(produces = MediaType.APPLICATION_JSON_VALUE)
    public WebEndpointResponse<byte[]> create(@Selector String name) {
        return answer(HttpStatus.CREATED, body -> {
            Factory<Object> named = engine.of(name);
            CreateRequest request = CreateRequest.read(body);
            Factory<Object> factory = new TextValues(engine)
                    .apply(named.withTraits(request.traits().toArray(String[]::new)), request.with());
            List<Object> items = new ArrayList<>();
            Rendering rendering = new Rendering(engine);
            Journal journal = engine.journals().application().child();
            engine.journals()
                    .within(
                            journal,
                            () -> engine.transactions()
                                    .run(() -> items.addAll((engine.canCreate(factory)
                                                    ? factory.create(request.count())
                                                    : factory.build(request.count()))
                                            .stream()
                                                    .map(item -> Engine.shaped(factory, rendering.value(item)))
                                                    .toList())));
            Map<String, Long> created = engine.counts(journal);
            Map<String, Object> result = new LinkedHashMap<>();
            result.put("items", items);
            result.put("created", created);
            return result;
        });
    }

    private static WebEndpointResponse<byte[]> answer(HttpStatus status, Function<byte[], Object> work) {
        Problem problem;
        if (RequestContextHolder.currentRequestAttributes().getAttribute(DevRoute.BODY, RequestAttributes.SCOPE_REQUEST)
                instanceof byte[] body) {
            try {
                return new WebEndpointResponse<>(
                        Json.write(work.apply(body)), status.value(), MediaType.APPLICATION_JSON);
            } catch (FactoryException failure) {
                problem = Problem.of(failure);
            }
        } else {
            problem = new Problem(HttpStatus.FORBIDDEN, "This endpoint answers only at " + DevRoute.PATH + ".");
        }
        return new WebEndpointResponse<>(problem.json(), problem.status().value(), MediaType.APPLICATION_PROBLEM_JSON);
    }
}
