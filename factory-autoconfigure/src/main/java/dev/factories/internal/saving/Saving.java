package dev.factories.internal.saving;

import static java.util.Objects.requireNonNull;

import dev.factories.Context;
import dev.factories.internal.Advice;
import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.FailurePlaces;
import dev.factories.internal.graph.Graph;
import dev.factories.internal.graph.Graph.Item;
import dev.factories.internal.graph.Node;
import dev.factories.internal.journal.Journal;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.plan.Traits;
import dev.factories.internal.recipe.Layer;
import dev.factories.internal.store.Store;
import dev.factories.internal.store.StoreRefusal;
import dev.factories.internal.store.Stores;
import dev.factories.internal.store.UnitOfWork;
import dev.factories.spi.FailureKind;
import dev.factories.spi.PersistenceStrategy;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Writes a graph: each object through its own strategy, in order, and one flush at the end. */
public final class Saving {
    private final Attempt attempt;
    private final Stores stores;
    private final Graph graph;
    private final Journal journal;
    private final List<Item> order;
    private final Unsaved unsaved;
    private final Receipts receipts;
    private final Set<PersistenceStrategy> used = new LinkedHashSet<>();
    private final GivenTimestamps timestamps = new GivenTimestamps();
    private final Preparation preparation;
    private final Cycles cycles;
    private final TriggerEffects triggers;
    private final Counting counting;
    private final GivenIds givenIds;

    /** Set for a chunk that is written many rows at a time. */
    private final @Nullable BulkWriting bulk;

    private boolean savedByUser;

    /** Refuses what cannot be saved, before anything is. */
    public Saving(Attempt attempt, Graph graph, Journal journal, Counting counting) {
        this.counting = counting;
        this.journal = journal;
        this.attempt = attempt;
        this.stores = attempt.rows().stores();
        this.graph = graph;
        this.cycles = new Cycles(attempt);
        this.order = SaveOrder.of(attempt, graph, cycles);
        this.preparation = new Preparation(attempt, timestamps, cycles);
        this.triggers = new TriggerEffects(attempt);
        order.forEach(this::checkSavable);
        this.givenIds = new GivenIds(attempt, order);
        this.unsaved = new Unsaved(attempt, graph);
        this.receipts = new Receipts(attempt, order, journal);
        BulkPath path = attempt.mode().keepsObjects() ? null : new BulkPath(attempt);
        this.bulk = path != null && path.obstacle(order).isEmpty() && !receipts.needEachSave()
                ? new BulkWriting(order, path, preparation, timestamps)
                : null;
    }

    private void checkSavable(Item item) {
        if (Savers.own(item) == null && stores.saver(item.model.type()).isEmpty()) {
            throw new Failure(
                            FailureKind.MODEL,
                            attempt.headline() + ": nothing saves " + item.model
                                    + ", which has no repository and is in no persistence unit."
                                    + Advice.SAVE_SOMEHOW.words())
                    .placed();
        }
        if (Savers.isStore(stores, item)) {
            Fitting.check(attempt, item);
            refuseGivenFormulas(item);
        }
    }

    private void refuseGivenFormulas(Item item) {
        for (Attribute attribute : item.model.attributes()) {
            if (attribute.is(Flag.REFUSES_GIVEN)
                    && !attribute.is(Flag.ID)
                    && !attribute.form().isUnset(attribute.read(item.object))
                    && item.node != null
                    && item.node.plan().assignment(attribute.slot()) != null) {
                throw Failure.input(attempt.headline() + ": " + Names.path(item.path.get(), attribute.name())
                                + " was given, but it is a generated column."
                                + " Leave it out, and give the columns that it is computed from.")
                        .placed();
            }
        }
    }

    /** Writes what it has saved into the journal, in that order. */
    public void record() {
        if (!journal.isTracking()) {
            return;
        }
        List<Journal.Entry> entries = order.stream()
                .map(item -> new Journal.Entry(
                        item.node == null
                                ? new Journal.Maker(Names.of(item.model.type()), Traits.NONE)
                                : Journal.Maker.of(item.node.plan()),
                        item.object,
                        true,
                        receipts.of(item)))
                .toList();
        journal.addCreated(entries);
        UnitOfWork work = attempt.rows().work();
        // Waiting for the caller's transaction would keep every chunk of an insert in memory.
        if (attempt.mode().keepsObjects()
                || work.isOwn()
                || attempt.plan().options().tracked()) {
            work.onRollbackWhileHeld(() -> entries.forEach(Journal.Entry::forget));
        }
    }

    /** Saves and flushes. The callbacks run under the same suspension of the stores' own validation, if there is one. */
    public void save(Runnable afterCreate) {
        Runnable work = () -> {
            attempt.rows().work().startWriting();
            unsaved.hide();
            GivenObjects.loadIndexed(attempt);
            triggers.before(order);
            cycles.drawKeys(order);
            counting.around(
                    attempt,
                    order,
                    () -> givenIds.keeping(() -> cycles.deferring(bulk != null ? bulk::write : this::write)));
            triggers.confirm(order);
            timestamps.restore(attempt);
            receipts.note(order);
            if (attempt.has(Layer.Callback.Phase.AFTER_CREATE)) {
                afterCreate.run();
                flushChanged();
            }
            triggers.confirmForCommit(order);
            receipts.issue();
            unsaved.restore(order);
        };
        if (bulk == null) {
            work = withStoresReady(work);
        } else {
            order.stream().map(item -> item.model.type()).distinct().forEach(attempt.rows()::store);
        }
        try {
            work.run();
        } catch (RuntimeException thrown) {
            throw ConstraintErrors.of(attempt, order, thrown);
        }
    }

    private Runnable withStoresReady(Runnable saving) {
        Runnable work = saving;
        for (Store store : storesOf(item -> item.node != null && item.node.isVaried())) {
            Runnable inner = work;
            work = () -> store.keepingStamps(timestamps::of, inner);
        }
        for (Store store : storesOf(item -> !item.isValidated())) {
            Runnable inner = work;
            work = () -> store.withoutValidation(inner);
        }
        for (Store store : storesOf(item -> !attempt.mode().keepsObjects())) {
            Runnable inner = work;
            work = () -> store.inBulk(object -> graph.itemOf(object) != null, BulkWriting.referred(order), inner);
        }
        return work;
    }

    private void write() {
        order.forEach(this::save);
        preparation.setPostponed();
        order.forEach(Rehashing::restore);
        GivenObjects.linkSaved(attempt, journal);
        flushNew();
    }

    private Set<Store> storesOf(Predicate<Item> wanted) {
        Set<Store> found = new LinkedHashSet<>();
        for (Item item : order) {
            if (wanted.test(item)) {
                attempt.rows().store(item.model.type()).ifPresent(found::add);
            }
        }
        return found;
    }

    /** Whether its rows are written many at a time, and so pass no callback and no listener. */
    public boolean isInBulk() {
        return bulk != null;
    }

    /** Has the store let go of a chunk of an insert. */
    public void release() {
        if (bulk != null) {
            return;
        } else if (!attempt.rows().work().isOwn()) {
            GivenObjects.detachNew(attempt, journal, order);
        } else if (used.size() == 1 && used.iterator().next() instanceof Store store) {
            store.releaseIfOnly(order.size());
        }
    }

    /** A whole flush costs as much as the transaction holds, so it is kept for when there is more to write than new objects. */
    private void flushNew() {
        boolean onlyNew = !savedByUser && attempt.backLinks().stream().noneMatch(GivenObjects::writesTheGiven);
        for (PersistenceStrategy strategy : used) {
            if (onlyNew && used.size() == 1 && strategy instanceof Store store) {
                List<Object> saved = order.stream().map(item -> item.object).toList();
                if (graph.items().stream().allMatch(Saving::hasNoCollectionToWrite)) {
                    store.flushNew(saved);
                } else {
                    store.flushNewWithCollections(saved);
                }
            } else {
                strategy.flush();
            }
        }
    }

    private void flushChanged() {
        if (used.size() == 1 && used.iterator().next() instanceof Store store) {
            store.flushChanged(order.stream().map(item -> item.object).toList());
        } else {
            used.forEach(PersistenceStrategy::flush);
        }
    }

    private static boolean hasNoCollectionToWrite(Item item) {
        for (Attribute attribute : item.model.attributes()) {
            if (attribute.is(Flag.WRITTEN_ON_FLUSH)
                    && !Containers.contents(attribute.read(item.object)).isEmpty()) {
                return false;
            }
        }
        return true;
    }

    private void save(Item item) {
        Optional<Store> store = attempt.rows().store(item.model.type());
        preparation.prepare(item);
        BiFunction<Object, Context, @Nullable Object> ownSaver = Savers.own(item);
        Object saved;
        if (ownSaver != null) {
            savedByUser = true;
            saved = receipts.byApplication(item, () -> saveByUser(requireNonNull(item.node), ownSaver));
        } else {
            PersistenceStrategy strategy = stores.saver(item.model.type()).orElseThrow();
            if (strategy instanceof Store sql && sql.readsOtherStores()) {
                used.stream().filter(other -> !other.equals(sql)).forEach(PersistenceStrategy::flush);
            }
            Object result = strategy instanceof Store builtIn
                    ? triggers.takeOver(item, builtIn)
                            .orElseGet(() -> receipts.byStore(item, () -> builtIn.save(item.model, item.object)))
                    : receipts.byApplication(item, () -> strategy.save(item.object));
            if (!(strategy instanceof Store builtIn && builtIn.canRollBack(item.model.type()))) {
                attempt.rows().work().onFailure(() -> strategy.delete(result));
            }
            used.add(strategy);
            saved = result;
        }
        store.ifPresent(used::add);
        item.becomeSaved(saved);
    }

    private static Object saveByUser(Node node, BiFunction<Object, Context, @Nullable Object> saver) {
        try {
            Object saved = saver.apply(node.object(), node);
            if (saved == null) {
                throw Failure.input("It returned null, but must return the saved object.");
            }
            return saved;
        } catch (Exception thrown) {
            throw thrown instanceof RuntimeException refusal && StoreRefusal.of(thrown) != StoreRefusal.OTHER
                    ? refusal
                    : FailurePlaces.at(node, "saveWith", thrown);
        }
    }
}
