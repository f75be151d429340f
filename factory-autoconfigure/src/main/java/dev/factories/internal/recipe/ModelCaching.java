package dev.factories.internal.recipe;

import dev.factories.internal.Lazy;
import dev.factories.internal.model.TypeModel;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Where a set of definitions keeps what it has worked out for each model. */
public enum ModelCaching {
    /** On the model, so that it goes when a short-lived one does, such as that of a request's map. For the application's own. */
    ON_THE_MODEL {
        @Override
        public <V> Function<TypeModel, V> of(Class<V> type, Function<TypeModel, V> make) {
            return model -> model.attachments().get(type, model, make);
        }
    },

    /** Apart, so that it goes when the definitions do. For those of one test. */
    APART {
        @Override
        public <V> Function<TypeModel, V> of(Class<V> type, Function<TypeModel, V> make) {
            Map<TypeModel, V> known = new ConcurrentHashMap<>();
            return model -> Lazy.in(known, model, make);
        }
    };

    public abstract <V> Function<TypeModel, V> of(Class<V> type, Function<TypeModel, V> make);
}
