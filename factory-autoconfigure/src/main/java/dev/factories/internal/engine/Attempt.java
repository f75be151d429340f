package dev.factories.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.factories.Strategy;
import dev.factories.internal.Failure;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Enhanced;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.store.Store;
import dev.factories.internal.store.UnitOfWork;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One attempt at one {@code build}, {@code create} or the like: the objects that it has made, and what they share. */
final class Attempt {

    /** A new child that an object from outside the call has yet to be told of. */
    record BackLink(Object given, Attribute relation, Node child) {}

    private final Engine engine;
    private final Plan plan;
    private final Strategy strategy;
    private final Numbering numbering;
    private final @Nullable UnitOfWork work;
    private final List<Node> roots = new ArrayList<>(1);
    private final List<Node> finished = new ArrayList<>(4);
    private final List<BackLink> backLinks = new ArrayList<>(0);
    private @Nullable Map<Object, Object> memory;
    private @Nullable Strategy relations;
    private boolean bulk;
    private boolean validating;
    private boolean calledBack;
    private int started;
    private int startedBeforeRoot;

    /** Only a call that may read the store has a unit of work. */
    Attempt(Plan plan, Strategy strategy, Numbering numbering, @Nullable UnitOfWork work) {
        this.engine = plan.engine();
        this.plan = plan;
        this.strategy = strategy;
        this.numbering = numbering;
        this.work = work;
    }

    /** Runs work that may read the store but makes nothing, in the current transaction or a new one. It may run again. */
    static <R> R reading(Plan plan, Function<Attempt, R> work) {
        try {
            return plan.engine().transactions.retrying(unit -> {
                Attempt attempt = new Attempt(plan, Strategy.BUILD, new Numbering(0, true), unit);
                attempt.store(plan.model().type());
                return work.apply(attempt);
            });
        } catch (UndeclaredThrowableException checked) {
            throw Failure.unchecked("Cannot reach " + plan + ": its store", checked);
        }
    }

    Node startRoot(int index) {
        startedBeforeRoot = started;
        Node root = new Node(this, plan, null, null, index);
        roots.add(root);
        return root;
    }

    void started() {
        if (++started > engine.settings.maxObjects()) {
            Limits.checkCount(engine.settings, started, this::headline);
        }
    }

    void finished(Node node) {
        validating |= Objects.equals(node.plan().options().validated, true);
        finished.add(node);
        calledBack |= !node.plan().callbacks().isEmpty();
    }

    int madeForCurrentRoot() {
        return started - startedBeforeRoot;
    }

    List<Node> roots() {
        return roots;
    }

    List<Object> results() {
        List<Object> results = new ArrayList<>(roots.size());
        roots.forEach(root -> results.add(root.object()));
        return results;
    }

    /** Every object made, each after those that it holds. */
    List<Node> nodes() {
        return finished;
    }

    /** As the objects are now: saving or a change to a record may replace them. */
    IdentityHashMap<Object, Node> nodesByObject() {
        IdentityHashMap<Object, Node> nodes = new IdentityHashMap<>(finished.size());
        finished.forEach(node -> nodes.put(node.object(), node));
        return nodes;
    }

    List<BackLink> backLinks() {
        return backLinks;
    }

    /** Facts that hold across the roots of this call, under keys of their users' own types. */
    Map<Object, Object> memory() {
        if (memory == null) {
            memory = new HashMap<>();
        }
        return memory;
    }

    /** Whether any object asked to be validated. */
    boolean isValidating() {
        return validating;
    }

    /** Has the next attempt give these objects the same numbers. */
    void keepNumbers() {
        finished.forEach(numbering::keep);
    }

    boolean has(Layer.Callback.Phase phase) {
        return calledBack
                && finished.stream()
                        .flatMap(node -> node.plan().callbacks().stream())
                        .anyMatch(callback -> callback.phase() == phase);
    }

    void run(Layer.Callback.Phase phase) {
        if (!calledBack) {
            return;
        }
        for (Node node : finished) {
            for (Layer.Callback callback : node.plan().callbacks()) {
                if (callback.phase() == phase
                        && (phase == Layer.Callback.Phase.AFTER_BUILD || node.strategy() == strategy)) {
                    try {
                        callback.action().accept(node.object(), node);
                    } catch (Exception thrown) {
                        throw FailurePlaces.at(node, "a callback", thrown);
                    }
                }
            }
        }
    }

    /** The type's store, with its transaction joined; nothing if it has none, or if this call must not read. */
    Optional<Store> store(Class<?> type) {
        Optional<Store> store = work == null ? Optional.empty() : engine.stores.of(type);
        store.ifPresent(found -> work().join(found));
        return store;
    }

    /** The object behind a proxy, or null if it is not loaded and this call must not read. */
    @Nullable
    Object open(Object object) {
        Class<?> type = engine.stores.typeOf(object);
        Store store = type == object.getClass() && !Enhanced.isIntercepted(object)
                ? null
                : store(type).or(() -> engine.stores.of(type)).orElse(null);
        return store == null ? object : work != null || store.isLoaded(object) ? store.unproxy(object) : null;
    }

    TypeModel modelOf(Object object) {
        return engine.models.of(engine.stores.typeOf(object));
    }

    UnitOfWork work() {
        return requireNonNull(work);
    }

    /** For a call that only computes attributes: how the objects that they refer to are made, if they are wanted. */
    @Nullable
    Strategy relations() {
        return relations;
    }

    Attempt withRelations(@Nullable Strategy wanted) {
        relations = wanted;
        return this;
    }

    /** Whether it is a chunk of an insert, of which nothing may be kept. */
    boolean isBulk() {
        return bulk;
    }

    Attempt inBulk(boolean chunk) {
        bulk = chunk;
        return this;
    }

    boolean mayRead() {
        return work != null;
    }

    Engine engine() {
        return engine;
    }

    Strategy strategy() {
        return strategy;
    }

    Numbering numbering() {
        return numbering;
    }

    String headline() {
        return headline(strategy, plan);
    }

    static String headline(Strategy strategy, Plan plan) {
        return "Cannot "
                + (strategy == Strategy.ATTRIBUTES
                        ? "compute the attributes of"
                        : strategy.name().toLowerCase(Locale.ROOT))
                + " " + plan;
    }
}
