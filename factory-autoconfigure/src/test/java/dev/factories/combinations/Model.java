package dev.factories.combinations;

import static java.util.stream.Collectors.joining;

import dev.factories.combinations.Kind.Arity;
import dev.factories.combinations.Kind.Link;
import dev.factories.combinations.Step.Assign;
import dev.factories.combinations.Step.Given;
import dev.factories.combinations.Step.Value;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What an example must make, by the manual's rules for layers and relations. It uses none of the product's code. */
final class Model {
    /** The size of an inferred list in a type that is not stored, which {@code @Size} fixes. */
    static final int INFERRED_LINES = 2;

    private static final String INFERRED = "(?!null$|text\\d|(random|number|read)\\d|given ).+";

    /** A pattern for what is at each path, in the words of a {@link Result}. */
    final Map<String, String> values = new TreeMap<>();

    /** The id of a generator or a callback, once for each time that it runs. */
    final List<Integer> runs = new ArrayList<>();

    final List<Integer> callbacks = new ArrayList<>();

    /** The kind of each new object. */
    final List<Kind> made = new ArrayList<>();

    /** Something required is null, so it can be built and not saved. */
    boolean invalid;

    /** A path leads into a given object that cannot be copied. */
    boolean refused;

    /** The same, in layers that a later one may have overridden. */
    boolean refusable;

    private final Style style;
    private final Example example;

    Model(Style style, Example example) {
        this.style = style;
        this.example = example;
        make("", example.root(), example.steps(), Map.of());
    }

    private void make(String at, Kind kind, List<Step> own, Map<Kind, List<Given>> reusedOutside) {
        made.add(kind);
        List<Step> layers = withTraitsApplied(concat(example.definitions().get(kind), own));
        Map<Kind, List<Given>> reused = new EnumMap<>(Kind.class);
        for (Step step : layers) {
            if (step instanceof Step.Reusing reusing) {
                reused.computeIfAbsent(reusing.given().kind(), any -> new ArrayList<>())
                        .add(reusing.given());
            }
        }
        reusedOutside.forEach(reused::putIfAbsent);
        // Callbacks add up, but a trait that is reached twice runs its own once.
        for (Step step : layers.stream().distinct().toList()) {
            if (step instanceof Step.AfterBuild callback) {
                callbacks.add(callback.id());
            }
        }

        String label = text(Outcome.of("label", layers).winner(), INFERRED, "null", "");
        invalid |= label.equals("null");
        values.put(at + "label", label);
        String initial = style.hasInitialValues() ? "initial" : "null";
        String inferred = style == Style.RECORDS ? INFERRED : initial;
        values.put(at + "spare", text(Outcome.of("spare", layers).winner(), inferred, initial, label));

        for (Link link : kind.links(style)) {
            Outcome outcome = Outcome.of(link.name(), layers);
            refusable |= outcome.followsGiven() && (style.isStored() || link.arity() == Arity.MANY);
            if (link.arity() == Arity.MANY) {
                list(at + link.name(), link, outcome, reused);
            } else {
                object(at + link.name(), link, outcome, reused);
            }
        }
    }

    /** The last declaration of a trait counts, wherever the trait is applied. */
    private static List<Step> withTraitsApplied(List<Step> steps) {
        Map<String, List<Step>> traits = new HashMap<>();
        for (Step step : steps) {
            if (step instanceof Step.Trait trait) {
                traits.put(trait.name(), trait.steps());
            }
        }
        return expand(steps, traits).toList();
    }

    private static Stream<Step> expand(List<Step> steps, Map<String, List<Step>> traits) {
        return steps.stream()
                .flatMap(step ->
                        step instanceof Step.WithTrait use ? expand(traits.get(use.name()), traits) : Stream.of(step));
    }

    /** The last layer that sets an attribute, if any does, and the later ones that reach into it by path. */
    private record Outcome(@Nullable Value winner, List<Assign> paths, boolean followsGiven) {
        static Outcome of(String attribute, List<Step> layers) {
            Value winner = null;
            List<Assign> paths = new ArrayList<>();
            boolean followsGiven = false;
            for (Step step : layers) {
                if (step instanceof Assign assign && assign.path().equals(attribute)) {
                    winner = assign.value();
                    paths.clear();
                } else if (step instanceof Assign assign && assign.path().startsWith(attribute)) {
                    paths.add(new Assign(assign.path().substring(attribute.length()), assign.value()));
                    followsGiven |= winner instanceof Given || winner instanceof Step.GivenList;
                }
            }
            return new Outcome(winner, paths, followsGiven);
        }

        /** The paths that start in one of these ways, as steps for the object that they lead to. */
        List<Step> within(String... starts) {
            return paths.stream()
                    .filter(step -> Stream.of(starts).anyMatch(step.path()::startsWith))
                    .<Step>map(step -> new Assign(step.path().split("\\.", 2)[1], step.value()))
                    .toList();
        }
    }

    private String text(@Nullable Value winner, String inferred, String initial, String label) {
        if (winner instanceof Step.Text constant) {
            return constant.text();
        } else if (winner instanceof Step.Generated generator) {
            runs.add(generator.id());
            return "random" + generator.id() + "-\\d+";
        } else if (winner instanceof Step.Sequenced sequence) {
            runs.add(sequence.id());
            return "number" + sequence.id() + "#\\d+";
        } else if (winner instanceof Step.FromLabel reader) {
            runs.add(reader.id());
            return "read" + reader.id() + " " + label;
        }
        return winner == null ? inferred : winner instanceof Step.Without ? initial : "null";
    }

    private void object(String at, Link link, Outcome outcome, Map<Kind, List<Given>> reused) {
        Value winner = outcome.winner();
        List<Step> changes = outcome.within(".");
        boolean inferred = winner == null && (link.arity() == Arity.REQUIRED || !style.isStored());
        List<Given> atHand = atHand(link.target(), reused);
        if (winner instanceof Step.One one) {
            make(at + ".", link.target(), concat(one.steps(), changes), reused);
        } else if (winner instanceof Given given && changes.isEmpty()) {
            values.put(at, given.toString());
        } else if (winner instanceof Given given) {
            // A row cannot be changed, and a nested object is copied.
            refused |= style.isStored();
            make(at + ".", link.target(), concat(World.recipeOf(given, style), changes), reused);
        } else if (inferred && changes.isEmpty() && !atHand.isEmpty()) {
            values.put(at, atHand.stream().map(Given::toString).collect(joining("|")));
        } else if (inferred || !changes.isEmpty()) {
            make(at + ".", link.target(), changes, reused);
        } else {
            values.put(at, "null");
            invalid |= link.arity() == Arity.REQUIRED;
        }
    }

    /** What is reused of a kind. Rows are shared too, so a new customer joins the shop of a reused one. */
    private List<Given> atHand(Kind kind, Map<Kind, List<Given>> reused) {
        if (kind != Kind.SHOP || !style.isStored() || reused.containsKey(kind)) {
            return reused.getOrDefault(kind, List.of());
        }
        return reused.getOrDefault(Kind.CUSTOMER, List.of()).stream()
                .map(customer -> new Given(Kind.SHOP, customer.number()))
                .toList();
    }

    private void list(String at, Link link, Outcome outcome, Map<Kind, List<Given>> reused) {
        int count = outcome.winner() == null && !style.isStored() ? INFERRED_LINES : 0;
        List<Step> each = List.of();
        int first = 0;
        if (outcome.winner() instanceof Step.Many many) {
            count = many.count();
            each = many.steps();
        } else if (outcome.winner() instanceof Step.GivenList given) {
            values.put(at + "[0]", given.element().toString());
            refused |= !outcome.within("[0]", "[*]").isEmpty();
            first = 1;
        }
        // An index past the end adds elements up to it.
        int size = count;
        for (Assign step : outcome.paths()) {
            size = Math.max(size, Character.digit(step.path().charAt(1), 10) + 1);
        }
        for (int i = first; i < size; i++) {
            List<Step> changes = outcome.within("[" + i + "]", "[*]");
            make(at + "[" + i + "].", link.target(), concat(i < count ? each : List.of(), changes), reused);
        }
    }

    private static List<Step> concat(List<Step> earlier, List<Step> later) {
        return Stream.concat(earlier.stream(), later.stream()).toList();
    }
}
