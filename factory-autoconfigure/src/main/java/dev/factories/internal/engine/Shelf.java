package dev.factories.internal.engine;

import dev.factories.internal.store.PackedIds;
import dev.factories.internal.store.RowId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Saved records of which a journal keeps only the factory, the type and the id. */
final class Shelf implements Journal.Kept {
    private static final int MOST_KINDS = Byte.MAX_VALUE;

    private record Kind(String factory, Class<?> type) {}

    private final Engine engine;
    private final List<Kind> kinds;
    private final byte[] kindOfRow;
    private final PackedIds ids;
    private volatile boolean gone;

    private Shelf(Engine engine, List<Kind> kinds, byte[] kindOfRow, List<Object> ids) {
        this.engine = engine;
        this.kinds = List.copyOf(kinds);
        this.kindOfRow = kindOfRow;
        this.ids = new PackedIds(ids);
    }

    /** Nothing unless each record can be found by its id, and a rollback is all that it takes to remove it. */
    static Optional<Shelf> of(Engine engine, List<Journal.Entry> entries) {
        List<Kind> kinds = new ArrayList<>();
        byte[] kindOfRow = new byte[entries.size()];
        List<Object> ids = new ArrayList<>();
        for (Journal.Entry entry : entries) {
            Kind kind = new Kind(entry.factory(), entry.object().getClass());
            if (!kinds.contains(kind)) {
                if (kinds.size() == MOST_KINDS || !takes(engine, kind.type())) {
                    return Optional.empty();
                }
                kinds.add(kind);
            }
            Object id = RowIds.of(engine, entry.object()).map(RowId::id).orElse(null);
            if (id == null || (id instanceof List<?> key && key.stream().anyMatch(part -> part == null))) {
                return Optional.empty();
            }
            kindOfRow[ids.size()] = (byte) kinds.indexOf(kind);
            ids.add(id);
        }
        return Optional.of(new Shelf(engine, kinds, kindOfRow, ids));
    }

    private static boolean takes(Engine engine, Class<?> type) {
        return engine.stores.strategy(type).isEmpty()
                && engine.stores
                        .of(type)
                        .filter(store -> store.supports(type) && store.canRollBack(type))
                        .isPresent()
                && !engine.models.of(type).id().isEmpty();
    }

    /** Its rows were rolled back. */
    void forget() {
        gone = true;
    }

    Stream<RowId> ids() {
        List<Object> all = gone ? List.of() : ids.unpack();
        return IntStream.range(0, all.size())
                .mapToObj(i -> new RowId(kinds.get(kindOfRow[i]).type(), all.get(i)));
    }

    /** Reads the rows of a type that are still there. */
    @Override
    public Stream<Journal.Entry> read(Class<?> type) {
        List<RowId> rows = ids().toList();
        return IntStream.range(0, rows.size())
                .filter(i -> type.isAssignableFrom(rows.get(i).type()))
                .boxed()
                .flatMap(i -> RowIds.find(engine, rows.get(i)).stream()
                        .map(row -> new Journal.Entry(kinds.get(kindOfRow[i]).factory(), row, true, null)));
    }
}
