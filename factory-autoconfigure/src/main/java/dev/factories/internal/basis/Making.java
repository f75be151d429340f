package dev.factories.internal.basis;

import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the built-in generators may ask of the engine's context, beyond what any generator may. */
public interface Making {
    /** The counter's next position, from 0. An object that is assembled again gets the same one, unless that collided. Spread positions are divided among shards. */
    long draw(AtomicLong counter, boolean spread);

    /** Takes a value for this object, unless another has it under the same key. */
    boolean claim(Object key, Object value);

    /** Whether the object has an attribute or a param at the start of this path. */
    boolean has(String path);

    /** The first or the last name that a layer gave the object's person, if any did. */
    @Nullable
    String givenName(boolean first);

    /** The class that the attribute being computed holds, or {@code Object} if nothing says. */
    Class<?> wantedType();

    String factoryName();

    /** The same hash for the same password. */
    String encodedPassword(String raw);

    LocalFaker fake(@Nullable Locale locale);

    /** Computes a value once for the object that is this many levels above, which the computation is given. */
    @Nullable
    Object once(Object key, int levelsUp, Function<Making, @Nullable Object> computation);

    /** Whether an object from outside the call has a row. */
    boolean isSaved(Object object);

    /** Stands for the enclosing object, also before that exists; or for this one, if nothing encloses it. */
    Object enclosingScope();
}
