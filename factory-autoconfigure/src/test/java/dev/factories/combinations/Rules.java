package dev.factories.combinations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.factories.Factory;
import dev.factories.FactoryException;
import dev.factories.Strategy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The checks of one example that hold in every style. */
record Rules(World world, Example example, Model model, long seed) {
    private static final Pattern EXPLAINED =
            Pattern.compile("( +)([\\w\\[\\]]+)(: \\S+| = \"(.*)\"| = .*?)? +\\(.*\\)");

    /**
     * Checks the examples of so many seeds. The system property {@code combinations.seeds} gives another number, and
     * {@code combinations.first} the seed to start from.
     */
    static void forEachExample(World world, int usualCount, Consumer<Rules> check) {
        long first = Long.getLong("combinations.first", 0);
        for (long seed = first; seed < first + Integer.getInteger("combinations.seeds", usualCount); seed++) {
            Example example = Examples.draw(world.style, seed);
            try {
                Rules rules = new Rules(world, example, new Model(world.style, example), seed);
                world.define(example);
                if (!rules.isRefused()) {
                    check.accept(rules);
                }
            } catch (AssertionError | RuntimeException failure) {
                throw new AssertionError(
                        "%s, -Dcombinations.first=%d -Dcombinations.seeds=1%n%s%s"
                                .formatted(world.style, seed, example, failure),
                        failure);
            }
        }
    }

    /** Only a path into a given object may be refused, and then there is no result to check. */
    private boolean isRefused() {
        try {
            factory().build();
            // What a definition gives is only a default, which a later layer replaces.
            assertThat(model.refused && !example.definitionsGiveObjects())
                    .as("a path into a given object is accepted")
                    .isFalse();
            return model.refused;
        } catch (FactoryException refusal) {
            if (!model.refusable) {
                throw refusal;
            }
            return true;
        }
    }

    Factory<?> factory() {
        return world.factory(example).randomSeed(seed);
    }

    private Result call(Factory<?> factory, Strategy strategy) {
        Object root = switch (strategy) {
            case BUILD -> factory.build();
            case STUB -> factory.stub();
            default -> factory.create();
        };
        return new Result(world, example.root(), root, strategy);
    }

    /** The last layer wins, losers never run, winners run once, and given objects are kept as they were. */
    Result followsTheModel(Strategy strategy) {
        List<Map<String, String>> givenBefore = givenValues();
        world.runs.clear();
        world.callbacks.clear();

        Result result = call(factory(), strategy);

        assertThat(result.values.keySet())
                .as("the paths of %s", result.values)
                .isEqualTo(result.visiblePartOf(model.values).keySet());
        result.values.forEach((path, value) -> assertThat(value).as(path).matches(model.values.get(path)));
        assertThat(world.runs).as("generators that ran").containsExactlyInAnyOrderElementsOf(model.runs);
        assertThat(world.callbacks).as("callbacks that ran").containsExactlyInAnyOrderElementsOf(model.callbacks);
        assertThat(result.values.values().stream().filter(value -> value.startsWith("number")))
                .as("values of sequences")
                .doesNotHaveDuplicates();
        assertThat(givenValues()).as("given objects").isEqualTo(givenBefore);
        return result;
    }

    private List<Map<String, String>> givenValues() {
        return world.given.entrySet().stream()
                .map(given -> new Result(world, given.getKey().kind(), given.getValue(), Strategy.BUILD).values)
                .toList();
    }

    /** A seed fixes all but the numbers, whichever call comes first and whatever comes between. */
    void repeatsInAnyOrder(Strategy strategy) {
        Factory<?> early = factory();
        Map<String, String> first = withoutNumbers(call(early, strategy));

        // New definitions are compiled anew, so this time other calls are the first to use them.
        world.define(example);
        factory().randomSeed(seed + 1).stub();
        factory().explain();
        factory().build(2);

        assertThat(withoutNumbers(call(factory(), strategy)))
                .as("after other calls")
                .isEqualTo(first);
        Result built = call(early, Strategy.BUILD);
        assertThat(withoutNumbers(built)).as("the first factory, built").isEqualTo(built.visiblePartOf(first));
    }

    private static Map<String, String> withoutNumbers(Result result) {
        Map<String, String> values = new TreeMap<>(result.values);
        values.replaceAll((path, value) -> value.replaceAll("#\\d+", "#"));
        return values;
    }

    /** It shows the objects and values of the next call, numbers included, and runs no callback. */
    void isExplained(Strategy strategy) {
        world.callbacks.clear();
        String explanation = factory().explain();
        assertThat(world.callbacks).as("callbacks under explain").isEmpty();

        Map<String, String> texts = call(factory(), strategy).values;
        texts.keySet().removeIf(path -> !isText(path));
        assertThat(textsIn(explanation)).as("%s", explanation).isEqualTo(texts);
        assertThat(explanation).containsPattern("\n" + (world.style.isStored() ? model.made.size() : 0) + " rows?\n");
    }

    private static boolean isText(String path) {
        return path.endsWith("label") || path.endsWith("spare");
    }

    private static Map<String, String> textsIn(String explanation) {
        Map<String, String> texts = new TreeMap<>();
        List<String> path = new ArrayList<>();
        for (String line : explanation.lines().toList()) {
            Matcher parts = EXPLAINED.matcher(line);
            if (parts.matches()) {
                path.subList(parts.group(1).length() / 2 - 1, path.size()).clear();
                path.add(parts.group(2));
                texts.put(String.join(".", path), String.valueOf(parts.group(4)));
            }
        }
        texts.keySet().removeIf(each -> !isText(each));
        return texts;
    }
}
