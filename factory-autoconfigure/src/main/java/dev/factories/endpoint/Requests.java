package dev.factories.endpoint;

import static java.util.Objects.requireNonNull;

import dev.factories.Factory;
import dev.factories.internal.Failure;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.engine.Inspection;
import dev.factories.internal.engine.Outline;
import dev.factories.internal.journal.Journal;
import dev.factories.internal.store.StoreRefusal;
import dev.factories.internal.text.Demand;
import dev.factories.internal.text.Keys;
import dev.factories.internal.text.Rendering;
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
        return run(request.tag(), request.action() == CreateRequest.Action.FIND_OR_CREATE, journal -> {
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
        return run(Tags.nameIn(keys), false, journal -> {
            engine.run(preset == null ? name : name + ":" + preset, params);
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

    /** Starts over after a deadlock, or when another process takes a value first, as a call that owns its transaction does. */
    private Result run(String tag, boolean finding, Function<Journal, Map<String, Object>> work) {
        AtomicReference<Journal> latest = new AtomicReference<>();
        AtomicLong saved = new AtomicLong();
        for (int attempt = 1; ; attempt++) {
            try {
                Map<String, Object> body = engine.transactions().runRetrying(unit -> {
                    Journal journal = tags.open(tag);
                    latest.set(journal);
                    saved.set(0);
                    journal.onProgress(count -> limits.checkObjects(saved.addAndGet(count)));
                    return engine.journals().within(journal, () -> work.apply(journal));
                });
                Journal journal = requireNonNull(latest.get());
                tags.remember(tag, journal);
                if (saved.get() > 0) {
                    engine.caches().clear();
                }
                body.put("created", engine.directory().counts(journal));
                return new Result(saved.get() > 0, body);
            } catch (RuntimeException failure) {
                if (StoreRefusal.isAfterCommit(failure)) {
                    tags.remember(tag, requireNonNull(latest.get()));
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
