package dev.factories.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.factories.Factory;
import dev.factories.support.Applications;
import dev.factories.support.BothPaths;
import dev.factories.support.Database;
import dev.factories.support.JpaTest;
import dev.factories.support.Row;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.CascadeType;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.PrePersist;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.Version;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.hibernate.Session;
import org.hibernate.annotations.ColumnTransformer;
import org.hibernate.annotations.CreationTimestamp;
import org.hibernate.annotations.DynamicInsert;
import org.hibernate.annotations.Formula;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.data.annotation.CreatedDate;
import org.springframework.data.jpa.domain.support.AuditingEntityListener;
import org.springframework.data.jpa.repository.config.EnableJpaAuditing;

/** An insert goes round Hibernate's session where that gives the same rows. */
class BulkTests extends JpaTest {

    enum Mood {
        CALM,
        CROSS
    }

    static class Backwards implements AttributeConverter<String, String> {
        @Override
        public String convertToDatabaseColumn(String text) {
            return text == null ? null : new StringBuilder(text).reverse().toString();
        }

        @Override
        public String convertToEntityAttribute(String text) {
            return convertToDatabaseColumn(text);
        }
    }

    @Embeddable
    record Spot(String city, @Column(name = "spot_level") Integer level) {}

    @Entity(name = "Author")
    @EntityListeners(AuditingEntityListener.class)
    static class Author extends Row {
        @Column(unique = true, nullable = false)
        String login;

        @Column(length = 4000)
        String motto;

        @Convert(converter = Backwards.class)
        String secret;

        @Enumerated(EnumType.STRING)
        Mood mood;

        @Embedded
        Spot spot;

        @Version
        Long version;

        @CreatedDate
        Instant joined;

        @CreationTimestamp
        Instant written;

        @ManyToOne
        Author mentor;

        @ElementCollection
        @CollectionTable(name = "author_alias")
        @OrderColumn
        List<String> aliases = new ArrayList<>();

        @ElementCollection
        @CollectionTable(name = "author_haunt")
        Set<Spot> haunts = new HashSet<>();

        @OneToMany(mappedBy = "author", cascade = CascadeType.ALL)
        List<Post> posts = new ArrayList<>();
    }

    @Entity(name = "Topic")
    static class Topic {
        @Id
        String code;
    }

    @Entity(name = "Post")
    @Inheritance(strategy = InheritanceType.JOINED)
    static class Post {
        @Id
        @GeneratedValue(generator = "post_ids")
        @SequenceGenerator(name = "post_ids", sequenceName = "post_seq", allocationSize = 1)
        Long id;

        String title;

        @ManyToOne(optional = false)
        Author author;

        @ManyToOne(optional = false)
        Topic topic;

        @ManyToMany
        @JoinTable(name = "post_topic")
        Set<Topic> related = new HashSet<>();
    }

    @Entity(name = "Poll")
    static class Poll extends Post {
        int votes;
    }

    @Entity(name = "Token")
    static class Token {
        @Id
        @GeneratedValue
        UUID id;

        byte[] content;
    }

    /** Its key is not in the schema that the test gives it. */
    @Entity(name = "Badge")
    static class Badge {
        @Id
        String code;
    }

    @Entity(name = "Counted")
    static class Counted extends Row {
        int calls;

        @PrePersist
        void count() {
            calls++;
        }
    }

    @Entity(name = "Sparse")
    @DynamicInsert
    static class Sparse extends Row {
        String remark;
    }

    @Embeddable
    static class Size {
        Integer width;

        @Formula("width * 2")
        Integer around;
    }

    @Entity(name = "Frame")
    static class Frame extends Row {
        Size outline;

        @ElementCollection
        @CollectionTable(name = "frame_inlay")
        List<Size> inlays = new ArrayList<>();

        @Column(length = 20_000_000)
        @JdbcTypeCode(SqlTypes.LONG32VARCHAR)
        char[] inscription;
    }

    @Entity(name = "Ticket")
    static class Ticket extends Row {
        @ColumnTransformer(write = "(select count(*) from ticket earlier) + ?")
        int place;
    }

    @Entity(name = "Guest")
    static class Guest extends Row {
        String remark;

        @OneToOne
        @JoinTable(name = "guest_seat")
        Seat seat;
    }

    @Entity(name = "Seat")
    static class Seat extends Row {
        String remark;

        @OneToOne(mappedBy = "seat")
        Guest guest;
    }

    @TestConfiguration
    @EnableJpaAuditing
    static class Beans {}

    private static final String AWKWARD = "tab\t line\n return\r back\\slash \\N 'single' \"double\" ?,) \u00e9";

    @Test
    void bothPathsWriteTheSameRows() {
        try (ConfigurableApplicationContext own = Applications.of(getClass(), Database.CURRENT.emptySchema("bulk_both"))
                .run()) {
            assertThat(BothPaths.compare(own))
                    .containsExactly(
                            Author.class,
                            Badge.class,
                            Frame.class,
                            Poll.class,
                            Post.class,
                            Seat.class,
                            Ticket.class,
                            Token.class,
                            Topic.class);
        }
    }

    @Test
    void explainSaysWhichPathAndWhy() {
        assertThat(factories.of(Author.class).many("posts", 2).explain()).contains("insert: in bulk");
        assertThat(factories.of(Counted.class).explain())
                .contains("insert: object by object, because Counted has a @PrePersist callback");
        assertThat(factories.of(Sparse.class).explain()).contains("@DynamicInsert");
        assertThat(factories.of(Topic.class).afterCreate((topic, c) -> {}).explain())
                .contains("an afterCreate callback");
        assertThat(factories.of(Topic.class).saveWith((topic, c) -> topic).explain())
                .contains("Topic has a saveWith");
    }

    @Test
    void nothingIsLost() {
        Instant old = Instant.parse("2001-02-03T04:05:06Z");
        rolledBack(() -> {
            Topic unflushed = new Topic();
            unflushed.code = "new";
            entityManager.persist(unflushed);

            factories
                    .of(Author.class)
                    .with("motto", AWKWARD)
                    .with("secret", "abc")
                    .with("written", old)
                    .with("aliases", List.of("b", "a"))
                    .many(
                            "posts",
                            2,
                            post -> post.with("topic", unflushed)
                                    .generate("title", c -> "by " + c.get("author.id", Long.class)))
                    .insert(700);

            assertThat(entityManager.unwrap(Session.class).getStatistics().getEntityCount())
                    .isOne();
            assertThat(jdbc.queryForList("select distinct secret from author", String.class))
                    .containsExactly("cba");
            assertThat(entityManager.createQuery("from Author", Author.class).getResultList())
                    .hasSize(700)
                    .allMatch(author -> author.motto.equals(AWKWARD)
                            && author.version == 0
                            && author.joined != null
                            && author.written.equals(old))
                    .last()
                    .matches(author -> List.copyOf(author.aliases).equals(List.of("b", "a")));
            assertThat(jdbc.queryForObject(
                            "select count(*) from post where title = concat('by ', author_id) and topic_code = 'new'",
                            Long.class))
                    .isEqualTo(1400);
        });
    }

    @Test
    void theApplicationsNextIdIsFree() {
        rolledBack(() -> {
            factories.of(Post.class).insert(300);

            assertThat(factories.create(Post.class).id)
                    .isEqualTo(jdbc.queryForObject("select max(id) from post", Long.class));
        });
    }

    @Test
    void largeValuesGetStatementsOfTheirOwn() {
        assumeTrue(Database.CURRENT != Database.H2);
        jdbc.execute("create table page (id " + Database.CURRENT.identity() + ", body "
                + (Database.CURRENT.isLikeMySql() ? "longtext" : "text") + ")");

        factories.table("page").with("body", "x".repeat(400_000)).insert(70);

        assertThat(jdbc.queryForObject("select sum(length(body)) from page", Long.class))
                .isEqualTo(70 * 400_000L);
        jdbc.execute("drop table page");
    }

    @Test
    void largeValuesOfOtherTypesGetStatementsOfTheirOwn() {
        assumeTrue(Database.CURRENT.isLikeMySql());
        rolledBack(() -> {
            factories
                    .of(Frame.class)
                    .with("inscription", "x".repeat(2_200_000).toCharArray())
                    .insert(8);

            assertThat(jdbc.queryForObject("select sum(length(inscription)) from frame", Long.class))
                    .isEqualTo(8 * 2_200_000L);
        });
    }

    @Test
    void anEmbeddableMayHaveAFormula() {
        rolledBack(() -> {
            Frame frame = factories
                    .of(Frame.class)
                    .with("outline.width", 3)
                    .many("inlays", 2, inlay -> inlay.with("width", 1))
                    .create();
            entityManager.clear();

            Frame stored = entityManager.find(Frame.class, frame.id);
            assertThat(stored.outline.around).isEqualTo(6);
            assertThat(stored.inlays).hasSize(2);
        });
    }

    @Test
    void aOneToOneWithAJoinTableIsMadeFromEitherSide() {
        rolledBack(() -> {
            assertThat(factories.create(Seat.class).guest).isNull();
            factories.of(Seat.class).one("guest", guest -> guest).insert(2);
            factories.of(Guest.class).one("seat", seat -> seat).insert(3);

            assertThat(jdbc.queryForObject("select count(*) from seat", Long.class))
                    .isEqualTo(6);
            assertThat(jdbc.queryForObject("select count(*) from guest_seat", Long.class))
                    .isEqualTo(5);
        });
    }

    @Test
    void aQueryInTheInsertSeesTheRowsBeforeIt() {
        assumeTrue(Database.CURRENT != Database.MYSQL);
        rolledBack(() -> {
            factories.of(Ticket.class).with("place", 1).insert(4);

            assertThat(jdbc.queryForList("select place from ticket order by id", Integer.class))
                    .containsExactly(1, 2, 3, 4);
        });
    }

    @Test
    void explainKnowsThatTrackedRowsWithoutAKeyGoOneByOne() {
        jdbc.execute("create table tally (amount int not null)");

        assertThat(factories.table("tally").explain()).contains("insert: in bulk");
        assertThat(factories.table("tally").tracked().explain()).contains("object by object, because tally has no key");
        jdbc.execute("drop table tally");
    }

    @Test
    void plainTablesGetTheirTextsDefaultsAndKeys() {
        String id = "id " + Database.CURRENT.identity();
        jdbc.execute("create table shelf (" + id + ", label varchar(99), tier int default 7, remark varchar(20))");
        jdbc.execute("create table crate (" + id
                + ", place int, shelf_id bigint not null, foreign key (shelf_id) references shelf (id))");
        Factory<Map<String, Object>> shelves = factories
                .table("shelf")
                .with("label", AWKWARD)
                .generate("remark", c -> String.valueOf(c.index()))
                .many(
                        "crate",
                        1,
                        crate -> crate.generate("place", c -> Integer.valueOf(c.get("shelf.remark", String.class))));
        assertThat(shelves.explain()).contains("insert: in bulk");

        shelves.insert(1500);

        assertThat(jdbc.queryForList("select distinct label, tier from shelf"))
                .singleElement()
                .satisfies(row -> assertThat(row.values()).containsExactly(AWKWARD, 7));
        assertThat(jdbc.queryForObject(
                        "select count(*) from crate c join shelf s on s.id = c.shelf_id where s.remark = concat('', c.place)",
                        Long.class))
                .isEqualTo(1500);
        jdbc.batchUpdate("drop table crate", "drop table shelf");
    }

    @ParameterizedTest
    @ValueSource(strings = {" unique", ""})
    void aLateChunkStillAvoidsAStoredValue(String constraint) {
        String table = "badge" + constraint.strip();
        jdbc.execute("drop table if exists " + table);
        jdbc.execute("create table " + table + " (code varchar(20) not null" + constraint + ")");
        jdbc.update("insert into " + table + " values ('b7000')");
        Factory<?> badges = constraint.isEmpty() ? factories.of(Badge.class) : factories.table(table);

        badges.sequence("code", n -> "b" + n).insert(9000);

        assertThat(jdbc.queryForObject("select count(distinct code) from " + table, Long.class))
                .isEqualTo(9001);
        jdbc.update("delete from " + table);
    }

    @Test
    void aRefusedChunkLeavesNoRow() {
        assertThatThrownBy(() -> factories
                        .of(Author.class)
                        .with("login", "same")
                        .many("posts", 1)
                        .insert(50))
                .hasMessageContainingAll("0 of 50 were committed", "A given value must be free");

        assertThat(jdbc.queryForObject("select count(*) from author", Long.class))
                .isZero();
    }
}
