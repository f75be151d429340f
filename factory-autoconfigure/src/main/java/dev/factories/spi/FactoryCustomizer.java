package dev.factories.spi;

import dev.factories.Factory;
import java.util.function.UnaryOperator;

/**
 * A bean that adds layers to many factories at once, beneath their definitions: traits that they share, or callbacks
 * for all of them.
 *
 * <pre>{@code
 * FactoryCustomizer.forType(Archivable.class, any -> any.trait("archived", it -> it.with("archived", true)));
 * FactoryCustomizer indexing = (factory, type) -> factory.afterCreate((saved, c) -> index.add(saved));
 * }</pre>
 */
@FunctionalInterface
public interface FactoryCustomizer {
    /** Returns the factory, changed or not. Called on first use of a type, an embedded one too. */
    Factory<Object> customize(Factory<Object> factory, Class<?> type);

    /** Changes the factories of every type that is, extends or implements this one. */
    @SuppressWarnings("unchecked") // The factory makes a subtype.
    static <S> FactoryCustomizer forType(Class<S> supertype, UnaryOperator<Factory<S>> changes) {
        return (factory, type) ->
                supertype.isAssignableFrom(type) ? (Factory<Object>) changes.apply((Factory<S>) factory) : factory;
    }
}
