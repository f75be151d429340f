package dev.factories.internal.store;

import dev.factories.internal.model.Attribute;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Writes the new objects of one type many at a time, and does not manage them afterwards. */
public interface BulkWriter {

    /** What would be lost that way, as words that follow the type's name. Nothing if the rows would be the same. */
    Optional<String> obstacle();

    /** Whether it can write the rows of this collection. */
    default boolean writes(Attribute collection) {
        return false;
    }

    /**
     * Inserts the objects in their order, and returns them with their ids. All that they refer to has a row already.
     *
     * @param stamps for an object, the values that it keeps although saving would replace them
     * @param referred the paths that other objects are going to copy
     */
    List<Object> write(List<Object> objects, Function<Object, Map<String, Object>> stamps, Set<String> referred);

    /** For objects that it has written, once all that their collections hold has a row too. */
    default void writeCollections(List<Object> written) {}

    /** For a type that has to be saved one at a time, and says why. */
    record None(String why) implements BulkWriter {

        @Override
        public Optional<String> obstacle() {
            return Optional.of(why);
        }

        @Override
        public List<Object> write(
                List<Object> objects, Function<Object, Map<String, Object>> stamps, Set<String> referred) {
            throw new IllegalStateException(why);
        }
    }
}
