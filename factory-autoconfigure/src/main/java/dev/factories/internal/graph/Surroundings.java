package dev.factories.internal.graph;

import dev.factories.Factories;
import dev.factories.Strategy;
import dev.factories.internal.basis.Memory;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.numbering.Fakers;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.recipe.Source;
import dev.factories.internal.settings.Passwords;
import dev.factories.internal.settings.Settings;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What lies outside a graph, and is the same for every call.
 *
 * @param test the instance of the running test, if there is one
 * @param savingNeeds what the life-cycle callbacks of a node's type need, and set
 */
public record Surroundings(
        Settings settings,
        Factories factories,
        Fakers fakers,
        Passwords passwords,
        Memory memory,
        Supplier<Optional<Object>> test,
        Resolver resolver,
        Apart apart,
        Function<Node, SavingNeeds> savingNeeds) {

    /** Works out the value of a slot, which may take making other nodes. */
    public interface Resolver {
        /** The attribute is null for a param. With no source, the value is inferred. */
        @Nullable
        Object resolve(Node node, @Nullable Attribute attribute, @Nullable Source source);
    }

    /** Makes an object by a call of its own, because it has another strategy than the graph that refers to it. */
    public interface Apart {
        Object make(Plan plan, Strategy strategy);
    }
}
