package dev.factories.internal.jdbc;

import java.util.List;
import java.util.stream.IntStream;

/** Cuts a long list of rows into parts, so that what is read for one part can go before the next is read. */
public final class Chunks {
    private static final int SIZE = 1000;

    private Chunks() {}

    public static <T> List<List<T>> of(List<T> all) {
        return IntStream.iterate(0, from -> from < all.size(), from -> from + SIZE)
                .mapToObj(from -> all.subList(from, Math.min(all.size(), from + SIZE)))
                .toList();
    }
}
