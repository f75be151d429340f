package dev.factories;

/**
 * Gives a type's factory its meaning: values, traits and callbacks. Mark it with {@link FactoryDefinition}.
 *
 * <pre>{@code
 * public Factory<Customer> define(Factory<Customer> customer) {
 *     return customer.sequence(Customer::getLogin, n -> "customer" + n);
 * }
 * }</pre>
 */
@FunctionalInterface
public interface Definition<T> {

    /** Returns the given factory with this definition's layers added. Called once, on first use. */
    Factory<T> define(Factory<T> factory);
}
