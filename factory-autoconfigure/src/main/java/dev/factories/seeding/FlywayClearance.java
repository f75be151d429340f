package dev.factories.seeding;

import dev.factories.internal.Shown;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.sql.DataSource;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.configuration.Configuration;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanPostProcessor;

/**
 * Takes a seeding record that has outlived all other tables out of Flyway's way. Before its first migration Flyway refuses a
 * schema that has any table, or with baseline-on-migrate skips that migration. It decides that before it calls any callback.
 */
public final class FlywayClearance implements BeanPostProcessor {
    private static final Log log = LogFactory.getLog(Seeder.class);

    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        if (bean instanceof Flyway flyway) {
            clear(flyway.getConfiguration());
        }
        return bean;
    }

    private static void clear(Configuration flyway) {
        DataSource source = flyway.getDataSource();
        if (source == null) {
            return;
        }
        List<String> listed = List.of(flyway.getSchemas());
        String home = flyway.getDefaultSchema() != null || listed.isEmpty() ? flyway.getDefaultSchema() : listed.get(0);
        Set<@Nullable String> managed = new LinkedHashSet<>(listed);
        managed.add(home);
        try (Connection connection = source.getConnection()) {
            if (new Schema(connection, home).has(flyway.getTable())) {
                return;
            }
            for (String schema : managed) {
                if (new Schema(connection, schema).dropLoneRecord()) {
                    log.info("Dropped " + SeedingRecord.TABLE
                            + ", the only table left in its schema, so that Flyway finds the schema empty");
                }
            }
        } catch (SQLException | RuntimeException failure) {
            // Flyway may yet succeed: it retries connections, and another instance may have dropped the table.
            log.warn("Could not check for a leftover " + SeedingRecord.TABLE
                    + ". If Flyway refuses the schema, drop that table. " + Shown.cause(failure));
        }
    }
}
