package dev.factories.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.core.Post.Comment;
import dev.factories.test.StandaloneFactories;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class EvaluationTests {
    private final Factories factories = StandaloneFactories.of();
    private final Factory<Post> posts = factories.of(Post.class);

    @Test
    void anAttributeIsComputedOnceAndOnDemand() {
        AtomicInteger runs = new AtomicInteger();
        Post post = posts.generate(Post::getTitle, c -> c.get(Post::getNote) + c.get("note", String.class))
                .generate(Post::getNote, c -> "n" + runs.incrementAndGet())
                .build();
        assertThat(post).extracting("title", "note").containsExactly("n1n1", "n1");
    }

    @Test
    void aGeneratorReadsInferredAndNestedValues() {
        Post post = posts.generate(
                        Post::getSlug, c -> c.get(Post::getTitle) + "/" + c.get("author.address.city", String.class))
                .build();
        assertThat(post.getSlug())
                .isEqualTo(post.getTitle() + "/" + post.getAuthor().address().city());
    }

    @Test
    void anInitialiserIsKeptButNeverShared() {
        List<Post> two = posts.generate(Post::getSlug, c -> c.get(Post::getKey).toString())
                .build(2);
        assertThat(two)
                .allSatisfy(post ->
                        assertThat(post.getSlug()).isEqualTo(post.getKey().toString()));
        assertThat(two.get(0).getKey()).isNotEqualTo(two.get(1).getKey());
    }

    @Test
    void readingAnInitialiserBeforeConstructionPinsIt() {
        Post post = posts.generate(Post::getSlug, c -> c.get(Post::getKey).toString())
                .constructWith(c -> {
                    Post made = new Post();
                    made.setSlug(c.get(Post::getSlug));
                    return made;
                })
                .build();
        assertThat(post.getSlug()).isEqualTo(post.getKey().toString());
    }

    @Test
    void isGivenTellsWhatTheCallerSet() {
        Factory<Post> telling = posts.param("p", 1)
                .generate(
                        Post::getSlug, c -> c.isGiven("note") + " " + c.isGiven("p") + " " + c.isGiven("author.name"));
        assertThat(telling.build().getSlug()).isEqualTo("false false false");
        assertThat(telling.with(Post::getNote, null)
                        .with("p", 1)
                        .with("author.name", "Ada")
                        .build()
                        .getSlug())
                .isEqualTo("true true true");
    }

    @Test
    void anElementSeesItsParent() {
        Post post = posts.with(Post::getTitle, "T")
                .many(
                        Post::getComments,
                        1,
                        comment -> comment.generate(
                                Comment::text,
                                c -> "Re: " + c.parent(Post.class).orElseThrow().getTitle()))
                .build();
        assertThat(post.getComments().get(0).text()).isEqualTo("Re: T");
    }

    @Test
    void sequencesAreThreadSafe() {
        Factory<Post> numbered = posts.sequence(Post::getViews, n -> n);
        assertThat(IntStream.range(0, 5000)
                        .parallel()
                        .mapToLong(i -> numbered.build().getViews())
                        .sorted()
                        .toArray())
                .isEqualTo(LongStream.rangeClosed(1, 5000).toArray());
    }

    @Test
    void rewindStartsSequencesAgain() {
        Factory<Post> numbered = posts.sequence(Post::getViews, n -> n);
        numbered.build(3);
        factories.rewind();
        assertThat(numbered.build().getViews()).isEqualTo(1);
    }

    @Test
    void runsRepeatAndObjectsDiffer() {
        List<Post.Author> first = StandaloneFactories.of().of(Post.Author.class).build(20);
        assertThat(StandaloneFactories.of().of(Post.Author.class).build(20))
                .isEqualTo(first)
                .doesNotHaveDuplicates();
    }

    @Test
    void randomSeedRepeatsACallWhateverCameBefore() {
        Factory<Post.Author> seeded = factories
                .of(Post.Author.class)
                .generate(Post.Author::name, c -> c.fake().name().fullName())
                .randomSeed(7);
        Post.Author first = seeded.build();
        posts.build(3);
        assertThat(seeded.build())
                .isEqualTo(first)
                .isNotEqualTo(seeded.randomSeed(8).build());
    }

    @Test
    void overridingOneValueShiftsNoOther() {
        Factory<Post> seeded = posts.randomSeed(1);
        assertThat(seeded.with(Post::getTitle, "x").build().getAuthor())
                .isEqualTo(seeded.build().getAuthor());
    }

    @Test
    void aStreamIsEndlessAndLazy() {
        assertThat(posts.generate(Post::getViews, c -> (long) c.index()).stream()
                        .skip(2)
                        .limit(2)
                        .map(Post::getViews))
                .containsExactly(2L, 3L);
    }

    @Test
    void attributesArePlainValuesAndRunNoCallback() {
        Map<String, Object> attributes = posts.with("author.address.city", "Oslo")
                .with(Post::getTitle, "T")
                .afterBuild((post, c) -> {
                    throw new AssertionError("A callback ran");
                })
                .attributes();
        assertThat(attributes)
                .containsEntry("title", "T")
                .extracting("author")
                .extracting("address")
                .extracting("city")
                .isEqualTo("Oslo");
    }

    @Test
    void saveWithLetsAPlainObjectBeCreated() {
        List<String> steps = new ArrayList<>();
        Post saved = new Post();
        Post post = posts.afterCreate((made, c) -> steps.add("afterCreate " + (made == saved)))
                .beforeSave((made, c) -> steps.add("beforeSave"))
                .afterBuild((made, c) -> steps.add("afterBuild"))
                .saveWith((made, c) -> {
                    steps.add("save");
                    return saved;
                })
                .create();
        assertThat(post).isSameAs(saved);
        assertThat(steps).containsExactly("afterBuild", "beforeSave", "save", "afterCreate true");
    }
}
