package dev.factories.internal.engine;

import dev.factories.internal.plan.JsonOutput;
import dev.factories.internal.recipe.DefinitionSource;
import dev.factories.internal.scenario.Populating;
import dev.factories.internal.scenario.ScenarioSource;
import dev.factories.internal.store.Caches;
import dev.factories.internal.store.Stores;
import jakarta.validation.Validator;
import java.util.List;
import java.util.Optional;

/** What an engine gets from the application around it. Nothing but the definitions is asked for before first use. */
public interface Wiring {
    List<DefinitionSource> definitions();

    Stores stores();

    Validator validator();

    /** Spring Security's, if the application has one. */
    Optional<Object> passwordEncoder();

    /** The application's rules, customizers and the like, in order. */
    <E> List<E> all(Class<E> type);

    List<ScenarioSource> scenarios(Engine engine);

    /** The size of the scenario {@code populate}. */
    default long populationSize() {
        return Populating.USUAL_SIZE;
    }

    /** Those to clear once a request, seeding or a clean-up has changed rows. */
    default Caches caches() {
        return new Caches(List::of);
    }

    JsonOutput json(Engine engine);
}
