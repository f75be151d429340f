package dev.factories.combinations;

import dev.factories.combinations.Kind.Arity;
import dev.factories.combinations.Kind.Link;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;

/** Draws the example for a seed. There are few attributes, so that layers often meet on one. */
final class Examples {
    private final Style style;
    private final Random random;
    private final Map<Kind, List<Step>> definitions = new EnumMap<>(Kind.class);
    private int ids;

    private Examples(Style style, long seed) {
        this.style = style;
        // Neighbouring seeds would start Random on nearly the same number.
        this.random = new Random(new SplittableRandom(seed).nextLong());
    }

    static Example draw(Style style, long seed) {
        return new Examples(style, seed).example();
    }

    private Example example() {
        for (Kind kind : Kind.values()) {
            // define(...) takes a class, which a plain table does not have.
            definitions.put(kind, style != Style.TABLES && oneIn(3) ? recipe(kind, 3) : List.of());
        }
        Kind root = oneIn(8) ? Kind.CUSTOMER : Kind.PURCHASE;
        return new Example(definitions, root, recipe(root, 7));
    }

    /** Trait "outer" may apply "inner", and a recipe may declare either again over its definition's. */
    private List<Step> recipe(Kind kind, int most) {
        List<String> traits = new ArrayList<>();
        for (Step step : definitions.getOrDefault(kind, List.of())) {
            if (step instanceof Step.Trait trait) {
                traits.add(trait.name());
            }
        }
        List<Step> steps = new ArrayList<>();
        if (oneIn(3)) {
            steps.add(new Step.Trait("inner", steps(kind, 3, List.of())));
            traits.add("inner");
        }
        if (oneIn(3)) {
            steps.add(new Step.Trait("outer", steps(kind, 3, traits.contains("inner") ? List.of("inner") : List.of())));
            traits.add("outer");
        }
        steps.addAll(steps(kind, most, traits));
        return steps;
    }

    private List<Step> steps(Kind kind, int most, List<String> traits) {
        List<Step> steps = new ArrayList<>();
        for (int left = random.nextInt(most + 1); left > 0; left--) {
            if (!traits.isEmpty() && oneIn(3)) {
                steps.add(new Step.WithTrait(any(traits)));
            } else if (oneIn(10)) {
                steps.add(new Step.AfterBuild(++ids));
            } else if (!kind.links(style).isEmpty() && oneIn(10)) {
                steps.add(new Step.Reusing(given(any(List.of(Kind.SHOP, Kind.CUSTOMER, Kind.PRODUCT)))));
            } else {
                steps.add(assign(kind, ""));
            }
        }
        return steps;
    }

    private Step assign(Kind kind, String prefix) {
        if (kind.links(style).isEmpty() || oneIn(3)) {
            return oneIn(2) ? new Step.Assign(prefix + "label", label()) : new Step.Assign(prefix + "spare", spare());
        }
        Link link = any(kind.links(style));
        if (oneIn(2)) {
            return new Step.Assign(prefix + link.name(), objects(link));
        }
        String index = link.arity() == Arity.MANY ? any(List.of("[0]", "[1]", "[2]", "[*]")) : "";
        return assign(link.target(), prefix + link.name() + index + ".");
    }

    private Step.Value label() {
        return oneIn(30) ? nothing() : text();
    }

    private Step.Value spare() {
        return oneIn(3) ? nothing() : oneIn(3) ? new Step.FromLabel(++ids) : text();
    }

    private Step.Value text() {
        return switch (random.nextInt(3)) {
            case 0 -> new Step.Text("text" + ++ids);
            case 1 -> new Step.Generated(++ids);
            default -> new Step.Sequenced(++ids);
        };
    }

    private Step.Value objects(Link link) {
        if (oneIn(link.arity() == Arity.REQUIRED ? 30 : 6)) {
            return link.arity() == Arity.MANY ? new Step.Without() : nothing();
        } else if (link.arity() != Arity.MANY) {
            return oneIn(3) ? given(link.target()) : new Step.One(recipe(link.target(), 3));
        }
        // A saved line has its purchase already, and could not be given to the next example.
        return !style.isStored() && oneIn(6)
                ? new Step.GivenList(given(link.target()))
                : new Step.Many(random.nextInt(4), recipe(link.target(), 3));
    }

    private Step.Value nothing() {
        return oneIn(2) ? new Step.Null() : new Step.Without();
    }

    private Step.Given given(Kind kind) {
        return new Step.Given(kind, random.nextInt(2));
    }

    private boolean oneIn(int chances) {
        return random.nextInt(chances) == 0;
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
