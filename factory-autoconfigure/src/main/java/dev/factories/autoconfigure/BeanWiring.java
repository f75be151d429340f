package dev.factories.autoconfigure;

import dev.factories.internal.Lazy;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.engine.Wiring;
import dev.factories.internal.plan.JsonOutput;
import dev.factories.internal.recipe.DefinitionSource;
import dev.factories.internal.scenario.ScenarioSource;
import dev.factories.internal.seeds.SeedFiles;
import dev.factories.internal.settings.Passwords;
import dev.factories.internal.store.Caches;
import dev.factories.internal.store.Stores;
import dev.factories.internal.text.Mappers;
import dev.factories.profile.Profile;
import dev.factories.spi.CallListener;
import dev.factories.spi.PersistenceStrategy;
import jakarta.validation.Validator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.cache.CacheManager;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.validation.beanvalidation.LocalValidatorFactoryBean;

/** Wires an engine to the application's beans. */
final class BeanWiring implements Wiring {
    private final ConfigurableApplicationContext context;
    private final ConfigurableListableBeanFactory beans;
    private final FactoriesProperties properties;
    private final Lazy<Validator> validator = new Lazy<>(this::findValidator);

    BeanWiring(ConfigurableApplicationContext context, FactoriesProperties properties) {
        this.context = context;
        this.beans = context.getBeanFactory();
        this.properties = properties;
    }

    @Override
    public List<DefinitionSource> definitions() {
        return DefinitionBeans.in(beans);
    }

    @Override
    public Stores stores() {
        Stores stores = new Stores(() -> all(PersistenceStrategy.class), tables -> BuiltInStores.in(beans, tables));
        properties
                .tables()
                .forEach(table -> stores.tables().list(table, stores.tables().rowsOf(table)));
        return stores;
    }

    @Override
    public Validator validator() {
        return validator.get();
    }

    /** A test slice has none. Ours is no bean, so that it changes nothing for the application. */
    private Validator findValidator() {
        return beans.getBeanProvider(Validator.class).getIfUnique(() -> {
            LocalValidatorFactoryBean own = new LocalValidatorFactoryBean();
            own.setApplicationContext(context);
            own.afterPropertiesSet();
            return own;
        });
    }

    @Override
    public Optional<Object> passwordEncoder() {
        ClassLoader loader = context.getClassLoader();
        return ClassUtils.isPresent(Passwords.ENCODER, loader)
                ? Optional.ofNullable(beans.getBeanProvider(ClassUtils.resolveClassName(Passwords.ENCODER, loader))
                        .getIfUnique())
                : Optional.empty();
    }

    @Override
    public <E> List<E> all(Class<E> type) {
        Stream<E> profile = type == CallListener.class && properties.profile()
                ? Stream.of(type.cast(Profile.OF_THIS_RUN))
                : Stream.empty();
        return Stream.concat(profile, beans.getBeanProvider(type).orderedStream())
                .toList();
    }

    @Override
    public List<ScenarioSource> scenarios(Engine engine) {
        List<ScenarioSource> files = SeedFiles.in(
                engine,
                context,
                properties.seeding().locations(),
                properties.seeding().encoding());
        return Stream.concat(ScenarioBeans.in(beans).stream(), files.stream()).toList();
    }

    @Override
    public Caches caches() {
        return new Caches(() -> properties.clearCaches() ? all(CacheManager.class) : List.of());
    }

    @Override
    public long populationSize() {
        return properties.seeding().populate() == 0
                ? Wiring.super.populationSize()
                : properties.seeding().populate();
    }

    @Override
    public JsonOutput json(Engine engine) {
        ClassLoader loader = context.getClassLoader();
        return new Mappers(
                engine,
                Mappers.TYPES.stream()
                        .filter(name -> ClassUtils.isPresent(name, loader))
                        .<Object>map(name -> beans.getBeanProvider(ClassUtils.resolveClassName(name, loader))
                                .getIfUnique())
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null));
    }
}
