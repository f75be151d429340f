package dev.factories.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.internal.engine.Engine;
import dev.factories.internal.journal.Journal;
import dev.factories.internal.store.Receipt;
import dev.factories.internal.store.Removal;
import dev.factories.support.JpaTest;
import dev.factories.support.Row;
import jakarta.persistence.ConstraintMode;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.ForeignKey;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.hibernate.annotations.OnDelete;
import org.hibernate.annotations.OnDeleteAction;
import org.hibernate.annotations.SoftDelete;
import org.junit.jupiter.api.Test;

/** Deleting what was created, and nothing else. */
class DeletionTests extends JpaTest {
    @Entity(name = "Club")
    static class Club extends Row {
        @ManyToOne
        Fan president;

        @ElementCollection
        List<String> chants = new ArrayList<>();

        @ManyToMany
        List<Badge> badges = new ArrayList<>();
    }

    @Entity(name = "Fan")
    @Inheritance(strategy = InheritanceType.JOINED)
    static class Fan extends Row {
        @ManyToOne(optional = false)
        @OnDelete(action = OnDeleteAction.CASCADE)
        Club club;

        @ManyToOne
        Fan idol;
    }

    @Entity(name = "Patron")
    static class Patron extends Fan {
        @ManyToOne
        Badge favourite;
    }

    @Entity(name = "Badge")
    static class Badge {
        @Id
        @GeneratedValue
        UUID id;

        @ManyToMany(mappedBy = "badges")
        List<Club> clubs = new ArrayList<>();
    }

    enum Stand {
        NORTH,
        SOUTH
    }

    @Embeddable
    record SeatKey(@Enumerated(EnumType.STRING) Stand stand, int place) {}

    @Entity(name = "Seat")
    @SoftDelete
    static class Seat {
        @EmbeddedId
        SeatKey id;

        @ManyToOne
        @JoinColumn(foreignKey = @ForeignKey(ConstraintMode.NO_CONSTRAINT))
        Club club;
    }

    private final Map<Class<?>, Object> tracked = new HashMap<>();

    private <T> T last(Class<T> type) {
        return type.cast(tracked.get(type));
    }

    private List<Receipt> track(Runnable work) {
        Engine engine = context.getBean(Engine.class);
        Journal journal = engine.journals().application().owningChild();
        return engine.journals().within(journal, () -> {
            work.run();
            journal.created().forEach(entry -> tracked.put(entry.object().getClass(), entry.object()));
            return journal.receipts();
        });
    }

    private Map<String, Long> delete(List<Receipt> rows, boolean dependents) {
        return context.getBean(Engine.class)
                .cleaning()
                .delete(rows, Removal.Terms.of(dependents))
                .deleted();
    }

    @Test
    void cyclesJoinTablesSubclassesAndCompositeKeysAllGo() {
        factories.of(Club.class).many("chants", 1).many("badges", 1).create();
        assertThat(added(() -> {
                    List<Receipt> rows = track(() -> {
                        Club club = factories
                                .of(Club.class)
                                .many("chants", 2)
                                .many("badges", 2)
                                .one("president", factories.of(Patron.class).one("idol", fan -> fan))
                                .create();
                        factories.linkBy("idol", club.president.idol, club.president.idol);
                        factories.of(Seat.class).with("club", club).create(2);
                    });
                    assertThat(delete(rows, false))
                            .isEqualTo(Map.of("club", 1L, "badge", 2L, "patron", 1L, "fan", 1L, "seat", 2L));
                    assertThat(delete(rows, false)).isEmpty();
                }))
                .isEmpty();
    }

    @Test
    void aRowFromOutsideStopsItEvenThroughACascadeOrWithNoForeignKey() {
        List<Receipt> rows = track(() -> factories.create(Club.class));
        factories.of(Fan.class).with("club.id", last(Club.class).id).create();
        factories.of(Seat.class).with("club.id", last(Club.class).id).create();
        assertThat(added(() -> assertThatThrownBy(() -> delete(rows, false))
                        .hasMessageContainingAll("1 row of table fan", "1 row of table seat")))
                .isEmpty();
        assertThat(delete(rows, true)).isEqualTo(Map.of("club", 1L, "fan", 1L, "seat", 1L));
    }

    @Test
    void aDependentGoesWholeAndWhatItRefersToStays() {
        Club club = factories.create(Club.class);
        assertThat(added(() -> {
                    List<Receipt> rows = track(() -> factories.create(Badge.class));
                    factories
                            .of(Patron.class)
                            .with("club", club)
                            .with("favourite.id", last(Badge.class).id)
                            .create();
                    assertThat(delete(rows, true)).isEqualTo(Map.of("badge", 1L, "patron", 1L));
                }))
                .isEmpty();
    }

    @Test
    void aLinkFromAnExistingRowGoesOnlyIfTheFactoriesMadeIt() {
        Club club = factories.create(Club.class);
        assertThat(added(() -> delete(
                        track(() -> factories
                                .of(Badge.class)
                                .with("clubs", List.of(club))
                                .create()),
                        false)))
                .isEmpty();
        List<Receipt> rows = track(() -> factories.create(Badge.class));
        factories.of(Club.class).with("badges[0].id", last(Badge.class).id).create();
        assertThatThrownBy(() -> delete(rows, false)).hasMessageContaining("table club_badges");
    }
}
