package dev.factories;

/**
 * A bean that sets up a situation. Under the dev profile, every scenario runs at startup, in bean order, each in one
 * transaction.
 *
 * <pre>{@code
 * Scenario catalogue = factories -> factories.of(Product.class).create(20);
 * }</pre>
 */
@FunctionalInterface
public interface Scenario {

    /** Creates the scenario's records. */
    void run(Factories factories);
}
