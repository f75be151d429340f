package dev.factories.internal.graph;

import dev.factories.internal.model.Attribute;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;

/** The loose ends of one object: what has to wait until it, or something that it refers to, exists or is saved. */
public final class DeferredWork {

    /** An attribute whose generator asked for an id that only saving gives. */
    public record Late(Node node, Attribute attribute) {}

    /** The elements that a set was given. Entities that are equal until they have ids collapse in it. */
    public record Members(Node node, Attribute attribute, List<?> elements) {}

    /** An object that refers to this one, and belongs on the inverse side. */
    public record Child(Attribute inverse, Node node) {}

    private record SetOf(Node node, Attribute attribute) {}

    /** A slot's use of a counter, directly or through another slot. */
    private static final class Counted {
        final AtomicLong counter;
        final int slot;
        int draws;

        Counted(AtomicLong counter, int slot) {
            this.counter = counter;
            this.slot = slot;
        }
    }

    private List<Counted> counted = List.of();
    private List<Child> children = List.of();
    private List<Child> onceSaved = List.of();
    private List<Runnable> onceConstructed = List.of();
    private Set<Late> late = Set.of();
    private Map<SetOf, List<Object>> members = Map.of();
    private List<Integer> consumed = List.of();

    public void onceConstructed(Runnable action) {
        onceConstructed = plus(onceConstructed, action);
    }

    public void constructed() {
        onceConstructed.forEach(Runnable::run);
    }

    public void add(Late value) {
        late = late.isEmpty() ? new LinkedHashSet<>() : late;
        late.add(value);
    }

    public Set<Late> late() {
        return late;
    }

    public void add(Child child) {
        children = plus(children, child);
    }

    public List<Child> children() {
        return children;
    }

    /** For a child whose hash code needs its id. */
    public void addOnceSaved(Child child) {
        onceSaved = plus(onceSaved, child);
    }

    public List<Child> onceSaved() {
        return onceSaved;
    }

    /** Joins those that the same set was given before. */
    public void add(Members set) {
        members = members.isEmpty() ? new LinkedHashMap<>() : members;
        members.computeIfAbsent(new SetOf(set.node(), set.attribute()), any -> new ArrayList<>())
                .addAll(set.elements());
    }

    /** One for each set. */
    public List<Members> members() {
        return members.isEmpty()
                ? List.of()
                : members.entrySet().stream()
                        .map(set ->
                                new Members(set.getKey().node(), set.getKey().attribute(), set.getValue()))
                        .toList();
    }

    List<Object> membersOf(Node node, Attribute attribute) {
        return members.getOrDefault(new SetOf(node, attribute), List.of());
    }

    /** Notes that a door or the user's constructor took this slot, so that it is not assigned again. */
    public void consume(int slot) {
        consumed = plus(consumed, slot);
    }

    public boolean isConsumed(int slot) {
        return !consumed.isEmpty() && consumed.contains(slot);
    }

    /** Notes a draw from a counter, and says how many this object has had from it before. */
    int count(AtomicLong counter, int slot) {
        int before = 0;
        for (Counted use : counted) {
            before += use.counter.equals(counter) ? use.draws : 0;
        }
        use(counter, slot).draws++;
        return before;
    }

    void follow(int leader, int follower) {
        if (!counted.isEmpty()) {
            countersOf(leader).forEach(counter -> use(counter, follower));
        }
    }

    private Counted use(AtomicLong counter, int slot) {
        for (Counted use : counted) {
            if (use.slot == slot && use.counter.equals(counter)) {
                return use;
            }
        }
        Counted first = new Counted(counter, slot);
        counted = plus(counted, first);
        return first;
    }

    List<AtomicLong> countersOf(int slot) {
        return counted.stream()
                .filter(use -> use.slot == slot)
                .map(use -> use.counter)
                .toList();
    }

    /** Most objects have no loose ends, and so allocate no list. */
    private static <E> List<E> plus(List<E> list, E element) {
        List<E> growing = list.isEmpty() ? new ArrayList<>() : list;
        growing.add(element);
        return growing;
    }
}
