package dev.factories.seeding;

import dev.factories.Factory;
import dev.factories.internal.Failure;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.engine.Inspection;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.store.Store;
import dev.factories.internal.text.Rendering;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A type as the record names it, with the store that can say which of its rows are there. */
record RecordedType(Engine engine, TypeModel model, Store store) {
    private static final String TABLE = "table:";
    private static final int PAGE = 500;

    /** A table with more rows than this is not searched, and never counts as emptied. */
    private static final int MOST_ROWS = 10_000;

    /** Nothing for a type that only a strategy or a saver of the application's knows. */
    static Optional<RecordedType> of(Engine engine, Class<?> type) {
        return engine.stores()
                .of(type)
                .filter(store -> engine.stores().builtIn().contains(store) && store.supports(type))
                .map(store -> new RecordedType(engine, engine.models().of(type), store));
    }

    /** Nothing for a type or a table that the application no longer has. */
    static Optional<RecordedType> named(Engine engine, String name) {
        if (!name.startsWith(TABLE) && !engine.directory().names().contains(name)) {
            return Optional.empty();
        }
        try {
            return of(engine, Inspection.modelOf(factory(engine, name)).type());
        } catch (Failure failure) {
            if (name.startsWith(TABLE)) {
                return Optional.empty();
            }
            throw failure;
        }
    }

    static Factory<Object> factory(Engine engine, String name) {
        return name.startsWith(TABLE)
                ? Inspection.untyped(engine.table(name.substring(TABLE.length())))
                : engine.of(name);
    }

    /** A name that the next start knows before any scenario has run. */
    String name() {
        String table = engine.stores().tables().tableOf(model.type());
        return table != null ? TABLE + table : engine.directory().nameOfType(model.type());
    }

    String keyOf(Object row) {
        return KeySet.word(new Rendering(engine).reference(row).values());
    }

    /** The row that has this many after it, in the order of their keys. It needs a transaction. */
    Optional<Object> fromEnd(int offset) {
        return select(new Store.Search(Map.of(), true, offset, 1)).stream().findFirst();
    }

    /** False only if each of its rows is known to have another key. */
    boolean mayHold(KeySet keys) {
        return engine.transactions().run(() -> search(keys));
    }

    private boolean search(KeySet keys) {
        int page = keys.isAny() ? 1 : PAGE;
        for (int offset = 0; offset <= MOST_ROWS; offset += page) {
            List<Object> rows = select(new Store.Search(Map.of(), false, offset, page));
            if (rows.isEmpty()) {
                return false;
            } else if (rows.stream().map(this::keyOf).anyMatch(keys::mayHold)) {
                return true;
            }
        }
        return true;
    }

    private List<Object> select(Store.Search search) {
        return List.copyOf(store.select(model, search));
    }
}
