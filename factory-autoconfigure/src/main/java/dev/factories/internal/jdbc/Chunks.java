package dev.factories.internal.jdbc;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Cuts a long list of rows into parts, so that what is read for one part can go before the next is read. */
public final class Chunks {
    private static final int SIZE = 1000;

    /** SQL Server takes 2,100 in a statement, and needs a few itself. Oracle takes no list longer than {@link #SIZE}. */
    private static final int MOST_PARAMETERS = 2000;

    private Chunks() {}

    public static <T> List<List<T>> of(List<T> all) {
        return cut(all, SIZE);
    }

    /** Parts that every database takes in one statement, where each row has that many parameters. */
    public static <T> List<List<T>> ofParameters(Collection<T> all, int perRow) {
        return cut(List.copyOf(all), Math.max(1, Math.min(SIZE, MOST_PARAMETERS / perRow)));
    }

    private static <T> List<List<T>> cut(List<T> all, int size) {
        List<List<T>> parts = new ArrayList<>();
        for (int from = 0; from < all.size(); from += size) {
            parts.add(all.subList(from, Math.min(all.size(), from + size)));
        }
        return parts;
    }
}
