package dev.factories.autoconfigure;

import dev.factories.internal.engine.Engine;
import dev.factories.internal.jdbc.DataSources;
import dev.factories.seeding.DatabaseLedger;
import dev.factories.seeding.Ledger;
import dev.factories.seeding.Seeder;
import javax.sql.DataSource;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.util.ClassUtils;

/** Runs scenarios at startup, under the dev profile. */
@AutoConfiguration(after = FactoriesAutoConfiguration.class)
@Conditional(Allowed.ForSeeding.class)
@ConditionalOnBean(Engine.class)
public final class FactoriesSeedingAutoConfiguration {
    FactoriesSeedingAutoConfiguration() {}

    @Bean
    Seeder factoriesSeeder(Engine engine, FactoriesProperties properties, ApplicationContext context) {
        Runnable afterwards = properties.seeding().exit() ? () -> exit(context) : () -> {};
        return new Seeder(engine, properties.seeding().scenarios(), () -> ledger(engine, context), afterwards);
    }

    @SuppressWarnings("SystemExitOutsideMain") // The property asks for just that.
    private static void exit(ApplicationContext context) {
        System.exit(SpringApplication.exit(context));
    }

    private static Ledger ledger(Engine engine, ApplicationContext context) {
        boolean jdbc = ClassUtils.isPresent("org.springframework.jdbc.core.JdbcTemplate", context.getClassLoader());
        DataSource source = jdbc ? DataSources.primary(context).orElse(null) : null;
        return source == null ? Ledger.without(engine) : DatabaseLedger.on(engine, source, context);
    }
}
