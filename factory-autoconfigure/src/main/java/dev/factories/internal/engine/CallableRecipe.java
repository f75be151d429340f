package dev.factories.internal.engine;

import dev.factories.Factory;
import dev.factories.Progress;
import dev.factories.Property;
import dev.factories.Strategy;
import dev.factories.internal.Identity;
import dev.factories.internal.Unchecked;
import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.Mode;
import dev.factories.internal.plan.JsonShape;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.plan.PlanCompiler;
import dev.factories.internal.plan.Planned;
import dev.factories.internal.recipe.Origin;
import dev.factories.internal.recipe.Recipe;
import dev.factories.internal.saving.BulkPath;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@link Factory} that users get: a recipe, with its plan once that is needed, and the calls that ask for results. */
final class CallableRecipe<T> extends Recipe<T> implements Planned {
    private final PlanCompiler compiler;
    private final Calls calls;
    private volatile @Nullable Plan plan;

    CallableRecipe(Parts parts, PlanCompiler compiler, Calls calls) {
        super(compiler.book(), parts);
        this.compiler = compiler;
        this.calls = calls;
    }

    @Override
    public PlanCompiler compiler() {
        return compiler;
    }

    @Override
    public Plan plan() {
        Plan known = plan;
        if (known == null) {
            known = compiler.compile(this, model(), Origin.CALLER);
            plan = known;
        }
        return known;
    }

    Outline outline() {
        return Outline.of(calls.building().explain(plan()));
    }

    @Override
    public T build() {
        return one(new Mode.Build());
    }

    @Override
    public List<T> build(int count) {
        return Unchecked.cast(calls.building().build(plan(), new Mode.Build(), count));
    }

    @Override
    public T stub() {
        return one(new Mode.Stub());
    }

    @Override
    public Stream<T> stream() {
        plan();
        return Stream.iterate(0, index -> index + 1).map(index -> one(new Mode.Build(index)));
    }

    private T one(Mode mode) {
        return Unchecked.cast(calls.building().build(plan(), mode, 1).get(0));
    }

    @Override
    public T create() {
        return create(1).get(0);
    }

    @Override
    public List<T> create(int count) {
        return Unchecked.cast(calls.creating().create(plan(), new Mode.Create(), count));
    }

    @Override
    public long insert(long count, Consumer<Progress> listener) {
        return calls.inserting().insert(plan(), count, listener);
    }

    @Override
    public Optional<T> find() {
        return Unchecked.cast(calls.finder().find(plan()));
    }

    @Override
    public T findOrCreate() {
        return Unchecked.cast(calls.finder().findOrCreate(plan()));
    }

    @Override
    public List<T> stored() {
        return Unchecked.cast(calls.finder().stored(plan()));
    }

    @Override
    public List<T> made() {
        boolean named =
                start() != null && !Objects.equals(start(), book().definitions().defaultFor(model().type()));
        return Unchecked.cast(calls.finder().made(plan(), model().type(), named ? plan().name() : null));
    }

    @Override
    public Map<String, Object> attributes() {
        return calls.building().attributes(plan(), null);
    }

    @Override
    public Map<String, Object> attributes(Strategy relations) {
        return calls.building().attributes(plan(), relations == Strategy.ATTRIBUTES ? null : relations);
    }

    @Override
    public <V> V attribute(Property<T, V> property) {
        return calls.building().compute(plan(), Strategy.BUILD, node -> node.get(property));
    }

    @Override
    public <V> V attribute(String path, Class<V> type) {
        return calls.building().compute(plan(), Strategy.BUILD, node -> node.get(path, type));
    }

    @Override
    public String explain() {
        Attempt attempt = calls.building().explain(plan());
        Outline outline = Outline.of(attempt);
        Set<Identity> existing = outline.all()
                .filter(Outline::existing)
                .map(row -> new Identity(row.object()))
                .collect(Collectors.toSet());
        return Explanation.text(
                outline,
                Stream.concat(
                                Explanation.unusedReuse(attempt).stream(),
                                BulkPath.describe(attempt, object -> existing.contains(new Identity(object))).stream())
                        .toList());
    }

    @Override
    public String explainAsMermaid() {
        return Explanation.mermaid(outline());
    }

    @Override
    public String json() {
        return json(build());
    }

    @Override
    public String json(T object) {
        return JsonShape.text(plan(), object, calls.json().get());
    }
}
