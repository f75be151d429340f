package dev.factories.autoconfigure;

import dev.factories.internal.engine.Engine;
import dev.factories.seeding.DatabaseLedger;
import dev.factories.seeding.Ledger;
import dev.factories.seeding.Seeder;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanWrapper;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.transaction.PlatformTransactionManager;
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
        ObjectProvider<DataSource> sources = context.getBeanProvider(DataSource.class);
        DataSource source = !jdbc
                ? null
                : Stream.concat(Stream.ofNullable(sources.getIfUnique()), sources.orderedStream())
                        .findFirst()
                        .orElse(null);
        return source == null ? Ledger.without(engine) : OnJdbc.ledger(engine, source, context);
    }

    /** Loaded only where Spring JDBC is there. */
    private static final class OnJdbc {
        static Ledger ledger(Engine engine, DataSource source, ApplicationContext context) {
            PlatformTransactionManager manager = context.getBeanProvider(PlatformTransactionManager.class)
                    .orderedStream()
                    .filter(candidate -> source.equals(dataSourceOf(candidate)))
                    .findFirst()
                    .orElse(null);
            return new DatabaseLedger(engine, source, manager, context.getStartupDate());
        }

        /** The managers for JPA and for JDBC both have this property, and no type in common that declares it. */
        private static @Nullable Object dataSourceOf(PlatformTransactionManager manager) {
            BeanWrapper properties = new BeanWrapperImpl(manager);
            return properties.isReadableProperty("dataSource") ? properties.getPropertyValue("dataSource") : null;
        }
    }
}
