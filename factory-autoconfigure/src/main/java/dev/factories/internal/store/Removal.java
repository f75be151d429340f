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

    /** Why a row was left where it is. The seeding record holds these names. */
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
        REFUSED("that the database did not delete, perhaps because of a trigger"),
        NO_SQL("that was saved outside any SQL database, and so is not in the record"),
        TOO_MANY("that has no primary key, and came after as many such rows as the record takes"),
        ODD_KEY("whose key is of a type that the record cannot hold"),
        ELSEWHERE("that was saved in a database to which no data source leads now"),
        TABLE_GONE("whose table has been dropped or renamed, or has lost a column of its key");

        private final String words;

        Doubt(String words) {
            this.words = words;
        }
    }

    /**
     * What is asked of a clean-up.
     *
     * @param dependents whether rows that refer to the factories' go too, rather than stop the deletion
     * @param preview whether it only counts what would go
     * @param bystanders the receipts of other owners, whose rows may be among the dependents
     */
    public record Terms(boolean dependents, boolean preview, List<Receipt> bystanders) {
        public static Terms of(boolean dependents) {
            return new Terms(dependents, false, List.of());
        }
    }

    private final UnitOfWork work;
    private final List<Store> stores;
    private final Terms terms;
    private final Function<Class<?>, String> names;
    private final Map<String, Long> deleted = new TreeMap<>();
    private final Map<String, Map<Doubt, Long>> kept = new TreeMap<>();
    private final Set<Receipt> unfinished = new HashSet<>();
    private final List<Receipt> putOff = new ArrayList<>();
    private final Set<Receipt> sweptAlong = new HashSet<>();
    private boolean partial;

    public Removal(UnitOfWork work, List<Store> stores, Terms terms, Function<Class<?>, String> names) {
        this.work = work;
        this.stores = stores;
        this.terms = terms;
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
        return terms.dependents();
    }

    /** Whether nothing may be written, and what would go is counted as deleted. */
    public boolean isPreview() {
        return terms.preview();
    }

    public List<Receipt> bystanders() {
        return terms.bystanders();
    }

    /** The row of one of the bystanders goes as a dependent. */
    public void sweepAlong(Receipt bystander) {
        sweptAlong.add(bystander);
    }

    public Set<Receipt> sweptAlong() {
        return sweptAlong;
    }

    public String nameOf(Class<?> type) {
        return names.apply(type);
    }

    public String nameOf(Receipt receipt) {
        String recorded = receipt.recordedName();
        return recorded != null ? recorded : nameOf(receipt.type());
    }

    /** Whether more receipts follow. A row that refers to one of these may then be ours too, and is no reason to refuse yet. */
    public boolean isPartial() {
        return partial;
    }

    /** Leaves the receipt for the last piece of a {@linkplain #isPartial partial} removal. */
    public void putOff(Receipt receipt) {
        putOff.add(receipt);
    }

    public void expectMore() {
        partial = true;
    }

    /** Gives the receipts that were put off, to go with the last ones. */
    public List<Receipt> expectNoMore() {
        partial = false;
        return putOff;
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
        keep(nameOf(receipt), doubt);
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
