package dev.factories.seeding;

import static dev.factories.Generators.made;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Definition;
import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.FactoryDefinition;
import dev.factories.Scenario;
import dev.factories.support.Row;
import dev.factories.test.WithScenario;
import jakarta.persistence.Entity;
import jakarta.persistence.ManyToOne;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Bean;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;

/** Scenarios and labels, as a test uses them. */
@SpringBootTest(classes = ScenarioTests.Application.class, webEnvironment = SpringBootTest.WebEnvironment.NONE)
@org.springframework.transaction.annotation.Transactional
class ScenarioTests {
    @Entity(name = "Book")
    static class Book extends Row {
        String title;

        @ManyToOne
        Book sequelOf;
    }

    @FactoryDefinition("classic")
    static class Classics implements Definition<Book> {
        @Override
        public Factory<Book> define(Factory<Book> book) {
            return book.with("title", "classic");
        }
    }

    /** Creates one book with its own name for a title. */
    record Step(String title, List<String> dependsOn, List<String> neededBy) implements Scenario {
        Step(String title, String... dependsOn) {
            this(title, List.of(dependsOn), List.of());
        }

        @Override
        public void run(Factories factories, Params params) {
            factories.label(title, factories.of(Book.class).with("title", title).create());
        }
    }

    static class Shelf implements Scenario {
        @Override
        public Map<String, ?> params() {
            return Map.of("books", 2, "title", "any");
        }

        @Override
        public Map<String, Map<String, ?>> presets() {
            return Map.of("large", Map.of("books", 5));
        }

        @Override
        public void run(Factories factories, Params params) {
            factories.label(
                    "shelf",
                    factories
                            .of(Book.class)
                            .with("title", params.get("title", String.class))
                            .create(params.get("books", Integer.class)));
        }
    }

    @EnableAutoConfiguration
    static class Application {
        @Bean
        PersistenceManagedTypes types() {
            return PersistenceManagedTypes.of(Book.class.getName());
        }

        @Bean
        Scenario base() {
            return new Step("base");
        }

        @Bean
        Scenario left() {
            return new Step("left", "base");
        }

        @Bean
        Scenario right() {
            return new Step("right", "base");
        }

        @Bean
        Scenario top() {
            return new Step("top", "left", "right");
        }

        @Bean
        Scenario plugin() {
            return new Step("plugin", List.of(), List.of("right"));
        }

        @Bean
        Scenario hen() {
            return new Step("hen", "egg");
        }

        @Bean
        Scenario egg() {
            return new Step("egg", "hen");
        }

        @Bean
        Scenario shelfScenario() {
            return new Shelf();
        }
    }

    @Autowired
    Factories factories;

    private List<Book> books() {
        return factories.of(Book.class).made();
    }

    @Test
    void dependenciesRunOnceAndInOrder() {
        factories.run("left");
        factories.run("top");
        assertThat(books()).extracting("title").containsExactly("base", "left", "plugin", "right", "top");
    }

    @Test
    void mistakesAreNamedBeforeAnythingRuns() {
        assertThatThrownBy(() -> factories.run("hen")).hasMessageContaining("hen -> egg -> hen");
        assertThatThrownBy(() -> factories.run("shelv")).hasMessageContaining("Did you mean \"shelf\"");
        assertThatThrownBy(() -> factories.run("shelf:larg")).hasMessageContaining("Did you mean \"large\"");
        assertThatThrownBy(() -> factories.run("shelf", Map.of("boks", 1)))
                .hasMessageContaining("Did you mean \"books\"");
        assertThatThrownBy(() -> factories.run("shelf", Map.of("books", "many")))
                .hasMessageContaining("takes Integer");
        assertThat(books()).isEmpty();
    }

    @Test
    @WithScenario(value = "shelf:large", params = "title=Emma")
    void anAnnotationRunsOneWithAPresetAndParams() {
        assertThat(factories.allLabelled("shelf", Book.class))
                .hasSize(5)
                .extracting("title")
                .containsOnly("Emma");
        assertThat(factories.labelled("shelf[1]", Book.class)).isSameAs(books().get(1));
        assertThatThrownBy(() -> factories.labelled("shelf", Book.class)).hasMessageContaining("has 5 records");
        assertThatThrownBy(() -> factories.labelled("shelf[0]", String.class)).hasMessageContaining("not for String");
    }

    @RepeatedTest(2)
    void labelsLastForOneTest() {
        assertThatThrownBy(() -> factories.labelled("base", Book.class))
                .hasMessageContaining("There is no label \"base\"");
        factories.run("base");
        assertThat(factories.reload(factories.labelled("Base", Book.class)).title)
                .isEqualTo("base");
    }

    @Test
    void aRelationPicksAmongWhatAFactoryMadeInThisTest() {
        factories.create(Book.class);
        List<Book> classics = factories.of("classic", Book.class).create(2);
        factories.of("classic").build();
        assertThat(factories
                        .of(Book.class)
                        .generate("sequelOf", made("classic", Book.class).evenly())
                        .create(4))
                .extracting("sequelOf")
                .hasSameElementsAs(classics);
    }

    @Test
    void whatWasRolledBackIsForgotten() {
        factories.run("left");
        org.springframework.test.context.transaction.TestTransaction.end();
        org.springframework.test.context.transaction.TestTransaction.start();
        assertThat(books()).isEmpty();
        factories.run("left");
        assertThat(books()).extracting("title").containsExactly("base", "left");
    }

    @org.junit.jupiter.api.Nested
    @WithScenario({"left", "base"})
    class OnAClass {
        @Test
        @WithScenario("right")
        void theClassesScenariosComeFirst() {
            assertThat(books()).extracting("title").containsExactly("base", "left", "plugin", "right");
        }
    }
}
