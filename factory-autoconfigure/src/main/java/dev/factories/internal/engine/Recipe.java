package dev.factories.internal.engine;

import dev.factories.Context;
import dev.factories.Factory;
import dev.factories.Generator;
import dev.factories.Property;
import dev.factories.Strategy;
import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.engine.Layer.Callback.Phase;
import dev.factories.internal.model.TypeModel;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@link Factory}: a definition to start from, and a chain of layers. Each layer is checked as it is added. */
final class Recipe<T> extends Assigning<T> {
    private final Engine engine;
    private final TypeModel model;
    private final @Nullable DefinitionSource start;
    private final Set<String> params;
    private final @Nullable Recipe<?> previous;
    private final @Nullable Layer layer;
    private volatile @Nullable Plan plan;

    /** The params are those known from outside the definition, as in the body of a trait. */
    Recipe(Engine engine, TypeModel model, @Nullable DefinitionSource start, Set<String> params) {
        this.engine = engine;
        this.model = model;
        this.start = start;
        this.params = params;
        this.previous = null;
        this.layer = null;
    }

    private Recipe(Recipe<T> previous, Layer layer, Set<String> params) {
        this.engine = previous.engine;
        this.model = previous.model;
        this.start = previous.start;
        this.params = params;
        this.previous = previous;
        this.layer = layer;
    }

    static <T> Recipe<T> from(@Nullable Factory<T> factory) {
        if (factory instanceof Recipe<T> recipe) {
            return recipe;
        }
        throw Failure.input("Expected a factory that comes from Factories, but got " + Shown.value(factory)
                + ". Return the factory that you were given, with your changes.");
    }

    Engine engine() {
        return engine;
    }

    TypeModel model() {
        return model;
    }

    @Nullable
    DefinitionSource start() {
        return start;
    }

    List<Layer> layers() {
        List<Layer> layers = new ArrayList<>();
        for (Recipe<?> recipe = this; recipe != null && recipe.layer != null; recipe = recipe.previous) {
            layers.add(recipe.layer);
        }
        Collections.reverse(layers);
        return layers;
    }

    /** The params declared so far, or null while the definition that this starts from is itself being defined. */
    @Nullable
    Collection<String> params() {
        Set<String> inherited = engine.plans.paramsOf(start);
        return inherited == null
                ? null
                : Stream.concat(inherited.stream(), params.stream()).toList();
    }

    Plan plan() {
        Plan known = plan;
        if (known == null) {
            known = engine.plans.compile(this, model, Origin.CALLER);
            plan = known;
        }
        return known;
    }

    @Override
    Recipe<T> self() {
        return this;
    }

    @Override
    Recipe<T> and(Layer next) {
        return new Recipe<>(this, next, params);
    }

    @Override
    public Factory<T> filled() {
        return and((target, origin) -> target.options().filled = true);
    }

    @Override
    public Factory<T> param(String name, @Nullable Object defaultValue) {
        if (model.find(name) != null || name.contains(".")) {
            throw Failure.input("A param of " + model + " cannot be named " + Shown.value(name)
                    + ", which reads as an attribute. Choose another name.");
        }
        return new Recipe<>(
                this,
                new Layer.Param(name, defaultValue),
                Stream.concat(params.stream(), Stream.of(name)).collect(Collectors.toUnmodifiableSet()));
    }

    @Override
    public Factory<T> reusing(Object... existing) {
        List<Object> objects = Overrides.flatten("reusing", existing);
        return and((target, origin) -> target.options().reuse(objects));
    }

    @Override
    public Factory<T> adding(UnaryOperator<Factory<T>> changes) {
        List<Layer> layers = body(changes, params);
        return and((target, origin) -> layers.forEach(layer -> layer.applyTo(target, origin.adding(true))));
    }

    @Override
    public Factory<T> linkBy(Property<T, ?> relation) {
        return linkBy(name(relation));
    }

    @Override
    public Factory<T> linkBy(String relation) {
        String name = model.get(relation).name();
        return and((target, origin) -> target.options().prefer(target.model().get(name), target.model()));
    }

    @Override
    public Factory<T> saved() {
        return and((target, origin) -> target.options().saved = true);
    }

    @Override
    public Factory<T> unsaved() {
        return and((target, origin) -> target.options().saved = false);
    }

    @Override
    public Factory<T> findBy(Property<T, ?> property) {
        return findBy(name(property));
    }

    @Override
    public Factory<T> findBy(String... paths) {
        List<String> checked = List.of(paths);
        checked.forEach(model::path);
        return and((target, origin) -> target.options().find(checked, null));
    }

    @Override
    public Factory<T> findWith(Generator<Optional<T>> finder) {
        return and((target, origin) -> target.options().find(List.of(), finder));
    }

    @Override
    public Factory<T> trait(String name, UnaryOperator<Factory<T>> changes) {
        return and(new Layer.Trait(name, known -> body(changes, known)));
    }

    private List<Layer> body(UnaryOperator<Factory<T>> trait, Set<String> knownParams) {
        List<Layer> layers = from(trait.apply(new Recipe<>(engine, model, start, knownParams)))
                .layers();
        if (layers.stream().anyMatch(inner -> inner instanceof Layer.Param || inner instanceof Layer.Trait)) {
            throw Failure.input(
                    "A trait of " + model
                            + " declares a param or another trait. Declare those outside it; a trait can still set a param through with(...).");
        }
        return layers;
    }

    @Override
    public Factory<T> withTraits(String... names) {
        Recipe<T> recipe = this;
        for (String name : names) {
            recipe = recipe.and(new Layer.UseTrait(name));
        }
        return recipe;
    }

    @Override
    public Factory<T> withTraits(UnaryOperator<Factory<T>> changes) {
        return and(new Layer.InlineTrait(changes, body(changes, params)));
    }

    @Override
    public Factory<T> constructWith(Generator<? extends T> constructor) {
        return and(new Plans.Construct(constructor));
    }

    @Override
    public Factory<T> saveWith(BiFunction<? super T, Context, ? extends T> saver) {
        return and(
                (target, origin) -> target.options().saver = (object, context) -> saver.apply(cast(object), context));
    }

    @Override
    public Factory<T> afterBuild(BiConsumer<? super T, Context> callback) {
        return callback(Phase.AFTER_BUILD, callback);
    }

    @Override
    public Factory<T> beforeSave(BiConsumer<? super T, Context> callback) {
        return callback(Phase.BEFORE_SAVE, callback);
    }

    @Override
    public Factory<T> afterCreate(BiConsumer<? super T, Context> callback) {
        return callback(Phase.AFTER_CREATE, callback);
    }

    private Factory<T> callback(Phase phase, BiConsumer<? super T, Context> callback) {
        return and(new Layer.Callback(phase, (object, context) -> callback.accept(cast(object), context)));
    }

    @Override
    public Factory<T> validated() {
        return and((target, origin) -> target.options().validated = true);
    }

    @Override
    public Factory<T> unvalidated() {
        return and((target, origin) -> target.options().validated = false);
    }

    @Override
    public Factory<T> randomSeed(long seed) {
        return and((target, origin) -> target.options().seed = seed);
    }

    @Override
    public T build() {
        return build(1).get(0);
    }

    @Override
    public List<T> build(int count) {
        return castAll(engine.lifecycle.build(plan(), Strategy.BUILD, 0, count));
    }

    @Override
    public T create() {
        return create(1).get(0);
    }

    @Override
    public List<T> create(int count) {
        return castAll(engine.lifecycle.create(plan(), count));
    }

    @Override
    public Optional<T> find() {
        return Finder.find(plan()).map(this::cast);
    }

    @Override
    public T findOrCreate() {
        return cast(Finder.findOrCreate(plan()));
    }

    @Override
    public List<T> stored() {
        return castAll(Finder.stored(plan()));
    }

    @Override
    public List<T> made() {
        boolean named = start != null && !start.equals(engine.definitions.defaultFor(model.type()));
        return castAll(Finder.made(plan(), model.type(), named ? plan().name() : null));
    }

    @Override
    public T stub() {
        return cast(engine.lifecycle.build(plan(), Strategy.STUB, 0, 1).get(0));
    }

    @Override
    public Map<String, Object> attributes() {
        return engine.lifecycle.attributes(plan());
    }

    @Override
    public Stream<T> stream() {
        Plan compiled = plan();
        return Stream.iterate(0, index -> index + 1)
                .map(index -> cast(engine.lifecycle
                        .build(compiled, Strategy.BUILD, index, 1)
                        .get(0)));
    }

    @SuppressWarnings("unchecked") // The plan was compiled for T's model.
    private T cast(Object made) {
        return (T) made;
    }

    @SuppressWarnings("unchecked") // As above.
    private List<T> castAll(List<?> made) {
        return (List<T>) made;
    }

    @Override
    public String toString() {
        return "Factory<" + model + ">";
    }
}
