package dev.factories.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.factories.Definition;
import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.FactoryDefinition;
import dev.factories.core.Post.Article;
import dev.factories.core.Post.Status;
import dev.factories.test.StandaloneFactories;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class LayersTests {

    @FactoryDefinition
    static class Posts implements Definition<Post> {
        @Override
        public Factory<Post> define(Factory<Post> post) {
            return post.with(Post::getTitle, "default")
                    .param("shout", false)
                    .afterBuild((made, c) -> made.getLog().add("parent"))
                    .trait("first", t -> t.afterBuild((made, c) -> made.setStatus(Status.IN_REVIEW)))
                    .trait("second", t -> t.afterBuild((made, c) -> made.setStatus(Status.PUBLISHED)))
                    .trait("numbered", t -> t.sequence(Post::getViews, n -> n))
                    .trait(
                            "logged",
                            t -> t.afterBuild((made, c) -> made.getLog().add("logged")))
                    .trait("featured", t -> t.withTraits("logged", "pinned"))
                    .trait("pinned", t -> t.with(Post::isPinned, true))
                    .trait("loud", t -> t.with("shout", true))
                    .generate(Post::getSlug, c -> c.get("shout", Boolean.class) ? "LOUD" : "quiet");
        }
    }

    @FactoryDefinition("child-post")
    static class Child implements Definition<Post> {
        @Override
        public Factory<Post> define(Factory<Post> post) {
            return post.afterBuild((made, c) -> made.getLog().add("child"))
                    .trait("pinned", t -> t.with(Post::getNote, "redefined"));
        }
    }

    @FactoryDefinition(value = "grandchild", parent = "childPost")
    static class Grandchild implements Definition<Article> {
        @Override
        public Factory<Article> define(Factory<Article> article) {
            return article.with("shout", true);
        }
    }

    @FactoryDefinition(value = "bare", parent = FactoryDefinition.NO_PARENT)
    static class Bare implements Definition<Post> {
        @Override
        public Factory<Post> define(Factory<Post> post) {
            return post;
        }
    }

    private final Factories factories = StandaloneFactories.of(new Posts(), new Child(), new Grandchild(), new Bare());
    private final Factory<Post> posts = factories.of(Post.class);

    @Test
    void theCallbackOfTheLaterTraitRunsLater() {
        assertThat(factories.build(Post.class, "first", "second").getStatus()).isEqualTo(Status.PUBLISHED);
        assertThat(factories.build(Post.class, "second", "first").getStatus()).isEqualTo(Status.IN_REVIEW);
    }

    @Test
    void theParentsCallbackRunsBeforeTheChilds() {
        assertThat(factories.of("child-post", Post.class).build().getLog()).containsExactly("parent", "child");
    }

    @Test
    void parentAndChildShareTheSequenceOfATrait() {
        assertThat(factories.build(Post.class, "numbered").getViews()).isEqualTo(1);
        assertThat(factories
                        .of("child-post", Post.class)
                        .withTraits("numbered")
                        .build()
                        .getViews())
                .isEqualTo(2);
        assertThat(factories.build(Article.class, "numbered").getViews()).isEqualTo(3);
    }

    @Test
    void theLastLayerWinsAndTheLosersNeverRun() {
        Post post = posts.generate(Post::getTitle, c -> {
                    throw new AssertionError("A losing generator ran");
                })
                .with(Post::getTitle, "mine")
                .build();
        assertThat(post.getTitle()).isEqualTo("mine");
        assertThat(posts.with(Post::isPinned, false)
                        .withTraits("pinned")
                        .build()
                        .isPinned())
                .isTrue();
    }

    @Test
    void nullAndFalseAreValuesLikeAnyOther() {
        Post post = posts.withTraits("pinned")
                .with(Post::isPinned, false)
                .with(Post::getTitle, null)
                .build();
        assertThat(post.isPinned()).isFalse();
        assertThat(post.getTitle()).isNull();
    }

    @Test
    void aFactoryIsNotChangedByWhatIsDerivedFromIt() {
        assertThat(posts.with(Post::getTitle, "other").build().getTitle()).isEqualTo("other");
        assertThat(posts.build().getTitle()).isEqualTo("default");
    }

    @Test
    void aTraitReachedTwiceRunsItsCallbacksOnce() {
        assertThat(factories.build(Post.class, "logged", "featured").getLog()).containsExactly("parent", "logged");
        UnaryOperator<Factory<Post>> typed =
                post -> post.afterBuild((made, c) -> made.getLog().add("typed"));
        assertThat(posts.withTraits(typed).withTraits(typed).build().getLog()).containsExactly("parent", "typed");
    }

    @Test
    void aChildMayRedefineATraitThatAnInheritedTraitApplies() {
        Post post =
                factories.of("child-post", Post.class).withTraits("featured").build();
        assertThat(post.getNote()).isEqualTo("redefined");
        assertThat(post.isPinned()).isFalse();
    }

    @Test
    void aCallMayDeclareATrait() {
        assertThat(posts.withTraits("featured")
                        .trait("pinned", t -> t.with(Post::getNote, "here"))
                        .build()
                        .getNote())
                .isEqualTo("here");
    }

    @Test
    void aParamIsReadAndOverriddenButNeverAssigned() {
        assertThat(posts.build().getSlug()).isEqualTo("quiet");
        assertThat(posts.with("shout", true).build().getSlug()).isEqualTo("LOUD");
        assertThat(posts.withTraits("loud").attributes())
                .containsEntry("slug", "LOUD")
                .doesNotContainKey("shout");
    }

    @Test
    void aNamedDefinitionStartsFromItsParent() {
        Article article = factories.of("Grand_Child", Article.class).build();
        assertThat(article.getLog()).containsExactly("parent", "child");
        assertThat(article.getSlug()).isEqualTo("LOUD");
    }

    @Test
    void aSubclassStartsFromTheNearestDefault() {
        assertThat(factories.build(Article.class).getTitle()).isEqualTo("default");
    }

    @Test
    void aNamedDefinitionCanOptOutOfTheDefault() {
        assertThat(factories.of("bare", Post.class).build().getLog()).isEmpty();
    }

    @Test
    void withoutLeavesWhatTheConstructorLeft() {
        Post post = posts.without(Post::getTitle).without("author.email").build();
        assertThat(post.getTitle()).isNull();
        assertThat(post.getAuthor().email()).isNull();
        assertThat(post.getAuthor().name()).isNotBlank();
    }
}
