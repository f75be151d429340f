package dev.factories.combinations;

import static dev.factories.combinations.Result.read;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.FactoryException;
import dev.factories.Strategy;
import dev.factories.combinations.Kind.Link;
import dev.factories.support.Database;
import dev.factories.support.JpaTest;
import dev.factories.support.Row;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.validation.constraints.NotNull;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Random recipes over entities, and over tables of the same shape that have none. */
class StoredRecipesTests extends JpaTest {
    @MappedSuperclass
    abstract static class Labelled extends Row {
        @NotNull
        String label;

        String spare = "initial";
    }

    @Entity(name = "Shop")
    static class Shop extends Labelled {}

    @Entity(name = "Coupon")
    static class Coupon extends Labelled {}

    @Entity(name = "Product")
    static class Product extends Labelled {}

    @Entity(name = "Customer")
    static class Customer extends Labelled {
        @ManyToOne(optional = false)
        Shop shop;
    }

    @Entity(name = "Line")
    static class Line extends Labelled {
        @ManyToOne(optional = false)
        Product product;

        @ManyToOne(optional = false)
        Purchase purchase;
    }

    @Entity(name = "Purchase")
    static class Purchase extends Labelled {
        @ManyToOne(optional = false)
        Customer customer;

        @ManyToOne
        Coupon coupon;

        @OneToMany(mappedBy = "purchase", cascade = CascadeType.ALL)
        List<Line> lines = new ArrayList<>();
    }

    @Override
    protected List<String> schema() {
        List<String> tables = new ArrayList<>();
        for (String prefix : List.of("", "plain_")) {
            tables.add(table(prefix, "shop"));
            tables.add(table(prefix, "coupon"));
            tables.add(table(prefix, "product"));
            tables.add(table(prefix, "customer", "shop"));
            tables.add(table(prefix, "purchase", "customer", "coupon"));
            tables.add(table(prefix, "line", "product", "purchase"));
        }
        return tables;
    }

    private static String table(String prefix, String name, String... parents) {
        StringBuilder sql =
                new StringBuilder("create table %s%s (id %s, label varchar(255) not null, spare varchar(255)"
                        .formatted(prefix, name, Database.CURRENT.identity()));
        for (String parent : parents) {
            sql.append(", %s_id bigint%s, foreign key (%s_id) references %s%s (id)"
                    .formatted(parent, parent.equals("coupon") ? "" : " not null", parent, prefix, parent));
        }
        return sql.append(")").toString();
    }

    @ParameterizedTest
    @EnumSource(names = {"ENTITIES", "TABLES"})
    void everyRecipeFollowsTheRules(Style style) {
        Journaled.asATest(context, () -> {
            World world = new World(style, factories, StoredRecipesTests.class, this::row);
            Rules.forEachExample(world, 40, rules -> {
                assertThat(added(() -> {
                            rules.followsTheModel(Strategy.BUILD);
                            rules.followsTheModel(Strategy.STUB);
                            rules.factory().explain();
                        }))
                        .as("rows from build, stub and explain")
                        .isEmpty();
                if (rules.model().invalid) {
                    assertThat(added(() ->
                                    assertThatThrownBy(rules.factory()::create).isInstanceOf(FactoryException.class)))
                            .as("rows from an invalid graph")
                            .isEmpty();
                } else if (rules.seed() % 2 == 0) {
                    isCreated(rules);
                } else {
                    rolledBack(() -> isCreated(rules));
                }
            });
        });
    }

    private void isCreated(Rules rules) {
        World world = rules.world();
        assertThat(added(() -> rules.followsTheModel(Strategy.CREATE).objects.forEach(made -> isStored(world, made))))
                .as("new rows")
                .isEqualTo(rules.model().made.stream().collect(groupingBy(world::table, counting())));
        world.given.forEach((given, object) -> isStored(world, new Result.Made("", given.kind(), object)));
        rules.repeatsInAnyOrder(Strategy.CREATE);
        rules.isExplained(Strategy.CREATE);
    }

    private void isStored(World world, Result.Made made) {
        Map<String, Object> row = row(world.table(made.kind()), read(made.object(), "id"));
        if (made.object() instanceof Map<?, ?> columns) {
            columns.forEach((column, value) -> assertThat(row).containsEntry(column.toString(), value));
            return;
        }
        assertThat(row)
                .containsEntry("label", read(made.object(), "label"))
                .containsEntry("spare", read(made.object(), "spare"));
        for (Link link : made.kind().links(world.style)) {
            Object held = read(made.object(), link.name());
            if (held instanceof List<?> elements) {
                assertThat(elements)
                        .allSatisfy(element -> assertThat(row(world.table(link.target()), read(element, "id")))
                                .containsEntry(made.kind() + "_id", row.get("id")));
            } else {
                assertThat(row).containsEntry(link.name() + "_id", held == null ? null : read(held, "id"));
            }
        }
    }

    private Map<String, Object> row(String table, Object id) {
        return jdbc.queryForMap("select * from " + table + " where id = ?", id);
    }
}
