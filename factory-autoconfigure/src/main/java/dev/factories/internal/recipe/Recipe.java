package dev.factories.internal.recipe;

import dev.factories.Context;
import dev.factories.Factory;
import dev.factories.Generator;
import dev.factories.JsonRule;
import dev.factories.Property;
import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.Unchecked;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.Conversion;
import dev.factories.internal.model.MapModels;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.numbering.Shard;
import dev.factories.internal.recipe.Layer.Callback.Phase;
import java.util.Collection;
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
import org.springframework.util.ClassUtils;

/** The half of a {@link Factory} that describes: a definition to start from, and a chain of layers, each checked as it is added. */
public abstract non-sealed class Recipe<T> extends Assigning<T> {

    /**
     * All that a recipe is made of.
     *
     * @param params those known from outside the definition, as in the body of a trait
     * @param declaring whether a layer that names an unknown attribute of a map declares it
     */
    public record Parts(
            TypeModel model,
            @Nullable DefinitionSource start,
            Set<String> params,
            Chain<Layer> layers,
            boolean declaring) {}

    private final RecipeBook book;
    private final TypeModel model;
    private final @Nullable DefinitionSource start;
    private final Set<String> params;
    private final Chain<Layer> chain;
    private final boolean declaring;

    protected Recipe(RecipeBook book, Parts parts) {
        this.book = book;
        this.model = parts.model();
        this.start = parts.start();
        this.params = parts.params();
        this.chain = parts.layers();
        this.declaring = parts.declaring();
    }

    /** The same layers, for a map with more attributes. */
    Recipe<T> on(TypeModel grown) {
        return grown.equals(model) ? this : book.bind(new Parts(grown, start, params, chain, declaring));
    }

    public Recipe<T> declaring(boolean open) {
        return !model.isMap() || model.isEntity() || open == declaring
                ? this
                : book.bind(new Parts(model, start, params, chain, open));
    }

    /** Whether naming this path declares an attribute. */
    boolean declares(String path) {
        return declaring
                && Stream.ofNullable(params()).flatMap(Collection::stream).noneMatch(path::equals);
    }

    public static <T> Recipe<T> from(@Nullable Factory<T> factory) {
        if (factory instanceof Recipe<T> recipe) {
            return recipe;
        }
        throw Failure.input("Expected a factory that comes from Factories, but got " + Shown.value(factory)
                + ". Return the factory that you were given, with your changes.");
    }

    public RecipeBook book() {
        return book;
    }

    public TypeModel model() {
        return model;
    }

    public @Nullable DefinitionSource start() {
        return start;
    }

    public List<Layer> layers() {
        return chain.toList();
    }

    /** The params declared so far, or null while the definition that this starts from is itself being defined. */
    @Nullable
    Collection<String> params() {
        Set<String> inherited = book.paramsOf(start, model);
        return inherited == null
                ? null
                : Stream.concat(inherited.stream(), params.stream()).toList();
    }

    @Override
    Recipe<T> self() {
        return this;
    }

    @Override
    public Recipe<T> and(Layer next) {
        return book.bind(new Parts(model, start, params, chain.plus(next), declaring));
    }

    @Override
    public Factory<T> filled() {
        return and((target, origin) -> target.options().filled = true);
    }

    @Override
    public Factory<T> varied() {
        return and((target, origin) -> target.options().varied = true);
    }

    @Override
    public Factory<T> param(String name, @Nullable Object defaultValue) {
        return withParam(name, new Layer.Param(name, defaultValue));
    }

    @Override
    public <V> Factory<T> param(String name, Class<V> type, BiFunction<Factory<T>, V, Factory<T>> changes) {
        Class<?> boxed = ClassUtils.resolvePrimitiveIfNecessary(type);
        return withParam(
                name,
                new Expansion(
                        name,
                        boxed,
                        value -> value == null || value == Source.UNSET
                                ? List.of()
                                : body(
                                        factory -> changes.apply(
                                                factory,
                                                Unchecked.cast(Conversion.convert("The param " + name, boxed, value))),
                                        params)));
    }

    @Override
    public Factory<T> group(String name, String... paths) {
        List<Layer> on = Stream.of(paths)
                .map(path -> Overrides.switched(this, path, true))
                .toList();
        List<Layer> off = Stream.of(paths)
                .map(path -> Overrides.switched(this, path, false))
                .toList();
        return withParam(
                name,
                new Expansion(
                        name,
                        Boolean.class,
                        value -> value != null
                                        && value != Source.UNSET
                                        && (Boolean) Conversion.convert("The group " + name, Boolean.class, value)
                                ? on
                                : off));
    }

    private Factory<T> withParam(String name, Layer declaration) {
        if (model.find(name) != null || name.contains(".")) {
            throw Failure.input("A param of " + model + " cannot be named " + Shown.value(name)
                    + ", which reads as an attribute. Choose another name.");
        }
        Set<String> more = Stream.concat(params.stream(), Stream.of(name)).collect(Collectors.toUnmodifiableSet());
        return book.bind(new Parts(model, start, more, chain.plus(declaration), declaring));
    }

    @Override
    public Factory<T> reusing(Object... existing) {
        List<Object> objects = Containers.flatten("reusing", existing);
        return and((target, origin) -> target.options().reuse(objects));
    }

    @Override
    public Factory<T> adding(UnaryOperator<Factory<T>> changes) {
        Recipe<T> grown = grownBy(changes);
        List<Layer> layers = grown.body(changes, params);
        return grown.and((target, origin) -> layers.forEach(layer -> target.apply(layer, origin.adding(true))));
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
        Recipe<T> grown = grownBy(changes);
        return grown.and(new Layer.Trait(name, known -> grown.body(changes, known)));
    }

    /** A map also has the attributes that only a trait names. They are absent unless it is applied. */
    private Recipe<T> grownBy(UnaryOperator<Factory<T>> trait) {
        return declaring
                ? on(MapModels.merged(
                        model,
                        from(trait.apply(book.<T>start(model, start, params).declaring(true))).model))
                : this;
    }

    @Override
    public Factory<T> variants(String... traits) {
        if (traits.length == 0) {
            throw Failure.input("variants(...) needs the name of at least one trait.");
        }
        List<String> names = List.of(traits);
        return and((plan, origin) -> plan.branch(names, origin));
    }

    private List<Layer> body(UnaryOperator<Factory<T>> trait, Set<String> knownParams) {
        List<Layer> layers = from(trait.apply(
                        book.<T>start(model, start, knownParams).declaring(declaring)))
                .layers();
        if (layers.stream()
                .anyMatch(inner ->
                        inner instanceof Layer.Param || inner instanceof Expansion || inner instanceof Layer.Trait)) {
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
            recipe = recipe.and((plan, origin) -> plan.applyTrait(name, origin));
        }
        return recipe;
    }

    @Override
    public Factory<T> withTraits(UnaryOperator<Factory<T>> changes) {
        Recipe<T> grown = grownBy(changes);
        List<Layer> layers = grown.body(changes, params);
        return grown.and((plan, origin) -> plan.applyOnce(changes, layers, origin));
    }

    @Override
    public Factory<T> constructWith(Generator<? extends T> constructor) {
        return and(new Layer.Construct(constructor));
    }

    @Override
    public Factory<T> saveWith(BiFunction<? super T, Context, ? extends T> saver) {
        return and((target, origin) ->
                target.options().saver = (object, context) -> saver.apply(Unchecked.cast(object), context));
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

    @Override
    public Factory<T> afterStub(BiConsumer<? super T, Context> callback) {
        return callback(Phase.AFTER_STUB, callback);
    }

    @Override
    public Factory<T> beforeConstruct(BiConsumer<Map<String, @Nullable Object>, Context> hook) {
        return and((target, origin) -> target.options().hooks = Chain.plus(target.options().hooks, hook));
    }

    @Override
    public Factory<T> inJson(JsonRule... rules) {
        List<JsonRule> added = List.of(rules);
        if (!declaring) {
            added.forEach(rule -> rule.attributes().forEach(model::get));
        }
        return and((target, origin) ->
                target.options().jsonRules = Stream.concat(target.options().jsonRules.stream(), added.stream())
                        .toList());
    }

    private Factory<T> callback(Phase phase, BiConsumer<? super T, Context> callback) {
        return and(new Layer.Callback(phase, (object, context) -> callback.accept(Unchecked.cast(object), context)));
    }

    @Override
    public Factory<T> shard(int index, int count) {
        Shard shard = new Shard(index, count);
        return and((target, origin) -> target.options().shard = shard);
    }

    @Override
    public Factory<T> tracked() {
        return and((target, origin) -> target.options().tracked = true);
    }

    /** Lets the object be saved with the value that it is given for a generated id. */
    public Factory<T> keepingId() {
        return and((target, origin) -> target.options().keepsId = true);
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
    public String toString() {
        return "Factory<" + model + ">";
    }
}
