package dev.factories.jpa;

import static org.assertj.core.api.Assertions.assertThat;

import dev.factories.Factory;
import dev.factories.support.JpaTest;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.Version;
import java.time.Instant;
import org.hibernate.annotations.CreationTimestamp;
import org.hibernate.annotations.UpdateTimestamp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Values given for what saving would stamp. */
class StampsTests extends JpaTest {
    private static final Instant LONG_AGO = Instant.parse("2020-01-01T00:00:00Z");

    @MappedSuperclass
    static class Stamped {
        @CreationTimestamp
        @Column(updatable = false)
        Instant createdAt;

        @UpdateTimestamp
        Instant updatedAt;

        @Version
        Long version;
    }

    @Entity(name = "Memo")
    @Inheritance(strategy = InheritanceType.JOINED)
    static class Memo extends Stamped {
        @Id
        @GeneratedValue
        Long id;
    }

    @Entity(name = "Reminder")
    static class Reminder extends Memo {}

    @Embeddable
    record Place(int shelf, int slot) {}

    @Entity(name = "Crate")
    static class Crate extends Stamped {
        @EmbeddedId
        Place place;
    }

    @ParameterizedTest
    @ValueSource(classes = {Memo.class, Reminder.class, Crate.class})
    void givenValuesReachTheRowAndNoOther(Class<? extends Stamped> type) {
        Stamped recent = factories.create(type);
        Stamped old = factories
                .of(type)
                .with("createdAt", LONG_AGO)
                .with("updatedAt", LONG_AGO)
                .create();
        assertThat(new Stamped[] {old, factories.reload(old)})
                .allSatisfy(row -> assertThat(row)
                        .extracting("createdAt", "updatedAt", "version")
                        .containsExactly(LONG_AGO, LONG_AGO, 0L));
        assertThat(factories.reload(recent).createdAt).isAfter(LONG_AGO);
    }

    @Test
    void insertKeepsThemTooAndStampsTheRest() {
        Factory<Memo> old = factories.of(Memo.class).with("createdAt", LONG_AGO.minusSeconds(1));
        old.insert(3);
        assertThat(entityManager
                        .createQuery("select m from Memo m where m.createdAt < :then", Memo.class)
                        .setParameter("then", LONG_AGO)
                        .getResultList())
                .hasSize(3)
                .allSatisfy(memo -> assertThat(memo.updatedAt).isAfter(LONG_AGO));
    }
}
