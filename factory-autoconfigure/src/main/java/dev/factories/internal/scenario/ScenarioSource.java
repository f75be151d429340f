package dev.factories.internal.scenario;

import dev.factories.Scenario;
import dev.factories.internal.Names;
import java.util.List;
import java.util.function.Supplier;

/**
 * A scenario that has been found, and need not have been instantiated or read.
 *
 * @param description the class or the file, as messages name it
 * @param mayBeNeeded false if it is known to leave {@link Scenario#neededBy()} empty
 */
public record ScenarioSource(String name, String description, boolean mayBeNeeded, Supplier<Scenario> instance) {
    /** {@code bigShopScenario} gives {@code big-shop}. */
    public static String nameOf(String beanOrFile) {
        List<String> words = Names.words(beanOrFile);
        boolean suffixed = words.size() > 1 && words.get(words.size() - 1).equals("scenario");
        return String.join("-", suffixed ? words.subList(0, words.size() - 1) : words);
    }
}
