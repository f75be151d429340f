package dev.factories.internal.validation;

import dev.factories.internal.Lazy;
import dev.factories.internal.assembly.TypeInference;
import dev.factories.internal.graph.Adjustment;
import dev.factories.internal.graph.Computed;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Door;
import dev.factories.internal.model.Form;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.recipe.Source;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for arguments that a constructor accepts. Its checks come one after another, so a change that has it fail further down is
 * progress, and is kept. Where one check covers several arguments, it tries changes together.
 */
final class GuardSearch {
    private static final int MOST_STEPS = 24;
    private static final int SEEDS = 8;
    private static final int COMBINATIONS = 1500;

    /** Enough to hit two check digits by chance. */
    private static final int SIFTED = 2000;

    /** A trial that passed is further than any line. */
    private static final Comparator<@Nullable List<Integer>> FURTHER = Comparator.nullsLast(
            (first, second) -> Arrays.compare(first.toArray(Integer[]::new), second.toArray(Integer[]::new)));

    private final Trials trials;
    private final Plan plan;
    private final List<Attribute> arguments;
    private final Function<@Nullable Object[], Object> construction;
    private final GuardOptions options;
    private final Adjustment start;
    private final Map<Integer, List<Computed>> bySlot = new LinkedHashMap<>();

    GuardSearch(Trials trials, Plan plan, Adjustment start) {
        Door door = start.doorFor(plan);
        this.trials = trials;
        this.plan = plan;
        this.start = start;
        this.arguments = door == null ? plan.model().parameters() : door.arguments();
        this.construction = door == null ? plan.model()::instantiate : door::open;
        this.options = new GuardOptions(plan, arguments);
    }

    Optional<Adjustment> find() {
        if (options.free().isEmpty()) {
            return Optional.empty();
        }
        options.free().forEach(argument -> bySlot.put(argument.slot(), options.of(argument)));
        Adjustment best = start;
        List<Integer> reached = worst(best, List.of());
        for (int step = 0; step < MOST_STEPS; step++) {
            Adjustment from = best;
            List<Integer> bar = reached;
            if (bar == null && trials.passes(best, Trials.THOROUGH)) {
                return Optional.of(trials.minimal(best, Trials.THOROUGH));
            }
            Optional<Adjustment> better = changes()
                    .map(from::with)
                    .filter(candidate -> bar == null
                            ? trials.passes(candidate, Trials.THOROUGH)
                            : FURTHER.compare(worst(candidate, bar), bar) > 0)
                    .findFirst();
            if (better.isEmpty()) {
                return Optional.empty();
            }
            best = better.get();
            reached = worst(best, List.of());
        }
        return Optional.empty();
    }

    /** Where the earliest failure of a few trials was. It stops at one that is no further than the bar. */
    private @Nullable List<Integer> worst(Adjustment adjustment, List<Integer> bar) {
        List<Integer> worst = null;
        for (int seed = 0; seed < SEEDS && FURTHER.compare(worst, bar) > 0; seed++) {
            List<Integer> failedAt = trials.failedAt(adjustment, seed);
            worst = FURTHER.compare(failedAt, worst) < 0 ? failedAt : worst;
        }
        return worst;
    }

    /** The least drastic first. */
    private Stream<Map<Integer, Computed>> changes() {
        Map<Integer, Computed> present = present();
        int most = bySlot.values().stream().mapToInt(List::size).max().orElse(0);
        Supplier<Stream<Map<Integer, Computed>>> single = () -> IntStream.range(0, most)
                .boxed()
                .flatMap(rank -> bySlot.entrySet().stream()
                        .filter(slot -> rank < slot.getValue().size())
                        .map(slot -> Map.of(slot.getKey(), slot.getValue().get(rank))));
        RandomGenerator random = new SplittableRandom(0);
        return Stream.<Supplier<Stream<Map<Integer, Computed>>>>of(
                        () -> present.entrySet().stream().map(entry -> Map.of(entry.getKey(), entry.getValue())),
                        () -> Stream.of(present),
                        () -> options.chains().map(chain -> both(present, chain)),
                        single,
                        () -> present.isEmpty() ? Stream.empty() : single.get().map(change -> both(present, change)),
                        this::sifted,
                        () -> Stream.generate(() -> both(present, combination(random)))
                                .limit(bySlot.size() > 1 ? COMBINATIONS : 0))
                .flatMap(Supplier::get);
    }

    private static Map<Integer, Computed> both(Map<Integer, Computed> first, Map<Integer, Computed> second) {
        Map<Integer, Computed> all = new HashMap<>(first);
        all.putAll(second);
        return all;
    }

    /** A value for each argument that would be left out. */
    private Map<Integer, Computed> present() {
        TypeInference inference = TypeInference.of(plan);
        Map<Integer, Computed> present = new LinkedHashMap<>();
        options.free().stream()
                .filter(argument -> !inference.inferred(argument).isWanted()
                        || argument.form().isPlural())
                .filter(argument ->
                        !argument.form().type().isAssignableFrom(plan.model().type())
                                && !start.sources().containsKey(argument.slot()))
                .sorted(Comparator.comparing(Attribute::isRelation))
                .forEach(argument -> {
                    Lazy<Computed> source = new Lazy<>(() ->
                            argument.form().isPlural() ? inference.sized(argument, 1) : inference.filling(argument));
                    present.put(argument.slot(), (node, ignored) -> {
                        node.markDrawn();
                        return source.get().resolve(node, argument);
                    });
                });
        return present;
    }

    /** Each argument is changed or not, and its likelier options come up more often. */
    private Map<Integer, Computed> combination(RandomGenerator random) {
        Map<Integer, Computed> changes = new HashMap<>();
        bySlot.forEach((slot, own) -> {
            if (!own.isEmpty() && random.nextInt(4) > 0) {
                changes.put(slot, own.get((int) (own.size() * Math.pow(random.nextDouble(), 4))));
            }
        });
        return changes;
    }

    /** For a value object that takes only some values of the right shape, as with a check digit: draws until it accepts one. */
    private Stream<Map<Integer, Computed>> sifted() {
        if (arguments.size() != 1
                || plan.model().isEntity()
                || arguments.get(0).form().kind() != Form.Kind.VALUE) {
            return Stream.empty();
        }
        Attribute argument = arguments.get(0);
        return bySlot.getOrDefault(argument.slot(), List.of()).stream()
                .map(source -> Map.of(argument.slot(), (node, ignored) -> {
                    Object value = source.resolve(node, argument);
                    Object before = Source.UNSET;
                    for (int i = 0; i < SIFTED && !Objects.equals(value, before) && !accepts(value); i++) {
                        before = i == 0 ? value : Source.UNSET;
                        value = source.resolve(node, argument);
                    }
                    return value;
                }));
    }

    private boolean accepts(@Nullable Object value) {
        try {
            return value != Source.UNSET && construction.apply(new @Nullable Object[] {value}) != null;
        } catch (RuntimeException rejected) {
            return false;
        }
    }
}
