package dev.factories.internal.validation;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.assembly.TypeInference;
import dev.factories.internal.graph.Computed;
import dev.factories.internal.graph.Node;
import dev.factories.internal.graph.Reads;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.RowRule;
import dev.factories.internal.model.StoreValues;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.reflection.Guards;
import dev.factories.internal.value.Inference;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The values that are worth trying for the arguments of a constructor, from what its code mentions. */
final class GuardOptions {
    private static final int MOST_LITERALS = 16;
    private static final int MOST_PERMUTED = 5;
    private static final int LONGEST_TEXT = 64;

    private final Plan plan;
    private final List<Attribute> arguments;
    private final Guards guards;

    GuardOptions(Plan plan, List<Attribute> arguments) {
        this.plan = plan;
        this.arguments = arguments;
        this.guards = plan.model().attachments().get(Guards.class, plan.model().type(), Guards::of);
    }

    /** Those that inference may change. */
    List<Attribute> free() {
        return arguments.stream()
                .filter(argument -> plan.assignment(argument.slot()) == null
                        && TypeInference.of(plan).inferred(argument).isFillable())
                .toList();
    }

    /** What the argument is compared with comes first, then the other arguments, then all that the class mentions. */
    List<Computed> of(Attribute argument) {
        List<Object> own = guards.byName().getOrDefault(argument.name(), List.of());
        return Stream.of(
                        own.isEmpty() ? Stream.<Computed>empty() : options(argument, List.of(argument), own),
                        options(argument, arguments, guards.constants()),
                        argument.form().kind() == Form.Kind.NESTED ? nested(argument) : Stream.<Computed>empty())
                .flatMap(Function.identity())
                .toList();
    }

    private Stream<Computed> options(Attribute argument, List<Attribute> involved, List<Object> constants) {
        List<Object> literals = constants.stream()
                .filter(constant -> !(constant instanceof Pattern))
                .distinct()
                .limit(MOST_LITERALS)
                .toList();
        List<Pattern> patterns = Stream.concat(
                        constants.stream().filter(Pattern.class::isInstance).map(Pattern.class::cast),
                        Stream.concat(
                                literals.stream().flatMap(GuardOptions::asPattern),
                                literals.stream().flatMap(GuardOptions::around)))
                .toList();
        RowRule rule = new RowRule(
                "",
                involved.stream().map(Attribute::name).toList(),
                // A sign is a part of what is wanted, and hardly the whole.
                new RowRule.Hints(
                        literals.stream()
                                .filter(literal -> !literal.toString().matches("\\W+"))
                                .toList(),
                        patterns,
                        List.of()),
                any -> 0);
        // A pattern is as good as a description, and does not wait behind the other arguments.
        Stream<Computed> described = argument.form().type() != String.class
                ? Stream.empty()
                : Stream.concat(
                                constants.stream()
                                        .filter(Pattern.class::isInstance)
                                        .map(Pattern.class::cast),
                                literals.stream().flatMap(GuardOptions::asPattern))
                        .flatMap(pattern ->
                                Inference.matching(argument, pattern).stream().limit(2))
                        .map(source -> (node, ignored) -> source.next(node));
        return Stream.concat(described, new RuleOptions(plan, rule).of(argument).stream());
    }

    private static Stream<Pattern> asPattern(Object literal) {
        try {
            return literal instanceof String text && text.matches("(?s).*[\\[\\\\^+*{|].*")
                    ? Stream.of(Pattern.compile(text))
                    : Stream.empty();
        } catch (PatternSyntaxException none) {
            return Stream.empty();
        }
    }

    /** A number may be a length or a character, and a text a part. */
    private static Stream<Pattern> around(Object literal) {
        Stream<String> shapes = Stream.empty();
        if (literal instanceof BigDecimal number
                && number.scale() <= 0
                && number.signum() > 0
                && number.intValue() <= LONGEST_TEXT
                && number.precision() < 3) {
            shapes = Stream.of("[1-9]{#}", "[a-z]{#}", "[A-Z]{#}", "[A-Z][a-z]{#}[1-9][!#]")
                    .map(shape -> shape.replace("{#}", "{" + number + "}"));
            String sign = Character.toString(number.intValue());
            shapes = sign.matches("\\p{Punct}") ? Stream.concat(shapes, parts(sign)) : shapes;
        } else if (literal instanceof String text && text.length() <= LONGEST_TEXT) {
            shapes = parts(text);
        }
        return shapes.map(Pattern::compile);
    }

    private static Stream<String> parts(String text) {
        return Stream.of(
                        text.equals("@") ? "[a-z]{9}#example\\.com" : "[a-z]{5}#[a-z]{4}",
                        "#[a-z]{6}",
                        "[a-z]{6}#",
                        "#[1-9]{6}")
                .map(shape -> shape.replace("#", Pattern.quote(text)));
    }

    /** An object whose values follow those of another argument, or one with a value that the class mentions. */
    private Stream<Computed> nested(Attribute argument) {
        TypeInference inference = TypeInference.of(plan);
        List<Attribute> parts = argument.form().model().attributes().stream()
                .filter(part -> part.isReadable() && part.form().kind() == Form.Kind.VALUE)
                .toList();
        Stream<Computed> following = arguments.stream()
                .filter(leader -> !leader.equals(argument)
                        && leader.form().type() == argument.form().type())
                .flatMap(leader -> Stream.of(1, -1, 0)
                        .map(step -> inference.having(argument, node -> beside(node, leader, parts, step))));
        Stream<Computed> constant = parts.stream().flatMap(part -> {
            Scale scale = Scale.of(part);
            return (scale == null
                            ? guards.constants().stream().filter(String.class::isInstance)
                            : scale.near(guards.constants()))
                    .flatMap(value ->
                            Stream.ofNullable(StoreValues.as(part.form().type(), value)))
                    .distinct()
                    .limit(MOST_LITERALS)
                    .map(value -> inference.having(argument, node -> Map.of(part.name(), value)));
        });
        return Stream.concat(following, constant);
    }

    /** The leader's values, each moved a step where it has an order. */
    private static Map<String, Object> beside(Node node, Attribute leader, List<Attribute> parts, int step) {
        Object other = Reads.path(node, leader.name(), false);
        Map<String, Object> values = new LinkedHashMap<>();
        for (Attribute part : other == null ? List.<Attribute>of() : parts) {
            Object value = part.read(requireNonNull(other));
            Scale scale = Scale.of(part);
            Optional.ofNullable(value == null || scale == null ? value : scale.beside(value, step))
                    .ifPresent(own -> values.put(part.name(), own));
        }
        return values;
    }

    /** Ways to put all the arguments of one type in an order: as declared, the other way round, and then any. */
    Stream<Map<Integer, Computed>> chains() {
        List<Attribute> free = free();
        return arguments.stream()
                .filter(argument ->
                        AdjustmentCandidates.isOrdered(argument.form().type()))
                .collect(Collectors.groupingBy(
                        argument -> argument.form().type(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(alike -> alike.size() > 2)
                .flatMap(alike -> orders(alike).map(order -> chain(order, free)));
    }

    private static Stream<List<Attribute>> orders(List<Attribute> declared) {
        List<Attribute> reversed = new ArrayList<>(declared);
        Collections.reverse(reversed);
        return Stream.concat(
                        Stream.of(declared, reversed),
                        declared.size() > MOST_PERMUTED ? Stream.empty() : permutations(declared))
                .distinct();
    }

    private static Stream<List<Attribute>> permutations(List<Attribute> all) {
        return all.size() < 2
                ? Stream.of(all)
                : all.stream()
                        .flatMap(first -> permutations(all.stream()
                                        .filter(other -> !other.equals(first))
                                        .toList())
                                .map(rest -> Stream.concat(Stream.of(first), rest.stream())
                                        .toList()));
    }

    /** Each a step beyond its neighbour, outwards from the first that is given. */
    private static Map<Integer, Computed> chain(List<Attribute> order, List<Attribute> free) {
        int anchor = IntStream.range(0, order.size())
                .filter(i -> !free.contains(order.get(i)))
                .findFirst()
                .orElse(0);
        Map<Integer, Computed> changes = new HashMap<>();
        for (int i = 0; i < order.size(); i++) {
            if (i != anchor && free.contains(order.get(i))) {
                changes.put(
                        order.get(i).slot(),
                        AdjustmentCandidates.following(
                                order.get(i), order.get(i < anchor ? i + 1 : i - 1), i < anchor ? -1 : 1));
            }
        }
        return changes;
    }
}
