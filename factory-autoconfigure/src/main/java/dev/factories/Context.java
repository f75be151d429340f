package dev.factories;

import java.time.Clock;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import net.datafaker.Faker;

/** What a generator or a callback can know about the object being made. */
public interface Context {

    /** This object's number within its type, from 1. Types of one hierarchy count together. */
    long n();

    /** This object's place in the call or collection, from 0. */
    int index();

    /** Random numbers that repeat from run to run. */
    RandomGenerator random();

    /** Datafaker, on the same seed and in the configured locale. */
    Faker fake();

    /** The application's {@code Clock} bean, or else the system's clock. */
    Clock clock();

    /** Another attribute's winning value, computed now if it was not yet. Null if the attribute has none. */
    <O, V> V get(Property<O, V> property);

    /**
     * An attribute, a path or a param. Under create, a generator that asks for a relation's generated id ({@code
     * "customer.id"}) is put off until that row is saved.
     */
    <V> V get(String name, Class<V> type);

    /** Whether the caller set this attribute or param, directly or through a trait, even to null or false. */
    boolean isGiven(String name);

    /** The names of all attributes and params that the caller set. */
    Set<String> given();

    /**
     * The nearest enclosing object of that type, once it exists. An object exists before the elements of its
     * collections, but after its to-one relations and embedded objects.
     */
    <P> Optional<P> parent(Class<P> type);

    /** The context of the object that this one is being made for. Its attributes and params can be read at any time. */
    Optional<Context> enclosing();

    /** What is being done with this object. */
    Strategy strategy();

    /** The instance of the Spring test that is running, or Cucumber's scenario, if it has this type. */
    <I> Optional<I> test(Class<I> type);

    /** The factories that this object comes from. */
    Factories factories();
}
