package dev.factories.test;

import dev.factories.Definition;
import dev.factories.Factories;
import dev.factories.FactoryDefinition;
import dev.factories.internal.engine.DefinitionSource;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.engine.Settings;
import dev.factories.internal.jpa.AnnotatedEntities;
import dev.factories.internal.store.Stores;
import java.time.Clock;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.util.ClassUtils;

/**
 * Factories for a plain unit test, with no Spring context. They build and stub; to create, give a factory a {@code
 * saveWith}.
 *
 * <pre>{@code
 * Factories factories = StandaloneFactories.of(new CustomerFactory());
 * }</pre>
 */
public final class StandaloneFactories {

    private StandaloneFactories() {}

    /** Factories with these definitions, which may be none. Each instance has its own sequences. */
    public static Factories of(Definition<?>... definitions) {
        List<DefinitionSource> sources = Arrays.stream(definitions)
                .map(definition -> DefinitionSource.of(
                        AnnotationUtils.findAnnotation(definition.getClass(), FactoryDefinition.class),
                        ResolvableType.forInstance(definition),
                        definition.getClass().getName(),
                        () -> definition))
                .toList();
        Settings settings = new Settings(
                Long.parseLong(Settings.DEFAULT_RANDOM_SEED),
                Locale.ENGLISH,
                Settings.DEFAULT_MAX_DEPTH,
                Settings.DEFAULT_MAX_OBJECTS,
                Clock::systemDefaultZone,
                Clock::systemDefaultZone,
                true);
        boolean jpa = ClassUtils.isPresent("jakarta.persistence.Entity", StandaloneFactories.class.getClassLoader());
        Stores stores = new Stores(List::of, () -> jpa ? List.of(new AnnotatedEntities()) : List.of());
        return new Engine(
                settings,
                sources,
                stores,
                () -> jakarta.validation.Validation.buildDefaultValidatorFactory()
                        .getValidator(),
                List::of,
                engine -> List.of());
    }
}
