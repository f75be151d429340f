package dev.factories.stores;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.FactoryException;
import dev.factories.InvalidObjectException;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.engine.Inspection;
import dev.factories.internal.journal.Journal;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.store.Containing;
import dev.factories.internal.store.Removal;
import dev.factories.internal.store.Store;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.data.repository.CrudRepository;

/** What saving promises, whichever store does it. Each store brings a {@code note} with a generated id and a {@code code} with an assigned one. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class StoreContract {
    ConfigurableApplicationContext context;
    Factories factories;

    abstract SpringApplicationBuilder application();

    abstract CrudRepository<?, ?> notes();

    abstract CrudRepository<?, ?> codes();

    record Saved(Object entity) {}

    @TestConfiguration
    static class Events {
        final List<Saved> published = new ArrayList<>();

        @org.springframework.context.event.EventListener
        void on(Saved event) {
            published.add(event);
        }
    }

    @BeforeAll
    void start() {
        context = application().run();
        factories = context.getBean(Factories.class);
    }

    @AfterEach
    void empty() {
        notes().deleteAll();
        codes().deleteAll();
        context.getBean(Events.class).published.clear();
    }

    @AfterAll
    void stop() {
        context.close();
    }

    @Test
    void theCallerGetsTheSavedInstance() {
        Object note = factories.of("note").with("title", "Kept").create();
        assertThat(note).extracting("id", "createdAt").doesNotContainNull();
        assertThat(factories.reload(note)).extracting("title", "deletedAt").containsExactly("Kept", null);
    }

    @Test
    void aPartOfATextIsFoundAsItWasWritten() {
        List<String> titles = List.of("Ada", "half%way", "snake_case", "back\\slash!");
        titles.forEach(title -> factories
                .of("code")
                .with("id", "c" + title.length())
                .with("title", title)
                .create());

        assertThat(Stream.of("aDA", "%", "_", "\\", "' or ''='")
                        .flatMap(text -> titles(new Containing(text, List.of("title"), null))))
                .containsExactlyElementsOf(titles);
        assertThat(titles(new Containing("!", List.of("title"), "c3")))
                .containsExactlyInAnyOrder("Ada", "back\\slash!");
    }

    private Stream<Object> titles(Containing containing) {
        Engine engine = (Engine) factories;
        TypeModel model = Inspection.modelOf(factories.of("code"));
        Store store = engine.stores().of(model.type()).orElseThrow();
        assertThat(store.canSearchInside(model, "title")).isTrue();
        return engine
                .rows()
                .within(model.type(), rows -> store.select(model, new Store.Search(Map.of(), containing, false, 0, 9)))
                .stream()
                .map(model.get("title")::read);
    }

    @Test
    void buildAndStubWriteNothing() {
        assertThat(factories.of("note").build()).extracting("id").isNull();
        assertThat(factories.of("note").stub()).extracting("id").isNotNull();
        assertThat(notes().count()).isZero();
    }

    @Test
    void oneInvalidObjectStopsAll() {
        assertThatThrownBy(() -> factories
                        .of("note")
                        .generate("title", c -> c.index() < 2 ? "fine" : " ")
                        .create(3))
                .isInstanceOf(InvalidObjectException.class);
        assertThat(notes().count()).isZero();
    }

    @Test
    void aLateFailureLeavesNoRow() {
        assertThatThrownBy(() -> factories
                        .of("note")
                        .afterCreate((note, c) -> {
                            throw new IllegalStateException("late");
                        })
                        .create(3))
                .hasMessageContaining("late");
        assertThat(notes().count()).isZero();
    }

    @Test
    void anAssignedIdNeverOverwrites() {
        Object first =
                factories.of("code").with("id", "A").with("title", "first").create();
        assertThatThrownBy(factories.of("code").with("id", "A").with("title", "second")::create)
                .isInstanceOf(FactoryException.class);
        assertThat(factories.reload(first)).extracting("title").isEqualTo("first");
    }

    @Test
    void aSecondRunFindsUnusedIds() {
        for (int run = 0; run < 2; run++) {
            factories.rewind();
            factories.of("code").sequence("id", n -> "C" + n).create(5);
        }
        assertThat(codes().count()).isEqualTo(10);
    }

    @Test
    void domainEventsArePublished() {
        factories.of("note").create(2);
        assertThat(context.getBean(Events.class).published).hasSize(2);
    }

    @Test
    void rowsAreFoundAndPicked() {
        Factory<Object> wanted = factories.of("note").with("title", "Wanted");
        factories.of("note").with("title", "Other").create();
        wanted.findOrCreate();
        wanted.findOrCreate();
        assertThat(notes().count()).isEqualTo(2);
        assertThat(wanted.stored()).extracting("title").containsExactly("Wanted");
        assertThat(factories.of("note").stored()).extracting("title").containsExactlyInAnyOrder("Wanted", "Other");
    }

    @Test
    void aFailureTakesBackEarlierCallsOfTheSameScenario() {
        assertThatThrownBy(() -> context.getBean(Engine.class).transactions().run(() -> {
                    factories.of("note").create(2);
                    return factories.of("note").with("title", " ").create();
                }))
                .isInstanceOf(InvalidObjectException.class);
        assertThat(notes().count()).isZero();
    }

    @Test
    void aRowThatTookOurKeyStays() {
        factories.cleanUp();
        factories.of("code").with("id", "A").create();
        codes().deleteAll();
        factories.of("code").with("id", "B").create();
        Object note = factories.of("note").create();
        factories.of("code").with("id", "A").with("title", "Real").insert(1);

        assertThat(factories.cleanUpWithDependents()).isEqualTo(Map.of("note", 1L, "code", 1L));
        assertThat(codes().findAll()).extracting("title").containsExactly("Real");
        assertThatThrownBy(() -> factories.reload(note)).hasMessageContaining("no row");
    }

    @Test
    void onlyWhatWasTrackedIsDeleted() {
        Engine engine = context.getBean(Engine.class);
        factories.of("note").create();
        Journal journal = engine.journals().application().owningChild();
        engine.journals()
                .within(
                        journal,
                        () -> List.of(
                                factories.of("note").create(2),
                                factories.of("code").create()));
        assertThat(engine.cleaning()
                        .delete(journal.receipts(), Removal.Terms.of(false))
                        .deleted())
                .isEqualTo(Map.of("note", 2L, "code", 1L));
        assertThat(notes().count() + codes().count()).isEqualTo(1);
    }
}
