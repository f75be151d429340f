package dev.factories.tools;

import dev.factories.Context;
import dev.factories.Generator;
import dev.factories.Generators;
import dev.factories.Lifelike;
import dev.factories.internal.Names;
import dev.factories.internal.basis.Moments;
import dev.factories.internal.model.Attribute;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Period;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;
import org.springframework.util.comparator.Comparators;

/** The generators that might stand for what inference gives an attribute, the most telling first. */
final class Proposals {
    /** A generator, and the code for it. */
    record Proposal(String method, Function<JavaFile, String> code, Generator<?> generator) {}

    private static final Map<String, Map.Entry<String, Lifelike>> LIFELIKE = Map.of(
            "(first|given) ?name",
            Map.entry("firstName", Generators.firstName()),
            "(last|family|sur) ?name",
            Map.entry("lastName", Generators.lastName()),
            "user ?name|login",
            Map.entry("username", Generators.username()),
            "e ?mail( address)?",
            Map.entry("email", Generators.email()),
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

    /** The samples are what inference has given. */
    static List<Proposal> of(Attribute attribute, List<Object> samples, Clock clock) {
        Class<?> type = attribute.form().type();
        boolean unique = attribute.rules().isInKey();
        Object first = samples.get(0);
        if (type == String.class) {
            return texts(attribute, samples, unique);
        } else if (first instanceof Boolean || first instanceof Enum<?>) {
            return unique
                    ? List.of()
                    : List.of(new Proposal(
                            "with",
                            file -> first instanceof Enum<?> constant
                                    ? (file.canSee(type)
                                            ? file.name(type) + "." + constant.name()
                                            : JavaFile.literal(constant.name()))
                                    : first.toString(),
                            c -> first));
        } else if (first instanceof Number) {
            DoubleSummaryStatistics range = samples.stream()
                    .mapToDouble(sample -> ((Number) sample).doubleValue())
                    .summaryStatistics();
            return unique ? List.of(new Proposal("sequence", file -> "n -> n", Context::n)) : numbers(type, range);
        } else if (type == UUID.class) {
            return List.of(new Proposal(
                    "generate",
                    file -> "c -> new " + file.name(UUID.class) + "(c.random().nextLong(), c.random().nextLong())",
                    c -> new UUID(c.random().nextLong(), c.random().nextLong())));
        }
        Moments.Kind kind = Moments.kindOf(type);
        return unique || kind == null ? List.of() : times(first, kind.from().apply(ZonedDateTime.now(clock)));
    }

    /** First the side of now on which inference puts it. */
    private static List<Proposal> times(Object sample, Object now) {
        Period year = Period.ofYears(1);
        Proposal past = new Proposal(
                "generate",
                file -> file.generator("past(" + file.name(Period.class) + ".ofYears(1))"),
                Generators.past(year));
        Proposal future = new Proposal(
                "generate",
                file -> file.generator("future(" + file.name(Period.class) + ".ofYears(1))"),
                Generators.future(year));
        return Comparators.comparable().compare(sample, now) > 0 ? List.of(future, past) : List.of(past, future);
    }

    /** Round bounds where the rules allow them. */
    private static List<Proposal> numbers(Class<?> type, DoubleSummaryStatistics range) {
        double magnitude = Math.pow(10, Math.floor(Math.log10(Math.max(1, Math.abs(range.getMax())))));
        int low = (int) Math.ceil(range.getMin());
        return Stream.of(
                        new int[] {Math.min(1, low), (int) (Math.ceil(range.getMax() / magnitude) * magnitude)},
                        new int[] {low, (int) range.getMax()})
                .filter(bounds -> bounds[0] <= bounds[1])
                .flatMap(bounds -> Stream.concat(
                        Stream.of(generated(
                                        "money(" + bounds[0] + ", " + bounds[1] + ")",
                                        Generators.money(bounds[0], bounds[1])))
                                .filter(any -> type == BigDecimal.class),
                        Stream.of(generated(
                                "between(" + bounds[0] + ", " + bounds[1] + ")",
                                Generators.between(bounds[0], bounds[1])))))
                .toList();
    }

    private static List<Proposal> texts(Attribute attribute, List<Object> samples, boolean unique) {
        String phrase = String.join(" ", Names.words(attribute.label()));
        List<Proposal> proposals = new ArrayList<>();
        LIFELIKE.forEach((names, named) -> {
            if (phrase.matches("(.* )?(" + names + ")")
                    && (!unique || named.getKey().matches("email|username"))) {
                proposals.add(generated(named.getKey() + "()", named.getValue()));
            }
        });
        if (phrase.matches("(full )?name")
                && !unique
                && samples.stream().allMatch(sample -> sample.toString().split(" ", -1).length == 2)) {
            proposals.add(generated("fullName()", Generators.fullName()));
        }
        attribute
                .rules()
                .patterns()
                .forEach(pattern -> proposals.add(generated(
                        "regex(" + JavaFile.literal(pattern.pattern()) + ")", Generators.regex(pattern.pattern()))));
        String template = StringUtils.capitalize(
                        phrase.equals("name")
                                ? String.join(" ", Names.words(attribute.owner().getSimpleName()))
                                : phrase)
                + " {n}";
        if (attribute.rules().maxSize() > template.length() + 4
                && attribute.rules().checks().isEmpty()) {
            proposals.add(generated("template(" + JavaFile.literal(template) + ")", Generators.template(template)));
        }
        int length =
                Math.min(attribute.rules().maxSize(), Math.max(attribute.rules().minSize(), 8));
        proposals.add(generated("text(" + length + ")", Generators.text(length)));
        return proposals;
    }

    private static Proposal generated(String code, Generator<?> generator) {
        return new Proposal("generate", file -> file.generator(code), generator);
    }
}
