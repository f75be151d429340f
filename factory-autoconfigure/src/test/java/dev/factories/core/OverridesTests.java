package dev.factories.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.factories.Context;
import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.core.Post.Address;
import dev.factories.core.Post.Author;
import dev.factories.core.Post.Comment;
import dev.factories.core.Post.Status;
import dev.factories.test.StandaloneFactories;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;

class OverridesTests {
    private final Factories factories = StandaloneFactories.of();
    private final Factory<Post> posts = factories.of(Post.class);

    @Test
    void attributesAreSetByGetterNamePathAndMap() {
        Post post = posts.with(Post::getTitle, "a")
                .with("slug", "b")
                .with("author.address.city", "Oslo")
                .with(Map.of("published_on", "2024-02-29", "author", Map.of("name", "Ada")))
                .build();
        assertThat(post)
                .extracting("title", "slug", "author.address.city", "author.name", "publishedOn")
                .containsExactly("a", "b", "Oslo", "Ada", LocalDate.of(2024, 2, 29));
    }

    @Test
    void valuesAreConvertedWhereNothingIsLost() {
        Post post = posts.with("views", 1).with("status", "in-review").build();
        assertThat(post.getViews()).isEqualTo(1L);
        assertThat(post.getStatus()).isEqualTo(Status.IN_REVIEW);
    }

    @Test
    void aPathChangesACopyOfAGivenObject() {
        Author author = new Author("Ada", "ada@example.com", new Address("Main St", "Oslo"));
        assertThat(posts.with(Post::getAuthor, author)
                        .with("author.address.city", "Bergen")
                        .build()
                        .getAuthor())
                .isEqualTo(new Author("Ada", "ada@example.com", new Address("Main St", "Bergen")));
    }

    @Test
    void aGivenCollectionIsNotSharedBetweenObjects() {
        List<Post> two = posts.with(Post::getLog, List.of("x")).build(2);
        two.get(0).getLog().add("y");
        assertThat(two.get(1).getLog()).containsExactly("x");
    }

    @Test
    void oneAndManyTakeChangesOrAFactory() {
        Post post = posts.one(Post::getAuthor, author -> author.with(Author::name, "Ada"))
                .many(Post::getComments, 3, comment -> comment.generate(Comment::stars, Context::index))
                .many(Post::getLog, 4)
                .build();
        assertThat(post.getAuthor().name()).isEqualTo("Ada");
        assertThat(post.getComments()).extracting(Comment::stars).containsExactly(0, 1, 2);
        assertThat(post.getLog()).hasSize(4);
        assertThat(posts.many("comments", 2, factories.of(Comment.class).with("text", "same"))
                        .build()
                        .getComments())
                .extracting(Comment::text)
                .containsExactly("same", "same");
    }

    @Test
    void constructWithConsumesWhatItReadsAndKeepsWhatItSets() {
        Post post = posts.with(Post::getTitle, "title")
                .with(Post::getSlug, "slug")
                .constructWith(c -> {
                    Post made = new Post();
                    made.setTitle(c.get(Post::getTitle).toUpperCase(Locale.ROOT));
                    made.setViews(7777);
                    return made;
                })
                .build();
        assertThat(post).extracting("title", "slug", "views").containsExactly("TITLE", "slug", 7777L);
        assertThat(post.getAuthor()).isNotNull();
    }

    @Test
    void constructWithMakesAnInterface() {
        Runnable task = () -> {};
        assertThat(factories.of(Runnable.class).constructWith(c -> task).build())
                .isSameAs(task);
    }

    @Test
    void reusingStandsInForWhatWouldBeInferred() {
        Address address = new Address("Main St", "Oslo");
        assertThat(posts.reusing(List.of(address)).build().getAuthor().address())
                .isSameAs(address);
    }
}
