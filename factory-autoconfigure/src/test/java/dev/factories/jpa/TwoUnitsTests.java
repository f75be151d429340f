package dev.factories.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Factories;
import dev.factories.FactoryException;
import dev.factories.Scenario;
import dev.factories.autoconfigure.FactoriesAutoConfiguration;
import dev.factories.support.Database;
import dev.factories.support.Row;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Primary;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;
import org.springframework.orm.jpa.vendor.HibernateJpaVendorAdapter;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionExecution;
import org.springframework.transaction.TransactionExecutionListener;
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

    static class Second implements Scenario {
        @Override
        public void run(Factories factories, Params params) {}

        @Override
        public List<String> dependsOn() {
            return List.of("first");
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
    void workThatOpensOneTransactionAndJoinsAnotherIsNotRepeated() {
        AtomicInteger attempts = new AtomicInteger();
        runner.withBean("victim", Scenario.class, () -> (factories, params) -> {
                    attempts.incrementAndGet();
                    throw new IllegalStateException(new SQLException("Deadlock found", "40001"));
                })
                .run(context -> {
                    for (String manager : List.of("liveTransactions", "archiveTransactions")) {
                        attempts.set(0);
                        assertThatThrownBy(() -> in(context, manager)
                                        .executeWithoutResult(status ->
                                                context.getBean(Factories.class).run("victim")))
                                .hasMessageContaining("Deadlock found");
                        assertThat(attempts).hasValue(1);
                    }
                });
    }

    @Test
    void aScenarioIsForgottenWhenEitherOfTheCallersTransactionsRollsBack() {
        AtomicInteger runs = new AtomicInteger();
        runner.withBean("first", Scenario.class, () -> (factories, params) -> runs.incrementAndGet())
                .withBean("second", Scenario.class, Second::new)
                .run(context -> {
                    Factories factories = context.getBean(Factories.class);
                    for (String manager : List.of("liveTransactions", "archiveTransactions", "liveTransactions")) {
                        in(context, manager).executeWithoutResult(status -> {
                            factories.run("second");
                            status.setRollbackOnly();
                        });
                    }
                    assertThat(runs).hasValue(3);
                });
    }

    @Test
    void aCommitThatFailsHalfWaySaysSoAndIsNotRepeated() {
        runner.withBean("both", Scenario.class, () -> (factories, params) -> {
                    factories.create(Invoice.class);
                    factories.create(Archive.Invoice.class);
                })
                .run(context -> {
                    Factories factories = context.getBean(Factories.class);
                    // The primary unit's transaction is opened first, and so commits last.
                    context.getBean("liveTransactions", JpaTransactionManager.class)
                            .addListener(new TransactionExecutionListener() {
                                private boolean refused;

                                @Override
                                public void beforeCommit(TransactionExecution transaction) {
                                    if (!refused) {
                                        refused = true;
                                        throw new IllegalStateException(new SQLException("Deadlock found", "40001"));
                                    }
                                }
                            });

                    assertThatThrownBy(() -> factories.run("both"))
                            .isInstanceOf(FactoryException.class)
                            .hasMessageContainingAll("One transaction manager committed", "Deadlock found");
                    assertThat(factories.of(Invoice.class).stored()).isEmpty();
                    assertThat(factories.of(Archive.Invoice.class).stored()).hasSize(1);
                });
    }

    private static TransactionTemplate in(ApplicationContext context, String manager) {
        return new TransactionTemplate(context.getBean(manager, PlatformTransactionManager.class));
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
