package dev.factories.internal.recipe;

import dev.factories.Factory;
import dev.factories.Generator;
import dev.factories.Property;
import dev.factories.internal.model.Containers;
import dev.factories.internal.settings.Limits;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** The part of a {@link Recipe} that gives attributes their sources, in every spelling. */
abstract sealed class Assigning<T> implements Factory<T> permits Recipe {

    abstract Recipe<T> self();

    /** A copy with one more layer. */
    abstract Recipe<T> and(Layer next);

    final String name(Property<T, ?> property) {
        return Getters.attribute(self().model(), property).name();
    }

    @Override
    public <V> Factory<T> with(Property<T, V> property, @Nullable V value) {
        return with(name(property), value);
    }

    @Override
    public Factory<T> with(String path, @Nullable Object value) {
        Recipe<T> recipe = knowing(path, value);
        return recipe.and(Overrides.constant(recipe, path, value));
    }

    private Recipe<T> knowing(String path, @Nullable Object value) {
        return self().declares(path) ? self().on(Declarations.value(self().model(), path, value)) : self();
    }

    /** One object, or with a count a collection of them. */
    private <V> Factory<T> objects(
            String path, @Nullable Count count, Function<Factory<V>, ? extends Factory<?>> changes) {
        Recipe<T> recipe = self();
        Function<Factory<V>, ? extends Factory<?>> making = changes;
        if (recipe.declares(path)) {
            Recipe<?> made = Recipe.from(changes.apply(Declarations.start(recipe, path)));
            recipe = recipe.on(Declarations.objects(recipe.model(), path, made, count != null));
            making = ignored -> made;
        }
        return recipe.and(
                count == null
                        ? Overrides.one(recipe, path, making)
                        : Overrides.many(recipe, path, count, List.of(making)));
    }

    private Factory<T> elements(String path, Count count) {
        Recipe<T> recipe = knowing(path, List.of());
        return recipe.and(Overrides.many(recipe, path, count));
    }

    @Override
    public Factory<T> with(Map<String, ?> values) {
        Factory<T> factory = this;
        for (Map.Entry<String, ?> value : values.entrySet()) {
            factory = factory.with(value.getKey(), value.getValue());
        }
        return factory;
    }

    @Override
    public Factory<T> without(Property<T, ?> property) {
        return without(name(property));
    }

    @Override
    public Factory<T> without(String path, String... more) {
        Recipe<T> recipe = knowing(path, null);
        Factory<T> factory = recipe.and(Overrides.source(recipe, path, Source.NONE));
        for (String other : more) {
            factory = factory.without(other);
        }
        return factory;
    }

    @Override
    public <V> Factory<T> sequence(Property<T, V> property, LongFunction<? extends V> format) {
        return sequence(name(property), format);
    }

    @Override
    public Factory<T> sequence(String path, LongFunction<?> format) {
        return generate(path, context -> format.apply(context.n()));
    }

    @Override
    public <V> Factory<T> generate(Property<T, V> property, Generator<? extends V> generator) {
        return generate(name(property), generator);
    }

    @Override
    public Factory<T> generate(String path, Generator<?> generator) {
        Recipe<T> recipe = knowing(path, null);
        return recipe.and(Overrides.source(recipe, path, new Source.Generated(generator)));
    }

    @Override
    public Factory<T> generateAll(Generator<?> computation, String... attributes) {
        Factory<T> factory = this;
        int shared = SharedComputation.sharedSteps(attributes);
        for (String path : attributes) {
            factory = factory.generate(
                    path,
                    new SharedComputation(
                            computation,
                            StringUtils.unqualify(path),
                            StringUtils.countOccurrencesOf(path, ".") - shared,
                            self().book()::modelOf));
        }
        return factory;
    }

    @Override
    public <V> Factory<T> one(Property<T, V> property, UnaryOperator<Factory<V>> changes) {
        return and(Overrides.one(self(), name(property), changes));
    }

    @Override
    public <V> Factory<T> one(Property<T, V> property, Factory<? extends V> factory) {
        return one(name(property), factory);
    }

    @Override
    public Factory<T> one(String path, UnaryOperator<Factory<Object>> changes) {
        return objects(path, null, changes);
    }

    @Override
    public Factory<T> one(String path, Factory<?> factory) {
        return objects(path, null, ignored -> factory);
    }

    @Override
    public <V> Factory<T> many(Property<T, ? extends Collection<V>> property, int count) {
        return many(name(property), count);
    }

    @Override
    public <V> Factory<T> many(
            Property<T, ? extends Collection<V>> property, int count, UnaryOperator<Factory<V>> changes) {
        return and(Overrides.many(self(), name(property), Count.of(count), List.of(changes)));
    }

    @Override
    public <V> Factory<T> many(Property<T, ? extends Collection<V>> property, int count, Factory<? extends V> factory) {
        return many(name(property), count, factory);
    }

    @Override
    public Factory<T> many(String path, int count) {
        return elements(path, Count.of(count));
    }

    @Override
    public Factory<T> many(String path, int count, UnaryOperator<Factory<Object>> changes) {
        return objects(path, Count.of(count), changes);
    }

    @Override
    public Factory<T> many(String path, int count, Factory<?> factory) {
        return objects(path, Count.of(count), ignored -> factory);
    }

    @Override
    public <V> Factory<T> many(
            Property<T, ? extends Collection<V>> property,
            int count,
            BiFunction<Factory<V>, Integer, Factory<V>> changes) {
        Limits.checkCount(self().book().settings(), count, () -> "Cannot fill " + name(property));
        List<UnaryOperator<Factory<V>>> each = IntStream.range(0, count)
                .<UnaryOperator<Factory<V>>>mapToObj(i -> element -> changes.apply(element, i))
                .toList();
        return and(Overrides.many(self(), name(property), Count.of(count), each));
    }

    @Override
    public <V> Factory<T> many(Property<T, ? extends Collection<V>> property, Generator<Integer> count) {
        return many(name(property), count);
    }

    @Override
    public <V> Factory<T> many(
            Property<T, ? extends Collection<V>> property,
            Generator<Integer> count,
            UnaryOperator<Factory<V>> changes) {
        return and(Overrides.many(self(), name(property), Count.of(count), List.of(changes)));
    }

    @Override
    public Factory<T> many(String path, Generator<Integer> count) {
        return elements(path, Count.of(count));
    }

    @Override
    public Factory<T> many(String path, Generator<Integer> count, Factory<?> factory) {
        return objects(path, Count.of(count), ignored -> factory);
    }

    @Override
    public Factory<T> many(String path, Generator<Integer> count, UnaryOperator<Factory<Object>> changes) {
        return objects(path, Count.of(count), changes);
    }

    @Override
    public Factory<T> linkedTo(Object... existing) {
        List<List<Object>> groups = Arrays.stream(existing)
                .map(objects -> Containers.flatten("linkedTo", objects))
                .toList();
        return self().and((plan, origin) -> plan.linkTo(groups, origin));
    }
}
