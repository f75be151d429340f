package dev.factories.endpoint;

import static java.util.Objects.requireNonNull;

import dev.factories.Factory;
import dev.factories.internal.Failure;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.engine.Inspection;
import dev.factories.internal.engine.Outline;
import dev.factories.internal.journal.Archive;
import dev.factories.internal.journal.Journal;
import dev.factories.internal.scenario.Step;
import dev.factories.internal.store.StoreRefusal;
import dev.factories.internal.text.Demand;
import dev.factories.internal.text.Keys;
import dev.factories.internal.text.Rendering;
import dev.factories.spi.FailureKind;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Carries out the POSTs, each in one transaction. */
final class Requests {
    private static final int MOST_ATTEMPTS = 8;

    /** The answer, and whether anything was saved. */
    record Result(boolean saved, Map<String, Object> body) {}

    private final Engine engine;
    private final RequestLimits limits;
    private final Tags tags;

    Requests(Engine engine, RequestLimits limits, Tags tags) {
        this.engine = engine;
        this.limits = limits;
        this.tags = tags;
    }

    Result make(String name, Exchange exchange) {
        Factory<Object> named = engine.of(name);
        CreateRequest request = CreateRequest.read(exchange, limits, engine, named);
        boolean finding = request.action() == CreateRequest.Action.FIND_OR_CREATE;
        return run(request.tag(), finding || request.action() == CreateRequest.Action.CREATE, finding, journal -> {
            checkLabelled(named, request, journal);
            Factory<Object> factory = request.appliedTo(named, engine);
            long objects = request.count() * Inspection.declaredSize(factory);
            limits.checkObjects(objects);
            limits.checkVolume(request.count(), objects, request.with());
            Map<String, Object> body = new LinkedHashMap<>();
            List<?> items = switch (request.action()) {
                case CREATE -> factory.create(request.count());
                case FIND_OR_CREATE -> List.of(factory.findOrCreate());
                case BUILD -> factory.build(request.count());
                case STUB ->
                    Stream.generate(factory::stub).limit(request.count()).toList();
                case ATTRIBUTES ->
                    Stream.generate(factory::attributes).limit(request.count()).toList();
                case EXPLAIN -> {
                    Outline outline = Inspection.outline(factory);
                    body.put("graph", Descriptions.graph(outline));
                    yield List.of(outline.object());
                }
            };
            if (request.label() != null) {
                engine.label(request.label(), request.count() == 1 ? items.get(0) : items);
            }
            Rendering rendering = new Rendering(engine);
            boolean shaped = Inspection.modelOf(factory).isMap();
            body.put(
                    "items",
                    items.stream()
                            .map(rendering::value)
                            .map(item -> shaped ? Inspection.shaped(factory, item) : item)
                            .toList());
            List<String> warnings = new NamedIds(engine, Inspection.modelOf(factory), request.with()).warnings(journal);
            if (!warnings.isEmpty()) {
                body.put("warnings", warnings);
            }
            return body;
        });
    }

    /** A label stands for many records, and which labels there are is known only once the tag's journal is open. */
    private void checkLabelled(Factory<Object> factory, CreateRequest request, Journal journal) {
        Map<String, Integer> sizes = new HashMap<>();
        Demand demand = new Demand(
                engine,
                name -> sizes.computeIfAbsent(
                        Journal.key(name),
                        key -> journal.find(key)
                                .map(label -> label.records().get().size())
                                .orElse(1)));
        limits.check(request.count(), demand.of(Inspection.modelOf(factory), request.with()), Map.of());
    }

    Result scenario(String name, Exchange exchange) {
        exchange.parameters();
        Keys keys = exchange.json(limits, "params", "with", "preset", "tag");
        Map<String, @Nullable Object> params = new LinkedHashMap<>();
        Stream.of("with", "params")
                .map(keys::object)
                .forEach(given -> given.forEach((param, value) -> params.put(param.toString(), value)));
        String preset = keys.text("preset");
        String reference = preset == null ? name : name + ":" + preset;
        return run(Tags.nameIn(keys), true, false, journal -> {
            try {
                engine.run(reference, params);
            } catch (Failure failure) {
                throw isDuplicate(failure) ? repeated(reference, params, failure, exchange) : failure;
            }
            Rendering rendering = new Rendering(engine);
            Map<String, @Nullable Object> labels = new LinkedHashMap<>();
            for (Journal.Label label : journal.labels()) {
                List<@Nullable Object> records =
                        label.records().get().stream().map(rendering::value).toList();
                labels.put(label.name(), label.plural() ? records : records.get(0));
            }
            return new LinkedHashMap<>(Map.of("labels", labels));
        });
    }

    private static boolean isDuplicate(Failure failure) {
        return failure.getKind() == FailureKind.SCENARIO
                && !Failure.isRace(failure)
                && !StoreRefusal.isAfterCommit(failure)
                && StoreRefusal.of(failure) == StoreRefusal.DUPLICATE;
    }

    /** Says so if the scenario or one of its dependencies has run before, which is the likely reason for a duplicate. */
    private Failure repeated(String reference, Map<String, ?> params, Failure failure, Exchange exchange) {
        List<Step> steps = engine.scenarios().catalogue().steps(List.of(reference), params);
        Journal own = engine.journals().current();

        for (Step step : steps.stream()
                .filter(step -> step.asked() || !own.hasRun(step.name()))
                .toList()) {
            List<String> others = tags.running(step.name());
            String start = "Scenario " + step.name()
                    + " cannot run a second time, because it gives a value that must be unique. Nothing was saved. ";
            if (engine.journals().application().hasRun(step.name())) {
                return new Failure(
                        FailureKind.SCENARIO,
                        start
                                + "It was seeded already, so every request can use its rows and labels. To put those rows back as they were seeded, post to "
                                + exchange.base() + "/seeding/again.",
                        failure.getCause());
            } else if (!others.isEmpty()) {
                return new Failure(
                        FailureKind.SCENARIO,
                        start + "It has run " + Visit.under(others) + ". Use those rows, or delete them first.",
                        failure.getCause());
            }
        }
        return failure;
    }

    /**
     * Starts over after a deadlock, or when another process takes a value first, as a call that owns its transaction does.
     *
     * @param saving whether the work may save rows
     * @param finding whether a duplicate means that another request has just made the row to be found
     */
    Result run(String tag, boolean saving, boolean finding, Function<Journal, Map<String, Object>> work) {
        Archive.Drawer drawer = tags.drawer(saving);
        AtomicReference<Visit> latest = new AtomicReference<>();
        for (int attempt = 1; ; attempt++) {
            try {
                Map<String, Object> body = engine.transactions().runRetrying(unit -> {
                    Visit visit = new Visit(engine, tags, tag, drawer);
                    latest.set(visit);
                    Journal journal = visit.journal();
                    AtomicLong saved = new AtomicLong();
                    journal.onProgress(count -> limits.checkObjects(saved.addAndGet(count)));
                    Map<String, Object> answer = engine.journals().within(journal, () -> work.apply(journal));
                    // A population goes on after a refusal, also after that of the limit.
                    limits.checkObjects(saved.get());
                    visit.write();
                    return answer;
                });
                Visit visit = requireNonNull(latest.get());
                visit.remember();
                Map<String, Long> created = engine.directory().counts(visit.journal());
                // A scenario may also have saved through the application's own code.
                if (!created.isEmpty() || (saving && !finding)) {
                    engine.caches().clear();
                }
                body.put("created", created);
                return new Result(!created.isEmpty(), body);
            } catch (RuntimeException failure) {
                if (StoreRefusal.isAfterCommit(failure)) {
                    requireNonNull(latest.get()).remember();
                    throw failure;
                }
                boolean raced =
                        Failure.isRace(failure) || (finding && StoreRefusal.of(failure) == StoreRefusal.DUPLICATE);
                if (!raced || attempt == MOST_ATTEMPTS) {
                    throw failure;
                }
            }
        }
    }
}
