package dev.factories;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Computes a value for one object. It may be called from several threads at once. */
@FunctionalInterface
public interface Generator<V> {

    /** The value for the object that the context describes. */
    @Nullable
    V next(Context context);

    /** A generator that changes each of this one's values. Null stays null. */
    default <R> Generator<R> map(Function<? super V, ? extends R> change) {
        return context -> {
            V value = next(context);
            return value == null ? null : change.apply(value);
        };
    }
}
