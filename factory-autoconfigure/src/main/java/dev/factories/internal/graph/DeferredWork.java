package dev.factories.internal.graph;

import dev.factories.internal.model.Attribute;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** The loose ends of one object: what has to wait until it, or something that it refers to, exists or is saved. */
public final class DeferredWork {

    /** An attribute whose generator asked for an id that only saving gives. */
    public record Late(Node node, Attribute attribute) {}

    /** The elements that a set was given. Entities that are equal until they have ids collapse in it. */
    public record Members(Node node, Attribute attribute, List<?> elements) {}

    /** An object that refers to this one, and belongs on the inverse side. */
    public record Child(Attribute inverse, Node node) {}

    /** A slot's use of a counter, directly or through another slot. */
    private record Counted(AtomicLong counter, int slot, boolean direct) {}

    private List<Counted> counted = List.of();
    private List<Child> children = List.of();
    private List<Child> onceSaved = List.of();
    private List<Runnable> onceConstructed = List.of();
    private List<Late> late = List.of();
    private List<Members> members = List.of();
    private List<Integer> consumed = List.of();

    public void onceConstructed(Runnable action) {
        onceConstructed = plus(onceConstructed, action);
    }

    public void constructed() {
        onceConstructed.forEach(Runnable::run);
    }

    public void add(Late value) {
        late = late.contains(value) ? late : plus(late, value);
    }

    public List<Late> late() {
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

    public void add(Members set) {
        members = plus(members, set);
    }

    public List<Members> members() {
        return members;
    }

    /** Notes that the user's constructor took this slot, so that it is not assigned again. */
    void consume(int slot) {
        consumed = plus(consumed, slot);
    }

    public boolean isConsumed(int slot) {
        return !consumed.isEmpty() && consumed.contains(slot);
    }

    /** Notes a draw from a counter, and says how many this object has had from it before. */
    int count(AtomicLong counter, int slot) {
        int before = counted.isEmpty()
                ? 0
                : (int) counted.stream()
                        .filter(use -> use.direct() && use.counter().equals(counter))
                        .count();
        counted = plus(counted, new Counted(counter, slot, true));
        return before;
    }

    void follow(int leader, int follower) {
        if (!counted.isEmpty()) {
            countersOf(leader).forEach(counter -> counted.add(new Counted(counter, follower, false)));
        }
    }

    List<AtomicLong> countersOf(int slot) {
        return counted.stream()
                .filter(use -> use.slot() == slot)
                .map(Counted::counter)
                .distinct()
                .toList();
    }

    /** Most objects have no loose ends, and so allocate no list. */
    private static <E> List<E> plus(List<E> list, E element) {
        List<E> growing = list.isEmpty() ? new ArrayList<>() : list;
        growing.add(element);
        return growing;
    }
}
