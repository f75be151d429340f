package dev.factories.internal.seeds;

import dev.factories.Factories;
import dev.factories.Scenario;
import dev.factories.internal.Failure;
import dev.factories.internal.Lazy;
import dev.factories.internal.Shown;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.scenario.Digested;
import dev.factories.internal.store.Fingerprint;
import dev.factories.spi.FailureKind;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A seed file as a scenario. It lives as long as the application, so it reads the records again whenever it needs them. */
final class SeedFile implements Scenario, Digested {
    private final String description;
    private final Supplier<String> text;
    private final Engine engine;
    private final Supplier<Seeds> file;
    private final Seeds head;
    private final Set<String> labels = new HashSet<>();
    private final Lazy<List<String>> dependencies;

    /** The entities of which it gives ids. */
    private final Lazy<Set<Class<?>>> identified =
            new Lazy<>(() -> withDefaults().givenIds().map(RecordId::root).collect(Collectors.toSet()));

    /** Finds the names of the files that give what this one uses. */
    interface Others {
        Optional<String> giving(String label);

        Stream<String> giving(Set<RecordId> ids, SeedFile asking);
    }

    SeedFile(
            Engine engine,
            String description,
            Supplier<String> text,
            Function<String, Seeds> parser,
            Others otherFiles) {
        this.description = description;
        this.text = text;
        this.file = () -> parser.apply(text.get());
        Seeds seeds = file.get();
        this.engine = engine;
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

    @Override
    public String description() {
        return "The seed file " + description;
    }

    /** Line ends do not count, since Git and editors change them. */
    @Override
    public String digest() {
        return Long.toHexString(Fingerprint.hash(
                text.get().replace("\r\n", "\n").replace('\r', '\n').stripTrailing()));
    }

    boolean gives(String label) {
        return labels.contains(label);
    }

    /** Which of the ids its records have. */
    Stream<RecordId> givenAmong(Set<RecordId> ids) {
        return ids.stream().map(RecordId::root).anyMatch(identified.get()::contains)
                ? withDefaults().givenIds().filter(ids::contains).distinct()
                : Stream.empty();
    }

    /** Those that it names, and the files whose labels or ids it uses. */
    @Override
    public List<String> dependsOn() {
        return dependencies.get();
    }

    private List<String> dependencies(Others otherFiles) {
        try {
            SeedRun run = withDefaults();
            List<String> labelled = run.check().foreignLabels().stream()
                    .flatMap(label -> otherFiles.giving(label).stream())
                    .toList();
            return Stream.of(head.dependsOn().stream(), labelled.stream(), otherFiles.giving(run.foreignIds(), this))
                    .flatMap(Function.identity())
                    .distinct()
                    .toList();
        } catch (Failure failure) {
            throw new Failure(FailureKind.SCENARIO, String.valueOf(failure.getMessage()), failure);
        }
    }

    private SeedRun withDefaults() {
        return new SeedRun(engine, file.get(), head.params()::get);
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
