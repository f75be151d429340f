package dev.factories.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.support.Database;
import dev.factories.support.JpaTest;
import dev.factories.support.Row;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.Table;
import jakarta.persistence.UniqueConstraint;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.context.ConfigurableApplicationContext;

class UniquenessTests extends JpaTest {
    enum Day {
        MON,
        TUE,
        WED
    }

    @Entity(name = "Member")
    static class Member extends Row {
        @Column(unique = true)
        String login;

        @Column(unique = true)
        @Email
        String email;
    }

    @Entity(name = "Voucher")
    static class Voucher extends Row {
        @Column(unique = true, nullable = false)
        String code;
    }

    @Entity(name = "Badge")
    static class Badge extends Row {
        @Column(unique = true, nullable = false)
        @Min(1)
        @Max(5)
        Integer digit;
    }

    @Entity(name = "Room")
    static class Room extends Row {
        @OneToMany(mappedBy = "room")
        List<Slot> slots = new ArrayList<>();
    }

    @Entity(name = "Slot")
    @Table(uniqueConstraints = @UniqueConstraint(columnNames = {"room_id", "weekday"}))
    static class Slot extends Row {
        @ManyToOne(optional = false)
        Room room;

        @Column(nullable = false)
        Day weekday;
    }

    @Entity(name = "Door")
    static class Door extends Row {
        @OneToOne(optional = false)
        Room room;
    }

    @Entity(name = "Page")
    @org.hibernate.annotations.SoftDelete
    static class Page extends Row {
        @Column(unique = true, nullable = false)
        String slug;
    }

    @Entity(name = "Handle")
    static class Handle extends Row {
        @Column(unique = true, nullable = false)
        String name;
    }

    @BeforeEach
    void startFromOne() {
        Stream.of("member", "voucher", "badge").forEach(table -> jdbc.update("delete from " + table));
        factories.rewind();
    }

    private static Factory<Voucher> vouchers(Factories factories) {
        return factories.of(Voucher.class).sequence("code", n -> "V" + n);
    }

    @Test
    void aValueGivenByHandIsSkipped() {
        jdbc.update("insert into voucher (code) values ('V1')");
        assertThat(vouchers(factories).create().code).isEqualTo("V2");
    }

    @Test
    void aValueDerivedFromASequenceIsRedrawnWithIt() {
        jdbc.update("insert into member (email) values ('m1@example.com')");
        Member member = factories
                .of(Member.class)
                .sequence("login", n -> "m" + n)
                .generate("email", c -> c.get("login", String.class) + "@example.com")
                .create();
        assertThat(member).extracting("login", "email").containsExactly("m2", "m2@example.com");
    }

    @Test
    void aValueDerivedOnlyFromConstantsCountsAsGiven() {
        Factory<Member> same = factories
                .of(Member.class)
                .param("user", "ada")
                .generate("email", c -> c.get("user", String.class) + "@example.com");
        same.create();
        assertThatThrownBy(same::create).hasMessageContaining("saving failed");
    }

    @Test
    void laterRunsOnAKeptDatabaseFindUnusedValues() {
        vouchers(factories).create(3000);
        for (int run = 0; run < 30; run++) {
            factories.rewind();
            vouchers(factories).create();
            factories.of(Member.class).create(5);
        }
        assertThat(jdbc.queryForObject("select count(*) from voucher", Long.class))
                .isEqualTo(3030);
    }

    @Test
    void theStoreIsAskedPerKeyAndNotPerRow() {
        org.junit.jupiter.api.Assumptions.assumeTrue(Database.CURRENT == Database.H2, "Only H2 counts its statements");
        jdbc.execute("set query_statistics true");
        vouchers(factories).create(200);
        assertThat(jdbc.queryForObject(
                        "select sum(execution_count) from information_schema.query_statistics where sql_statement like 'select code from%'",
                        Long.class))
                .isEqualTo(1);
    }

    @Test
    void usedUpValuesAreReportedAndFreedOnesAreUsedAgain() {
        rolledBack(() -> factories.of(Badge.class).create(5));
        assertThat(factories.of(Badge.class).create(5)).extracting("digit").containsExactlyInAnyOrder(1, 2, 3, 4, 5);
        assertThatThrownBy(() -> factories.create(Badge.class)).hasMessageContainingAll("Badge.digit", "used up");
        jdbc.update("delete from badge where digit = 3");
        assertThat(factories.create(Badge.class).digit).isEqualTo(3);
    }

    @Test
    void anEnumMovesOnOnlyWhereACompositeKeyNeedsIt() {
        assertThat(factories.of(Slot.class).create(2)).extracting("weekday").containsOnly(Day.MON);
        Room room = factories.of(Room.class).many("slots", 2).create();
        assertThat(factories.of(Slot.class).with("room", room).create().weekday).isEqualTo(Day.WED);
    }

    @Test
    void aUniqueRelationIsNotShared() {
        assertThat(factories
                        .of(Door.class)
                        .reusing(factories.create(Room.class))
                        .create(2))
                .extracting("room")
                .doesNotHaveDuplicates();
    }

    @Test
    void aSoftDeletedRowStillHoldsItsValue() {
        Factory<Page> pages = factories.of(Page.class).sequence("slug", n -> "page" + n);
        Long id = pages.create().id;
        inTransaction(() -> entityManager.remove(entityManager.find(Page.class, id)));
        factories.rewind();
        assertThat(pages.create().slug).isEqualTo("page2");
    }

    @Test
    void aCaseInsensitiveKeyIsRespected() {
        switch (Database.CURRENT) {
            case H2 -> jdbc.execute("alter table handle alter column name varchar_ignorecase(255) not null");
            case POSTGRESQL, SQLITE -> jdbc.execute("create unique index handle_folded on handle (lower(name))");
            case MARIADB, MYSQL ->
                jdbc.execute("alter table handle modify name varchar(255) not null collate utf8mb4_general_ci");
        }
        jdbc.update("insert into handle (name) values ('ADA1')");
        assertThat(factories.of(Handle.class).sequence("name", n -> "ada" + n).create().name)
                .isEqualTo("ada2");
    }

    @Test
    void threadsInTheirOwnTransactionsNeverCollide() {
        Factory<Voucher> scarce = factories
                .of(Voucher.class)
                .generate("code", c -> "R" + c.random().nextInt(150));
        together(Collections.nCopies(
                4, () -> inTransaction(() -> IntStream.range(0, 25).forEach(i -> scarce.create()))));
        assertThat(jdbc.queryForObject("select count(*) from voucher", Long.class))
                .isEqualTo(100);
    }

    @Test
    void applicationsThatShareOnlyTheDatabaseNeverCollide() {
        List<ConfigurableApplicationContext> others =
                IntStream.range(0, 4).mapToObj(i -> application(false)).toList();
        try {
            together(others.stream()
                    .map(other -> vouchers(other.getBean(Factories.class)))
                    .<Runnable>map(own -> () -> IntStream.range(0, 50).forEach(i -> own.create()))
                    .toList());
        } finally {
            others.forEach(ConfigurableApplicationContext::close);
        }
        assertThat(jdbc.queryForObject("select count(distinct code) from voucher", Long.class))
                .isEqualTo(200);
    }

    private static void together(List<Runnable> work) {
        work.stream()
                .map(task -> CompletableFuture.runAsync(task, runnable -> new Thread(runnable).start()))
                .toList()
                .forEach(CompletableFuture::join);
    }
}
