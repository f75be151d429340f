package dev.factories.internal.lifelike;

import dev.factories.internal.model.Rules;
import java.util.List;

/**
 * A value to be made up.
 *
 * @param ownerName the name of its type or table
 * @param words those of its own name
 * @param element whether it is one of several in a collection
 */
public record Wanted(Class<?> owner, String ownerName, List<String> words, Rules rules, boolean element) {
    Wanted under(Rules others) {
        return new Wanted(owner, ownerName, words, others, element);
    }

    /** The same, but free to repeat. */
    Wanted repeating() {
        return under(new Rules().size(rules.minSize(), rules.maxSize()));
    }
}
