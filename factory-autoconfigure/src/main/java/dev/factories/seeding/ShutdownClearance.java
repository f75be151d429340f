package dev.factories.seeding;

import dev.factories.internal.Shown;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.store.Store;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import javax.sql.DataSource;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanNameAware;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/** Drops the seeding record when Hibernate has dropped all else, so that a tool outside the application finds the schema empty. */
public final class ShutdownClearance implements BeanNameAware, DisposableBean {
    private static final Log log = LogFactory.getLog(Seeder.class);

    private final ConfigurableListableBeanFactory beans;
    private String name = "";
    private volatile @Nullable DataSource source;

    public ShutdownClearance(ConfigurableListableBeanFactory beans) {
        this.beans = beans;
    }

    @Override
    public void setBeanName(String name) {
        this.name = name;
    }

    /** Has this destroyed after the users of the data sources, and before the data sources themselves. */
    public void prepare(Engine engine, DataSource recordedIn) {
        if (engine.stores().builtIn().stream().noneMatch(Store::remakesSchema)) {
            return;
        }
        source = recordedIn;
        List<String> sources = List.of(beans.getBeanNamesForType(DataSource.class));
        sources.stream()
                .flatMap(used -> Arrays.stream(beans.getDependentBeans(used)))
                .filter(user -> !sources.contains(user))
                .forEach(user -> beans.registerDependentBean(name, user));
        sources.forEach(used -> beans.registerDependentBean(used, name));
    }

    @Override
    public void destroy() {
        DataSource recordedIn = source;
        if (recordedIn != null) {
            try (Connection connection = recordedIn.getConnection()) {
                new Schema(connection, null).dropLoneRecord();
            } catch (SQLException failure) {
                log.info("Could not drop " + SeedingRecord.TABLE + " with the schema: " + Shown.cause(failure));
            }
        }
    }
}
