package dev.factories;

/**
 * Hands out factories. Inject it into a test, a {@link Scenario} or any other bean.
 *
 * <pre>{@code
 * Customer vip = factories.create(Customer.class, "vip");
 * Order order = factories.of(Order.class).with(Order::getCustomer, vip).create();
 * }</pre>
 *
 * <p>Thread-safe. Not meant to be implemented: later releases add methods.
 */
public interface Factories {

    /** The type's default factory: its unnamed definition if it has one, else inference alone. */
    <T> Factory<T> of(Class<T> type);

    /** The factory with this name, which must make the given type. Case and separators are ignored. */
    <T> Factory<T> of(String name, Class<T> type);

    /** The factory with this name: a definition's, or an entity's, such as {@code order-line}. */
    Factory<Object> of(String name);

    /** An object in memory, with the given traits. See {@link Factory#build()}. */
    default <T> T build(Class<T> type, String... traits) {
        return of(type).withTraits(traits).build();
    }

    /** A validated, saved object, with the given traits. See {@link Factory#create()}. */
    default <T> T create(Class<T> type, String... traits) {
        return of(type).withTraits(traits).create();
    }

    /** An object that only looks saved, with the given traits. See {@link Factory#stub()}. */
    default <T> T stub(Class<T> type, String... traits) {
        return of(type).withTraits(traits).stub();
    }

    /**
     * The object as its store has it now, not as the persistence context remembers it. Pending changes are flushed
     * first, and an object that the current transaction manages is refreshed in place.
     */
    <T> T reload(T saved);

    /** Starts every type's numbers, and so every sequence and unique value, from 1 again. */
    void rewind();
}
