package dev.factories;

import java.util.List;
import java.util.Map;

/**
 * A bean that sets up a situation, for a test, for seeding or for the endpoint. It is named after its bean: {@code
 * ShopScenario} is {@code shop}. Wherever a scenario is named, {@code shop:large} names it with a preset.
 *
 * <pre>{@code
 * Scenario catalogue = (factories, params) -> factories.label("products", factories.of(Product.class).create(20));
 * }</pre>
 */
@FunctionalInterface
public interface Scenario {
    /** Creates the scenario's records, in one transaction. */
    void run(Factories factories, Params params);

    /** The scenarios that have to run first. Each runs once, however many depend on it. */
    default List<String> dependsOn() {
        return List.of();
    }

    /** The scenarios that depend on this one, without saying so themselves. */
    default List<String> neededBy() {
        return List.of();
    }

    /** The params that it takes, with their defaults. */
    default Map<String, ?> params() {
        return Map.of();
    }

    /** Named sets of values for its params. */
    default Map<String, Map<String, ?>> presets() {
        return Map.of();
    }

    /** The values of the params in one run. Not meant to be implemented. */
    interface Params {
        /** The caller's value, else the preset's, else the default; converted where nothing is lost. */
        <V> V get(String name, Class<V> type);
    }
}
