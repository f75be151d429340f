package dev.factories;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable, thread-safe recipe for objects of one type. Each method returns a copy with one more layer, and the
 * last layer to set an attribute wins.
 *
 * <pre>{@code
 * factories.of(Order.class)
 *         .withTraits("paid")
 *         .with("customer.address.city", "Oslo")
 *         .many(Order::getLines, 2)
 *         .create();
 * }</pre>
 *
 * <p>Wherever a getter is taken, a name or a dotted path works too. Not meant to be implemented: later releases add
 * methods.
 */
public interface Factory<T> {

    /**
     * Sets an attribute. The value is checked at once, and converted where nothing is lost: {@code 1} to a {@code
     * Long}, {@code "gold"} to an enum constant, ISO text to a date.
     */
    <V> Factory<T> with(Property<T, V> property, @Nullable V value);

    /**
     * Sets an attribute or a param by name, or a nested attribute by path: {@code with("address.city", "Oslo")}. A
     * path to a relation's id links to that row: {@code with("customer.id", 7)}. A path can pass through one element
     * of a collection, or all: {@code "lines[1].quantity"}, {@code "lines[*].quantity"}.
     */
    Factory<T> with(String path, @Nullable Object value);

    /** Sets several attributes by name or path. A nested map sets the attributes of a nested object. */
    Factory<T> with(Map<String, ?> values);

    /** Leaves an attribute as the constructor left it, whatever earlier layers or inference would set. */
    Factory<T> without(Property<T, ?> property);

    /** As {@link #without(Property)}, for one or more names, paths or groups. */
    Factory<T> without(String path, String... more);

    /** Sets an attribute from the object's number: {@code sequence(User::getLogin, n -> "user" + n)}. */
    <V> Factory<T> sequence(Property<T, V> property, LongFunction<? extends V> format);

    /** As {@link #sequence(Property, LongFunction)}, by name or path. */
    Factory<T> sequence(String path, LongFunction<?> format);

    /**
     * Computes an attribute for each object, on demand and at most once: {@code generate(User::getEmail, c ->
     * c.get(User::getLogin) + "@example.com")}.
     */
    <V> Factory<T> generate(Property<T, V> property, Generator<? extends V> generator);

    /** As {@link #generate(Property, Generator)}, by name or path. */
    Factory<T> generate(String path, Generator<?> generator);

    /**
     * Sets several attributes from one computation per object, which gives a map or an object with those names: {@code
     * generateAll(c -> anyPlace(c), "city", "postcode")}.
     */
    Factory<T> generateAll(Generator<?> computation, String... attributes);

    /** Names some attributes together: {@code with("contact", false)} leaves them all unset, and {@code true} fills them all. */
    Factory<T> group(String name, String... paths);

    /** Infers the optional values too, embedded ones included. Optional relations stay unset. */
    Factory<T> filled();

    /**
     * Infers data for a demo, for this object and all that it makes: enums and booleans are spread, most optional values
     * are there, and times are in their natural order. Every layer and every constraint still holds.
     */
    Factory<T> varied();

    /** Declares a value that generators and callbacks can read and {@code with} can override. It is never assigned. */
    Factory<T> param(String name, @Nullable Object defaultValue);

    /**
     * Declares a param that stands for other layers: a trait with an argument, several attributes, or one under another
     * name. {@code param("orders", Integer.class, (c, n) -> c.many(Customer::getOrders, n))}
     */
    <V> Factory<T> param(String name, Class<V> type, BiFunction<Factory<T>, V, Factory<T>> changes);

    /** Applies one of these traits to each object, picked at random. Name one twice to make it twice as likely. */
    Factory<T> variants(String... traits);

    /** Makes a related or nested object by changing its default factory: {@code one(Order::getCustomer, c -> c.withTraits("vip"))}. */
    <V> Factory<T> one(Property<T, V> property, UnaryOperator<Factory<V>> changes);

    /** Makes a related or nested object with another factory: a subtype's, or a named one. */
    <V> Factory<T> one(Property<T, V> property, Factory<? extends V> factory);

    /** As {@link #one(Property, UnaryOperator)}, by name or path. */
    Factory<T> one(String path, UnaryOperator<Factory<Object>> changes);

    /** As {@link #one(Property, Factory)}, by name or path. */
    Factory<T> one(String path, Factory<?> factory);

    /** Fills a collection with this many elements: {@code many(Order::getLines, 3)}. */
    <V> Factory<T> many(Property<T, ? extends Collection<V>> property, int count);

    /** Fills a collection by changing the elements' default factory. */
    <V> Factory<T> many(Property<T, ? extends Collection<V>> property, int count, UnaryOperator<Factory<V>> changes);

    /** Fills a collection from another factory: a subtype's, or a named one. */
    <V> Factory<T> many(Property<T, ? extends Collection<V>> property, int count, Factory<? extends V> factory);

    /** As {@link #many(Property, int)}, by name or path. */
    Factory<T> many(String path, int count);

    /** As {@link #many(Property, int, UnaryOperator)}, by name or path. */
    Factory<T> many(String path, int count, UnaryOperator<Factory<Object>> changes);

    /** As {@link #many(Property, int, Factory)}, by name or path. */
    Factory<T> many(String path, int count, Factory<?> factory);

    /** Fills a collection, with other changes for each index: {@code many(Order::getLines, 3, (line, i) -> ...)}. */
    <V> Factory<T> many(
            Property<T, ? extends Collection<V>> property,
            int count,
            BiFunction<Factory<V>, Integer, Factory<V>> changes);

    /** Fills a collection with a number of elements that is computed per object: {@code between(1, 5)}, or a param's value. */
    <V> Factory<T> many(Property<T, ? extends Collection<V>> property, Generator<Integer> count);

    /** As {@link #many(Property, Generator)}, changing the elements' default factory. */
    <V> Factory<T> many(
            Property<T, ? extends Collection<V>> property, Generator<Integer> count, UnaryOperator<Factory<V>> changes);

    /** As {@link #many(Property, Generator)}, by name or path. */
    Factory<T> many(String path, Generator<Integer> count);

    /** As {@link #many(Property, Generator, UnaryOperator)}, by name or path. */
    Factory<T> many(String path, Generator<Integer> count, UnaryOperator<Factory<Object>> changes);

    /** As {@link #many(String, Generator)}, from another factory. */
    Factory<T> many(String path, Generator<Integer> count, Factory<?> factory);

    /**
     * Applies changes that add to collections and maps, where they would otherwise replace what earlier layers put
     * there: {@code adding(order -> order.many(Order::getLines, 2))}.
     */
    Factory<T> adding(UnaryOperator<Factory<T>> changes);

    /**
     * Relates the object to each of these, through the relation that their types have. A list fills a collection, or
     * gives each new object one of its elements in turn.
     */
    Factory<T> linkedTo(Object... existing);

    /** Prefers this relation where several could link the same two types. */
    Factory<T> linkBy(Property<T, ?> relation);

    /** As {@link #linkBy(Property)}, by name. */
    Factory<T> linkBy(String relation);

    /** As a relation, has the object created even under build or stub: {@code one(Order::getCustomer, Factory::saved)}. */
    Factory<T> saved();

    /** As an optional relation, has the object only built even under create. The objects that were saved are then detached. */
    Factory<T> unsaved();

    /** Has {@link #find()} match on this attribute alone, whichever layer sets it. */
    Factory<T> findBy(Property<T, ?> property);

    /** Has {@link #find()} match on these attributes or paths alone, whichever layers set them. */
    Factory<T> findBy(String... paths);

    /** Has {@link #find()} look your way: {@code findWith(c -> users.findByLogin(c.get(User::getLogin)))}. */
    Factory<T> findWith(Generator<Optional<T>> finder);

    /**
     * Uses these objects wherever the graph would otherwise infer one of their type. Several of one type take turns.
     * Lists are flattened.
     */
    Factory<T> reusing(Object... existing);

    /** Declares a trait, or replaces an inherited one: {@code trait("vip", c -> c.with(Customer::getTier, GOLD))}. */
    Factory<T> trait(String name, UnaryOperator<Factory<T>> changes);

    /** Applies declared traits, in this order. Each constant of an enum attribute is one too. */
    Factory<T> withTraits(String... names);

    /** Applies a trait that is a constant or a method, and so can be typed and take arguments. */
    Factory<T> withTraits(UnaryOperator<Factory<T>> changes);

    /**
     * Constructs the object your way. Attributes that the generator reads are not assigned again; the others are
     * assigned afterwards, inferred ones only where the object has no value yet.
     */
    Factory<T> constructWith(Generator<? extends T> constructor);

    /** Saves the object your way, through a service for example. The function returns the saved instance. */
    Factory<T> saveWith(BiFunction<? super T, Context, ? extends T> saver);

    /** Adds a hook that may change, add or remove the resolved values, by name, before the object is constructed. */
    Factory<T> beforeConstruct(BiConsumer<Map<String, @Nullable Object>, Context> hook);

    /** Adds a callback that runs under stub alone, after all {@code afterBuild} callbacks. */
    Factory<T> afterStub(BiConsumer<? super T, Context> callback);

    /** Adds rules for this factory's JSON. */
    Factory<T> inJson(JsonRule... rules);

    /** Adds a callback that runs once the whole graph is assembled, under build, stub and create. */
    Factory<T> afterBuild(BiConsumer<? super T, Context> callback);

    /** Adds a callback that runs under create, after all {@code afterBuild} callbacks and before validation. */
    Factory<T> beforeSave(BiConsumer<? super T, Context> callback);

    /** Adds a callback that runs once the whole graph is saved, in the same transaction. */
    Factory<T> afterCreate(BiConsumer<? super T, Context> callback);

    /** Makes build, stub and stream validate too. */
    Factory<T> validated();

    /** Makes create skip validation, Hibernate's own included. The database still has its say. */
    Factory<T> unvalidated();

    /** Gives every call on the returned factory the same random values. Numbers and sequences still advance. */
    Factory<T> randomSeed(long seed);

    /** Makes this one of several processes whose numbers, sequences and unique values never meet. The index counts from 0. */
    Factory<T> shard(int index, int count);

    /** Has {@link #insert(long)} remember its objects as {@code create} does, for {@link #made()} and for clean-up. */
    Factory<T> tracked();

    /** An object graph in memory. Nothing is validated, read or written. */
    T build();

    /** This many built objects. */
    List<T> build(int count);

    /**
     * An object graph that is validated, saved and visible to SQL. Joins the current transaction, or opens one.
     *
     * @throws InvalidObjectException if the graph fails validation; nothing was written
     */
    T create();

    /** This many created objects, all or none. */
    List<T> create(int count);

    /**
     * As {@link #create(int)}, in chunks, with JDBC batching and in constant memory. Inside a transaction it joins; outside,
     * it commits each chunk. Returns how many it made: the count, or a shard's part of it.
     */
    default long insert(long count) {
        return insert(count, progress -> {});
    }

    /** As {@link #insert(long)}, telling the listener after each chunk. */
    long insert(long count, Consumer<Progress> listener);

    /** The row with every constant that the caller set, directly or through a trait. Of several, the one with the lowest id. */
    Optional<T> find();

    /** The row that {@link #find()} gives, or else a created one. */
    T findOrCreate();

    /** The rows with every constant that the caller set, by id. They are read as the list is used, not all at once. */
    List<T> stored();

    /**
     * The objects that the current test or scenario has made, oldest first, with every constant that the caller set:
     * all of the type for a default factory, and its own for a named one. {@code made().get(1)} is the second.
     */
    List<T> made();

    /** As {@link #build()}, with made-up ids and versions throughout the graph. */
    T stub();

    /** The plain values by name, nested objects as maps. No callback runs, and relations are left out. */
    Map<String, Object> attributes();

    /** As {@link #attributes()}, with the related objects too. Those that this one refers to are built, stubbed or created, as given. */
    Map<String, Object> attributes(Strategy relations);

    /** One attribute's value, computing only what it reads. */
    <V> V attribute(Property<T, V> property);

    /** As {@link #attribute(Property)}, by name or path, or a param's value. */
    <V> V attribute(String path, Class<V> type);

    /** A built object as JSON, through the application's Jackson mapper if it has one. */
    String json();

    /** The given object as JSON, under this factory's {@linkplain #inJson rules}. */
    String json(T object);

    /** What {@code create} would make, and where each value comes from, as a tree. No row is read or written, and no callback runs. */
    String explain();

    /** As {@link #explain()}, as a Mermaid diagram. */
    String explainAsMermaid();

    /** Endless built objects. */
    Stream<T> stream();
}
