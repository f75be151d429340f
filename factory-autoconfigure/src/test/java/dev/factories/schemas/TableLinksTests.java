package dev.factories.schemas;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.factories.Definition;
import dev.factories.Factory;
import dev.factories.FactoryDefinition;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.scenario.Step;
import dev.factories.internal.seeds.SeedFiles;
import dev.factories.internal.store.Store;
import dev.factories.internal.text.TextValues;
import dev.factories.support.Database;
import dev.factories.support.JpaTest;
import dev.factories.support.Row;
import jakarta.persistence.Entity;
import jakarta.persistence.ManyToOne;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Collections and links of plain tables. */
class TableLinksTests extends JpaTest {
    record Team(Long id, Long captainId) {}

    static class Memo {
        Long id;
        Long ordersId;
    }

    @Entity(name = "Shop")
    static class Shop extends Row {}

    @Entity(name = "Shelf")
    static class Shelf extends Row {
        @ManyToOne(optional = false)
        Shop shop;
    }

    @Entity(name = "Invoice")
    static class Invoice extends Row {
        Long ordersId;
    }

    @FactoryDefinition(table = "order_line")
    static class Lines implements Definition<Map<String, Object>> {
        @Override
        public Factory<Map<String, Object>> define(Factory<Map<String, Object>> line) {
            return line.with("quantity", 1).trait("bulk", t -> t.with("quantity", 99));
        }
    }

    @FactoryDefinition(table = "category")
    static class Categories implements Definition<Map<String, Object>> {
        @Override
        public Factory<Map<String, Object>> define(Factory<Map<String, Object>> category) {
            return category.param("labels", 0)
                    .trait("tree", t -> t.many("children", 2, child -> child.many("categories", 2)));
        }
    }

    @Override
    protected String[] properties() {
        return new String[] {"factories.tables=orders"};
    }

    private static String refers(String name, String table) {
        return "foreign key (" + name + "_id) references " + table + " (id)";
    }

    private static String table(String name, String... parts) {
        return "create table " + name + " (id " + Database.CURRENT.identity()
                + Stream.of(parts).map(part -> ", " + part).collect(joining()) + ")";
    }

    @Override
    protected List<String> schema() {
        List<String> schema = new ArrayList<>(
                List.of(
                        table("shop"),
                        table("shelf", "shop_id bigint not null", refers("shop", "shop")),
                        table(
                                "orders",
                                "shop_id bigint not null",
                                "remark varchar(9)",
                                "code varchar(20) unique",
                                refers("shop", "shop")),
                        table(
                                "order_line",
                                "orders_id bigint not null",
                                "shop_id bigint not null",
                                "quantity int not null",
                                refers("orders", "orders"),
                                refers("shop", "shop")),
                        table("remark", "orders_id bigint", refers("orders", "orders")),
                        table("memo", "orders_id bigint", refers("orders", "orders")),
                        table("invoice", "orders_id bigint not null", refers("orders", "orders")),
                        table("voucher", "code varchar(20)", "foreign key (code) references orders (code)"),
                        table(
                                "transfer",
                                "source_id bigint not null",
                                "target_id bigint",
                                refers("source", "orders"),
                                refers("target", "orders")),
                        "create table stamp (orders_id bigint, place int not null, " + refers("orders", "orders") + ")",
                        table("late", "orders_id bigint not null", refers("orders", "orders")),
                        table("category", "parent_id bigint", refers("parent", "category")),
                        table("label", "category_id bigint not null", refers("category", "category")),
                        "create table room (site int not null, door int not null, primary key (site, door))",
                        "create table desk (site int not null, door int not null, place int not null, primary key (site, door, place), foreign key (site, door) references room (site, door))"));
        cycle(schema, "dept", "clerk", "head", "id " + Database.CURRENT.identity(), "bigint");
        cycle(schema, "team", "player", "captain", "id " + Database.CURRENT.identity(), "bigint");
        cycle(schema, "land", "town", "capital", "id varchar(20) not null primary key", "varchar(20)");
        // A foreign key has its parent's type, which for SQLite's counted keys can only be "integer".
        return Database.CURRENT == Database.SQLITE
                ? schema.stream().map(sql -> sql.replace("bigint", "integer")).toList()
                : schema;
    }

    /** SQLite cannot add a foreign key later, and the others cannot refer to a table that is still to come. */
    private static void cycle(List<String> schema, String parent, String child, String back, String id, String type) {
        String key = "foreign key (" + back + "_id) references " + child + " (id)";
        boolean atOnce = Database.CURRENT == Database.SQLITE;
        schema.add("create table " + parent + " (" + id + ", " + back + "_id " + type + ", note varchar(20)"
                + (atOnce ? ", " + key : "") + ")");
        schema.add("create table " + child + " (" + id + ", " + parent + "_id " + type + " not null, foreign key ("
                + parent + "_id) references " + parent + " (id))");
        if (!atOnce) {
            schema.add("alter table " + parent + " add " + key);
        }
    }

    private long count(String from) {
        return jdbc.queryForObject("select count(*) from " + from, Long.class);
    }

    @ParameterizedTest
    @CsvSource({"dept, clerk, head", "land, town, capital"})
    void aLinkThatClosesACycleIsWritten(String parent, String child, String back) {
        rolledBack(() -> {
            Factory<Map<String, Object>> parents = factories.table(parent).one(back, made -> made);
            Map<String, Object> row = parents.create();
            parents.insert(5);

            assertThat(factories.reload(row).get(back + "_id")).isNotNull().isEqualTo(row.get(back + "_id"));
            assertThat(count(parent + " p join " + child + " c on c.id = p." + back + "_id and c." + parent
                            + "_id = p.id"))
                    .isEqualTo(6);
        });
    }

    @Test
    void aRecordGetsTheLinkThatClosesItsCycle() {
        Team team =
                factories.table("team", Team.class).one("captain", made -> made).create();

        assertThat(team.captainId()).isNotNull();
        assertThat(factories.reload(team)).isEqualTo(team);
    }

    @Test
    void theStoreUpdatesASavedRow() {
        Map<String, Object> dept = factories.table("dept").create();
        Store store = context.getBean(Engine.class).stores().of(dept.getClass()).orElseThrow();

        dept.put("note", "changed");
        store.update(dept);

        assertThat(factories.reload(dept)).containsEntry("note", "changed");
        jdbc.update("delete from dept where id = ?", dept.get("id"));
        assertThatThrownBy(() -> store.update(dept)).hasMessageContaining("no row has");
    }

    private Factory<Map<String, Object>> orders() {
        return factories.table("orders");
    }

    @SuppressWarnings("unchecked")
    private static List<Map<String, Object>> rows(Map<String, Object> parent, String name) {
        return (List<Map<String, Object>>) parent.get(name);
    }

    private long childrenOf(Map<String, Object> order, String table) {
        return count(table + " where orders_id = " + order.get("id"));
    }

    @Test
    void manyMakesTheRowsThatReferToATable() {
        assertThat(added(() -> {
                    Map<String, Object> order =
                            factories.table("orders").many("order_line", 3).create();

                    assertThat(childrenOf(order, "order_line")).isEqualTo(3);
                    assertThat(rows(order, "order_line"))
                            .hasSize(3)
                            .allSatisfy(line -> assertThat(factories.reload(line))
                                    .isEqualTo(line)
                                    .containsEntry("shop_id", order.get("shop_id")));
                }))
                .isEqualTo(Map.of("shop", 1L, "orders", 1L, "order_line", 3L));
        assertThat(orders().filled().create()).containsOnlyKeys("id", "shop_id", "remark", "code");
        assertThat(orders().explain()).doesNotContain("order_line");
    }

    @Test
    void elementsTakeChangesTraitsAndPaths() {
        Map<String, Object> order = orders().many("orderLines", 2, line -> line.withTraits("bulk"))
                .adding(more -> more.many("order_lines", 2))
                .with("order_line[3].quantity", 7)
                .create();

        assertThat(jdbc.queryForList(
                        "select quantity from order_line where orders_id = ? order by id",
                        Integer.class,
                        order.get("id")))
                .containsExactly(99, 99, 1, 7);
    }

    @Test
    void everyStrategyHasTheCollection() {
        Factory<Map<String, Object>> orders = orders().many("order_line", 2);

        assertThat(added(() -> {
                    Map<String, Object> stub = orders.stub();
                    assertThat(rows(stub, "order_line"))
                            .extracting("orders_id")
                            .containsExactly(stub.get("id"), stub.get("id"))
                            .doesNotContainNull();
                    assertThat(rows(orders.build(), "order_line")).hasSize(2);
                    assertThat(orders.json()).contains("\"order_line\":[{", "\"quantity\":1");
                    assertThat(orders.explain())
                            .contains("order_line[1]: order-line")
                            .endsWith("4 rows\n");
                }))
                .isEmpty();
        assertThat(added(() -> orders.insert(20))).isEqualTo(Map.of("shop", 20L, "orders", 20L, "order_line", 40L));
    }

    @Test
    void aTableMayReferToItself() {
        assertThat(added(() -> {
                    Map<String, Object> root =
                            factories.table("category").withTraits("tree").create();

                    assertThat(count("category c join category p on p.id = c.parent_id where p.parent_id = "
                                    + root.get("id")))
                            .isEqualTo(4);
                }))
                .isEqualTo(Map.of("category", 7L));
    }

    @Test
    void keysMayBeCompositeOrLeadToAnOptionalColumn() {
        assertThat(added(() -> factories.table("room").many("desks", 3).create(2)))
                .isEqualTo(Map.of("room", 2L, "desk", 6L));
        assertThat(count("voucher where code = '"
                        + orders().many("voucher", 2).create().get("code") + "'"))
                .isEqualTo(2);
        assertThatThrownBy(orders().with("code", null).many("voucher", 1)::create)
                .hasMessageContaining("orders.code, which is null");
    }

    @Test
    void oneOfTwoForeignKeysHasToBeNamed() {
        assertThatThrownBy(() -> orders().many("transfers", 1))
                .hasMessageContaining("\"transfer_by_source\", \"transfer_by_target\"");

        Map<String, Object> order = orders().many("transfer_by_source", 2)
                .many("transfersByTarget", 1)
                .create();

        assertThat(count("transfer where source_id = " + order.get("id"))).isEqualTo(2);
        assertThat(count("transfer where target_id = " + order.get("id"))).isEqualTo(1);
    }

    @Test
    void aColumnOrAParamKeepsItsName() {
        Map<String, Object> order =
                orders().with("remark", "urgent").many("remarks", 2).create();

        assertThat(factories.reload(order)).containsEntry("remark", "urgent");
        assertThat(childrenOf(order, "remark")).isEqualTo(2);
        assertThat(added(() ->
                        text("category", Map.of("labels", 3)).with("labels", 4).create()))
                .isEqualTo(Map.of("category", 1L));
    }

    @Test
    void eitherTableMayHaveAnEntityOrAClass() {
        assertThat(childrenOf(orders().many("invoices", 2).create(), "invoice")).isEqualTo(2);
        assertThat(added(() -> factories
                        .table("shop")
                        .many("shelves", 2)
                        .many("orders", 2)
                        .create()))
                .isEqualTo(Map.of("shop", 1L, "shelf", 2L, "orders", 2L));
        Map<String, Object> stub = factories.table("shop").many("orders", 1).stub();
        assertThat(rows(stub, "orders")).extracting("shop_id").containsExactly(stub.get("id"));

        assertThat(added(() -> {
                    Team team = factories
                            .table("team", Team.class)
                            .many("players", 3)
                            .create();
                    assertThat(count("player where team_id = " + team.id())).isEqualTo(3);
                }))
                .isEqualTo(Map.of("team", 1L, "player", 3L));
    }

    @Test
    void aChildInAnotherSchemaIsFound() {
        assumeFalse(Database.CURRENT == Database.SQLITE);

        Database.CURRENT.emptySchema("children");
        jdbc.execute("create schema if not exists factories_children");
        jdbc.execute(table("factories_children.box"));
        jdbc.execute(
                table("factories_children.item", "box_id bigint not null", refers("box", "factories_children.box")));
        jdbc.execute(table("item", "box_id bigint not null", refers("box", "factories_children.box")));
        try {
            factories
                    .table("factories_children.box")
                    .many("item", 1)
                    .many("factories_children.item", 2)
                    .create();

            assertThat(List.of(count("item"), count("factories_children.item"), count("factories_children.box")))
                    .containsExactly(1L, 2L, 1L);
        } finally {
            jdbc.execute("drop table item");
        }
    }

    @Test
    void aChildTableIsReadOnlyWhenItIsUsed() {
        orders().create();
        jdbc.execute("alter table late add reason varchar(9)");

        assertThat(childrenOf(
                        orders().many("late", 1, late -> late.with("reason", "rain"))
                                .create(),
                        "late"))
                .isOne();
    }

    @Test
    void aRowThatIsThereAlreadyIsRefusedAsAnElement() {
        Map<String, Object> remark = factories.table("remark").create();

        assertThatThrownBy(orders().with("remarks", List.of(remark))::create).hasMessageContaining("link(...)");
    }

    private Factory<Object> text(String name, Map<String, ?> values) {
        return new TextValues(context.getBean(Engine.class))
                .forRequest(Long.MAX_VALUE)
                .apply(factories.of(name), values);
    }

    @Test
    void aRequestReachesOnlyTheCollectionsOfNamedTables() {
        assertThat(added(() -> text(
                                "orders",
                                Map.of(
                                        "order_lines",
                                        List.of(Map.of("quantity", 4), Map.of("$traits", "bulk")),
                                        "invoice",
                                        1))
                        .create()))
                .isEqualTo(Map.of("shop", 1L, "orders", 1L, "order_line", 2L, "invoice", 1L));
        for (Map<String, ?> values : List.<Map<String, ?>>of(
                Map.of("memo", 1),
                Map.of("memos", List.of(Map.of())),
                Map.of("memo[0].id", 5),
                Collections.singletonMap("memo[0].orders_id", null),
                Map.of("order_line", List.of(Map.of("orders", Map.of("memo", 1)))))) {
            assertThatThrownBy(() -> text("orders", values)).hasMessageContaining("factories.tables");
        }
    }

    @Test
    void aSeedFileFillsCollections(@TempDir Path folder) throws IOException {
        Files.writeString(
                folder.resolve("orders.yaml"),
                "records:\n  - table: orders\n    with:\n      memos: 2\n      order_line:\n        - quantity: 5\n");
        Engine engine = context.getBean(Engine.class);

        assertThat(added(() -> SeedFiles.in(
                                engine, context, List.of(folder.toUri().toString()), null)
                        .forEach(source -> engine.scenarios()
                                .run(new Step(source.name(), source.instance().get(), Map.of(), true)))))
                .isEqualTo(Map.of("shop", 1L, "orders", 1L, "order_line", 1L, "memo", 2L));
    }

    @Test
    void linkUpdatesOnlyTheForeignKey() {
        Map<String, Object> order = orders().create();
        List<Map<String, Object>> lines = factories.table("order_line").create(2);
        Memo memo = factories.table("memo", Memo.class).create();
        jdbc.update(
                "update order_line set quantity = 8 where id = ?", lines.get(0).get("id"));

        factories.link(order, lines);
        factories.link(memo, order);
        factories.link(factories.table("stamp").create(), order);

        assertThat(Stream.of("order_line", "memo", "stamp").map(table -> childrenOf(order, table)))
                .containsExactly(2L, 1L, 1L);
        assertThat(memo.ordersId).hasToString(order.get("id").toString());
        assertThat(lines.get(1)).containsEntry("orders_id", order.get("id"));
        assertThat(factories.reload(lines.get(0))).containsEntry("quantity", 8);
    }

    @Test
    void linksGoToEntitiesToTheOwnTableAndByName() {
        Shop shop = factories.of(Shop.class).create();
        Map<String, Object> order = orders().create();
        Map<String, Object> transfer = factories.table("transfer").create();
        List<Map<String, Object>> categories = factories.table("category").create(2);

        factories.link(shop, order);
        factories.link(categories.get(0), categories.get(1));
        assertThatThrownBy(() -> factories.link(order, transfer))
                .hasMessageContaining("transfer.source, transfer.target");
        factories.linkBy("target", order, transfer);

        assertThat(factories.reload(order).get("shop_id")).hasToString(shop.id.toString());
        assertThat(factories.reload(categories.get(1)))
                .containsEntry("parent_id", categories.get(0).get("id"));
        assertThat(factories.reload(transfer)).containsEntry("target_id", order.get("id"));
    }

    @Test
    void linkedToWorksFromEitherSide() {
        Map<String, Object> order =
                orders().linkedTo(factories.table("remark").create()).create();
        factories.table("remark").linkedTo(order).create();

        assertThat(childrenOf(order, "remark")).isEqualTo(2);
    }

    @Test
    void aLinkThatCannotBeWrittenChangesNothing() {
        Map<String, Object> order = orders().create();
        List<Map<String, Object>> remarks = factories.table("remark").create(2);
        jdbc.update("delete from remark where id = ?", remarks.get(1).get("id"));

        assertThatThrownBy(() -> factories.link(order, remarks)).hasMessageContaining("no row has");
        assertThat(remarks).extracting("orders_id").containsOnlyNulls();
        assertThat(childrenOf(order, "remark")).isZero();
        assertThatThrownBy(() -> factories.link(
                        factories.table("room").create(),
                        factories.table("desk").create()))
                .hasMessageContaining("cannot change");
        assertThatThrownBy(() -> factories.link(
                        order, factories.table("stamp").with("place", -1).create(2)))
                .hasMessageContaining("several rows");
    }

    @Test
    void cleanUpTakesCollectionsCyclesAndLinkedRows() {
        Engine engine = context.getBean(Engine.class);

        assertThat(added(() -> engine.journals()
                        .within(engine.journals().application().owningChild(), () -> {
                            Map<String, Object> order = orders().many("order_line", 2)
                                    .many("stamps", 2)
                                    .create();
                            factories.link(order, factories.table("remark").create());

                            factories
                                    .table("dept")
                                    .one("head", head -> head)
                                    .many("clerks", 2)
                                    .create();
                            factories.cleanUp();
                            return order;
                        })))
                .isEmpty();
    }
}
