package dev.factories.schemas;

import static dev.factories.support.Database.CURRENT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.factories.internal.engine.Engine;
import dev.factories.internal.journal.Journals;
import dev.factories.support.Database;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;

/** How often the first call asks about the schema. Each row gets a receipt, as in a test, which is when it asks most. */
class CatalogQueriesTests extends SchemaTest {
    private static final Pattern CATALOG =
            Pattern.compile("(?is)^show |pg_[a-z]|information_schema|current_(schema|path)|sqlite_master|pragma");
    private static final List<String> asked = new CopyOnWriteArrayList<>();

    @MappedSuperclass
    static class Named {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        String name;
    }

    @Entity(name = "Country")
    static class Country extends Named {}

    @Entity(name = "Buyer")
    static class Buyer extends Named {
        @ManyToOne(optional = false)
        Country country;
    }

    @Entity(name = "Sale")
    static class Sale extends Named {
        @ManyToOne(optional = false)
        Buyer buyer;
    }

    @Entity(name = "Brand")
    static class Brand extends Named {}

    @Entity(name = "Article")
    static class Article extends Named {
        @ManyToOne(optional = false)
        Brand brand;
    }

    @Entity(name = "SaleLine")
    static class SaleLine extends Named {
        @ManyToOne(optional = false)
        Sale sale;

        @ManyToOne(optional = false)
        Article article;
    }

    @TestConfiguration
    static class Counting {
        @Bean
        static BeanPostProcessor counting() {
            return new BeanPostProcessor() {
                @Override
                public Object postProcessAfterInitialization(Object bean, String name) {
                    return bean instanceof DataSource ? counted(bean, DataSource.class, AutoCloseable.class) : bean;
                }
            };
        }
    }

    private static Object counted(Object target, Class<?>... types) {
        return Proxy.newProxyInstance(Counting.class.getClassLoader(), types, (proxy, method, arguments) -> {
            Class<?> returned = method.getReturnType();
            if (method.getName().equals("equals")) {
                return proxy == arguments[0];
            } else if (target instanceof DatabaseMetaData
                    ? returned == ResultSet.class
                    : method.getName().equals("getSchema")) {
                asked.add(method.getName());
            } else if (method.getName().matches("(prepare|execute).*")
                    && arguments != null
                    && arguments[0] instanceof String sql
                    && CATALOG.matcher(sql).find()) {
                asked.add(sql.substring(0, Math.min(sql.length(), 60)));
            }
            try {
                Object result = method.invoke(target, arguments);
                return List.of(Connection.class, DatabaseMetaData.class, Statement.class)
                                .contains(returned)
                        ? counted(result, returned)
                        : result;
            } catch (InvocationTargetException thrown) {
                throw thrown.getCause();
            }
        });
    }

    @Test
    void theFirstCreateOfSixEntitiesAsksLittle() {
        asksLittle(() -> factories.create(SaleLine.class));
    }

    @Test
    void theFirstCreateOfSixPlainTablesAsksLittle() {
        String sale = childOf(childOf(childOf()));
        String line = childOf(sale, childOf(childOf()));
        asksLittle(() -> factories.table(line).create());
    }

    @Test
    void aKeyPairsItsColumnsInItsOwnOrder() {
        only(Database.H2, Database.POSTGRESQL);
        String parent = table("a int not null check (a < 1000), b int not null check (b > 2000), primary key (a, b)");
        String child =
                table("id ID, y int not null, x int not null, foreign key (y, x) references " + parent + " (b, a)");
        fills(child);
        factories.table(parent).many(child, 2).create();
        assertThat(count(child)).isEqualTo(45);
    }

    private String childOf(String... parents) {
        StringBuilder columns = new StringBuilder("id ID, code varchar(20) not null unique");
        StringBuilder keys = new StringBuilder();
        for (String parent : parents) {
            columns.append(", ").append(parent).append("_id bigint not null");
            keys.append(", foreign key (%s_id) references %s (id)".formatted(parent, parent));
        }
        return table(columns.append(keys).toString());
    }

    private void asksLittle(Runnable create) {
        Journals journals = context.getBean(Engine.class).journals();
        assertThat(added(() -> journals.within(journals.forTest(journals.application(), "a test", null), () -> {
                    asked.clear();
                    create.run();
                    assertThat(asked).isNotEmpty().hasSizeLessThanOrEqualTo(limit());
                    assertThat(journals.deletable()).hasSizeGreaterThanOrEqualTo(6);
                    return true;
                })))
                .hasSize(6);
    }

    private static int limit() {
        return switch (CURRENT) {
            case H2, POSTGRESQL -> 20;
            case MARIADB, MYSQL -> 37;
            case SQLITE -> 60;
        };
    }
}
