package dev.factories.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Factories;
import dev.factories.autoconfigure.FactoriesAutoConfiguration;
import dev.factories.support.Database;
import dev.factories.support.Row;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Primary;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;
import org.springframework.orm.jpa.vendor.HibernateJpaVendorAdapter;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

class TwoUnitsTests {
    @Entity(name = "Invoice")
    static class Invoice extends Row {}

    static class Archive {
        @Entity(name = "Invoice")
        static class Invoice extends Row {
            String title;
        }
    }

    static class Units {
        @Bean
        LocalContainerEntityManagerFactoryBean live() {
            return unit(Invoice.class);
        }

        @Bean
        LocalContainerEntityManagerFactoryBean archive() {
            return unit(Archive.Invoice.class);
        }

        @Bean
        @Primary
        JpaTransactionManager liveTransactions(@Qualifier("live") EntityManagerFactory unit) {
            return new JpaTransactionManager(unit);
        }

        @Bean
        JpaTransactionManager archiveTransactions(@Qualifier("archive") EntityManagerFactory unit) {
            return new JpaTransactionManager(unit);
        }

        private static LocalContainerEntityManagerFactoryBean unit(Class<?> entity) {
            LocalContainerEntityManagerFactoryBean unit = new LocalContainerEntityManagerFactoryBean();
            unit.setDataSource(new DriverManagerDataSource(Database.H2.emptySchema("unit")));
            unit.setManagedTypes(PersistenceManagedTypes.of(entity.getName()));
            unit.setJpaVendorAdapter(new HibernateJpaVendorAdapter());
            unit.setJpaPropertyMap(Map.of("hibernate.hbm2ddl.auto", "create-only"));
            return unit;
        }
    }

    private final ApplicationContextRunner runner = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(FactoriesAutoConfiguration.class))
            .withUserConfiguration(Units.class);

    @Test
    void eachEntityGoesToItsOwnUnitAndTransactionManager() {
        runner.run(context -> {
            Factories factories = context.getBean(Factories.class);
            List<Object> made = new TransactionTemplate(
                            context.getBean("archiveTransactions", PlatformTransactionManager.class))
                    .execute(status -> {
                        status.setRollbackOnly();
                        return List.of(factories.create(Invoice.class), factories.create(Archive.Invoice.class));
                    });
            assertThat(factories.reload(made.get(0))).isInstanceOf(Invoice.class);
            assertThatThrownBy(() -> factories.reload(made.get(1))).hasMessageContaining("there is no row");
        });
    }

    @Test
    void entitiesThatShareASimpleNameAreToldApart() {
        runner.run(context -> {
            Factories factories = context.getBean(Factories.class);
            assertThatThrownBy(() -> factories.of("invoice"))
                    .hasMessageContainingAll("Several types", "Archive.invoice");
            assertThat(factories.of("archive.invoice").build()).isInstanceOf(Archive.Invoice.class);
        });
    }
}
