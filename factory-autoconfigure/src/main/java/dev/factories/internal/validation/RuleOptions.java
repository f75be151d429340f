package dev.factories.internal.validation;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Lazy;
import dev.factories.internal.assembly.Inferred;
import dev.factories.internal.assembly.TypeInference;
import dev.factories.internal.graph.Computed;
import dev.factories.internal.graph.Reads;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.RowRule;
import dev.factories.internal.model.StoreValues;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.value.Acceptance;
import dev.factories.internal.value.Inference;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The values that are worth trying for the attributes of one row rule, the likeliest first. */
final class RuleOptions {
    private static final int MOST_ELEMENTS = 20;
    private static final int TRIES_FOR_A_VALID_VALUE = 20;

    private final Plan plan;
    private final RowRule rule;
    private final TypeInference inference;

    RuleOptions(Plan plan, RowRule rule) {
        this.plan = plan;
        this.rule = rule;
        this.inference = TypeInference.of(plan);
    }

    /** Those that inference may change. */
    static List<Attribute> free(Plan plan, RowRule rule) {
        return involved(plan, rule).stream()
                .filter(attribute -> plan.assignment(attribute.slot()) == null
                        && attribute.keyCopies().stream()
                                .allMatch(copy -> attribute.keyCopies().size() > 1
                                        || plan.assignment(plan.model()
                                                        .path(copy.to())
                                                        .get(0)
                                                        .slot())
                                                == null)
                        && (TypeInference.of(plan).inferred(attribute).isFillable()
                                || attribute.is(MappedAttribute.Flag.DEFAULTED)))
                .toList();
    }

    private static List<Attribute> involved(Plan plan, RowRule rule) {
        return rule.paths().stream()
                .map(path -> plan.model().path(path).get(0))
                .distinct()
                .toList();
    }

    Map<Integer, List<Computed>> bySlot() {
        Map<Integer, List<Computed>> options = new LinkedHashMap<>();
        // A default gives way only to what no other attribute can do.
        free(plan, rule).stream()
                .sorted(Comparator.comparing(attribute -> attribute.is(MappedAttribute.Flag.DEFAULTED)))
                .forEach(attribute -> options.put(attribute.slot(), of(attribute)));
        return options;
    }

    List<Computed> of(Attribute attribute) {
        Inferred inferred = inference.inferred(attribute);
        Lazy<Computed> filling = new Lazy<>(() -> inference.filling(attribute));
        Computed filled = (node, ignored) -> {
            node.markDrawn();
            return filling.get().resolve(node, attribute);
        };
        boolean defaulted = attribute.is(MappedAttribute.Flag.DEFAULTED)
                || attribute.rules().firstChoice() != null;
        Stream<Computed> presence = Stream.concat(
                inferred.isWanted() && !defaulted ? Stream.empty() : Stream.of(filled),
                attribute.rules().isRequired() || attribute.form().primitive()
                        ? Stream.empty()
                        : defaulted
                                ? Stream.<Computed>of((node, ignored) -> null)
                                : inferred.isWanted() ? Stream.of(Computed.NOTHING) : Stream.empty());
        if (attribute.form().isObject()) {
            return Stream.concat(presence, EmbeddedOptions.of(plan, rule, attribute, filled))
                    .toList();
        }
        // A value that follows another passes every time, where a drawn one may only have been lucky.
        return Stream.of(
                        valid(attribute, following(attribute, filled), filled),
                        presence,
                        valid(attribute, values(attribute), filled))
                .flatMap(Function.identity())
                .toList();
    }

    /** The same sources, each with the usual value in place of one that the attribute's own rules refuse. */
    private static Stream<Computed> valid(Attribute attribute, Stream<Computed> sources, Computed usual) {
        return sources.map(source -> (node, ignored) -> {
            for (int i = 0; i < TRIES_FOR_A_VALID_VALUE; i++) {
                Object value = source.resolve(node, attribute);
                if (!Reads.isPresent(value)) {
                    break;
                } else if (accepts(attribute, requireNonNull(value))) {
                    return value;
                }
            }
            return usual.resolve(node, attribute);
        });
    }

    /** The rules on text with a syntax of its own describe only what we usually write. */
    private static boolean accepts(Attribute attribute, Object value) {
        return attribute.form().type() == Object.class || Acceptance.byKnownRules(attribute.rules(), value);
    }

    private Stream<Computed> following(Attribute attribute, Computed usual) {
        Scale scale = Scale.of(attribute);
        Class<?> type = attribute.form().type();
        Stream<Computed> led = leads(attribute, false)
                .flatMap(lead -> (scale == null ? Stream.of(0) : Stream.of(1, -1, 0)).map(step -> (node, ignored) -> {
                    // A lead may be an expression of the attribute itself, such as the first day of its month.
                    NodeValues others = new NodeValues(node, false);
                    Object value = lead.value()
                            .apply(path ->
                                    path.equals(attribute.name()) ? usual.resolve(node, attribute) : others.at(path));
                    return value == null
                            ? null
                            : scale == null ? StoreValues.as(type, value) : scale.beside(value, step);
                }));
        Stream<Computed> alike = involved(plan, rule).stream()
                .filter(leader -> !leader.equals(attribute) && leader.form().type() == type)
                .flatMap(leader -> (scale == null ? Stream.of(0) : Stream.of(1, -1, 0))
                        .map(step -> AdjustmentCandidates.following(attribute, leader, step)));
        return Stream.concat(led, alike);
    }

    private Stream<RowRule.Lead> leads(Attribute attribute, boolean fixed) {
        return rule.hints().leads().stream()
                .filter(lead -> lead.fixed() == fixed && lead.path().equals(attribute.name()));
    }

    private Stream<Computed> values(Attribute attribute) {
        Class<?> type = attribute.form().type();
        Scale scale = Scale.of(attribute);
        List<Object> compared = leads(attribute, true)
                .flatMap(lead -> Stream.ofNullable(lead.value().apply(path -> null)))
                .toList();
        List<Object> mentioned = Stream.concat(compared.stream(), rule.hints().literals().stream())
                .toList();
        if (type.isEnum() || type == Boolean.class || attribute.rules().choices() != null) {
            return constants(
                    attribute,
                    type.isEnum()
                            ? Arrays.stream(type.getEnumConstants())
                            : type == Boolean.class
                                    ? Stream.of(false, true)
                                    : requireNonNull(attribute.rules().choices()).stream());
        } else if (attribute.rules().isJson()) {
            Stream<Computed> counted = JsonSamples.around(mentioned)
                    .filter(sample -> attribute.rules().isInKey() && sample.contains(JsonSamples.TEXT))
                    .map(sample -> (node, ignored) -> {
                        node.markDrawn();
                        return StoreValues.as(type, sample.replace(JsonSamples.TEXT, "\"text" + node.n() + '"'));
                    });
            return Stream.concat(counted, constants(attribute, JsonSamples.around(mentioned)));
        } else if (attribute.form().isPlural()) {
            return lists(attribute, mentioned);
        } else if (scale != null) {
            return Stream.of(
                            scale.ranges(compared.isEmpty() ? mentioned : compared),
                            scale.multiples(mentioned),
                            constants(attribute, scale.near(mentioned)),
                            inference.alternatives(attribute).stream(),
                            constants(attribute, scale.undone(mentioned)))
                    .flatMap(Function.identity());
        }
        Stream<Computed> written = constants(
                attribute, mentioned.stream().filter(literal -> literal instanceof String || type == Object.class));
        if (type != String.class) {
            return written;
        }
        Stream<Computed> matching = rule.hints().patterns().stream()
                .flatMap(pattern ->
                        Inference.matching(attribute, pattern).stream().limit(2))
                .map(source -> (node, ignored) -> source.next(node));
        // A pattern may happen to match itself, and a key needs more values than a rule mentions.
        boolean patterned = attribute.rules().isInKey()
                || mentioned.stream().anyMatch(literal -> literal.toString().matches("(?s).*[%^$*\\[].*"));
        return Stream.of(
                        patterned ? matching : written,
                        patterned ? written : matching,
                        inference.alternatives(attribute).stream())
                .flatMap(Function.identity());
    }

    private Stream<Computed> lists(Attribute attribute, List<Object> mentioned) {
        Stream<Computed> sized = Stream.concat(
                        Stream.of(1, 2, 3),
                        mentioned.stream()
                                .filter(BigDecimal.class::isInstance)
                                .map(number -> ((BigDecimal) number).intValue()))
                .filter(count -> count > 0 && count <= MOST_ELEMENTS)
                .distinct()
                .map(count ->
                        (node, ignored) -> inference.sized(attribute, count).resolve(node, attribute));
        Class<?> element = attribute.form().content().type();
        return attribute.form().kind() != Form.Kind.COLLECTION
                ? sized
                : Stream.concat(
                        sized,
                        mentioned.stream()
                                .flatMap(literal -> Stream.ofNullable(StoreValues.as(element, literal)))
                                .map(value ->
                                        (node, ignored) -> Containers.collection(attribute.form(), List.of(value))));
    }

    /** One value for all rows would collide in a unique column. */
    private static Stream<Computed> constants(Attribute attribute, Stream<?> values) {
        List<Object> accepted = values.flatMap(value ->
                        Stream.ofNullable(StoreValues.as(attribute.form().type(), value)))
                .filter(value -> accepts(attribute, value))
                .distinct()
                .toList();
        return IntStream.range(0, accepted.size()).mapToObj(first -> (node, ignored) -> {
            if (!attribute.rules().isInKey()) {
                return accepted.get(first);
            }
            // So it gives way to the next once its object has collided.
            node.markDrawn();
            return accepted.get((first + (attribute.rules().isUnique() ? node.variant() : 0)) % accepted.size());
        });
    }
}
