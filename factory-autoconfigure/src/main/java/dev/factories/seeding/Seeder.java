package dev.factories.seeding;

import static java.util.stream.Collectors.joining;

import dev.factories.FactoryException;
import dev.factories.Scenario;
import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.engine.Engine;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.ApplicationRunner;
import org.springframework.core.Ordered;

/** Runs every scenario before the application reports ready, and before its own runners. */
public final class Seeder implements ApplicationRunner, Ordered {
    private static final Log log = LogFactory.getLog(Seeder.class);

    private final Engine engine;

    private final Supplier<Map<String, Scenario>> scenarios;

    /** The scenarios are by name, in the order in which they are to run. */
    public Seeder(Engine engine, Supplier<Map<String, Scenario>> scenarios) {
        this.engine = engine;

        this.scenarios = scenarios;
    }

    @Override
    public void run(ApplicationArguments arguments) {
        scenarios.get().forEach((name, scenario) -> {
            long start = System.nanoTime();
            Map<String, Long> created = engine.counting(() -> run(name, scenario));
            String rows = created.entrySet().stream()
                    .map(type -> type.getValue() + " " + type.getKey())
                    .collect(joining(", "));
            log.info("Seeded scenario " + name + " in " + TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start)
                    + " ms: " + (rows.isEmpty() ? "no records" : rows));
        });
    }

    private void run(String name, Scenario scenario) {
        try {
            engine.inTransaction(() -> scenario.run(engine));
        } catch (RuntimeException failure) {
            String cause = failure instanceof FactoryException ? failure.getMessage() : Shown.cause(failure);
            throw new Failure(
                    Failure.Kind.SCENARIO, "Scenario " + name + " failed, and was rolled back.\n" + cause, failure);
        }
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }
}
