package dev.factories.internal.store;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/** One clean-up: what was asked for, and what came of it. */
public final class Removal {

    /** Why a row was left where it is. */
    public enum Doubt {
        NEVER_SEEN("that could not be shown to be new when it was saved"),
        REPLACED("whose key the application has given to a row of its own"),
        UNRECOGNISED("that no longer has any value to recognise it by, so another row may have taken its key"),
        MOVED("whose key seems to have been changed, since a row with another key has its values"),
        AMBIGUOUS("whose key another row has too"),
        NOT_AS_SAVED("that has no primary key, and has been changed or deleted"),
        HIDDEN("that row-level security may be hiding"),
        LAST("that refers to itself, which this database deletes only while there is another row to refer to"),
        NEEDED("that another kept row refers to"),
        REFUSED("that the database did not delete, perhaps because of a trigger");

        private final String words;

        Doubt(String words) {
            this.words = words;
        }
    }

    private final UnitOfWork work;
    private final List<Store> stores;
    private final boolean dependents;
    private final Function<Class<?>, String> names;
    private final Map<String, Long> deleted = new TreeMap<>();
    private final Map<String, Map<Doubt, Long>> kept = new TreeMap<>();
    private final Set<Receipt> unfinished = new HashSet<>();

    /** @param dependents whether rows that refer to the factories' go too, rather than stop the deletion */
    public Removal(UnitOfWork work, List<Store> stores, boolean dependents, Function<Class<?>, String> names) {
        this.work = work;
        this.stores = stores;
        this.dependents = dependents;
        this.names = names;
    }

    public UnitOfWork work() {
        return work;
    }

    /** All of the application's, since one's mapping may refer to another's rows. */
    public List<Store> stores() {
        return stores;
    }

    public boolean takesDependents() {
        return dependents;
    }

    public String nameOf(Class<?> type) {
        return names.apply(type);
    }

    public void deleted(String name, long count) {
        if (count > 0) {
            deleted.merge(name, count, Long::sum);
        }
    }

    public void keep(String name, Doubt doubt) {
        kept.computeIfAbsent(name, any -> new EnumMap<>(Doubt.class)).merge(doubt, 1L, Long::sum);
    }

    public void keep(Receipt receipt, Doubt doubt) {
        keep(nameOf(receipt.type()), doubt);
    }

    /** Leaves the receipt open, for a later clean-up. */
    public void postpone(Receipt receipt) {
        unfinished.add(receipt);
    }

    public boolean isPostponed(Receipt receipt) {
        return unfinished.contains(receipt);
    }

    /** How many rows of each type went. */
    public Map<String, Long> deleted() {
        return deleted;
    }

    /** How many rows of each type stayed. */
    public Map<String, Long> kept() {
        Map<String, Long> counts = new TreeMap<>();
        kept.forEach((name, doubts) -> doubts.values().forEach(count -> counts.merge(name, count, Long::sum)));
        return counts;
    }

    /** What stayed and why, in words. Empty if nothing did. */
    public List<String> reasons() {
        List<String> reasons = new ArrayList<>();
        kept.forEach((name, doubts) ->
                doubts.forEach((doubt, count) -> reasons.add(count + " " + name + ": a row " + doubt.words + ".")));
        return reasons;
    }
}
