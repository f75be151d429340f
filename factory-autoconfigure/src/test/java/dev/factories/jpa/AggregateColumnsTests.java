package dev.factories.jpa;

import static org.assertj.core.api.Assertions.assertThat;

import dev.factories.support.JpaTest;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.Map;
import org.hibernate.Version;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIf;

/** The members of an embedded object need not have columns of their own. */
@DisabledIf(value = "isHibernate6", disabledReason = "It cannot map these on H2.")
class AggregateColumnsTests extends JpaTest {

    @Embeddable
    static class Address {
        @Column(nullable = false)
        String street;

        String city;
    }

    @Entity(name = "Depot")
    static class Depot {
        @Id
        String id;

        @Embedded
        @JdbcTypeCode(SqlTypes.JSON)
        Address address;

        int bays;
    }

    static boolean isHibernate6() {
        return Version.getVersionString().startsWith("6.");
    }

    @Test
    void anEmbeddedObjectInOneColumnIsRecognisedThere() {
        factories.of(Depot.class).with("id", "north").filled().create();
        jdbc.update("update depot set bays = bays + 1");

        assertThat(factories.cleanUpWithDependents()).isEqualTo(Map.of("depot", 1L));
    }
}
