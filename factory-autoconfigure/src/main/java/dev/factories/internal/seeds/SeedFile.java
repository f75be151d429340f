package dev.factories.internal.seeds;

import dev.factories.Factories;
import dev.factories.Scenario;
import dev.factories.internal.Failure;
import dev.factories.internal.Lazy;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.scenario.Digested;
import dev.factories.internal.store.Fingerprint;
import dev.factories.internal.text.UnquotedScalar;
import dev.factories.spi.FailureKind;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A seed file as a scenario. It lives as long as the application, so it reads the records again whenever it needs them. */
final class SeedFile implements Scenario, Digested {
    private final String description;
    private final Supplier<String> text;
    private final Engine engine;
    private final Function<Mistakes, Seeds> file;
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
            BiFunction<String, Mistakes, Seeds> parser,
            Others otherFiles) {
        this.description = description;
        this.text = text;
        this.file = mistakes -> parser.apply(text.get(), mistakes);
        // Its mistakes are reported together with those in its values, once it is asked what it depends on.
        Seeds seeds = file.apply(new Mistakes());
        this.engine = engine;
        this.head = seeds.withoutEntries();
        this.dependencies = new Lazy<>(() -> dependencies(otherFiles));
        IntStream.range(0, seeds.entries().size())
                .mapToObj(seeds.entries()::get)
                .flatMap(entry -> Stream.ofNullable(entry.label()))
                .forEach(label -> labels.add(SeedOrder.key(label)));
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
            List<String> labelled = run.check(label -> isGiven(otherFiles, label)).foreignLabels().stream()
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

    private static boolean isGiven(Others otherFiles, String label) {
        try {
            return otherFiles.giving(label).isPresent();
        } catch (Failure inAnotherFile) {
            return true;
        }
    }

    private SeedRun withDefaults() {
        return runWith(head.params()::get);
    }

    private SeedRun runWith(Function<String, @Nullable Object> params) {
        Mistakes mistakes = new Mistakes();
        return new SeedRun(engine, file.apply(mistakes), params, mistakes);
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
        runWith(name -> {
                    Object value = params.get(name, Object.class);
                    // What a caller types for a count may have spaces around it, and is not the file's own quoted text.
                    return value instanceof String typed
                                    && !typed.equals(head.params().get(name))
                                    && typed.matches("\\h+\\d+\\h*|\\d+\\h+")
                            ? new UnquotedScalar(typed)
                            : value;
                })
                .make();
    }
}
