package dev.factories.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.support.Database;
import dev.factories.support.JpaTest;
import dev.factories.support.Row;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.ManyToOne;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hibernate.annotations.SQLRestriction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** CHECK constraints as each database prints them back, and restrictions. The database is the judge. */
class ChecksTests extends JpaTest {
    static final List<String> CHECKS = List.of(
            "low < high",
            "high = low + 1",
            "low = high",
            "low between -9 and -7 and 3 > high and high >= 2",
            "low not in (0, 1) and low < 3 and low >= 0",
            "low * 2 = 8 or low = 4",
            "not (low > 0) and low > -1",
            "starts < ends",
            "ends <= starts",
            "spare is not null or note is not null",
            "(spare is null) <> (note is null)",
            "coalesce(spare, 0) > 5",
            "(case when flag then spare is null else spare is not null end)"
                    + (Database.CURRENT == Database.MYSQL ? " = 1" : ""),
            "flag is true",
            "code like 'A_-%.x'",
            "code = upper(code) and char_length(trim(code)) >= 12",
            "lower(code) = code",
            "code in ('a', 'b') and note in ('c') and note is not null and low in (-3, 7)",
            "code not in ('', 'x') and code in ('größe', 'é')",
            "code = 'it''s' or code = 'b2b'",
            "code is null or (char_length(code) > 17 and char_length(code) < 19)",
            "code = note and note is not null",
            "owner_id is not null or spare < 0 and spare is not null",
            "abs(low) >= 0 and high > 5000");

    enum State {
        SHIPPED,
        OPEN
    }

    @Entity(name = "Owner")
    static class Owner extends Row {}

    @Entity(name = "Trip")
    static class Trip extends Row {
        LocalDate starts;
        LocalDate ends;

        @Enumerated(EnumType.STRING)
        State state;

        String tracking;

        @ManyToOne
        Owner owner;

        String guest;
    }

    @Entity(name = "Coupon")
    @SQLRestriction("active = true and kind <> 'x'")
    static class Coupon extends Row {
        boolean active;
        String kind;
    }

    @Override
    protected List<String> schema() {
        String id = "id " + Database.CURRENT.identity();
        List<String> schema = new ArrayList<>(List.of(
                "create table owner (" + id + ")",
                "create table coupon (" + id + ", active boolean not null, kind varchar(20))",
                "create table trip (" + id + """
                        , starts date not null, ends date not null, state varchar(9) not null, tracking varchar(30),
                        owner_id bigint, guest varchar(30), foreign key (owner_id) references owner (id),
                        check (ends > starts), check (state <> 'SHIPPED' or tracking is not null),
                        check ((owner_id is null) <> (guest is null)))"""));
        IntStream.range(0, CHECKS.size())
                .forEach(i -> schema.add("create table checked" + i + " (" + id + """
                        , low integer not null, high integer not null, spare integer, starts date not null, ends date not null,
                        flag boolean not null, code varchar(20) not null, note varchar(20), owner_id bigint,
                        foreign key (owner_id) references owner (id), check (""" + CHECKS.get(i) + "))"));
        return schema;
    }

    @ParameterizedTest
    @FieldSource("CHECKS")
    void aTablesRowsMeet(String check) {
        String table = "checked" + CHECKS.indexOf(check);
        assertThat(added(() -> factories.table(table).create(25))).containsEntry(table, 25L);
    }

    @Test
    void anEntityMeetsSeveralChecksAtOnce() {
        assertThat(added(() -> factories.of(Trip.class).create(25))).containsEntry("trip", 25L);
    }

    @Test
    void inferredValuesGiveWayToGivenOnes() {
        LocalDate far = LocalDate.of(2200, 1, 1);
        Trip trip = factories
                .of(Trip.class)
                .with(Map.of("starts", far, "state", State.SHIPPED))
                .with("guest", null)
                .create();
        assertThat(trip.starts).isEqualTo(far).isBefore(trip.ends);
        assertThat(trip.tracking).isNotNull();
        assertThat(trip.owner).isNotNull();
    }

    @Test
    void givenValuesAreTheDatabasesToRefuse() {
        LocalDate day = LocalDate.of(2020, 1, 1);
        assertThatThrownBy(() -> factories
                        .of(Trip.class)
                        .with(Map.of("starts", day, "ends", day))
                        .create())
                .hasMessageContaining("saving failed");
    }

    @Test
    void aRestrictedEntityCanBeFoundAgainUnlessALayerHidesIt() {
        Coupon shown = factories.create(Coupon.class);
        Coupon hidden = factories.of(Coupon.class).with("active", false).create();
        rolledBack(() -> {
            assertThat(entityManager.find(Coupon.class, shown.id)).isNotNull();
            assertThat(entityManager.find(Coupon.class, hidden.id)).isNull();
        });
    }
}
