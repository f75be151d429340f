package dev.factories.internal.store;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The receipts that someone still holds, by the key of their rows. Several may have one key, as under different tenants. */
public final class Register<R extends Receipt> {

    private static final class Link<R> extends WeakReference<R> {
        final Object key;

        @Nullable
        Link<R> next;

        Link(R receipt, Object key, @Nullable Link<R> next, ReferenceQueue<Object> queue) {
            super(receipt, queue);
            this.key = key;
            this.next = next;
        }
    }

    private final Map<Object, Link<R>> byKey = new HashMap<>();
    private final ReferenceQueue<Object> dropped = new ReferenceQueue<>();

    /** Adds a receipt, which succeeds those with the same key in the same place. */
    public synchronized void add(List<@Nullable Object> key, R receipt, Predicate<R> inSamePlace) {
        for (Object gone = dropped.poll(); gone instanceof Link<?> link; gone = dropped.poll()) {
            prune(link.key);
        }
        find(key).stream().filter(inSamePlace).forEach(earlier -> earlier.succeededBy(receipt));
        Object compact = compact(key);
        byKey.put(compact, new Link<>(receipt, compact, prune(compact), dropped));
    }

    /** Those that are open, and that no later one has succeeded. */
    public synchronized List<R> find(List<@Nullable Object> key) {
        List<R> found = new ArrayList<>(0);
        for (Link<R> link = byKey.get(compact(key)); link != null; link = link.next) {
            R receipt = link.get();
            if (receipt != null && receipt.isOpen() && !receipt.isSucceeded()) {
                found.add(receipt);
            }
        }
        return found;
    }

    /** Unlinks what nobody holds any longer, and returns what is left. */
    private @Nullable Link<R> prune(Object key) {
        Link<R> first = null;
        for (Link<R> link = byKey.remove(key), next; link != null; link = next) {
            next = link.next;
            R receipt = link.get();
            if (receipt != null && !receipt.isObsolete()) {
                link.next = first;
                first = link;
            }
        }
        if (first != null) {
            byKey.put(key, first);
        }
        return first;
    }

    private static Object compact(List<@Nullable Object> key) {
        Object only = key.size() == 1 ? key.get(0) : null;
        return only != null ? only : key;
    }
}
