package dev.factories.internal.rows;

import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.journal.Transactions;
import dev.factories.internal.model.Models;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.store.RowId;
import dev.factories.internal.store.Store;
import dev.factories.internal.store.Stores;
import dev.factories.internal.store.UnitOfWork;
import dev.factories.spi.FailureKind;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Gives work its {@link Rows}. */
public final class RowAccess {
    private final Models models;
    private final Stores stores;
    private final Transactions transactions;
    private final Rows offline;

    public RowAccess(Models models, Stores stores, Transactions transactions) {
        this.models = models;
        this.stores = stores;
        this.transactions = transactions;
        this.offline = new Rows(models, stores, null);
    }

    public Rows offline() {
        return offline;
    }

    public Rows in(UnitOfWork work) {
        return new Rows(models, stores, work);
    }

    /** Runs work in the current transaction of the type's store, or in a new one. It may run again after a deadlock. */
    public <R> R within(Class<?> type, Function<Rows, R> work) {
        try {
            return transactions.retrying(unit -> {
                Rows rows = in(unit);
                rows.store(type);
                return work.apply(rows);
            });
        } catch (UndeclaredThrowableException checked) {
            throw Failure.unchecked("Cannot reach " + Names.of(type) + ": its store", checked);
        }
    }

    /** Stands for a saved object, for whoever has to keep many of them. */
    public Optional<RowId> idOf(Object saved) {
        return stores.holding(saved).map(store -> store.idOf(saved)).map(id -> new RowId(stores.typeOf(saved), id));
    }

    /** The record as it is stored now. */
    public Optional<?> find(RowId row) {
        return within(
                row.type(),
                rows -> rows.store(row.type())
                        .flatMap(store -> row.type().isInstance(row.id())
                                ? Optional.of(row.id())
                                : store.find(row.type(), row.id()).map(store::unproxy)));
    }

    public Object reload(Object saved) {
        Class<?> type = stores.typeOf(saved);
        TypeModel model = models.of(type);
        String headline = "Cannot reload " + model + ": ";
        return within(type, rows -> {
            Store store = rows.store(type)
                    .filter(found -> stores.saver(type).isPresent())
                    .orElseThrow(() -> new Failure(FailureKind.MODEL, headline + "no store holds that type.").placed());
            // A generated id may be known only once pending inserts have run.
            store.flush();
            List<Object> id = Paths.id(rows, model, saved)
                    .orElseThrow(() -> Failure.input(headline
                                    + (model.id().isEmpty() && model.isEntity()
                                            ? "it has no primary key to find its row by. Use find() with its values."
                                            : "it has no id, so it was never saved."))
                            .placed());
            return store.reload(model, saved, id)
                    .orElseThrow(() -> Failure.input(headline + "there is no row with id " + Paths.show(id) + ".")
                            .placed());
        });
    }
}
