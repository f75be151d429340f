package dev.factories;

/** Generators for static import. Each draws from the context's seed, and is thread-safe. */
public final class Generators {
    private Generators() {}

    /** A whole number from min to max, both included: {@code many(Order::getLines, between(1, 5))}. */
    public static Generator<Integer> between(int min, int max) {
        if (min > max) {
            throw new FactoryException("between(" + min + ", " + max + ") is empty. Give the lower bound first.");
        }
        return c -> (int) c.random().nextLong(min, max + 1L);
    }

    /** The value at a path of the same object: {@code generate(Parcel::getCarrier, sameAs("shipment.carrier"))}. */
    @SuppressWarnings("unchecked") // The value is checked against the attribute that it is given to.
    public static <V> Generator<V> sameAs(String path) {
        return c -> (V) c.get(path, Object.class);
    }

    /** An attribute, a path or a param of the enclosing object: {@code generate(Line::getCurrency, fromParent("currency"))}. */
    public static <V> Generator<V> fromParent(String path) {
        Generator<V> value = sameAs(path);
        return c -> value.next(
                c.enclosing()
                        .orElseThrow(
                                () -> new FactoryException(
                                        "fromParent(\"" + path
                                                + "\") needs an enclosing object, but this one was asked for by itself. Use it inside one(...) or many(...).")));
    }

    /** The type's {@linkplain Factories#the(Class) default record} under create; otherwise an object that follows the caller. */
    public static <V> Generator<V> the(Class<V> type) {
        return c -> c.strategy() == Strategy.CREATE
                ? c.factories().the(type)
                : Pick.standIn(c.factories().of(type), c);
    }

    /** As {@link #the(Class)}, for a named factory. */
    public static <V> Generator<V> the(String factory, Class<V> type) {
        return c -> c.strategy() == Strategy.CREATE
                ? c.factories().the(factory, type)
                : Pick.standIn(c.factories().of(factory, type), c);
    }

    /** A choice among the rows in the store, in the order of their ids: {@code stored(Customer.class).random()}. */
    public static <T> Pick<T, T> stored(Class<T> type) {
        return Pick.among(type.getSimpleName(), factories -> factories.of(type), null);
    }

    /** A choice among the objects of this type that the current test or scenario has made, oldest first. */
    public static <T> Pick<T, T> made(Class<T> type) {
        return Pick.among(type.getSimpleName(), factories -> factories.of(type), Factory::made);
    }

    /** As {@link #made(Class)}, for those that a named factory has made. */
    public static <T> Pick<T, T> made(String factory, Class<T> type) {
        return Pick.among(factory, factories -> factories.of(factory, type), Factory::made);
    }
}
