package dev.factories.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Factory;
import dev.factories.support.JpaTest;
import dev.factories.support.Row;
import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Version;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hibernate.SessionFactory;
import org.hibernate.stat.Statistics;
import org.junit.jupiter.api.Test;

/** Work that must grow no faster than the graph, counted in operations, and the writes that must not be lost to that. */
class GrowthTests extends JpaTest {
    private static final int MANY = 200;

    @Entity(name = "Author")
    static class Author extends Row {
        @OneToMany(mappedBy = "author")
        List<Essay> essays = new ArrayList<>();
    }

    @Entity(name = "Essay")
    static class Essay extends Row {
        @Version
        int version;

        String title;

        @ManyToOne
        Author author;

        @ManyToMany(cascade = CascadeType.PERSIST)
        @JoinTable(name = "essay_topic")
        Set<Topic> topics = new HashSet<>();

        @ManyToMany(cascade = CascadeType.PERSIST)
        @JoinTable(name = "essay_role")
        @MapKeyColumn(name = "part")
        Map<String, Topic> roles = new HashMap<>();

        @ElementCollection
        @OrderColumn
        List<String> notes = new ArrayList<>();

        @OneToMany
        @JoinTable(name = "essay_figure")
        List<Figure> figures = new ArrayList<>();
    }

    @Entity(name = "Topic")
    static class Topic extends Row {
        int uses;
    }

    @Entity(name = "Figure")
    static class Figure extends Row {}

    private static final class CountingList extends AbstractList<Essay> {
        private final List<Essay> elements = new ArrayList<>();
        int reads;

        @Override
        public Essay get(int index) {
            reads++;
            return elements.get(index);
        }

        @Override
        public void add(int index, Essay element) {
            elements.add(index, element);
        }

        @Override
        public Essay remove(int index) {
            return elements.remove(index);
        }

        @Override
        public int size() {
            return elements.size();
        }
    }

    private Factory<Essay> essays() {
        return factories.of(Essay.class);
    }

    private Statistics statistics() {
        Statistics statistics = context.getBean(EntityManagerFactory.class)
                .unwrap(SessionFactory.class)
                .getStatistics();
        statistics.setStatisticsEnabled(true);
        statistics.clear();
        return statistics;
    }

    private long count(String rows) {
        return jdbc.queryForObject("select count(*) from " + rows, Long.class);
    }

    @Test
    void aGivenParentsListIsNotSearchedOncePerChild() {
        Author author = factories.create(Author.class);
        CountingList list = new CountingList();
        author.essays = list;
        List<Essay> made = essays().with("author", author).create(MANY);
        assertThat(list.reads).isLessThan(3 * MANY);
        assertThat(list).containsExactlyElementsOf(made);
    }

    @Test
    void aChildThatACallbackAddedIsNotAddedAgain() {
        Author author = factories.create(Author.class);
        List<Essay> made = essays().with("author", author)
                .afterBuild((essay, c) -> author.essays.add(0, essay))
                .create(5);
        assertThat(author.essays).containsExactlyInAnyOrderElementsOf(made);
    }

    @Test
    void aFailedCallTakesAllItsChildrenBack() {
        Author author = factories.create(Author.class);
        Essay kept = essays().with("author", author).create();
        assertThatThrownBy(() -> essays().with("author", author)
                        .afterCreate((essay, c) -> {
                            throw new IllegalStateException("refused");
                        })
                        .create(5))
                .hasStackTraceContaining("refused");
        assertThat(author.essays).containsExactly(kept);
    }

    @Test
    void detachedElementsAreTheCallersOwnAgainAfterwards() {
        List<Topic> topics = factories.of(Topic.class).create(3);
        Map<String, Topic> roles = Map.of("first", topics.get(0), "again", topics.get(0), "last", topics.get(2));
        Essay essay = essays().with("topics", topics).with("roles", roles).create();
        assertThat(essay.topics).containsExactlyInAnyOrderElementsOf(topics);
        assertThat(essay.roles).containsExactlyInAnyOrderEntriesOf(roles);
        assertThat(count("essay_role where essay_id = " + essay.id)).isEqualTo(3);
    }

    @Test
    void newCollectionsAreWrittenWithoutAFlushAndOnlyOnce() {
        Factory<Essay> full =
                essays().many("topics", 2).many("roles", 1).many("notes", 3).many("figures", 2);
        rolledBack(() -> {
            Statistics statistics = statistics();
            for (int i = 0; i < 3; i++) {
                String its = " where essay_id = " + full.create().id;
                assertThat(List.of("essay_topic", "essay_role", "essay_notes", "essay_figure"))
                        .map(table -> count(table + its))
                        .containsExactly(2L, 1L, 3L, 2L);
            }
            assertThat(statistics.getFlushCount()).isZero();
            statistics.clear();
            entityManager.flush();
            assertThat(statistics.getPrepareStatementCount()).isZero();
        });
    }

    @Test
    void laterChangesToThoseCollectionsAreSaved() {
        List<Essay> made = new ArrayList<>();
        inTransaction(() -> {
            Essay essay = essays().many("topics", 2).many("notes", 3).create();
            assertThat(essay.version).isZero();
            essay.topics.remove(essay.topics.iterator().next());
            essay.notes.add("more");
            essay.figures.add(factories.create(Figure.class));
            made.add(essay);
        });
        assertThat(List.of("essay_topic", "essay_notes", "essay_figure"))
                .map(table -> count(table + " where essay_id = " + made.get(0).id))
                .containsExactly(1L, 4L, 1L);
    }

    @Test
    void anElementMayMoveFromAnOwnerWhoseChangeIsPending() {
        rolledBack(() -> {
            Figure figure = essays().many("figures", 1).create().figures.remove(0);
            Essay heir = essays().with("figures", List.of(figure)).create();
            assertThat(count("essay_figure where essay_id = " + heir.id)).isEqualTo(1);
        });
    }

    @Test
    void aChangeToAGivenElementIsWrittenWithTheCollection() {
        rolledBack(() -> {
            Topic topic = factories.create(Topic.class);
            essays().with("topics", List.of(topic))
                    .beforeSave((essay, c) -> topic.uses = -7)
                    .create();
            assertThat(count("topic where uses = -7")).isEqualTo(1);
        });
    }

    @Test
    void whatAnAfterCreateChangesOutsideTheGraphIsWritten() {
        rolledBack(() -> {
            Topic unrelated = factories.create(Topic.class);
            essays().afterCreate((essay, c) -> unrelated.uses = -9).create();
            assertThat(count("topic where uses = -9")).isEqualTo(1);
        });
    }

    /** Runs the work in a transaction that manages too much to be flushed for each callback. */
    private void crowded(Runnable work) {
        rolledBack(() -> {
            factories.of(Figure.class).create(600);
            work.run();
        });
    }

    @Test
    void inALargeTransactionWhatAnAfterCreateChangesIsWrittenWithoutAFlush() {
        crowded(() -> {
            Topic given = factories.create(Topic.class);
            Statistics statistics = statistics();
            Essay essay = essays().with("topics", List.of(given))
                    .many("notes", 2)
                    .afterCreate((made, c) -> {
                        made.title = "Changed";
                        made.author = c.factories().create(Author.class);
                        given.uses = -3;
                    })
                    .create();

            assertThat(count("essay where title = 'Changed' and version = 1 and author_id = " + essay.author.id))
                    .isEqualTo(1);
            assertThat(count("topic where uses = -3")).isEqualTo(1);
            assertThat(statistics.getFlushCount()).isZero();
            statistics.clear();
            entityManager.flush();
            assertThat(statistics.getPrepareStatementCount()).isZero();
        });
    }

    @Test
    void inALargeTransactionAnAfterCreateMayMakeChildrenWithoutAFlush() {
        crowded(() -> {
            Statistics statistics = statistics();
            Author author = factories
                    .of(Author.class)
                    .afterCreate((made, c) -> essays().with("author", made).create(2))
                    .create();

            assertThat(count("essay where author_id = " + author.id)).isEqualTo(2);
            assertThat(statistics.getFlushCount()).isZero();
        });
    }

    @Test
    void inALargeTransactionCollectionsAndCascadesOfAnAfterCreateAreWrittenToo() {
        crowded(() -> {
            Essay added = essays().afterCreate((made, c) -> made.topics.add(new Topic()))
                    .create();
            assertThat(count("essay_topic where essay_id = " + added.id)).isEqualTo(1);

            Essay replaced = essays().afterCreate((made, c) -> made.notes = new ArrayList<>(List.of("a", "b")))
                    .create();
            assertThat(count("essay_notes where essay_id = " + replaced.id)).isEqualTo(2);

            Essay removed = essays().afterCreate((made, c) -> entityManager.remove(made))
                    .create();
            assertThat(count("essay where id = " + removed.id)).isZero();
        });
    }

    @Test
    void inALargeTransactionAChangeOutsideTheGraphWaitsForTheNextFlush() {
        crowded(() -> {
            Topic unrelated = factories.create(Topic.class);
            essays().afterCreate((essay, c) -> unrelated.uses = -9).create();
            entityManager.flush();

            assertThat(count("topic where uses = -9")).isEqualTo(1);
        });
    }
}
