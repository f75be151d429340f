package dev.factories.internal.seeds;

import dev.factories.Factories;
import dev.factories.Scenario;
import dev.factories.internal.Failure;
import dev.factories.internal.Lazy;
import dev.factories.internal.Shown;
import dev.factories.internal.engine.Engine;
import dev.factories.spi.FailureKind;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A seed file as a scenario. It lives as long as the application, so it reads the records again whenever it needs them. */
final class SeedFile implements Scenario {
    private final Engine engine;
    private final Supplier<Seeds> file;
    private final Seeds head;
    private final Set<String> labels = new HashSet<>();
    private final Lazy<List<String>> dependencies;

    /** @param otherFiles the name of the file that gives a label */
    SeedFile(Engine engine, Supplier<Seeds> file, Function<String, Optional<String>> otherFiles) {
        Seeds seeds = file.get();
        this.engine = engine;
        this.file = file;
        this.head = seeds.withoutEntries();
        this.dependencies = new Lazy<>(() -> dependencies(otherFiles));
        IntStream.range(0, seeds.entries().size())
                .mapToObj(seeds.entries()::get)
                .forEach(entry -> {
                    if (entry.label() != null && !labels.add(SeedOrder.key(entry.label()))) {
                        throw entry.place()
                                .problem(
                                        "label",
                                        "the label " + Shown.value(entry.label()) + " is given twice. Rename one.");
                    }
                });
    }

    boolean gives(String label) {
        return labels.contains(label);
    }

    /** Those that it names, and the files whose labels it uses. */
    @Override
    public List<String> dependsOn() {
        return dependencies.get();
    }

    private List<String> dependencies(Function<String, Optional<String>> otherFiles) {
        Stream<String> implied = foreignLabels().stream().flatMap(label -> otherFiles.apply(label).stream());
        return Stream.concat(head.dependsOn().stream(), implied).distinct().toList();
    }

    private List<String> foreignLabels() {
        try {
            return new SeedRun(engine, file.get(), head.params()::get).check().foreignLabels();
        } catch (Failure failure) {
            throw new Failure(FailureKind.SCENARIO, String.valueOf(failure.getMessage()), failure);
        }
    }

    @Override
    public List<String> neededBy() {
        return head.neededBy();
    }

    @Override
    public Map<String, ?> params() {
        return head.params();
    }

    @Override
    public Map<String, Map<String, ?>> presets() {
        return head.presets();
    }

    @Override
    public void run(Factories factories, Params params) {
        new SeedRun(engine, file.get(), name -> params.get(name, Object.class)).make();
    }
}
