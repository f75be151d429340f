package dev.factories.combinations;

import static dev.factories.combinations.Journaled.asATest;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Factory;
import dev.factories.FactoryException;
import dev.factories.support.Database;
import dev.factories.support.JpaTest;
import dev.factories.support.Row;
import jakarta.persistence.Entity;
import jakarta.persistence.ManyToOne;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What {@code insert} remembers, for {@code made} and for clean-up. */
class TrackedTests extends JpaTest {
    /** More than the first chunk takes. */
    private static final int COUNT = 45;

    @Entity(name = "Author")
    static class Author extends Row {}

    @Entity(name = "Book")
    static class Book extends Row {
        String title;

        @ManyToOne(optional = false)
        Author author;
    }

    @Override
    protected List<String> schema() {
        String id = "id " + Database.CURRENT.identity();
        return List.of(
                "create table author (" + id + ")",
                "create table book (" + id
                        + ", title varchar(99), author_id bigint not null, foreign key (author_id) references author (id))",
                "create table visit (" + id + ", page varchar(99) not null)");
    }

    @AfterEach
    void empty() {
        Database.execute(url, "delete from book", "delete from author", "delete from visit");
    }

    private Factory<Book> books() {
        return factories.of(Book.class);
    }

    private List<Long> ids(String table) {
        return jdbc.queryForList("select id from " + table + " order by id", Long.class);
    }

    @Test
    void withoutItNothingIsRememberedOrDeleted() {
        asATest(context, () -> {
            books().insert(COUNT);
            assertThat(books().made()).isEmpty();
            factories.cleanUp();
            assertThat(ids("book")).hasSize(COUNT);
            assertThat(ids("author")).hasSize(COUNT);
        });
    }

    @Test
    void madeHasEveryChunkOldestFirstAndTheParentsToo() {
        asATest(context, () -> {
            books().generate("title", c -> "part " + c.index()).tracked().insert(COUNT);
            assertThat(books().made())
                    .map(book -> book.title)
                    .isEqualTo(
                            IntStream.range(0, COUNT).mapToObj(i -> "part " + i).toList());
            assertThat(books().made()).map(Book::getId).containsExactlyInAnyOrderElementsOf(ids("book"));
            assertThat(books().with("title", "part 30").made()).hasSize(1);
            assertThat(factories.of(Author.class).made())
                    .map(Author::getId)
                    .containsExactlyInAnyOrderElementsOf(ids("author"));
        });
    }

    @Test
    void cleanUpDeletesTheTrackedRowsWithTheirParentsAndNoOthers() {
        asATest(context, () -> {
            books().insert(3);
            List<Long> untracked = ids("book");
            books().tracked().insert(COUNT);
            assertThat(added(factories::cleanUp)).isEqualTo(Map.of("book", (long) -COUNT, "author", (long) -COUNT));
            assertThat(ids("book")).isEqualTo(untracked);
            assertThat(books().made()).isEmpty();
        });
    }

    @Test
    void aParentThatWasThereStays() {
        asATest(context, () -> {
            factories.of(Author.class).insert(1);
            Author author = factories.of(Author.class).find().orElseThrow();
            books().with("author", author).tracked().insert(COUNT);
            assertThat(added(factories::cleanUp)).isEqualTo(Map.of("book", (long) -COUNT));
        });
    }

    @Test
    void aDefinitionOrATraitCanAskForIt() {
        asATest(context, () -> {
            factories.define(Author.class, Factory::tracked);
            factories.of(Author.class).insert(2);
            assertThat(factories.of(Author.class).made()).hasSize(2);

            Factory<Book> books = books().trait("kept", Factory::tracked);
            books.insert(3);
            books.withTraits("kept").insert(4);
            assertThat(books.made()).hasSize(4);
        });
    }

    @Test
    void plainRowsAreTrackedWithTheirKeys() {
        asATest(context, () -> {
            Factory<Map<String, Object>> visits = factories.table("visit");
            visits.with("page", "other").insert(2);
            visits.with("page", "ours").tracked().insert(COUNT);
            assertThat(visits.made())
                    .map(visit -> (Long) visit.get("id"))
                    .containsExactlyElementsOf(ids("visit").subList(2, COUNT + 2));
            factories.cleanUp();
            assertThat(jdbc.queryForList("select page from visit", String.class))
                    .containsExactly("other", "other");
        });
    }

    @Test
    void aRollbackForgetsThem() {
        asATest(context, () -> {
            rolledBack(() -> {
                books().tracked().insert(COUNT);
                assertThat(books().made()).hasSize(COUNT);
            });
            assertThat(books().made()).isEmpty();
        });
    }

    @Test
    void theChunksBeforeAFailureAreStillCleanedUp() {
        asATest(context, () -> {
            Factory<Book> failing = books().tracked().generate("title", c -> "part " + 1 / (COUNT - 1 - c.index()));
            assertThatThrownBy(() -> failing.insert(COUNT)).isInstanceOf(FactoryException.class);
            assertThat(books().made()).isNotEmpty().map(Book::getId).containsExactlyInAnyOrderElementsOf(ids("book"));
            factories.cleanUp();
            assertThat(ids("book")).isEmpty();
            assertThat(ids("author")).isEmpty();
        });
    }
}
