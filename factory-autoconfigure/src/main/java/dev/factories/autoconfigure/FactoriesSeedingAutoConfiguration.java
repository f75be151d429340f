package dev.factories.autoconfigure;

import dev.factories.Scenario;
import dev.factories.internal.engine.Engine;
import dev.factories.seeding.Seeder;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;

/** Runs the {@link Scenario} beans at startup, under the dev profile. */
@AutoConfiguration(after = FactoriesAutoConfiguration.class)
@Conditional(Allowed.ForSeeding.class)
@ConditionalOnBean(Engine.class)
public final class FactoriesSeedingAutoConfiguration {

    FactoriesSeedingAutoConfiguration() {}

    @Bean
    Seeder factoriesSeeder(Engine engine, ListableBeanFactory beans) {
        return new Seeder(engine, () -> {
            List<Scenario> ordered =
                    beans.getBeanProvider(Scenario.class).orderedStream().toList();
            Map<String, Scenario> scenarios = new LinkedHashMap<>();
            beans.getBeansOfType(Scenario.class).entrySet().stream()
                    .sorted(Comparator.comparingInt(scenario -> ordered.indexOf(scenario.getValue())))
                    .forEach(scenario -> scenarios.put(scenario.getKey(), scenario.getValue()));
            return scenarios;
        });
    }
}
