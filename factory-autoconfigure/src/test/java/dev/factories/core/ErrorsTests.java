package dev.factories.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.factories.Definition;
import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.FactoryDefinition;
import dev.factories.FactoryException;
import dev.factories.Generator;
import dev.factories.InvalidObjectException;
import dev.factories.test.StandaloneFactories;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class ErrorsTests {
    record Parcel(
            @Email String email, @Pattern(regexp = "\\d{5}") String postcode, List<@Valid Item> items) {}

    record Item(@Positive int quantity) {}

    record Chain(@NotNull Chain next) {}

    @FactoryDefinition
    static class Parcels implements Definition<Parcel> {
        @Override
        public Factory<Parcel> define(Factory<Parcel> parcel) {
            return parcel.trait("abroad", t -> t.with(Parcel::postcode, "123456"))
                    .trait("ping", t -> t.withTraits("pong"))
                    .trait("pong", t -> t.withTraits("ping"));
        }
    }

    @FactoryDefinition("parcel")
    static class Rival extends Parcels {}

    @FactoryDefinition(value = "orphan", parent = "parcl")
    static class Orphan extends Parcels {}

    @FactoryDefinition(value = "egg", parent = "hen")
    static class Egg extends Parcels {}

    @FactoryDefinition(value = "hen", parent = "egg")
    static class Hen extends Parcels {}

    static class Misspelt implements Definition<Post> {
        @Override
        public Factory<Post> define(Factory<Post> post) {
            return post.with("titel", "x");
        }
    }

    private final Factories factories = StandaloneFactories.of(new Parcels());
    private final Factory<Post> posts = factories.of(Post.class);

    private static void refused(ThrowingCallable call, String... parts) {
        assertThatThrownBy(call).isInstanceOf(FactoryException.class).hasMessageContainingAll(parts);
    }

    @Test
    void anUnknownNameSuggestsTheNearest() {
        refused(() -> factories.of("parsel"), "There is no factory \"parsel\". Did you mean \"parcel\"?");
        refused(
                () -> factories.build(Parcel.class, "abraod"),
                "Factory parcel has no trait \"abraod\". Did you mean \"abroad\"?");
        refused(
                () -> posts.with("author.adress.city", "x"),
                "Author has no attribute \"adress\". Did you mean \"address\"?");
        refused(() -> posts.with("status", "publised"), "Did you mean \"PUBLISHED\"?");
        refused(() -> factories.of("parcel", Post.class), "makes Parcel, not Post");
    }

    @Test
    void aValueOfTheWrongTypeIsRefusedAtOnce() {
        refused(() -> posts.with(Post::getViews, "x"), "Post.views takes Long, but got \"x\"");
        refused(() -> posts.with("views", 1.5), "does not convert without loss");
        refused(() -> posts.with("views", "1e999999999"), "does not convert without loss");
        refused(() -> posts.with("views", null), "is a primitive");
        refused(() -> posts.with("log", List.of(1)), "An element of Post.log takes String");
        refused(() -> posts.with("publishedOn", "01/02/2024"), "ISO 8601");
    }

    @Test
    void aGeneratedValueIsCheckedTheSameWay() {
        refused(
                () -> posts.generate("author.name", c -> 5).build(),
                "Cannot build post: at author.name (given by the caller). Author.name takes String");
    }

    @Test
    void theWrongMethodNamesTheRightOne() {
        refused(() -> posts.with("author", factories.of(Post.Author.class)), "Use one(...)");
        refused(() -> posts.with("title", (Generator<String>) c -> "x"), "Use generate(...)");
        refused(() -> posts.many("author", 2), "Use one(...)");
        refused(() -> posts.with("comments.text", "x"), "Use many(...)");
        refused(() -> posts.with(post -> "x" + post, "x"), "method reference");
        refused(posts::create, "nothing saves Post", "saveWith");
    }

    @Test
    void countsAreCheckedBeforeAnythingIsMade() {
        Factory<Post> untouchable = posts.generate(Post::getTitle, c -> {
            throw new AssertionError("An object was made");
        });
        refused(() -> untouchable.build(-1), "the count is -1");
        refused(() -> untouchable.many(Post::getComments, -2), "Post.comments", "the count is -2");
        refused(() -> untouchable.many(Post::getComments, 1000).build(1000), "factories.max-objects");
    }

    @Test
    void aLoopIsPrinted() {
        refused(
                () -> posts.generate("title", c -> c.get("slug", String.class))
                        .generate("slug", c -> c.get("note", String.class))
                        .generate("note", c -> c.get("title", String.class))
                        .build(),
                "title -> slug -> note -> title");
        refused(() -> factories.build(Parcel.class, "ping"), "ping -> pong -> ping");
        refused(() -> factories.build(Chain.class), "next.next.next", "factories.max-depth");
        refused(() -> StandaloneFactories.of(new Egg(), new Hen()), "each other's parents", "Egg", "Hen");
    }

    @Test
    void callbacksThatCallEachOtherEndInAnError() {
        AtomicReference<Factory<Post>> self = new AtomicReference<>();
        self.set(posts.afterBuild((post, c) -> self.get().build()));
        refused(self.get()::build, "call factories more than 32 deep");
    }

    @Test
    void aFaultyDefinitionIsNamed() {
        refused(
                () -> StandaloneFactories.of(new Parcels(), new Rival()),
                "Two definitions are named \"parcel\"",
                "$Parcels",
                "$Rival");
        refused(() -> StandaloneFactories.of(new Orphan()), "Orphan", "Did you mean \"parcel\"?");
        refused(
                () -> StandaloneFactories.of(new Misspelt()).build(Post.class),
                "Misspelt is faulty",
                "Did you mean \"title\"?");
    }

    @Test
    void whatTheUsersCodeThrowsIsTheCause() {
        IllegalStateException thrown = new IllegalStateException("boom");
        assertThatThrownBy(posts.generate("author.name", c -> {
                    throw thrown;
                })::build)
                .hasMessageContainingAll("author.name", "boom")
                .cause()
                .isSameAs(thrown);
    }

    @Test
    void anInvalidObjectListsEveryValueWithItsOrigin() {
        Factory<Parcel> invalid = factories
                .of(Parcel.class)
                .withTraits("abroad")
                .with(Parcel::email, "no\nbody")
                .many(Parcel::items, 2, item -> item.generate(Item::quantity, c -> 1 - c.index()));
        InvalidObjectException failure =
                catchThrowableOfType(InvalidObjectException.class, invalid.saveWith((parcel, c) -> parcel)::create);
        assertThat(failure).hasMessage("""
                Cannot create parcel (traits: abroad): 3 values are invalid, and nothing was saved.
                  email = "no\\nbody"      must be a well-formed email address   (given by the caller)
                  items[1].quantity = 0   must be greater than 0                (given by the caller)
                  postcode = "123456"     must match "\\d{5}"                    (from trait abroad of Parcels)
                To save it anyway, call unvalidated().""");
        assertThat(failure.getObject()).extracting("postcode").isEqualTo("123456");
        assertThat(failure.getViolations())
                .extracting("path")
                .containsExactly("email", "items[1].quantity", "postcode");
        assertThat(invalid.build().postcode()).isEqualTo("123456");
        assertThatThrownBy(invalid.validated()::build).isInstanceOf(InvalidObjectException.class);
    }

    @Test
    void aCallMayReachTheLimitOnObjectsButNotPassIt() {
        Factory<Item> items = factories.of(Item.class);
        assertThat(items.build(100_000)).hasSize(100_000);
        refused(() -> items.build(100_001), "factories.max-objects");
    }

    @Test
    void aTraitOfATypeWithNoDefinitionPointsToTheAnnotation() {
        refused(() -> factories.build(Item.class, "large"), "has no trait", "@FactoryDefinition");
    }
}
