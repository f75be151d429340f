package dev.factories.autoconfigure;

import dev.factories.seeding.FlywayClearance;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** It applies with seeding off too, because an earlier start may have left the table. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(name = "org.flywaydb.core.Flyway")
final class FlywayClearanceConfiguration {
    FlywayClearanceConfiguration() {}

    @Bean
    static FlywayClearance factoriesFlywayClearance() {
        return new FlywayClearance();
    }
}
