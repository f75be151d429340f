package dev.factories.spi;

import dev.factories.FactoryException;
import java.util.Optional;

/**
 * Saves the objects of some types. A bean of this type is asked before the built-in strategies, which use Spring Data
 * repositories and JPA.
 *
 * <p>Objects arrive validated, each after those that it refers to.
 */
public interface PersistenceStrategy {

    /** Whether this strategy saves the given type. The answer must not change. */
    boolean supports(Class<?> type);

    /** Saves a new object, and returns the saved instance, which may be a copy. */
    <T> T save(T object);

    /** Writes out whatever {@link #save} has buffered. Called after a call's last save. */
    default void flush() {}

    /** The stored object with this id, for {@code reload} and for relations that are given by id. */
    default <T> Optional<T> find(Class<T> type, Object id) {
        throw new FactoryException("Cannot look up a " + type.getSimpleName() + ": implement find(type, id) in "
                + getClass().getName() + ".");
    }

    /** Deletes a saved object, for a clean-up, or after a later step failed where no transaction takes the save back. By default the object stays. */
    default void delete(Object saved) {}
}
