package dev.factories.internal.standalone;

import dev.factories.Definition;
import dev.factories.FactoryDefinition;
import dev.factories.internal.Shown;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.engine.Wiring;
import dev.factories.internal.jpa.AnnotatedEntities;
import dev.factories.internal.numbering.Shard;
import dev.factories.internal.plan.JsonOutput;
import dev.factories.internal.recipe.DefinitionSource;
import dev.factories.internal.scenario.ScenarioSource;
import dev.factories.internal.settings.Passwords;
import dev.factories.internal.settings.Settings;
import dev.factories.internal.store.Store;
import dev.factories.internal.store.Stores;
import dev.factories.internal.text.Mappers;
import dev.factories.spi.CallListener;
import dev.factories.spi.FactoryCustomizer;
import dev.factories.spi.FallbackProvider;
import dev.factories.spi.PersistenceStrategy;
import dev.factories.spi.ValueRule;
import jakarta.validation.Validator;
import java.time.Clock;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotationAwareOrderComparator;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.util.ClassUtils;

/** Wires an engine to a list of objects in place of beans. */
public final class Standalone {
    private static final Log log = LogFactory.getLog("dev.factories");
    private static final List<Class<?>> KINDS = List.of(
            Definition.class,
            FactoryCustomizer.class,
            ValueRule.class,
            PersistenceStrategy.class,
            FallbackProvider.class,
            CallListener.class,
            Clock.class,
            Locale.class,
            Validator.class);

    private Standalone() {}

    private static boolean isMapper(Object bean) {
        return ClassUtils.hasMethod(bean.getClass(), "writeValueAsString", Object.class);
    }

    public static Engine engine(List<Object> beans) {
        beans.stream()
                .filter(bean -> !isMapper(bean)
                        && !Passwords.isEncoder(bean)
                        && KINDS.stream().noneMatch(kind -> kind.isInstance(bean)))
                .forEach(
                        bean -> log.warn(
                                "Standalone factories have no use for "
                                        + Shown.value(bean.getClass().getName())
                                        + ", and ignore it. They take definitions, the types of dev.factories.spi, a Clock, a Locale, a Validator, a PasswordEncoder and a Jackson mapper."));
        Given given = new Given(
                beans.stream().sorted(AnnotationAwareOrderComparator.INSTANCE).toList());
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
                        Shard.WHOLE,
                        false),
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
            List<PersistenceStrategy> own = all(PersistenceStrategy.class).stream()
                    .filter(strategy -> !(strategy instanceof Store))
                    .toList();
            return new Stores(
                    () -> own,
                    tables -> Stream.concat(
                                    all(Store.class).stream(),
                                    jpa ? Stream.of(new AnnotatedEntities()) : Stream.empty())
                            .toList());
        }

        @Override
        public Validator validator() {
            return all(Validator.class).stream()
                    .findFirst()
                    .orElseGet(() -> jakarta.validation.Validation.buildDefaultValidatorFactory()
                            .getValidator());
        }

        @Override
        public Optional<Object> passwordEncoder() {
            return beans.stream().filter(Passwords::isEncoder).findFirst();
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
                    beans.stream().filter(Standalone::isMapper).findFirst().orElse(null));
        }
    }
}
