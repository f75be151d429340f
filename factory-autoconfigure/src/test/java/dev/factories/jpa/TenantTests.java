package dev.factories.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.factories.Factories;
import dev.factories.support.Applications;
import dev.factories.support.Database;
import dev.factories.support.Row;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.Table;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.hibernate.context.spi.CurrentTenantIdentifierResolver;
import org.hibernate.engine.jdbc.connections.spi.AbstractDataSourceBasedMultiTenantConnectionProviderImpl;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.AbstractDataSource;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;

/** A row is deleted where it went, or not at all. Each place has a table of the same name, with real rows of the same ids. */
class TenantTests {
    private static final ThreadLocal<String> TENANT = ThreadLocal.withInitial(() -> "main");
    private static final Map<String, String> URLS = new ConcurrentHashMap<>();

    @Entity(name = "Parcel")
    static class Parcel extends Row {
        String title;

        @ElementCollection
        @CollectionTable(name = "stamp", joinColumns = @JoinColumn(name = "parcel_id"))
        @Column(name = "place")
        List<String> stamps = new ArrayList<>();
    }

    @Entity(name = "Crate")
    @Table(name = "crate", catalog = "factories_tenant_other", schema = "factories_tenant_other")
    static class Crate extends Row {
        String title;
    }

    private ConfigurableApplicationContext context;

    /** On H2 the places are two databases, unless they have to be schemas of one. */
    private static void places(boolean oneDatabase) {
        URLS.put("main", Database.CURRENT.emptySchema("tenant_main"));
        URLS.put("other", Database.CURRENT.emptySchema("tenant_other"));
        if (Database.CURRENT == Database.H2 && oneDatabase) {
            URLS.put("main", "jdbc:h2:mem:factories_tenant_other;DB_CLOSE_DELAY=-1;USER=sa");
            Database.execute(URLS.get("main"), "drop all objects", "create schema factories_tenant_other");
            URLS.put("other", URLS.get("main") + ";SCHEMA=factories_tenant_other");
        }
        String columns = " (id " + Database.CURRENT.identity() + ", title varchar(80))";
        URLS.values()
                .forEach(url -> Database.execute(
                        url,
                        "create table parcel" + columns,
                        "create table crate" + columns,
                        "create table slip" + columns,
                        "create table stamp (parcel_id bigint, place varchar(80))"));
        Stream.of("parcel", "crate", "slip")
                .forEach(table -> Database.execute(
                        URLS.get("main"), "insert into " + table + " (title) values ('real'), ('real')"));
        Database.execute(URLS.get("main"), "insert into stamp values (1, 'real')");
    }

    private static DataSource source(String tenant) {
        return new DriverManagerDataSource(URLS.get(tenant));
    }

    private static long rows(String tenant) {
        JdbcTemplate jdbc = new JdbcTemplate(source(tenant));
        return Stream.of("parcel", "crate", "slip", "stamp")
                .mapToLong(table -> jdbc.queryForObject("select count(*) from " + table, Long.class))
                .sum();
    }

    private Factories start(String url, UnaryOperator<SpringApplicationBuilder> changes) {
        context = changes.apply(Applications.of(getClass(), url).properties("spring.jpa.hibernate.ddl-auto=none"))
                .run();
        return context.getBean(Factories.class);
    }

    private Factories startOn(DataSource source) {
        ApplicationContextInitializer<GenericApplicationContext> bean =
                beans -> beans.registerBean(DataSource.class, () -> source);
        return start(URLS.get("main"), application -> application.initializers(bean));
    }

    private static <R> R asOther(Supplier<R> work) {
        TENANT.set("other");
        try {
            return work.get();
        } finally {
            TENANT.remove();
        }
    }

    private static Parcel parcel(Factories factories) {
        return factories.of(Parcel.class).many("stamps", 1).create();
    }

    @AfterEach
    void stop() {
        Optional.ofNullable(context).ifPresent(ConfigurableApplicationContext::close);
    }

    private static void assertOnlyOursWent() {
        assertThat(rows("main")).isEqualTo(7);
        assertThat(rows("other")).isZero();
    }

    private static DataSource byThread() {
        return new AbstractDataSource() {
            @Override
            public Connection getConnection() throws SQLException {
                return source(TENANT.get()).getConnection();
            }

            @Override
            public Connection getConnection(String user, String password) throws SQLException {
                return getConnection();
            }
        };
    }

    @Test
    void aSchemaPerTenant() {
        places(true);
        Factories factories = startOn(byThread());
        factories.table("slip").create();
        asOther(() -> List.of(parcel(factories), factories.table("slip").create()));
        assertThat(rows("other")).isEqualTo(3);

        factories.cleanUp();

        assertOnlyOursWent();
    }

    @Test
    void aRoutingDataSource() {
        places(false);
        AbstractRoutingDataSource routing = new AbstractRoutingDataSource() {
            @Override
            protected Object determineCurrentLookupKey() {
                return TENANT.get();
            }
        };
        routing.setTargetDataSources(Map.of("main", source("main"), "other", source("other")));
        Factories factories = startOn(routing);
        asOther(() -> List.of(parcel(factories), factories.table("slip").create()));
        parcel(factories);

        assertThat(factories.cleanUpWithDependents()).isEqualTo(Map.of("parcel", 2L, "slip", 1L));
        assertOnlyOursWent();
    }

    @Test
    void aDataSourceThatCannotBeSteeredRefuses() {
        assumeTrue(Database.CURRENT == Database.H2, "The others reach both schemas on one connection");
        places(false);
        Factories factories = startOn(byThread());
        asOther(() -> parcel(factories));

        assertThatThrownBy(factories::cleanUp).hasMessageContainingAll("parcel", "under the tenant that created them");
        asOther(factories::cleanUpWithDependents);

        assertOnlyOursWent();
    }

    public static class Connections extends AbstractDataSourceBasedMultiTenantConnectionProviderImpl<String> {
        private static final long serialVersionUID = 1L;

        @Override
        protected DataSource selectAnyDataSource() {
            return source("main");
        }

        @Override
        protected DataSource selectDataSource(String tenant) {
            return source(tenant);
        }
    }

    public static class Tenants implements CurrentTenantIdentifierResolver<String> {
        @Override
        public String resolveCurrentTenantIdentifier() {
            return TENANT.get();
        }

        @Override
        public boolean validateExistingCurrentSessions() {
            return false;
        }
    }

    @Test
    void hibernatesTenantsEvenWhereTheThreadHasNone() {
        places(false);
        Factories factories = start(
                URLS.get("main"),
                application -> application.properties(
                        "spring.jpa.properties.hibernate.multi_tenant_connection_provider="
                                + Connections.class.getName(),
                        "spring.jpa.properties.hibernate.tenant_identifier_resolver=" + Tenants.class.getName()));
        asOther(() -> parcel(factories));
        factories.cleanUp();
        assertOnlyOursWent();

        asOther(() -> parcel(factories));
        TENANT.set(null);
        try {
            factories.cleanUp();
        } finally {
            TENANT.remove();
        }
        assertOnlyOursWent();
    }

    @Test
    void aTableInAnotherCatalogAndADefaultOne() {
        places(true);
        String setting = Database.CURRENT.isLikeMySql() ? "default_catalog" : "default_schema";
        Factories factories = start(
                URLS.get("main"),
                application -> application.properties(
                        "spring.jpa.properties.hibernate." + setting + "=factories_tenant_other"));
        parcel(factories);
        factories.create(Crate.class);
        assertThat(rows("other")).isEqualTo(3);

        factories.cleanUp();

        assertOnlyOursWent();
    }

    @Test
    void aDefaultFromOrmXml() {
        places(true);
        String file = Database.CURRENT.isLikeMySql() ? "catalog" : "schema";
        Factories factories = start(
                URLS.get("main"),
                application ->
                        application.properties("spring.jpa.mapping-resources=mappings/default-" + file + ".xml"));
        parcel(factories);
        assertThat(rows("other")).isEqualTo(2);

        factories.cleanUp();

        assertOnlyOursWent();
    }

    @Test
    void tablesFurtherAlongTheSearchPath() {
        assumeTrue(!Database.CURRENT.isLikeMySql(), "It has no search path");
        places(true);
        Database.execute(URLS.get("other"), "alter table parcel alter column title type varchar(3)");
        Database.execute(URLS.get("main"), "drop table stamp", "drop table parcel", "drop table slip");
        Factories factories = start(
                URLS.get("main") + (Database.CURRENT == Database.H2 ? ";SCHEMA_SEARCH_PATH=" : ",")
                        + "factories_tenant_other",
                application -> application);
        assertThat(parcel(factories).title).hasSizeLessThan(4);
        factories.table("slip").create();

        factories.cleanUp();

        assertThat(rows("other")).isZero();
    }
}
