package dev.factories.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Factory;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.store.Store;
import dev.factories.support.Database;
import dev.factories.support.JpaTest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Collections and links of plain tables. */
class TableLinksTests extends JpaTest {
    record Team(Long id, Long captainId) {}

    @Override
    protected List<String> schema() {
        List<String> schema = new ArrayList<>();
        cycle(schema, "dept", "clerk", "head", "id " + Database.CURRENT.identity(), "bigint");
        cycle(schema, "team", "player", "captain", "id " + Database.CURRENT.identity(), "bigint");
        cycle(schema, "land", "town", "capital", "id varchar(20) not null primary key", "varchar(20)");
        return schema;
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
}
