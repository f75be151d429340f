package dev.factories.internal.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Nodes and objects that may be shared. Each is asked once per type whether it is of use, however many searches there are. */
final class Candidates {

    /** Those that are of use for a type, among the first so many. */
    private static final class Sifted {
        final List<Object> useful = new ArrayList<>();
        int asked;
    }

    private List<Object> all;
    private @Nullable Map<Class<?>, Sifted> sifted;
    private @Nullable Map<Class<?>, List<Object>> instances;

    Candidates(List<Object> all) {
        this.all = all;
    }

    void add(Object candidate) {
        all = all.isEmpty() ? new ArrayList<>(4) : all;
        all.add(candidate);
    }

    /** Only for candidates that are complete. */
    List<Object> instancesOf(Class<?> type) {
        if (all.isEmpty()) {
            return all;
        } else if (instances == null) {
            instances = new HashMap<>();
        }
        return instances.computeIfAbsent(
                type, any -> all.stream().filter(type::isInstance).toList());
    }

    /**
     * The first that is of use and is wanted.
     *
     * @param useful always gives the same answer for a type and a candidate
     */
    @Nullable
    Object first(Class<?> type, Predicate<Object> useful, Predicate<Object> wanted) {
        if (all.isEmpty()) {
            return null;
        } else if (sifted == null) {
            sifted = new HashMap<>();
        }
        Sifted known = sifted.computeIfAbsent(type, any -> new Sifted());
        int size = all.size();
        for (int i = 0; ; i++) {
            while (i == known.useful.size() && known.asked < size) {
                Object next = all.get(known.asked++);
                if (useful.test(next)) {
                    known.useful.add(next);
                }
            }
            if (i == known.useful.size()) {
                return null;
            } else if (wanted.test(known.useful.get(i))) {
                return known.useful.get(i);
            }
        }
    }
}
