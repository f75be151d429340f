package dev.factories.internal.graph;

import dev.factories.internal.Identity;
import dev.factories.internal.model.Attribute;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the objects of one attempt know of each other, across its roots. */
public final class SharedFacts {

    /** A row, whichever subtype it has. */
    public record RowKey(Class<?> root, List<Object> id) {}

    /** An object that fills a relation which is unique, and so can fill it no second time. */
    private record Claim(Attribute relation, Identity object) {}

    private record Owned(Identity owner, Object what) {}

    private final Map<RowKey, Object> rowsById = new HashMap<>();
    private final Set<Claim> claims = new HashSet<>();
    private final Set<Claim> picks = new HashSet<>();
    private final Map<Object, Object> parents = new HashMap<>();
    private final Set<Object> movedRows = new HashSet<>();
    private final Map<Class<?>, Integer> turns = new HashMap<>();
    private final Map<Identity, Candidates> reused = new HashMap<>();
    private final Map<Owned, Set<Object>> mapKeys = new HashMap<>();
    private final Set<List<Object>> uniqueValues = new HashSet<>();
    private final Map<Owned, Computation> computations = new HashMap<>();

    /** A value, the slot that asked for it first, and whether it would differ on a redraw. */
    record Computation(@Nullable Object value, Identity node, int slot, boolean drawn) {}

    /** The rows that were found by a given id, and the nodes that are being made for one. */
    public Map<RowKey, Object> rowsById() {
        return rowsById;
    }

    /** The parent that each given child went to, where it can have only one. */
    public Map<Object, Object> parents() {
        return parents;
    }

    /** Those of these children that are rows already. */
    public Set<Object> movedRows() {
        return movedRows;
    }

    public void claim(Attribute relation, Object nodeOrObject) {
        claims.add(new Claim(relation, new Identity(nodeOrObject)));
    }

    public boolean isClaimed(Attribute relation, Object nodeOrObject) {
        return claims.contains(new Claim(relation, new Identity(nodeOrObject)));
    }

    /** Notes that inference picked a stored row for an object's relation, and would pick another on a redraw. */
    public void picked(Object node, Attribute relation) {
        picks.add(new Claim(relation, new Identity(node)));
    }

    public boolean isPicked(Object node, Attribute relation) {
        return !picks.isEmpty() && picks.contains(new Claim(relation, new Identity(node)));
    }

    /** Counts the times that reused objects of a type were handed out, from 0. */
    public int nextTurn(Class<?> type) {
        return turns.merge(type, 0, (earlier, ignored) -> earlier + 1);
    }

    /** The objects of one {@code reusing}, which all the nodes of its plan search. */
    Candidates reused(List<Object> objects) {
        return reused.computeIfAbsent(new Identity(objects), any -> new Candidates(objects));
    }

    /** The keys that were drawn for one node's map. */
    public Set<Object> keysOf(Object node, Attribute map) {
        return mapKeys.computeIfAbsent(new Owned(new Identity(node), map), any -> new HashSet<>());
    }

    /** Whether this is the first time that the claimant takes the value under that key. */
    boolean takeUnique(Object claimant, Object key, Object value) {
        return uniqueValues.add(List.of(claimant, key, value));
    }

    /** What was computed once for a node under a key. Computing it may compute others. */
    Computation once(Object node, Object key, Supplier<Computation> compute) {
        Owned owned = new Owned(new Identity(node), key);
        Computation known = computations.get(owned);
        if (known == null) {
            known = compute.get();
            computations.put(owned, known);
        }
        return known;
    }
}
