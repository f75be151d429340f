package dev.factories.internal.recipe;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An immutable list that grows without being copied, for what thousands of layers may each add to. */
public final class Chain<E> {
    private final @Nullable Chain<E> earlier;
    private final @Nullable E last;

    public Chain() {
        this(null, null);
    }

    private Chain(@Nullable Chain<E> earlier, @Nullable E last) {
        this.earlier = earlier;
        this.last = last;
    }

    public Chain<E> plus(E element) {
        return new Chain<>(this, element);
    }

    public boolean isEmpty() {
        return last == null;
    }

    public List<E> toList() {
        List<E> elements = new ArrayList<>();
        for (Chain<E> link = this; link != null && link.last != null; link = link.earlier) {
            elements.add(link.last);
        }
        Collections.reverse(elements);
        return elements;
    }

    /** A longer copy of a list that stays short. */
    public static <E> List<E> plus(List<E> list, E element) {
        if (list.isEmpty()) {
            return List.of(element);
        }
        List<E> longer = new ArrayList<>(list.size() + 1);
        longer.addAll(list);
        longer.add(element);
        return longer;
    }
}
