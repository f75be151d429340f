package dev.factories.endpoint;

import dev.factories.Population;
import dev.factories.Progress;
import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.journal.Batch;
import dev.factories.internal.journal.Reseeding;
import dev.factories.internal.population.PopulationRecipe;
import dev.factories.internal.scenario.Reseeded;
import dev.factories.internal.store.Receipt;
import dev.factories.internal.store.Store;
import dev.factories.internal.text.Keys;
import dev.factories.internal.text.PopulationText;
import dev.factories.spi.FailureKind;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs populations, and seeds again. */
final class Seeding {

    private static final List<String> WISHES = List.of("rows", "counts", "only", "except", "with-tables");

    /** A population that is under way. */
    private static final class Running {
        final String tag;
        volatile Progress progress;

        Running(String tag, long total) {
            this.tag = tag;
            this.progress = new Progress(0, total, Duration.ZERO);
        }
    }

    private final Engine engine;
    private final RequestLimits limits;
    private final Requests requests;
    private final Created created;
    private final Supplier<Optional<Reseeding>> seeder;
    private final Set<Running> running = ConcurrentHashMap.newKeySet();

    Seeding(
            Engine engine,
            RequestLimits limits,
            Requests requests,
            Created created,
            Supplier<Optional<Reseeding>> seeder) {
        this.engine = engine;
        this.limits = limits;
        this.requests = requests;
        this.created = created;
        this.seeder = seeder;
    }

    Requests.Result population(Exchange exchange) {
        exchange.parameters();
        Keys keys = exchange.json(
                limits,
                Stream.concat(WISHES.stream(), Stream.of("tag", "strategy")).toArray(String[]::new));
        String tag = Tags.nameIn(keys);
        String strategy = Objects.requireNonNullElse(keys.text("strategy"), "create");
        if (!strategy.matches("(?i)create|explain")) {
            throw Failure.input("A population's strategy is create or explain, not " + Shown.value(strategy) + ".");
        }
        Map<String, @Nullable Object> wishes = new LinkedHashMap<>();
        WISHES.forEach(name -> wishes.put(name, keys.get(name)));
        PopulationRecipe population = ((PopulationRecipe) PopulationText.read(engine, wishes)).forNamedTables();
        List<PopulationRecipe.Share> plan = population.plan();
        long total = plan.stream().mapToLong(PopulationRecipe.Share::count).sum();
        limits.checkObjects(total);
        if (strategy.equalsIgnoreCase("create")) {
            return insert(population, new Running(tag, total));
        }
        Map<String, Object> answer = new LinkedHashMap<>();
        answer.put("total", total);
        answer.put("plan", plan.stream().map(Seeding::share).toList());
        return new Requests.Result(false, answer);
    }

    private static Map<String, Object> share(PopulationRecipe.Share share) {
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("name", share.name());
        entry.put("count", share.count());
        entry.put("remarks", share.remarks());
        return entry;
    }

    private Requests.Result insert(Population population, Running run) {
        running.add(run);
        try {
            return requests.run(run.tag, true, false, journal -> {
                // The limit is checked between chunks. Inside one, the population would take it for a refusal and ask
                // for less.
                journal.onProgress(count -> {});
                Population.Result result = population.insert(progress -> {
                    limits.checkObjects(progress.done());
                    run.progress = progress;
                });
                limits.checkObjects(journal.receipts().size());
                engine.stores().builtIn().forEach(Store::flush);
                return new LinkedHashMap<>(Map.of("skipped", result.skipped()));
            });
        } finally {
            running.remove(run);
        }
    }

    /** Asks no store, so it answers also while the population has the only connection. */
    Map<String, Object> progress(Exchange exchange) {
        String tag = Tags.nameIn(exchange.parameters("tag"));
        List<Progress> ofTag = running.stream()
                .filter(run -> run.tag.equals(tag))
                .map(run -> run.progress)
                .toList();
        Map<String, Object> answer = new LinkedHashMap<>();
        answer.put("running", !ofTag.isEmpty());
        if (!ofTag.isEmpty()) {
            answer.put("done", ofTag.stream().mapToLong(Progress::done).sum());
            answer.put("total", ofTag.stream().mapToLong(Progress::total).sum());
        }
        return answer;
    }

    Map<String, Object> again(Exchange exchange) {
        // The query counts too, because a refusal gives the same advice as that of a DELETE.
        boolean dependents = exchange.json(limits, "dependents")
                .flag("dependents", Created.flag(exchange.parameters("dependents"), "dependents"));
        Reseeding seeding = seeder.get()
                .orElseThrow(
                        () -> new Failure(
                                FailureKind.CONFLICT,
                                "Cannot seed again, because seeding is off in this application. Start it under the dev profile, or with factories.seeding.enabled=true."));
        List<Batch> batches = dependents ? created.batches() : List.of();
        List<Receipt> bystanders = batches.stream().flatMap(Batch::open).toList();
        Reseeded result = seeding.again(dependents, bystanders, "");
        Map<String, Object> answer = new LinkedHashMap<>();
        answer.put("removed", result.removed());
        answer.put("kept", result.kept());
        answer.put("reasons", result.reasons());
        answer.put("seeded", result.seeded());
        if (dependents) {
            Set<Receipt> gone =
                    bystanders.stream().filter(receipt -> !receipt.isOpen()).collect(Collectors.toSet());
            answer.put("otherTags", created.sweptAlong(batches, gone, false));
        }
        return answer;
    }
}
