package dev.factories.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.factories.support.Database;
import dev.factories.support.JpaTest;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What does and does not count as a sign that a row is still ours. */
class EvidenceTests extends JpaTest {

    /** Nothing is drawn for it. */
    @Entity(name = "Lamp")
    static class Lamp {
        @Id
        String id;

        int watts;
    }

    private List<String> all(String column, String table) {
        return jdbc.queryForList("select " + column + " from " + table + " order by 1", String.class);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"content_type varchar(80)", "time_zone varchar(80)", "color varchar(80)", "updated_on date"})
    void anInferredValueFromFewProvesNothing(String declaration) {
        String column = declaration.substring(0, declaration.indexOf(' '));
        String table = "few_" + column;
        jdbc.execute("create table " + table + " (id int primary key, " + declaration + " not null, origin char(4))");
        Object drawn = factories.table(table).with("id", 1).create().get(column);
        jdbc.update("delete from " + table);
        jdbc.update("insert into " + table + " values (1, ?, 'real')", drawn);

        factories.cleanUp();

        assertThat(all("origin", table)).containsExactly("real");
    }

    @Test
    void afterATruncationOneValueIsNotEnough() {
        assumeTrue(Database.CURRENT == Database.POSTGRESQL, "The others need not show a truncation.");
        jdbc.execute("create table guest (id int primary key, city varchar(80) not null, email varchar(80) not null)");
        Object city = factories.table("guest").with("id", 1).create().get("city");
        Database.CURRENT.truncate(url, "guest");
        jdbc.update("insert into guest values (1, ?, 'real')", city);
        factories.cleanUp();
        assertThat(all("email", "guest")).containsExactly("real");

        factories.table("guest").with("id", 2).create();
        jdbc.execute("vacuum full guest");
        assertThat(factories.cleanUpWithDependents()).isEqualTo(Map.of("guest", 1L));
    }

    @Test
    void aRemovalThatIsRolledBackOutsideSpringIsForgotten() {
        Lamp lamp = factories.of(Lamp.class).with("id", "removed").create();
        try (EntityManager own = context.getBean(EntityManagerFactory.class).createEntityManager()) {
            own.getTransaction().begin();
            own.remove(own.find(Lamp.class, lamp.id));
            own.flush();
            own.getTransaction().rollback();
        }

        factories.cleanUp();

        assertThat(all("id", "lamp")).doesNotContain(lamp.id);
    }

    @Test
    void updatesThatAreRolledBackDoNotHideTheCommittedOne() {
        Lamp lamp = factories.of(Lamp.class).with("id", "updated").create();
        inTransaction(() -> entityManager.find(Lamp.class, lamp.id).watts = 40);
        for (int round = 0; round < 4; round++) {
            rolledBack(() -> {
                for (int i = 0; i < 5; i++) {
                    entityManager.find(Lamp.class, lamp.id).watts++;
                    entityManager.flush();
                }
            });
        }

        factories.cleanUp();

        assertThat(all("id", "lamp")).doesNotContain(lamp.id);
    }
}
