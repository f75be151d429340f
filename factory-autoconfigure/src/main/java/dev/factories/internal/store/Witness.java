package dev.factories.internal.store;

import dev.factories.internal.model.Form;
import dev.factories.internal.model.TypeModel;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Watches one call save the objects of one type, and writes their receipts. */
public interface Witness {

    /**
     * An object, just after it was written.
     *
     * @param key what {@link #keyOf} gave then
     * @param counted whether the store generated its id
     * @param distinctive the paths whose values were drawn for it, and are unlikely in any other row
     * @param given the paths whose values were given, and stand in for drawn ones in a receipt that outlives the process
     * @param foreign whether the application's own code saved it
     */
    record Saved(
            Object object,
            List<@Nullable Object> key,
            boolean counted,
            Set<String> distinctive,
            Set<String> given,
            boolean foreign) {}

    /** Has the store save the object. */
    default Object save(Object unsaved, Supplier<Object> store) {
        return store.get();
    }

    /**
     * Asked before the application's own code saves the object. The answer tells whether what that code returns is a new
     * row, and not one that it found or overwrote.
     */
    Predicate<Object> newRowTest(Object unsaved);

    /** Whether the second object has every plain value that the first was given, as a saved copy of it does. */
    static boolean isCopy(TypeModel model, Object unsaved, Object saved) {
        return model.attributes().stream()
                .filter(attribute -> attribute.isMapped()
                        && attribute.form().kind() == Form.Kind.VALUE
                        && !attribute.form().isUnset(attribute.read(unsaved)))
                .allMatch(attribute -> attribute.isDeclaredFor(saved)
                        && Objects.deepEquals(attribute.read(unsaved), attribute.read(saved)));
    }

    /** The values of the key, which nothing that is done to the object later can change. */
    List<@Nullable Object> keyOf(Object saved);

    /** One for each, in the same order, read in the transaction that wrote them. */
    List<Receipt> receipts(List<Saved> rows);
}
