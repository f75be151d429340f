package dev.factories.test;

import dev.factories.Definition;
import dev.factories.Factories;
import dev.factories.FactoryDefinition;
import dev.factories.internal.engine.DefinitionSource;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.engine.JsonOutput;
import dev.factories.internal.engine.Settings;
import dev.factories.internal.engine.Shard;
import dev.factories.internal.engine.Wiring;
import dev.factories.internal.jpa.AnnotatedEntities;
import dev.factories.internal.scenario.ScenarioSource;
import dev.factories.internal.store.Stores;
import dev.factories.internal.text.Mappers;
import dev.factories.spi.PersistenceStrategy;
import jakarta.validation.Validator;
import java.time.Clock;
import java.time.ZoneId;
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
        return using((Object[]) definitions);
    }

    /**
     * Factories with these objects in place of beans: definitions, the types of the {@code spi} package, a {@code Clock}, a
     * {@code Locale}, a {@code Validator} or a Jackson mapper.
     */
    public static Factories using(Object... beans) {
        Given given = new Given(List.of(beans));
        Clock system = Clock.system(ZoneId.systemDefault());
        Clock clock = given.all(Clock.class).stream().findFirst().orElse(system);
        Locale locale = given.all(Locale.class).stream().findFirst().orElse(Locale.ENGLISH);
        return new Engine(
                new Settings(
                        Long.parseLong(Settings.DEFAULT_RANDOM_SEED),
                        locale,
                        Settings.DEFAULT_MAX_DEPTH,
                        Settings.DEFAULT_MAX_OBJECTS,
                        () -> clock,
                        () -> system,
                        true,
                        Shard.WHOLE),
                given);
    }

    private record Given(List<Object> beans) implements Wiring {
        @Override
        public List<DefinitionSource> definitions() {
            return beans.stream()
                    .filter(Definition.class::isInstance)
                    .map(bean -> DefinitionSource.of(
                            AnnotationUtils.findAnnotation(bean.getClass(), FactoryDefinition.class),
                            ResolvableType.forInstance(bean),
                            bean.getClass().getName(),
                            () -> (Definition<?>) bean))
                    .toList();
        }

        @Override
        public Stores stores() {
            boolean jpa = ClassUtils.isPresent(
                    "jakarta.persistence.Entity", getClass().getClassLoader());
            return new Stores(
                    () -> all(PersistenceStrategy.class), () -> jpa ? List.of(new AnnotatedEntities()) : List.of());
        }

        @Override
        public Validator validator() {
            return all(Validator.class).stream()
                    .findFirst()
                    .orElseGet(() -> jakarta.validation.Validation.buildDefaultValidatorFactory()
                            .getValidator());
        }

        @Override
        public <E> List<E> all(Class<E> type) {
            return beans.stream().filter(type::isInstance).map(type::cast).toList();
        }

        @Override
        public List<ScenarioSource> scenarios(Engine engine) {
            return List.of();
        }

        @Override
        public JsonOutput json(Engine engine) {
            return new Mappers(
                    engine,
                    beans.stream()
                            .filter(bean -> ClassUtils.hasMethod(bean.getClass(), "writeValueAsString", Object.class))
                            .findFirst()
                            .orElse(null));
        }
    }
}
