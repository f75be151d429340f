package dev.factories.stores;

import static org.assertj.core.api.Assertions.assertThat;

import dev.factories.support.Database;
import dev.factories.support.JpaTest;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What is promised on every database, for entities and for plain tables. */
class DatabaseContractTests extends JpaTest {
    @Override
    protected List<String> schema() {
        String id = "id " + Database.CURRENT.identity();
        return List.of(
                "create table person (" + id + ", name varchar(40) not null unique)",
                "create table pet (" + id
                        + ", name varchar(40) not null, owner_id bigint not null, vet_id bigint not null,"
                        + " foreign key (owner_id) references person (id), foreign key (vet_id) references person (id))",
                "create table ticket (" + id + ", state varchar(9) default 'open' not null)");
    }

    @Test
    void rowsOfDefaultsGetTheirKeys() {
        assertThat(factories.table("ticket").create())
                .containsEntry("state", "open")
                .extractingByKey("id")
                .isNotNull();
        assertThat(added(() -> factories.table("ticket").insert(3))).isEqualTo(Map.of("ticket", 3L));
    }

    @Test
    void aRowIsCreatedAndFound() {
        var pet = factories.table("pet").with("name", "Rex").create();

        assertThat(pet.get("owner_id")).isNotNull().isNotEqualTo(pet.get("vet_id"));
        assertThat(factories.reload(pet)).isEqualTo(pet);
        assertThat(factories.table("pet").with("name", "Rex").stored()).containsExactly(pet);
    }
}
