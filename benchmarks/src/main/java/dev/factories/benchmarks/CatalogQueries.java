package dev.factories.benchmarks;

import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.journal.Journals;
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
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;

/** Counts what the first {@code create} of a graph of six tables asks about the schema, by JDBC's metadata or by SQL. */
public final class CatalogQueries implements BeanPostProcessor {
    private static final Pattern CATALOG = Pattern.compile("(?i)pg_[a-z]|information_schema|current_(schema|path)");

    /** Each plain table with its parents. */
    private static final List<List<String>> TABLES = List.of(
            List.of("plain_country"),
            List.of("plain_buyer", "plain_country"),
            List.of("plain_sale", "plain_buyer"),
            List.of("plain_brand"),
            List.of("plain_article", "plain_brand"),
            List.of("plain_line", "plain_sale", "plain_article"));

    private int asked;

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

    @EnableAutoConfiguration
    static class Application {
        @Bean
        PersistenceManagedTypes entities() {
            return PersistenceManagedTypes.of(
                    Stream.of(Country.class, Buyer.class, Sale.class, Brand.class, Article.class, SaleLine.class)
                            .map(Class::getName)
                            .toArray(String[]::new));
        }
    }

    private CatalogQueries() {}

    public static void main(String[] arguments) {
        System.out.println(table());
    }

    static String table() {
        StringBuilder table = new StringBuilder(
                "| Catalog queries for six tables | Entities | Plain tables |\n| --- | --- | --- |\n");
        for (String database : List.of("PostgreSQL", "H2")) {
            String url = database.equals("H2") ? "jdbc:h2:mem:catalog" : System.getProperty("postgresql.url");
            table.append("| " + database + new CatalogQueries().cells(url, false));
            table.append("| " + database + ", in a test" + new CatalogQueries().cells(url, true));
        }
        return table.toString();
    }

    private String cells(String url, boolean inTest) {
        try (ConfigurableApplicationContext context = new SpringApplicationBuilder(Application.class)
                .initializers(starting -> starting.getBeanFactory().addBeanPostProcessor(this))
                .properties("spring.datasource.url=" + url, "spring.jpa.hibernate.ddl-auto=create-drop")
                .run()) {
            JdbcTemplate jdbc = context.getBean(JdbcTemplate.class);
            Factories factories = context.getBean(Factories.class);
            Journals journals = context.getBean(Engine.class).journals();
            try {
                TABLES.forEach(names -> jdbc.execute(definition(names)));
                return journals.within(
                        inTest ? journals.forTest(journals.application(), "a test", null) : journals.application(),
                        () -> " | " + count(() -> factories.of(SaleLine.class)) + " | "
                                + count(() -> factories.table("plain_line")) + " |\n");
            } finally {
                TABLES.forEach(names -> jdbc.execute("drop table if exists " + names.get(0) + " cascade"));
            }
        }
    }

    private static String definition(List<String> names) {
        StringBuilder columns = new StringBuilder(
                "id bigint generated by default as identity primary key, code varchar(20) not null unique");
        names.stream()
                .skip(1)
                .forEach(parent -> columns.append(", %s_id bigint not null references %s".formatted(parent, parent)));
        return "create table " + names.get(0) + " (" + columns + ")";
    }

    private int count(Supplier<Factory<?>> factory) {
        asked = 0;
        factory.get().create();
        return asked;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        return bean instanceof DataSource ? counted(bean, DataSource.class, AutoCloseable.class) : bean;
    }

    private Object counted(Object target, Class<?>... types) {
        return Proxy.newProxyInstance(CatalogQueries.class.getClassLoader(), types, (proxy, method, arguments) -> {
            Class<?> returned = method.getReturnType();
            if (method.getName().equals("equals")) {
                return proxy == arguments[0];
            } else if (target instanceof DatabaseMetaData
                    ? returned == ResultSet.class
                    : method.getName().equals("getSchema")) {
                asked++;
            } else if (method.getName().matches("(prepare|execute).*")
                    && arguments != null
                    && arguments[0] instanceof String sql
                    && CATALOG.matcher(sql).find()) {
                asked++;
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
}
