package dev.factories.internal.engine;

import dev.factories.Factory;
import dev.factories.Progress;
import dev.factories.Property;
import dev.factories.Strategy;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The part of a {@link Recipe} that asks for results. */
abstract sealed class Calling<T> implements Factory<T> permits Assigning {
    abstract Recipe<T> self();

    @Override
    public T build() {
        return one(self().plan(), Strategy.BUILD, 0);
    }

    @Override
    public List<T> build(int count) {
        return cast(self().engine().lifecycle.build(self().plan(), Strategy.BUILD, 0, count));
    }

    @Override
    public T create() {
        return create(1).get(0);
    }

    @Override
    public List<T> create(int count) {
        return cast(self().engine().lifecycle.create(self().plan(), count));
    }

    @Override
    public Optional<T> find() {
        return Finder.find(self().plan()).map(Calling::cast);
    }

    @Override
    public T findOrCreate() {
        return cast(Finder.findOrCreate(self().plan()));
    }

    @Override
    public List<T> stored() {
        return cast(Finder.stored(self().plan()));
    }

    @Override
    public List<T> made() {
        boolean named = self().start() != null
                && !Objects.equals(
                        self().start(),
                        self().engine().definitions.defaultFor(self().model().type()));
        return cast(Finder.made(
                self().plan(), self().model().type(), named ? self().plan().name() : null));
    }

    @Override
    public long insert(long count, Consumer<Progress> listener) {
        return new Insertion(self().plan(), count).run(listener);
    }

    @Override
    public T stub() {
        return one(self().plan(), Strategy.STUB, 0);
    }

    @Override
    public Map<String, Object> attributes() {
        return self().engine().lifecycle.compute(self().plan(), null, Assembly::attributes);
    }

    @Override
    public Map<String, Object> attributes(Strategy relations) {
        return self().engine()
                .lifecycle
                .compute(self().plan(), relations == Strategy.ATTRIBUTES ? null : relations, Assembly::attributes);
    }

    @Override
    public <V> V attribute(Property<T, V> property) {
        return self().engine().lifecycle.compute(self().plan(), Strategy.BUILD, node -> node.get(property));
    }

    @Override
    public <V> V attribute(String path, Class<V> type) {
        return self().engine().lifecycle.compute(self().plan(), Strategy.BUILD, node -> node.get(path, type));
    }

    @Override
    public String explain() {
        return Explanation.text(Outline.of(this));
    }

    @Override
    public String explainAsMermaid() {
        return Explanation.mermaid(Outline.of(this));
    }

    @Override
    public String json() {
        return json(build());
    }

    @Override
    public String json(T object) {
        return JsonShape.text(self().plan(), object);
    }

    @Override
    public Stream<T> stream() {
        Plan compiled = self().plan();
        return Stream.iterate(0, index -> index + 1).map(index -> one(compiled, Strategy.BUILD, index));
    }

    private T one(Plan plan, Strategy strategy, int index) {
        return cast(plan.engine().lifecycle.build(plan, strategy, index, 1).get(0));
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The plan was compiled for that type's model.
    static <V> V cast(Object made) {
        return (V) made;
    }
}
