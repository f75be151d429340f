package dev.factories.internal.rows;

import dev.factories.internal.Failure;
import dev.factories.internal.Lazy;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.store.Store;
import dev.factories.spi.FailureKind;
import java.util.AbstractList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows that match, in the order of their ids, read as they are asked for. */
public final class StoredRows extends AbstractList<Object> {
    private static final int PAGE = 200;

    private final TypeModel model;
    private final RowAccess access;
    private final Criteria criteria;
    private final Store store;
    private final Map<String, @Nullable Object> searched = new LinkedHashMap<>();
    private final Map<Integer, Object> read = new ConcurrentHashMap<>();
    private final Lazy<Integer> size;
    /** Whether the store can apply every criterion. Otherwise the rest are tried on the rows that it gives. */
    private final boolean exact;

    public StoredRows(RowAccess access, Criteria criteria, Store store) {
        this.access = access;
        this.model = criteria.model();
        this.criteria = criteria;
        this.store = store;
        criteria.all().stream()
                .filter(criterion -> RowEquality.isExact(criterion.value()) && store.canSearch(model, criterion.path()))
                .forEach(criterion -> searched.put(criterion.path(), criterion.value()));
        this.exact = !criteria.impossible() && searched.size() == criteria.all().size();
        this.size = new Lazy<>(this::count);
    }

    public Optional<Object> first() {
        return access.within(
                model.type(), rows -> matching(rows, exact ? 1 : PAGE).findFirst());
    }

    @Override
    public int size() {
        return size.get();
    }

    private int count() {
        return access.within(model.type(), rows -> {
            if (exact) {
                return (int) Math.min(Integer.MAX_VALUE, store.count(model, searched));
            }
            return keep(0, matching(rows, PAGE).toList());
        });
    }

    @Override
    public Object get(int index) {
        Objects.checkIndex(index, size());
        if (!read.containsKey(index)) {
            boolean walking = read.containsKey(index - 1);
            boolean fromEnd = !walking && index > size() / 2;
            List<?> found = access.within(
                    model.type(),
                    rows -> store.select(
                            model,
                            new Store.Search(
                                    searched, fromEnd, fromEnd ? size() - 1 - index : index, walking ? PAGE : 1)));
            keep(index, found);
        }
        Object row = read.get(index);
        if (row == null) {
            throw new Failure(
                    FailureKind.CONFLICT,
                    "Rows of " + model + " were deleted while they were being read. Call stored() again.");
        }
        return row;
    }

    /** Threads may read the same rows at once, since none may wait for a connection under a lock. The first one's stay. */
    private int keep(int first, List<?> found) {
        IntStream.range(0, found.size()).forEach(i -> read.putIfAbsent(first + i, found.get(i)));
        return found.size();
    }

    private Stream<Object> matching(Rows rows, int page) {
        List<Criteria.Criterion> rest = criteria.all().stream()
                .filter(criterion -> !searched.containsKey(criterion.path()))
                .toList();
        return IntStream.iterate(0, offset -> !criteria.impossible(), offset -> offset + page)
                .mapToObj(offset -> store.select(model, new Store.Search(searched, false, offset, page)))
                .takeWhile(found -> !found.isEmpty())
                .<Object>flatMap(List::stream)
                .filter(row -> rest.stream().allMatch(criterion -> criterion.holdsFor(rows, row)));
    }
}
