package dev.factories.autoconfigure;

import dev.factories.internal.engine.Engine;
import dev.factories.internal.jdbc.DataSources;
import dev.factories.seeding.Again;
import dev.factories.seeding.Chosen;
import dev.factories.seeding.DatabaseLedger;
import dev.factories.seeding.FlywayWatch;
import dev.factories.seeding.Ledger;
import dev.factories.seeding.LiquibaseWatch;
import dev.factories.seeding.Migrations;
import dev.factories.seeding.Seeder;
import dev.factories.seeding.ShutdownClearance;
import javax.sql.DataSource;
import org.flywaydb.core.api.callback.Callback;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.util.ClassUtils;

/** Runs scenarios at startup, under the dev profile. */
@AutoConfiguration(after = FactoriesAutoConfiguration.class)
@Conditional(Allowed.ForSeeding.class)
@ConditionalOnBean(Engine.class)
public final class FactoriesSeedingAutoConfiguration {
    FactoriesSeedingAutoConfiguration() {}

    @Bean
    @DependsOnDatabaseInitialization
    Seeder factoriesSeeder(
            Engine engine,
            FactoriesProperties properties,
            ObjectProvider<Migrations.Watch> watches,
            ShutdownClearance clearance,
            ApplicationContext context) {
        FactoriesProperties.Seeding seeding = properties.seeding();
        return new Seeder(
                engine,
                new Chosen(seeding.scenarios(), seeding.populate() != 0),
                seeding.varied(),
                new Migrations(watches.orderedStream().toList(), seeding.migrationTimeout()),
                () -> ledger(engine, clearance, context),
                Again.of(seeding.again()),
                seeding.exit() ? () -> exit(context) : () -> {});
    }

    @Bean
    ShutdownClearance factoriesShutdownClearance(ConfigurableListableBeanFactory beans) {
        return new ShutdownClearance(beans);
    }

    @SuppressWarnings("SystemExitOutsideMain") // The property asks for just that.
    private static void exit(ApplicationContext context) {
        System.exit(SpringApplication.exit(context));
    }

    private static Ledger ledger(Engine engine, ShutdownClearance clearance, ApplicationContext context) {
        boolean jdbc = ClassUtils.isPresent("org.springframework.jdbc.core.JdbcTemplate", context.getClassLoader());
        DataSource source = jdbc ? DataSources.primary(context).orElse(null) : null;
        if (source == null) {
            return Ledger.without(engine);
        }
        clearance.prepare(engine, source);
        return DatabaseLedger.on(engine, source, context);
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(name = "org.flywaydb.core.Flyway")
    static class WithFlyway {
        @Bean
        FlywayWatch factoriesFlywayWatch(ListableBeanFactory beans) {
            return new FlywayWatch(beans);
        }

        @Bean
        Callback factoriesFlywayCallback(FlywayWatch watch) {
            return watch.callback();
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(
            name = {"liquibase.integration.spring.SpringLiquibase", "liquibase.integration.spring.Customizer"})
    static class WithLiquibase {
        private WithLiquibase() {}

        @Bean
        static LiquibaseWatch factoriesLiquibaseWatch(ListableBeanFactory beans) {
            return new LiquibaseWatch(beans);
        }
    }
}
