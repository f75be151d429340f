package dev.factories.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.factories.Factories;
import dev.factories.Population;
import dev.factories.support.Applications;
import dev.factories.support.Database;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.context.ConfigurableApplicationContext;

class TablePopulationTests extends SchemaTest {
    @BeforeAll
    void makeTables() {
        run(
                "create table statuses (code varchar(20) primary key, label varchar(40) not null)",
                "insert into statuses values ('new', 'New'), ('paid', 'Paid')",
                "create table shops (id ID, name varchar(80) not null, city varchar(80))",
                "create table products (shop_id bigint not null, sku varchar(20) not null, price decimal(10,2) not null, primary key (shop_id, sku), foreign key (shop_id) references shops (id))",
                "create table customers (id ID, email varchar(120) not null unique, shop_id bigint not null, foreign key (shop_id) references shops (id))",
                "create table orders (id ID, status varchar(20) not null, customer_id bigint not null, foreign key (status) references statuses (code), foreign key (customer_id) references customers (id))",
                "create table order_items (order_id bigint not null, shop_id bigint not null, sku varchar(20) not null, quantity int not null, primary key (order_id, sku),"
                        + " foreign key (order_id) references orders (id), foreign key (shop_id, sku) references products (shop_id, sku))",
                "create table tags (id ID, name varchar(40) not null unique)",
                "create table customer_tags (customer_id bigint not null, tag_id bigint not null, primary key (customer_id, tag_id), foreign key (customer_id) references customers (id), foreign key (tag_id) references tags (id))",
                "create table notes (id ID, customer_id bigint, order_id bigint, foreign key (customer_id) references customers (id), foreign key (order_id) references orders (id),"
                        + " check ((customer_id is null) <> (order_id is null)))",
                "create table hopeless (id ID, amount int not null, check (amount <> amount))",
                "create table flyway_schema_history (installed_rank int primary key)",
                "create table qrtz_locks (lock_name varchar(40) primary key)",
                "create table orders_aud (id bigint, rev int)");
    }

    @Test
    void fillsPlainTablesAndGoesOnInsideATransaction() {
        rolledBack(() -> {
            Population.Result result = factories.population().rows(8).insert();

            assertThat(result.skipped()).containsOnlyKeys("hopeless");
            assertThat(result.created())
                    .containsOnlyKeys(
                            "shops", "products", "customers", "orders", "order_items", "tags", "customer_tags", "notes")
                    .containsEntry("shops", 8L)
                    .containsEntry("products", 24L)
                    .containsEntry("customers", 24L)
                    .containsEntry("orders", 72L)
                    .containsEntry("customer_tags", 72L)
                    .containsEntry("tags", 6L);
            result.created()
                    .forEach((table, rows) -> assertThat(count(table)).as(table).isEqualTo(rows));
            assertThat(count("orders where status = 'paid'")).isBetween(1L, 71L);
            assertThat(
                            count(
                                    "order_items i join orders o on o.id = i.order_id join customers c on c.id = o.customer_id where c.shop_id = i.shop_id"))
                    .isEqualTo(count("order_items"))
                    .isGreaterThan(72);
            assertThat(count("orders o where not exists (select 1 from order_items where order_id = o.id)"))
                    .isZero();
        });
    }

    @Test
    void aLargeOneGoesInWavesAndKeepsItsKeys() {
        rolledBack(() -> assertThat(factories
                        .population()
                        .only("customer_tags")
                        .rows("shops", 3)
                        .rows("tags", 20)
                        .rows("customers", 300)
                        .rows("customer_tags", 2000)
                        .insert())
                .isEqualTo(new Population.Result(
                        Map.of("shops", 3L, "tags", 20L, "customers", 300L, "customer_tags", 2000L), Map.of())));
    }

    @Test
    void anApplicationWithAnEmptyDefaultSchemaGetsTheOthers() {
        assumeTrue(Database.CURRENT == Database.H2);
        String url = Database.CURRENT.emptySchema("population_schemas");
        Database.execute(
                url,
                "create schema sales",
                "create table sales.invoices (id int primary key)",
                "create table flyway_schema_history (installed_rank int)");

        try (ConfigurableApplicationContext own = Applications.of(getClass(), url)
                .properties(
                        "spring.autoconfigure.exclude=" + Applications.JPA,
                        "spring.data.jpa.repositories.enabled=false")
                .run()) {
            assertThat(own.getBean(Factories.class)
                            .population()
                            .rows(3)
                            .insert()
                            .created())
                    .containsExactly(Map.entry("sales.invoices", 3L));
        }
    }

    @Override
    protected String[] properties() {
        return new String[] {"factories.max-objects=2500"};
    }
}
