package dev.factories.internal.store;

import dev.factories.internal.Failure;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.model.TypeModel;
import dev.factories.spi.FailureKind;
import dev.factories.spi.PersistenceStrategy;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A built-in strategy: one that also knows how its types are mapped, and what is stored already. */
public interface Store extends PersistenceStrategy {

    /** How the type is mapped, or nothing if it is not one of this store's entities. */
    Optional<MappedType> mapping(Class<?> type);

    /** The entities that can be asked for by name. */
    default Collection<Class<?>> entities() {
        return List.of();
    }

    /** The tables that its entities and their collections are stored in, by their folded names. */
    default Set<String> mappedTables() {
        return Set.of();
    }

    /** The plain tables that it can fill, by the names that reach them. */
    default List<String> plainTables() {
        return List.of();
    }

    /** The tables of every schema in its database, each with the schema in front. */
    default List<String> tablesOfAllSchemas() {
        return List.of();
    }

    /** In a store that has one writer at a time, waits until that is the current transaction. */
    default void awaitTurnToWrite() {}

    /** Whether it writes on a second connection to get ids. Where there is one writer at a time, that needs the turn first. */
    default boolean drawsIdsApart() {
        return false;
    }

    /** For a transaction that has just been opened: what lets go of all that it will have read, unless it has written by then. */
    default Runnable releaseOfReads() {
        return () -> {};
    }

    /** Joins the current transaction, or opens one; always opens one if it is to be apart. Nothing if the store has none. */
    default Optional<UnitOfWork.Transaction> begin(boolean apart) {
        return Optional.empty();
    }

    /** A part in a joined transaction whose rollback takes back only what follows from here, if the store can do that. */
    default UnitOfWork.Transaction behindSavepoint(UnitOfWork.Transaction joined) {
        return joined;
    }

    /** The row whose id has these values, in the order of {@link TypeModel#id()}. */
    default Optional<?> findById(TypeModel model, List<Object> id) {
        return find(model.type(), id.get(0));
    }

    /** As {@link #findById}, but asks the store even where the transaction remembers the object. */
    default Optional<?> findStored(TypeModel model, List<Object> id) {
        return findById(model, id);
    }

    /** The object as it is stored now. */
    default Optional<?> reload(TypeModel model, Object saved, List<Object> id) {
        return findById(model, id);
    }

    /** Which of the candidate values of a unique key are in use. It may return others too. */
    default Collection<List<Object>> taken(TypeModel model, List<String> key, Collection<List<Object>> candidates) {
        return List.of();
    }

    /** Whether it is sure to refuse a second row with the same values of this key. A mapping's word is not enough for that. */
    default boolean enforces(TypeModel model, List<String> key) {
        return false;
    }

    /**
     * Some of the rows that have the given values, in the order of their ids.
     *
     * @param values by paths that the store {@linkplain #canSearch can search}
     */
    record Search(
            Map<String, @Nullable Object> values,
            @Nullable Containing containing,
            boolean descending,
            int offset,
            int limit) {
        public static final Search FIRST = new Search(Map.of(), false, 0, 1);

        public Search(Map<String, @Nullable Object> values, boolean descending, int offset, int limit) {
            this(values, null, descending, offset, limit);
        }
    }

    /** Whether the store can look for a part of the text at this path. */
    default boolean canSearchInside(TypeModel model, String path) {
        return false;
    }

    /** Whether the store can compare the value at this path. */
    default boolean canSearch(TypeModel model, String path) {
        return false;
    }

    default List<?> select(TypeModel model, Search search) {
        throw new Failure(
                        FailureKind.MODEL,
                        "Cannot look for " + model
                                + ": its strategy cannot list rows. Give its factory a findWith(...).")
                .placed();
    }

    /** How many rows have the values. */
    default long count(TypeModel model, Map<String, @Nullable Object> values) {
        return 0;
    }

    /** Writes the changes to a saved object, unless a flush does. */
    default void update(Object saved) {
        save(saved);
    }

    /** Writes what has changed in these attributes of a saved object, and returns the object as it is then. */
    default Object update(TypeModel model, Object saved, List<String> attributes) {
        update(saved);
        return saved;
    }

    /** Changes one value of an object that was just written, and of its row, and lets nothing react to that. */
    default void overwrite(Object saved, String attribute, Object value) {}

    /** The same for many objects, each with its own value. Returns them as they are then, since a record is replaced by a copy. */
    default List<Object> overwriteEach(TypeModel model, String attribute, List<Object> saved, List<Object> values) {
        IntStream.range(0, saved.size()).forEach(i -> overwrite(saved.get(i), attribute, values.get(i)));
        return saved;
    }

    /** Runs work in which, as far as the store can see to it, objects are inserted with these times, by path. */
    default void keepingStamps(Function<Object, Map<String, Object>> stamps, Runnable work) {
        work.run();
    }

    /** Whether it dropped its schema and made it again when the application started. */
    default boolean remakesSchema() {
        return false;
    }

    /** What {@link #find} knows a saved object by. Null if it has no row. */
    default @Nullable Object idOf(Object saved) {
        return saved;
    }

    /** What writes the receipts for one call's objects of a type. Nothing if the store cannot delete them. */
    default Optional<Witness> witness(TypeModel model) {
        return Optional.empty();
    }

    default boolean canRollBack(Class<?> type) {
        return false;
    }

    /** As {@link #flush()}, where nothing has changed but these new objects, and none has a collection to write. */
    default void flushNew(List<Object> saved) {
        flush();
    }

    /** As {@link #flushNew}, where some have collections to write. */
    default void flushNewWithCollections(List<Object> saved) {
        flush();
    }

    /** As {@link #flush()}, after callbacks on these written objects. Changes to unrelated objects may wait. */
    default void flushChanged(List<Object> saved) {
        flush();
    }

    /**
     * Runs the work with writes batched, and with no more done for each object than it needs.
     *
     * @param validated the objects that the store need not validate again as it inserts them
     * @param referred for each class, the paths that the work's other objects refer to
     */
    default void inBulk(Predicate<Object> validated, Map<TypeModel, Set<String>> referred, Runnable work) {
        work.run();
    }

    /** The faster way for an insert, if the store has one. */
    default Optional<BulkWriter> bulkWriter(TypeModel model) {
        return Optional.empty();
    }

    /** Runs the work such that these new objects are saved with the ids that they have, although their ids are generated. */
    default void keepingIds(Predicate<Object> given, Runnable work) {
        work.run();
    }

    /** Spares the commit from checking objects that were just flushed, if the transaction manages no more than this many. */
    default void releaseIfOnly(int flushed) {}

    default Object save(TypeModel model, Object object) {
        return save(object);
    }

    /** Whether what other stores have saved must be written before it saves, because its rows may refer to that. */
    default boolean readsOtherStores() {
        return false;
    }

    /** What a foreign key leads to: a class, and the paths in it that hold the key's columns. */
    record Parent(Class<?> type, List<String> paths) {}

    /** The entity in a table. */
    default Optional<Parent> parentAt(String table, List<String> columns) {
        return Optional.empty();
    }

    /** The next values that the store would generate for an attribute. None if it cannot tell before it inserts. */
    default List<?> valuesAhead(TypeModel model, String attribute, int count) {
        return List.of();
    }

    /** Runs the work, and has the type's deferrable foreign keys checked no sooner than its end. */
    default void deferringKeys(TypeModel model, Runnable work) {
        work.run();
    }

    /**
     * What the database held against a row.
     *
     * @param rule in words, or empty if the database names none
     * @param paths the attributes that it is about
     */
    record Objection(String rule, List<String> paths) {}

    /** Nothing unless the error is the refusal of a row of this type. */
    default Optional<Objection> objection(TypeModel model, Throwable error) {
        return Optional.empty();
    }

    /** Stops managing the object. */
    default void detach(Object saved) {}

    /** Writes out, and stops managing, all objects of the current transaction. */
    default void clear() {}

    /** Whether this is a proxy of the store's, or an object that it manages. Reads nothing. */
    default boolean holds(Object object) {
        return false;
    }

    /** Whether an object or a collection can be used without reading. */
    default boolean isLoaded(Object object) {
        return true;
    }

    /** The object behind a proxy, read if need be; any other object itself. */
    default Object unproxy(Object object) {
        return object;
    }

    /** The instance that the current transaction manages for a saved object. */
    default Object attach(Object saved) {
        return saved;
    }

    /** Runs the work with the store's own Bean Validation switched off for this thread. */
    default void withoutValidation(Runnable work) {
        work.run();
    }
}
