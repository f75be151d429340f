package dev.factories.internal.journal;

import dev.factories.internal.store.PackedIds;
import dev.factories.internal.store.RowId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Saved records of which a journal keeps only the factory, the type and the id. */
public final class Shelf implements Journal.Kept {
    private static final int MOST_KINDS = Byte.MAX_VALUE;

    private record Kind(Journal.Maker maker, Class<?> type) {}

    private final Function<RowId, Optional<?>> reader;
    private final List<Kind> kinds;
    private final byte[] kindOfRow;
    private final PackedIds ids;
    private volatile boolean gone;

    private Shelf(Function<RowId, Optional<?>> reader, List<Kind> kinds, byte[] kindOfRow, List<Object> ids) {
        this.reader = reader;
        this.kinds = List.copyOf(kinds);
        this.kindOfRow = kindOfRow;
        this.ids = new PackedIds(ids);
    }

    /** Nothing unless each record has an id. */
    public static Optional<Shelf> of(
            List<Journal.Entry> entries, Function<Object, Optional<RowId>> idOf, Function<RowId, Optional<?>> reader) {
        List<Kind> kinds = new ArrayList<>();
        byte[] kindOfRow = new byte[entries.size()];
        List<Object> ids = new ArrayList<>();
        for (Journal.Entry entry : entries) {
            Kind kind = new Kind(entry.maker(), entry.object().getClass());
            if (!kinds.contains(kind)) {
                if (kinds.size() == MOST_KINDS) {
                    return Optional.empty();
                }
                kinds.add(kind);
            }
            Object id = idOf.apply(entry.object()).map(RowId::id).orElse(null);
            if (id == null || (id instanceof List<?> key && key.stream().anyMatch(part -> part == null))) {
                return Optional.empty();
            }
            kindOfRow[ids.size()] = (byte) kinds.indexOf(kind);
            ids.add(id);
        }
        return Optional.of(new Shelf(reader, kinds, kindOfRow, ids));
    }

    /** Its rows were rolled back. */
    public void forget() {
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
                .flatMap(i -> reader.apply(rows.get(i)).stream()
                        .map(row -> new Journal.Entry(kinds.get(kindOfRow[i]).maker(), row, true, null)));
    }
}
