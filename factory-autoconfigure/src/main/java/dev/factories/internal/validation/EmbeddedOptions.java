package dev.factories.internal.validation;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.graph.Computed;
import dev.factories.internal.graph.Node;
import dev.factories.internal.graph.Reads;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.RowRule;
import dev.factories.internal.model.StoreValues;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.rows.Paths;
import dev.factories.internal.value.Acceptance;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The embedded objects that are worth trying for a row rule: the usual one, with one part that the rule reads changed. */
final class EmbeddedOptions {
    /** A part's value, given the row's values with the usual embedded object. */
    private interface Part {
        @Nullable
        Object value(Node node, RowRule.Values row);
    }

    private EmbeddedOptions() {}

    static Stream<Computed> of(Plan plan, RowRule rule, Attribute embedded, Computed usual) {
        return rule.paths().stream()
                .filter(path -> !embedded.isRelation() && path.startsWith(embedded.name() + "."))
                .flatMap(path -> {
                    List<Attribute> steps = plan.model().path(path);
                    Attribute last = steps.get(steps.size() - 1);
                    return parts(rule, path, last).map(part -> (node, ignored) -> {
                        Object object = usual.resolve(node, embedded);
                        if (!Reads.isPresent(object)) {
                            return object;
                        }
                        Object value = part.value(node, other -> {
                            List<Attribute> read = plan.model().path(other);
                            return read.get(0).equals(embedded)
                                    ? Paths.read(node.rows(), object, read.subList(1, read.size()))
                                    : new NodeValues(node, false).at(other);
                        });
                        return value == null || !Acceptance.byKnownRules(last.rules(), value)
                                ? object
                                : Paths.write(
                                        embedded.form().model(),
                                        requireNonNull(object),
                                        steps.subList(1, steps.size()),
                                        value);
                    });
                });
    }

    private static Stream<Part> parts(RowRule rule, String path, Attribute last) {
        Scale scale = Scale.of(last);
        Class<?> type = last.form().type();
        List<Object> literals = rule.hints().literals();
        Stream<Part> led = rule.hints().leads().stream()
                .filter(lead -> lead.path().equals(path))
                .flatMap(lead -> (scale == null ? Stream.of(0) : Stream.of(1, -1, 0)).map(step -> (node, row) -> {
                    Object value = lead.value().apply(row);
                    return value == null
                            ? null
                            : scale == null ? StoreValues.as(type, value) : scale.beside(value, step);
                }));
        Stream<Part> ranged = scale == null
                ? Stream.empty()
                : scale.ranges(literals).map(source -> (node, row) -> source.resolve(node, last));
        Stream<Part> mentioned = literals.stream()
                .flatMap(literal -> Stream.ofNullable(StoreValues.as(type, literal)))
                .map(value -> (node, row) -> value);
        return Stream.of(led, ranged, mentioned).flatMap(Function.identity());
    }
}
