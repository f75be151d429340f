package dev.factories.seeding;

import dev.factories.internal.Shown;
import dev.factories.seeding.Migrations.Open;
import dev.factories.seeding.Migrations.Stage;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import liquibase.Liquibase;
import liquibase.changelog.ChangeSet;
import liquibase.changelog.DatabaseChangeLog;
import liquibase.changelog.visitor.AbstractChangeExecListener;
import liquibase.database.Database;
import liquibase.database.DatabaseConnection;
import liquibase.exception.DatabaseException;
import liquibase.integration.spring.Customizer;
import liquibase.integration.spring.SpringLiquibase;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;

/**
 * Follows each Liquibase bean through its customizer, which is called as the migration begins, on whichever thread. The
 * migration has ended when its connection is closed. Asking Liquibase what is pending would be no substitute: its services
 * are shared with the running migration, and some change sets are pending for good.
 */
public final class LiquibaseWatch implements Migrations.Watch, BeanPostProcessor {
    private final ListableBeanFactory beans;
    private final Map<String, Run> runs = new ConcurrentHashMap<>();

    public LiquibaseWatch(ListableBeanFactory beans) {
        this.beans = beans;
    }

    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        if (bean instanceof SpringLiquibase liquibase && shouldRun(liquibase)) {
            Run run = new Run("Liquibase (bean " + name + ")");
            Customizer<Liquibase> own = liquibase.getCustomizer();
            liquibase.setCustomizer(starting -> {
                run.begin(starting);
                if (own != null) {
                    own.customize(starting);
                }
            });
            runs.put(name, run);
        }
        return bean;
    }

    /** It has a setter only. */
    private static boolean shouldRun(SpringLiquibase liquibase) {
        return Boolean.TRUE.equals(new DirectFieldAccessor(liquibase).getPropertyValue("shouldRun"));
    }

    @Override
    public List<Open> open() {
        // This starts those that are lazy.
        return beans.getBeansOfType(SpringLiquibase.class).keySet().stream()
                .flatMap(name -> Optional.ofNullable(runs.get(name)).flatMap(Run::open).stream())
                .toList();
    }

    private static final class Run extends AbstractChangeExecListener {
        private final String name;
        private volatile @Nullable DatabaseConnection connection;
        private final Thread starter = Thread.currentThread();
        private volatile @Nullable Open outcome;

        Run(String name) {
            this.name = name;
        }

        void begin(Liquibase liquibase) {
            if (!starter.equals(Thread.currentThread())) {
                outcome = new Open(
                        Stage.UNCONFIRMED,
                        name + " ran in the background. If the schema is incomplete, look in the log for its error.");
            }
            liquibase.setChangeExecListener(this);
            connection = liquibase.getDatabase().getConnection();
        }

        @Override
        public void runFailed(ChangeSet changeSet, DatabaseChangeLog changeLog, Database database, Exception thrown) {
            outcome = new Open(Stage.IN_DOUBT, name + " failed at " + changeSet + ": " + Shown.cause(thrown));
        }

        Optional<Open> open() {
            DatabaseConnection used = connection;
            if (used == null) {
                return Optional.of(new Open(Stage.NOT_BEGUN, name + " has not begun to migrate."));
            }
            try {
                return used.isClosed()
                        ? Optional.ofNullable(outcome)
                        : Optional.of(new Open(Stage.RUNNING, name + " is still migrating in the background."));
            } catch (DatabaseException lost) {
                return Optional.of(new Open(Stage.IN_DOUBT, name + " has lost its connection: " + Shown.cause(lost)));
            }
        }
    }
}
