package dev.factories.tools;

import dev.factories.Generator;
import dev.factories.Generators;
import dev.factories.Lifelike;
import dev.factories.internal.Names;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Rules;
import dev.factories.internal.value.Acceptance;
import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The generators that are as good as what inference gives an attribute. Most attributes have none. */
final class Proposals {
    /** A generator, and the code for it. */
    record Proposal(String method, Function<JavaFile, String> code, Generator<?> generator) {}

    private static final int LARGEST_BOUND = 1000;
    /** Logins and e-mail addresses are not among them: only inferred ones agree with a name that is inferred. */
    private static final Map<String, Map.Entry<String, Lifelike>> LIFELIKE = Map.of(
            "(first|given) ?name",
            Map.entry("firstName", Generators.firstName()),
            "(last|family|sur) ?name",
            Map.entry("lastName", Generators.lastName()),
            "company",
            Map.entry("company", Generators.company()),
            "(tele)?phone( number)?|mobile",
            Map.entry("phone", Generators.phone()),
            "street",
            Map.entry("street", Generators.street()),
            "city|town",
            Map.entry("city", Generators.city()),
            "zip( ?code)?|post(al)? ?code",
            Map.entry("postcode", Generators.postcode()),
            "country",
            Map.entry("country", Generators.country()));

    private Proposals() {}

    /**
     * The samples are what inference has given.
     *
     * @param entangled whether a rule may tie it to other attributes, to which only an inferred value gives way
     */
    static List<Proposal> of(Attribute attribute, List<Object> samples, boolean entangled) {
        Class<?> type = attribute.form().type();
        Object first = samples.get(0);
        if (attribute.rules().isInKey()
                || (attribute.rules().choices() != null && type != Boolean.class && !type.isEnum())) {
            return List.of();
        } else if (type == String.class) {
            return texts(attribute, samples);
        } else if (entangled) {
            return List.of();
        } else if (first instanceof Boolean || first instanceof Enum<?>) {
            return List.of(new Proposal(
                    "with",
                    file -> first instanceof Enum<?> constant
                            ? (file.canSee(type)
                                    ? file.name(type) + "." + constant.name()
                                    : JavaFile.literal(constant.name()))
                            : first.toString(),
                    c -> first));
        }
        return first instanceof Number && attribute.rules().checks().isEmpty()
                ? numbers(type, attribute.rules(), samples)
                : List.of();
    }

    /** Whole numbers and money, where the samples show the very ends of their range. */
    private static List<Proposal> numbers(Class<?> type, Rules rules, List<Object> samples) {
        DoubleSummaryStatistics range = samples.stream()
                .mapToDouble(sample -> ((Number) sample).doubleValue())
                .summaryStatistics();
        int low = (int) Math.round(range.getMin());
        int high = (int) Math.round(range.getMax());
        if (low >= high
                || Math.max(-range.getMin(), range.getMax()) > LARGEST_BOUND
                || !Acceptance.byKnownRules(rules, low)
                || !Acceptance.byKnownRules(rules, high)) {
            return List.of();
        } else if (type == BigDecimal.class) {
            return samples.stream().allMatch(sample -> ((BigDecimal) sample).scale() == 2)
                    ? List.of(generated("money(" + low + ", " + high + ")", Generators.money(low, high)))
                    : List.of();
        }
        return type == Double.class || type == Float.class
                ? List.of()
                : List.of(generated("between(" + low + ", " + high + ")", Generators.between(low, high)));
    }

    /** Inference fits its text to the rules, and a generator does not. So there has to be room to spare, and no other rule. */
    private static List<Proposal> texts(Attribute attribute, List<Object> samples) {
        Rules rules = attribute.rules();
        int longest = samples.stream()
                .mapToInt(sample -> sample.toString().length())
                .max()
                .orElseThrow();
        if (rules.maxSize() < 2 * longest
                || rules.minSize() > 1
                || !rules.patterns().isEmpty()
                || !rules.checks().isEmpty()) {
            return List.of();
        }
        String phrase = String.join(" ", Names.words(attribute.label()));
        return LIFELIKE.entrySet().stream()
                .filter(named -> phrase.matches("(.* )?(" + named.getKey() + ")"))
                .map(Map.Entry::getValue)
                .map(named -> generated(named.getKey() + "()", named.getValue()))
                .toList();
    }

    private static Proposal generated(String code, Generator<?> generator) {
        return new Proposal("generate", file -> file.generator(code), generator);
    }
}
