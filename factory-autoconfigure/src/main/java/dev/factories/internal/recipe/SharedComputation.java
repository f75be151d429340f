package dev.factories.internal.recipe;

import dev.factories.Context;
import dev.factories.Generator;
import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.basis.Making;
import dev.factories.internal.model.TypeModel;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One attribute's part of a computation that sets several. The computation runs once per object.
 *
 * @param levelsUp how far above the attribute's own object is the one that holds all of those attributes
 */
record SharedComputation(Generator<?> computation, String part, int levelsUp, Function<Object, TypeModel> models)
        implements Generator<Object> {

    /** How many steps all of the paths have in common, before their last. */
    static int sharedSteps(String... paths) {
        List<List<String>> steps = Stream.of(paths)
                .map(path -> Stream.of(path.split("\\.", -1))
                        .map(step -> step.contains("[") ? step : Names.key(step))
                        .toList())
                .toList();
        int shared = 0;
        while (!steps.isEmpty() && isShared(steps, shared)) {
            shared++;
        }
        return shared;
    }

    private static boolean isShared(List<List<String>> paths, int step) {
        return paths.stream()
                .allMatch(path -> step < path.size() - 1
                        && path.get(step).equals(paths.get(0).get(step)));
    }

    @Override
    public @Nullable Object next(Context context) {
        Object computed = ((Making) context).once(computation, levelsUp, owner -> computation.next((Context) owner));
        if (computed == null) {
            throw Failure.input("generateAll(...) must give a map or an object with the values, but gave null.");
        } else if (!(computed instanceof Map<?, ?> values)) {
            return models.apply(computed).get(part).read(computed);
        } else if (!values.containsKey(part)) {
            throw Failure.input("generateAll(...) gave no " + Shown.value(part) + ". "
                    + Names.suggest(
                            part, values.keySet().stream().map(String::valueOf).toList()));
        } else {
            return values.get(part);
        }
    }
}
