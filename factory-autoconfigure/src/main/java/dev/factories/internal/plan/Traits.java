package dev.factories.internal.plan;

import dev.factories.internal.Names;
import dev.factories.internal.recipe.Chain;
import dev.factories.internal.recipe.DefinitionSource;
import dev.factories.internal.recipe.Layer;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A plan's traits.
 *
 * @param declared by the key of their names
 * @param reached those that were applied, declared or not
 * @param callers those that the caller applied
 */
public record Traits(Map<String, Declared> declared, List<Object> reached, List<Asked> callers) {

    /** A trait that the caller applied, and the slots that it set. */
    public record Asked(String name, Set<Integer> slots) {}

    public static final Traits NONE = new Traits(Map.of(), List.of(), List.of());

    /** The words are its origin, as a message says it. */
    record Declared(Layer.Trait trait, @Nullable DefinitionSource definition, String words) {}

    /** A later one replaces an earlier one of its name. */
    Traits declaring(Layer.Trait trait, @Nullable DefinitionSource definition) {
        String words =
                "from trait " + trait.name() + (definition == null ? "" : " of " + definition.shortDescription());
        Map<String, Declared> more = new LinkedHashMap<>(declared);
        more.put(Names.key(trait.name()), new Declared(trait, definition, words));
        return new Traits(Collections.unmodifiableMap(more), reached, callers);
    }

    Traits reaching(Object trait) {
        return new Traits(declared, Chain.plus(reached, trait), callers);
    }

    Traits askedFor(Asked trait) {
        return new Traits(declared, reached, Chain.plus(callers, trait));
    }

    /** Whether a declared trait of this name was applied, by anyone. */
    public boolean includes(String name) {
        Declared known = find(name);
        return known != null && reached.contains(known.trait());
    }

    @Nullable
    Declared find(String name) {
        return declared.containsKey(name) ? declared.get(name) : declared.get(Names.key(name));
    }

    public List<String> names() {
        return declared.values().stream().map(each -> each.trait().name()).toList();
    }

    /** Those of definitions, as {@code Definition: trait}. */
    public Stream<String> qualified(boolean onlyReached) {
        return declared.values().stream()
                .filter(each -> !onlyReached || reached.contains(each.trait()))
                .flatMap(each -> Stream.ofNullable(each.definition())
                        .map(definition -> definition.shortDescription() + ": "
                                + each.trait().name()));
    }
}
