package dev.factories.internal.jdbc;

import java.util.Optional;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;

/** Finds the application's data source, and what manages its transactions. */
public final class DataSources {
    private DataSources() {}

    public static Optional<DataSource> primary(ListableBeanFactory beans) {
        ObjectProvider<DataSource> sources = beans.getBeanProvider(DataSource.class);
        return Stream.concat(Stream.ofNullable(sources.getIfUnique()), sources.orderedStream())
                .findFirst();
    }

    /** The managers for JPA and for JDBC both have a property for it, and no type in common that declares that. */
    public static PlatformTransactionManager managerOf(DataSource source, ListableBeanFactory beans) {
        return beans.getBeanProvider(PlatformTransactionManager.class)
                .orderedStream()
                .filter(manager -> new BeanWrapperImpl(manager).isReadableProperty("dataSource")
                        && source.equals(new BeanWrapperImpl(manager).getPropertyValue("dataSource")))
                .findFirst()
                .or(() -> beans.getBeanProvider(PlatformTransactionManager.class)
                        .orderedStream()
                        .filter(manager -> manager.getClass().getName().endsWith("JtaTransactionManager"))
                        .findFirst())
                .orElseGet(() -> new DataSourceTransactionManager(source));
    }
}
