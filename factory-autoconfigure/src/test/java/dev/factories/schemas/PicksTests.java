package dev.factories.schemas;

import static dev.factories.Generators.cycle;
import static dev.factories.Generators.oneOf;
import static dev.factories.Generators.stored;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.factories.Factory;
import dev.factories.FactoryException;
import dev.factories.Generator;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.engine.Inspection;
import dev.factories.internal.text.TextValues;
import dev.factories.support.Database;
import dev.factories.support.JpaTest;
import dev.factories.support.Row;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToOne;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Picked parents that would break a unique key. */
class PicksTests extends JpaTest {
    @Entity(name = "Pupil")
    static class Pupil extends Row {}

    @Entity(name = "Course")
    static class Course extends Row {}

    @Entity(name = "Seat")
    static class Seat extends Row {
        @ManyToOne(optional = false)
        Pupil pupil;

        @ManyToOne(optional = false)
        Course course;
    }

    @Embeddable
    record MarkId(Long pupilId, Long courseId) implements Serializable {}

    @Entity(name = "Mark")
    static class Mark {
        @EmbeddedId
        MarkId id;

        @MapsId("pupilId")
        @ManyToOne
        Pupil pupil;

        @MapsId("courseId")
        @ManyToOne
        Course course;
    }

    @Embeddable
    static class WishId implements Serializable {
        private static final long serialVersionUID = 1L;

        @ManyToOne
        Pupil pupil;

        @ManyToOne
        Course course;
    }

    @Entity(name = "Wish")
    static class Wish {
        @EmbeddedId
        WishId id;
    }

    @Entity(name = "Locker")
    static class Locker extends Row {
        @OneToOne(optional = false)
        Pupil pupil;
    }

    private static final String PARENTS = "pupil_id bigint not null, course_id bigint not null, %s,"
            + " foreign key (pupil_id) references pupil (id), foreign key (course_id) references course (id))";

    @Override
    protected List<String> schema() {
        String id = "id " + Database.CURRENT.identity();
        String pair = PARENTS.formatted("primary key (pupil_id, course_id)");
        return List.of(
                "create table pupil (" + id + ")",
                "create table course (" + id + ")",
                "create table seat (" + id + ", " + PARENTS.formatted("unique (pupil_id, course_id)"),
                "create table mark (" + pair,
                "create table wish (" + pair,
                "create table visit (" + pair,
                "create table exam ("
                        + PARENTS.formatted("passed boolean not null, unique (pupil_id, course_id, passed)"),
                "create table locker (" + id
                        + ", pupil_id bigint not null unique, foreign key (pupil_id) references pupil (id))",
                "create table room (site int not null, door int not null, primary key (site, door))",
                "create table booking (site int not null, door int not null, course_id bigint not null, unique (site, door, course_id),"
                        + " foreign key (site, door) references room (site, door), foreign key (course_id) references course (id))");
    }

    private void with(int pupils, int courses, Runnable work) {
        rolledBack(() -> {
            factories.label("pupils", factories.of(Pupil.class).create(pupils));
            factories.label("courses", factories.of(Course.class).create(courses));
            work.run();
        });
    }

    private long count(String table) {
        return jdbc.queryForObject("select count(*) from " + table, Long.class);
    }

    private Factory<?> pairs(String table) {
        Factory<?> factory = table.equals("visit") ? factories.table(table) : factories.of(table);
        String start = table.equals("wish") ? "id." : "";
        return factory.generate(start + "pupil", stored(Pupil.class).random())
                .generate(start + "course", stored(Course.class).evenly());
    }

    private void fills(Factory<?> factory, String table, int rows) {
        factory.create(rows / 2);
        factory.insert(rows - rows / 2 - 2);
        factory.create();
        factory.create();

        assertThat(count(table)).isEqualTo(rows);
        assertThatThrownBy(factory::create).hasMessageContaining("are used up. Make more records");
    }

    @ParameterizedTest
    @ValueSource(strings = {"seat", "mark", "wish", "visit"})
    void aJunctionFillsUpToItsLastPair(String table) {
        with(10, 10, () -> {
            fills(pairs(table), table, 100);

            assertThat(count("pupil") + count("course")).isEqualTo(20);
        });
    }

    @Test
    void oneCallFillsALargeJunctionOrSaysThatItCannot() {
        with(60, 50, () -> {
            Factory<?> visits = factories
                    .table("visit")
                    .generate("pupil", oneOf(factories.of(Pupil.class).stored()))
                    .generate("course", cycle(factories.of(Course.class).stored()));

            assertThatThrownBy(() -> visits.create(3001))
                    .hasMessageContaining("pairs of visit.pupil_id with visit.course_id");
            visits.insert(3000);

            assertThat(count("visit")).isEqualTo(3000);
        });
    }

    @Test
    void idsArePickedAgainToo() {
        with(4, 5, () -> {
            Generator<Long> pupils =
                    stored(Pupil.class).value(pupil -> pupil.id).random();
            Generator<Long> courses =
                    stored(Course.class).value(course -> course.id).random();

            fills(factories.table("visit").generate("pupil_id", pupils).generate("course_id", courses), "visit", 20);
            fills(factories.of(Mark.class).generate("id.pupilId", pupils).generate("id.courseId", courses), "mark", 20);
        });
    }

    @Test
    void labelsArePickedAgain() {
        with(4, 4, () -> {
            TextValues text = new TextValues(context.getBean(Engine.class));
            Map<String, String> labels = Map.of("pupil", "@pupils", "course", "@courses");

            fills(text.apply(factories.of("seat"), labels), "seat", 16);
            fills(
                    text.apply(
                            Inspection.untyped(factories.table("visit")),
                            Map.of("pupil_id", "@pupils", "course_id", "@courses")),
                    "visit",
                    16);
            text.apply(Inspection.untyped(factories.table("exam")), labels).create(32);

            assertThat(count("exam")).isEqualTo(32);
        });
    }

    @Test
    void aKeyMayHaveOneParentOrAParentOfSeveralColumns() {
        with(6, 3, () -> {
            fills(
                    factories
                            .of(Locker.class)
                            .generate("pupil", stored(Pupil.class).random()),
                    "locker",
                    6);
            fills(
                    factories
                            .table("booking")
                            .generate("rowOfDoor", oneOf(factories.table("room").create(4)))
                            .generate("course", stored(Course.class).random()),
                    "booking",
                    12);
        });
    }

    @Test
    void aPickInsideAnotherGeneratorIsDrawnAgain() {
        with(3, 3, () -> {
            pairs("seat")
                    .generate("pupil", c -> stored(Pupil.class).random().next(c))
                    .create(9);

            assertThat(count("seat")).isEqualTo(9);
        });
    }

    @Test
    void aPartialKeyGetsOtherParentsRatherThanRowsOutsideIt() {
        assumeTrue(Database.CURRENT == Database.POSTGRESQL || Database.CURRENT == Database.SQLITE);
        jdbc.execute("create table pass (deleted_at timestamp, " + PARENTS.formatted("note varchar(9)"));
        jdbc.execute("create unique index live_pass on pass (pupil_id, course_id) where deleted_at is null");
        with(6, 6, () -> {
            Factory<Object> passes = new TextValues(context.getBean(Engine.class))
                    .apply(
                            Inspection.untyped(factories.table("pass")),
                            Map.of("pupil", "@pupils", "course_id", "@courses"));
            passes.create(20);
            passes.insert(16);

            assertThat(count("pass where deleted_at is null")).isEqualTo(36);
        });
    }

    @Test
    void aConstantParentStays() {
        with(5, 5, () -> {
            Pupil pupil = factories.of(Pupil.class).create();

            fills(pairs("seat").with("pupil", pupil), "seat where pupil_id = " + pupil.id, 5);
            assertThat(count("seat")).isEqualTo(5);
        });
        assertThatThrownBy(() -> inTransaction(() -> factories
                        .of(Locker.class)
                        .with("pupil", factories.of(Pupil.class).create())
                        .create(2)))
                .isInstanceOf(FactoryException.class)
                .message()
                .doesNotContain("used up");
    }
}
