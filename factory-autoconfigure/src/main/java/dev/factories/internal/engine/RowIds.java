package dev.factories.internal.engine;

import dev.factories.internal.store.RowId;
import java.util.Optional;

/** Stands for saved objects by their ids, for whoever has to keep many of them. */
public final class RowIds {
    private RowIds() {}

    public static Optional<RowId> of(Engine engine, Object saved) {
        return engine.stores
                .holding(saved)
                .map(store -> store.idOf(saved))
                .map(id -> new RowId(engine.stores.typeOf(saved), id));
    }

    /** The record as it is stored now. */
    public static Optional<?> find(Engine engine, RowId row) {
        return Attempt.reading(
                engine.plans.recipe(engine.models.of(row.type())).plan(),
                attempt -> attempt.store(row.type())
                        .flatMap(store -> row.type().isInstance(row.id())
                                ? Optional.of(row.id())
                                : store.find(row.type(), row.id()).map(store::unproxy)));
    }
}
