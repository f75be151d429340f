package dev.factories.autoconfigure;

import dev.factories.internal.data.RepositorySaver;
import dev.factories.internal.data.RepositoryStore;
import dev.factories.internal.jpa.AnnotatedEntities;
import dev.factories.internal.jpa.JpaStore;
import dev.factories.internal.store.Store;
import dev.factories.internal.store.Tables;
import dev.factories.internal.tables.TableStore;
import java.util.ArrayList;
import java.util.List;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.util.ClassUtils;

/** The stores that the class path and the application's beans allow, in the order in which they are asked. */
final class BuiltInStores {

    private BuiltInStores() {}

    static List<Store> in(ListableBeanFactory beans, Tables tables) {
        List<Store> stores = new ArrayList<>();
        RepositorySaver repositories = isPresent("org.springframework.data.repository.support.Repositories")
                ? new RepositorySaver(beans)
                : null;
        if (isPresent("org.hibernate.Session") && isPresent("org.springframework.orm.jpa.JpaTransactionManager")) {
            stores.addAll(JpaStore.allIn(beans, repositories));
        }
        if (repositories != null) {
            stores.add(new RepositoryStore(beans, repositories, stores));
        }
        if (isPresent("org.springframework.jdbc.core.JdbcTemplate")) {
            TableStore.in(beans, tables, stores).ifPresent(stores::add);
        }
        if (isPresent("jakarta.persistence.Entity")) {
            stores.add(new AnnotatedEntities());
        }
        return stores;
    }

    private static boolean isPresent(String className) {
        return ClassUtils.isPresent(className, BuiltInStores.class.getClassLoader());
    }
}
