package dev.factories.internal.model;

import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What later stages keep for an object, for just as long as that is in use. A map by key would keep it for ever. */
public final class Attachments {
    private volatile Object[] attached = {};

    /** The one of this class, made on first use. Threads may each make one, and all get the first. */
    public <K, A> A get(Class<A> type, K owner, Function<K, A> make) {
        A known = find(type);
        return known != null ? known : keep(type, make.apply(owner));
    }

    public <A> @Nullable A find(Class<A> type) {
        for (Object candidate : attached) {
            if (candidate.getClass() == type) {
                return type.cast(candidate);
            }
        }
        return null;
    }

    private synchronized <A> A keep(Class<A> type, A made) {
        A known = find(type);
        if (known != null) {
            return known;
        }
        Object[] more = Arrays.copyOf(attached, attached.length + 1);
        more[attached.length] = made;
        attached = more;
        return made;
    }
}
