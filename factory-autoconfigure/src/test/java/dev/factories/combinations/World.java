package dev.factories.combinations;

import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.combinations.Kind.Link;
import dev.factories.combinations.Step.Given;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The product's side of a comparison: it turns steps into calls, and notes what runs. */
final class World {
    /** The ids of the generators that ran. */
    final List<Integer> runs = new ArrayList<>();

    final List<Integer> callbacks = new ArrayList<>();
    final Map<Given, Object> given = new LinkedHashMap<>();
    final Style style;
    final Rows rows;

    private final Factories factories;
    private final Class<?> types;

    /** Reads a row with plain SQL. */
    interface Rows {
        Map<String, Object> read(String table, Object id);
    }

    /** @param types the class in which those of the kinds are nested */
    World(Style style, Factories factories, Class<?> types, Rows rows) {
        this.rows = rows;
        this.style = style;
        this.factories = factories;
        this.types = types;
        for (Kind kind : Kind.values()) {
            if (kind != Kind.PURCHASE && (kind != Kind.LINE || !style.isStored())) {
                for (Given each : List.of(new Given(kind, 0), new Given(kind, 1))) {
                    Factory<?> factory = apply(start(kind), recipeOf(each, style));
                    given.put(each, style.isStored() ? factory.create() : factory.build());
                }
            }
        }
    }

    /** Sets every attribute as the given object has it. */
    static List<Step> recipeOf(Given given, Style style) {
        List<Step> steps = new ArrayList<>();
        steps.add(new Step.Assign("label", new Step.Text(given.toString())));
        steps.add(new Step.Assign("spare", new Step.Text("kept")));
        for (Link link : given.kind().links(style)) {
            steps.add(new Step.Assign(link.name(), new Given(link.target(), given.number())));
        }
        return steps;
    }

    void define(Example example) {
        if (style != Style.TABLES) {
            example.definitions().forEach((kind, steps) -> define(type(kind), steps));
        }
    }

    private <T> void define(Class<T> type, List<Step> steps) {
        factories.define(type, factory -> apply(factory, steps));
    }

    Factory<?> factory(Example example) {
        return apply(start(example.root()), example.steps());
    }

    private Factory<?> start(Kind kind) {
        return style == Style.TABLES ? factories.table(table(kind)) : factories.of(type(kind));
    }

    private Class<?> type(Kind kind) {
        return Stream.of(types.getDeclaredClasses())
                .filter(type -> type.getSimpleName().equalsIgnoreCase(kind.name()))
                .findFirst()
                .orElseThrow();
    }

    String table(Kind kind) {
        return (style == Style.TABLES ? "plain_" : "") + kind;
    }

    private <T> Factory<T> apply(Factory<T> start, List<Step> steps) {
        Factory<T> factory = start;
        for (Step step : steps) {
            factory = apply(factory, step);
        }
        return factory;
    }

    private <T> Factory<T> apply(Factory<T> factory, Step step) {
        if (step instanceof Step.Assign assign) {
            return assign(factory, assign.path(), assign.value());
        } else if (step instanceof Step.Reusing reusing) {
            return factory.reusing(given.get(reusing.given()));
        } else if (step instanceof Step.Trait trait) {
            return factory.trait(trait.name(), changed -> apply(changed, trait.steps()));
        } else if (step instanceof Step.WithTrait use) {
            return factory.withTraits(use.name());
        }
        return factory.afterBuild((object, c) -> callbacks.add(((Step.AfterBuild) step).id()));
    }

    private <T> Factory<T> assign(Factory<T> factory, String path, Step.Value value) {
        if (value instanceof Step.Text constant) {
            return factory.with(path, constant.text());
        } else if (value instanceof Step.Generated each) {
            return factory.generate(
                    path, c -> "random" + ran(each.id()) + "-" + c.random().nextInt(1_000_000));
        } else if (value instanceof Step.Sequenced each) {
            return factory.sequence(path, n -> "number" + ran(each.id()) + "#" + n);
        } else if (value instanceof Step.FromLabel each) {
            return factory.generate(path, c -> "read" + ran(each.id()) + " " + c.get("label", String.class));
        } else if (value instanceof Step.One one) {
            return factory.one(path, inner -> apply(inner, one.steps()));
        } else if (value instanceof Step.Many many) {
            return factory.many(path, many.count(), inner -> apply(inner, many.steps()));
        } else if (value instanceof Given object) {
            return factory.with(path, given.get(object));
        } else if (value instanceof Step.GivenList list) {
            return factory.with(path, List.of(given.get(list.element())));
        }
        return value instanceof Step.Null ? factory.with(path, null) : factory.without(path);
    }

    private int ran(int id) {
        runs.add(id);
        return id;
    }
}
