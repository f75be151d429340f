package dev.factories.internal.saving;

import dev.factories.Context;
import dev.factories.internal.graph.Graph.Item;
import dev.factories.internal.store.Stores;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Who saves an object. */
final class Savers {
    private Savers() {}

    /** Its factory's {@code saveWith}. */
    static @Nullable BiFunction<Object, Context, @Nullable Object> own(Item item) {
        return item.node == null ? null : item.node.plan().options().saver();
    }

    /** Whether a built-in store does. The application's own way of saving may do anything with the values. */
    static boolean isStore(Stores stores, Item item) {
        return own(item) == null && stores.strategy(item.model.type()).isEmpty();
    }
}
