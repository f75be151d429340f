package dev.factories.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Definition;
import dev.factories.Factory;
import dev.factories.FactoryDefinition;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.engine.Inspection;
import dev.factories.internal.text.TextValues;
import dev.factories.support.Database;
import dev.factories.support.JpaTest;
import dev.factories.support.Row;
import jakarta.persistence.Entity;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Tables with no entity. */
class TablesTests extends JpaTest {
    @Entity(name = "Owner")
    static class Owner extends Row {}

    enum Level {
        LOW,
        HIGH
    }

    record Alarm(Long id, Level level, Instant raisedAt, int tries) {}

    @FactoryDefinition(table = "folder")
    static class Folders implements Definition<Map<String, Object>> {
        @Override
        public Factory<Map<String, Object>> define(Factory<Map<String, Object>> folder) {
            return folder.sequence("code", n -> "f" + n).trait("open", t -> t.with("state", "open"));
        }
    }

    private static String quoted(String sql) {
        return Database.CURRENT.isLikeMySql() ? sql.replace('"', '`') : sql;
    }

    @Override
    protected List<String> schema() {
        String id = "id " + Database.CURRENT.identity();
        boolean postgresql = Database.CURRENT == Database.POSTGRESQL;
        return List.of(
                "create table owner (" + id + ")",
                "create table folder (" + id
                        + ", code varchar(6) not null unique, state varchar(9) default 'new' not null, title varchar(99) default 'none', owner_id bigint not null, foreign key (owner_id) references owner (id))",
                "create table audit_log (" + id
                        + ", folder_id bigint not null, amount numeric(4, 2) not null, note varchar(99), foreign key (folder_id) references folder (id))",
                "create table share (" + id
                        + ", log_id bigint not null, owner_id bigint not null, foreign key (log_id) references audit_log (id), foreign key (owner_id) references owner (id))",
                "create table alarm (" + id
                        + ", level varchar(4) not null, raised_at timestamp not null, tries int default 3 not null)",
                "create table pin (folder_id bigint not null, place int not null, foreign key (folder_id) references folder (id))",
                postgresql ? "create type mood as enum ('calm', 'cross')" : "create table unused (x int)",
                "create table kinds (id " + (Database.CURRENT == Database.MYSQL ? "char(36)" : "uuid")
                        + " primary key, mood " + (postgresql ? "mood" : "enum('calm', 'cross')")
                        + " not null, doc " + (postgresql ? "jsonb" : "json")
                        + " not null, born date not null, flag boolean not null"
                        + (Database.CURRENT.isLikeMySql() ? ")" : ", tags varchar(9) array not null)"));
    }

    private Factory<Map<String, Object>> logs() {
        return factories.table("AUDIT_LOG");
    }

    @Test
    void parentsComeThroughForeignKeysAndDefaultsFromTheDatabase() {
        assertThat(added(() -> {
                    Map<String, Object> log = logs().with("note", "'; --")
                            .one("folder", folder -> folder.withTraits("open"))
                            .create();
                    assertThat(factories.reload(log))
                            .containsOnlyKeys("id", "folder_id", "amount", "note")
                            .containsEntry("note", "'; --");
                    assertThat(factories
                                    .table("folder")
                                    .with("id", log.get("folder_id"))
                                    .find()
                                    .orElseThrow())
                            .containsEntry("state", "open")
                            .containsEntry("title", "none");
                }))
                .isEqualTo(Map.of("audit_log", 1L, "folder", 1L, "owner", 1L));
    }

    @Test
    void explainShowsTheParentsBehindForeignKeys() {
        assertThat(logs().one("folder", folder -> folder.withTraits("open")).explain())
                .containsPattern("\n  folder: folder +\\(given by the caller\\)")
                .containsPattern("\n    state = \"open\" +\\(from trait open")
                .containsPattern("\n    owner: owner +\\(inferred\\)")
                .endsWith("3 rows\n");
    }

    @Test
    void aRequiredParentThatIsLeftOutGetsNoMadeUpKey() {
        for (Factory<Map<String, Object>> orphans : List.of(logs().with("folder", null), logs().without("folder"))) {
            assertThat(orphans.build().get("folder_id")).isNull();
            assertThatThrownBy(orphans::create).message().containsIgnoringCase("folder");
        }
    }

    @Test
    void aDiamondClosesOverTheParentsOfAGivenRow() {
        Map<String, Object> folder = factories.table("folder").create();
        Map<String, Object> log = logs().with("folder", folder).create();
        assertThat(added(() -> assertThat(
                                factories.table("share").with("log", log).create())
                        .containsEntry("owner_id", folder.get("owner_id"))))
                .isEqualTo(Map.of("share", 1L));
    }

    @Test
    void aRowOrItsKeyCanBeGiven() {
        Map<String, Object> folder = factories.table("folder").create();
        assertThat(folder).containsEntry("state", "new");
        factories.rewind();
        assertThat(factories.of("folder").create()).extracting("code").isNotEqualTo(folder.get("code"));
        assertThat(added(() -> {
                    logs().with("folder", folder).create();
                    logs().with("folderId", folder.get("id")).create();
                    logs().reusing(folder).insert(30);
                }))
                .isEqualTo(Map.of("audit_log", 32L));
        assertThat(logs().with("folder", folder).stored()).hasSize(32);
    }

    @Test
    void aRecordCanStandForTheTable() {
        Alarm alarm = factories
                .table("alarm", Alarm.class)
                .with(Alarm::level, Level.HIGH)
                .create();
        assertThat(factories.reload(alarm))
                .isEqualTo(alarm)
                .extracting("level", "tries")
                .containsExactly(Level.HIGH, 3);
    }

    @Test
    void enumsUuidsJsonAndArraysWork() {
        assertThat(factories.reload(factories.table("kinds").create()))
                .containsEntry("mood", "calm")
                .containsEntry("doc", "{}");
        Factory<Map<String, Object>> given =
                factories.table("kinds").with("mood", "cross").with("doc", Map.of("a", 1));
        Map<String, Object> row = factories.reload(
                (Database.CURRENT.isLikeMySql() ? given : given.with("tags", List.of("x", "y"))).create());
        assertThat(row.get("doc")).asString().matches("\\{\"a\": ?1}");
        assertThat(row.getOrDefault("tags", List.of("x", "y"))).isEqualTo(List.of("x", "y"));
    }

    @Test
    void schemasMixedCaseAndReservedWordsWork() {
        Database.CURRENT.emptySchema("elsewhere");
        String other = "factories_elsewhere";
        jdbc.execute("create schema if not exists " + other);
        jdbc.execute(quoted(
                "create table " + other + ".\"Order\" (\"Select\" varchar(5) primary key, \"group\" int not null)"));
        assertThat(factories.reload(
                        factories.table(other + ".Order").with("group", 7).create()))
                .containsKey("Select")
                .containsEntry("group", 7);
        assertThatThrownBy(() -> factories.table("audit_lgo")).hasMessageContaining("Did you mean \"audit_log\"");
        assertThatThrownBy(() -> factories.table("folder; drop table pin")).hasMessageContaining("There is no table");
    }

    @Test
    void cleanUpTakesRowsAndEntitiesTogether() {
        Engine engine = context.getBean(Engine.class);
        assertThat(added(() -> engine.journals()
                        .within(engine.journals().application().owningChild(), () -> {
                            List<Map<String, Object>> pins =
                                    factories.table("pin").create(2);
                            logs().create();
                            factories.cleanUp();
                            return pins;
                        })))
                .isEmpty();
    }

    @Test
    void aRequestReachesOnlyTablesWithAName() {
        Engine engine = context.getBean(Engine.class);
        assertThat(engine.directory().names()).containsExactly("folder", "owner");
        assertThatThrownBy(() -> new TextValues(engine)
                        .forRequest(Long.MAX_VALUE)
                        .apply(Inspection.untyped(logs()), Map.of("note", "x")))
                .hasMessageContaining("factories.tables");
    }
}
