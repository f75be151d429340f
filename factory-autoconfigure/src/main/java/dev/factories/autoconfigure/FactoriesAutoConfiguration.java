package dev.factories.autoconfigure;

import dev.factories.Factories;
import dev.factories.internal.Lazy;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.model.Conversion;
import dev.factories.internal.numbering.Shard;
import dev.factories.internal.settings.Settings;
import jakarta.validation.ValidatorFactory;
import java.time.Clock;
import java.time.ZoneId;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;

/** Provides {@link Factories}. Until its first use, it touches no store, validator or definition. */
@AutoConfiguration
@EnableConfigurationProperties(FactoriesProperties.class)
@Import(FlywayClearanceConfiguration.class)
public final class FactoriesAutoConfiguration {
    private static final Log log = LogFactory.getLog(FactoriesAutoConfiguration.class);

    FactoriesAutoConfiguration() {}

    @Bean
    static DefinitionScanner factoryDefinitionScanner() {
        return new DefinitionScanner();
    }

    @Bean
    @ConditionalOnMissingBean(Factories.class)
    Engine factories(FactoriesProperties properties, ConfigurableApplicationContext context) {
        String idle = properties.seeding().populate() != 0
                ? "populate"
                : properties.seeding().again().equalsIgnoreCase("false") ? null : "again";
        if (idle != null && !properties.allowsSeeding(context.getEnvironment())) {
            log.warn(
                    "factories.seeding." + idle
                            + " is set, but nothing is removed or seeded: seeding is disabled, or none of its profiles is active, or a forbidden one is.");
        }
        ConfigurableListableBeanFactory beans = context.getBeanFactory();
        BeanWiring wiring = new BeanWiring(context, properties);
        Lazy<Optional<Clock>> clock = new Lazy<>(
                () -> Optional.ofNullable(beans.getBeanProvider(Clock.class).getIfUnique()));
        Settings settings = new Settings(
                seed(properties.randomSeed()),
                properties.locale(),
                properties.maxDepth(),
                properties.maxObjects(),
                () -> clock.get().orElseGet(Clock::systemDefaultZone),
                () -> wiring.validator() instanceof ValidatorFactory factory
                        ? factory.getClockProvider().getClock()
                        : Clock.system(ZoneId.systemDefault()),
                isStartedByATest(),
                Shard.parse(properties.shard()),
                properties.cleanUp());
        return new Engine(settings, wiring);
    }

    /** Then what is made around the test methods, or in a context that a test starts by hand, can be cleaned up too. */
    private static boolean isStartedByATest() {
        return StackWalker.getInstance()
                .walk(frames -> frames.anyMatch(frame -> Stream.of("org.junit.", "org.testng.", "io.cucumber.")
                        .anyMatch(frame.getClassName()::startsWith)));
    }

    private static long seed(String setting) {
        if (setting.equals(Settings.DEFAULT_RANDOM_SEED)) {
            // Loading the conversions would be a good part of what the starter adds to a start.
            return Long.parseLong(setting);
        } else if (!setting.strip().equalsIgnoreCase("random")) {
            return (Long) Conversion.convert("factories.random-seed, unless it is \"random\",", Long.class, setting);
        }
        long seed = ThreadLocalRandom.current().nextLong(Long.MAX_VALUE);
        log.info("To repeat this run's random values, set factories.random-seed=" + seed);
        return seed;
    }
}
