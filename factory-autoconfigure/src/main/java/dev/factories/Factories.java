package dev.factories;

import java.util.List;
import java.util.Map;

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

    /** A factory with no class, whose objects are maps. Each attribute that a layer names is declared by that. */
    Factory<Map<String, Object>> map();

    /** The map-backed definition with this name. */
    Factory<Map<String, Object>> map(String name);

    /** The factory for a table that has no entity, whose objects are maps by column. The name may have a schema: {@code audit.log}. */
    Factory<Map<String, Object>> table(String name);

    /** As {@link #table(String)}, with a record or a bean whose fields are named like the columns. From then on the class stands for the table. */
    <T> Factory<T> table(String name, Class<T> type);

    /** Believable rows for the whole model: {@code population().rows(200).insert()}. */
    Population population();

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

    /** The default factory's one remembered record: created on first use, and again once its row has gone. */
    <T> T the(Class<T> type);

    /** As {@link #the(Class)}, for a named factory. */
    <T> T the(String name, Class<T> type);

    /**
     * Links each object or list to the next, through the relation that their types have: {@code link(shop, customer,
     * orders)}. Two lists of one length are linked pairwise. Saved rows are updated, all or none.
     */
    void link(Object... chain);

    /** As {@link #link}, through the relation with this name, on either side. */
    void linkBy(String relation, Object first, Object second);

    /** Runs a scenario, such as {@code "shop"} or {@code "shop:large"}, after those of its dependencies that have not run. */
    default void run(String scenario) {
        run(scenario, Map.of());
    }

    /** As {@link #run(String)}, with values for its params. */
    void run(String scenario, Map<String, ?> params);

    /** Gives a record, or a list of them, a label for the rest of the test. Returns what it was given. */
    <T> T label(String label, T records);

    /** The record with this label; {@code "vips[1]"} is the second of a list. {@link #reload} makes it fresh. */
    <T> T labelled(String label, Class<T> type);

    /** The records with this label. */
    <T> List<T> allLabelled(String label, Class<T> type);

    /** Registers or replaces a type's default definition, for the rest of the current test. */
    default <T> void define(Class<T> type, Definition<T> definition) {
        define("", type, definition);
    }

    /** Registers or replaces a named definition, for the rest of the current test. */
    <T> void define(String name, Class<T> type, Definition<T> definition);

    /**
     * Deletes what the factories created in the current test, and nothing else; between tests, what the class and its
     * tests left. If another row refers to one of those, it fails and deletes nothing. A row that it cannot prove to be
     * the factories' stays, with a warning in the log. An application that runs no tests tracks nothing.
     */
    void cleanUp();

    /** As {@link #cleanUp()}, and deletes the rows that refer to those too. Says how many of each type went. */
    Map<String, Long> cleanUpWithDependents();

    /** Tries every definition, plain and with each trait, in transactions that are rolled back. Reports all failures together. */
    default void lint() {
        lint(false);
    }

    /** As {@link #lint()}, and if asked, also every entity that has no definition. */
    void lint(boolean everyEntity);

    /** Starts all numbers and sequences again, and forgets unique values, dictionaries and the default records. */
    void rewind();
}
