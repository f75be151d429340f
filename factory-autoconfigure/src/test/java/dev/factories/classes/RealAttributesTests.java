package dev.factories.classes;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import dev.factories.Factory;
import dev.factories.spi.ValueRule;
import dev.factories.support.JpaTest;
import dev.factories.support.Row;
import dev.factories.test.StandaloneFactories;
import jakarta.persistence.*;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.CascadeType;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.util.*;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import org.hibernate.annotations.SortComparator;
import org.hibernate.annotations.SortNatural;
import org.junit.jupiter.api.Test;
import org.openapitools.jackson.nullable.JsonNullable;
import org.springframework.util.StringUtils;

/** What is not stored or is computed, and the collections that a mapping sorts or keys by entities. */
class RealAttributesTests extends JpaTest {
    @Entity(name = "Sailor")
    public static class Sailor extends Row {
        String name;
        String grade;

        @Transient
        String email;

        @Transient
        @NotBlank
        String password;

        @Transient
        boolean __jMolecules__isNew = true;

        public String getTitle() {
            return grade.strip() + " " + name;
        }

        public void setTitle(String title) {
            grade = title.split(" ", -1)[0];
        }

        public String getName() {
            return name;
        }
    }

    @Test
    void aComputedAttributeIsLeftAloneUnlessItIsGiven() {
        Factory<Sailor> sailors = factories.of(Sailor.class);

        assertThat(sailors.create().grade).isNull();
        assertThat(sailors.explain()).contains("name");
        assertThat(sailors.attributes()).containsOnlyKeys("name", "password");
        assertThat(sailors.with(Sailor::getTitle, "Mate Pip").create().grade).isEqualTo("Mate");
        LibraryCollectionsTests.writers()
                .forEach(writing -> assertThat(writing.of(Sailor.class)
                                .with("grade", null)
                                .with("name", "Pip")
                                .json())
                        .contains("\"name\":\"Pip\"")
                        .doesNotContain("jMolecules"));
    }

    @Test
    void whatIsNotStoredIsFilledOnlyIfAConstraintDemandsIt() {
        Sailor sailor = factories.of(Sailor.class).filled().create();

        assertThat(sailor.email).isNull();
        assertThat(sailor.password).isNotBlank();
        assertThat(factories.of(Sailor.class).with("email", "pip@example.com").create().email)
                .isEqualTo("pip@example.com");
    }

    static class SignUp {
        String password;
        transient String repeated;

        @AssertTrue
        boolean isConfirmed() {
            return password.equals(repeated);
        }
    }

    @Test
    void aRuleOnTheWholeObjectCanDemandItToo() {
        assertThat(factories
                        .of(SignUp.class)
                        .with("password", "secret")
                        .validated()
                        .build()
                        .repeated)
                .isEqualTo("secret");
    }

    static class Label {
        private String first;
        private String last;
        private String joined;
        private int hash;
        private transient String note;
        private List<String> lines;

        @org.springframework.data.annotation.Transient
        private String city;

        String getFull() {
            if (joined == null) {
                joined = first + " " + last;
            }
            return joined;
        }

        void setFull(String full) {
            throw new AssertionError("Inferred");
        }

        List<String> getLines() {
            if (lines == null) {
                lines = new ArrayList<>();
            }
            return lines;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Label label && label.getFull().equals(getFull());
        }

        @Override
        public int hashCode() {
            if (hash == 0) {
                hash = getFull().hashCode();
            }
            return hash;
        }
    }

    @Test
    void cachesStayEmptyWhateverTheRules() {
        Label label = StandaloneFactories.using(
                        ValueRule.forName("full", c -> "x"), ValueRule.forName("note", c -> "x"))
                .of(Label.class)
                .with("first", "Pip")
                .with("last", "Pirrip")
                .filled()
                .build();

        assertThat(label.getFull()).isEqualTo("Pip Pirrip");
        assertThat(label.hashCode()).isEqualTo("Pip Pirrip".hashCode());
        assertThat(label.note).isNull();
        assertThat(label.city).isNull();
        assertThat(label.getLines()).hasSize(2);
    }

    @Entity(name = "Title")
    static class Title extends Row implements Comparable<Title> {
        @Column(nullable = false, unique = true)
        String name;

        @ManyToOne
        Shelf shelf;

        @Override
        public int compareTo(Title other) {
            return name.compareTo(other.name);
        }
    }

    public static class Backwards implements Comparator<String> {
        @Override
        public int compare(String first, String second) {
            return second.compareTo(first);
        }
    }

    @Entity(name = "Shelf")
    static class Shelf extends Row {
        @OneToMany(mappedBy = "shelf")
        @SortNatural
        Set<Title> titles;

        @ElementCollection
        @SortComparator(Backwards.class)
        Map<String, Integer> counts;

        void setTitles(SortedSet<Title> titles) {
            this.titles = titles;
        }
    }

    @Test
    void aSortedCollectionSavesWhateverItsDeclaredType() {
        Factory<Shelf> shelves = factories.of(Shelf.class);

        assertThat(shelves.create().titles).isEmpty();
        assertThat(shelves.many("titles", 2).create().titles).hasSize(2);
        assertThat(shelves.with("titles", Set.of(factories.of(Title.class).build()))
                        .create()
                        .titles)
                .hasSize(1);
        assertThat(shelves.with("counts", Map.of("a", 1, "b", 2))
                        .create()
                        .counts
                        .keySet())
                .containsExactly("b", "a");
        assertThat(factories.of(Title.class).one("shelf", shelves).create().shelf.titles)
                .hasSize(1);
    }

    @Entity(name = "Depot")
    static class Depot extends Row {
        String name;

        @Override
        public boolean equals(Object other) {
            return this == other || (other instanceof Depot depot && id != null && id.equals(depot.id));
        }

        @Override
        public int hashCode() {
            return Objects.hashCode(id);
        }
    }

    @Entity(name = "Ware")
    static class Ware extends Row {
        @ElementCollection
        @CollectionTable(name = "stock")
        @MapKeyJoinColumn
        @Size(min = 2)
        Map<Depot, Integer> stock;

        @ManyToMany(cascade = CascadeType.ALL)
        @JoinTable(name = "keepers")
        @MapKeyJoinColumn
        Map<Depot, Sailor> keepers;
    }

    @Test
    void theKeysOfAMapAreSaved() {
        Factory<Ware> wares = factories.of(Ware.class);
        Depot built = factories.of(Depot.class).build();
        Depot saved = factories.of(Depot.class).create();

        assertThat(added(wares::create)).isEqualTo(Map.of("ware", 1L, "depot", 2L, "stock", 2L));
        assertThat(added(() -> assertThat(wares.with("stock", Map.of(built, 1, saved, 2))
                                .create()
                                .stock
                                .get(built))
                        .isEqualTo(1)))
                .isEqualTo(Map.of("ware", 1L, "depot", 1L, "stock", 2L));
        assertThat(added(() -> wares.many("keepers", 2).create()))
                .containsEntry("keepers", 2L)
                .containsEntry("sailor", 2L);
    }

    static class Tags extends ArrayList<String> {}

    static class Sizes implements AttributeConverter<ImmutableList<Integer>, String> {
        @Override
        public String convertToDatabaseColumn(ImmutableList<Integer> sizes) {
            return StringUtils.collectionToCommaDelimitedString(sizes);
        }

        @Override
        public ImmutableList<Integer> convertToEntityAttribute(String text) {
            return Arrays.stream(StringUtils.commaDelimitedListToStringArray(text))
                    .map(Integer::valueOf)
                    .collect(ImmutableList.toImmutableList());
        }
    }

    static class Words implements AttributeConverter<Tags, String> {
        @Override
        public String convertToDatabaseColumn(Tags tags) {
            return StringUtils.collectionToCommaDelimitedString(tags);
        }

        @Override
        public Tags convertToEntityAttribute(String text) {
            Tags tags = new Tags();
            tags.addAll(List.of(StringUtils.commaDelimitedListToStringArray(text)));
            return tags;
        }
    }

    @Entity(name = "Crate")
    static class Crate extends Row {
        @Convert(converter = Sizes.class)
        @Size(min = 2)
        ImmutableList<Integer> sizes;

        @Convert(converter = Words.class)
        Tags tags;

        @Transient
        JsonNullable<String> note;
    }

    @Override
    protected String[] properties() {
        return new String[] {"factories.seeding.locations=classpath:classes/collections"};
    }

    @Test
    void aSeedFileAndInferenceFillTheCollectionsOfAColumn() {
        factories.run("crates");
        Crate seeded = factories.labelled("crate", Crate.class);

        assertThat(factories.reload(seeded).sizes).containsExactly(3, 4);
        assertThat(factories.reload(seeded).tags).containsExactly("fragile", "heavy");
        assertThat(seeded.note).isEqualTo(JsonNullable.of("Upright"));
        assertThat(factories.reload(factories.create(Crate.class)).sizes).hasSize(2);
    }

    record Fleet(ImmutableList<Depot> depots, io.vavr.collection.Set<Sailor> sailors) {}

    @Test
    void theEntitiesInALibrarysCollectionAreSaved() {
        assertThat(added(() ->
                        factories.of(Fleet.class).saveWith((fleet, c) -> fleet).create()))
                .isEqualTo(Map.of("depot", 2L, "sailor", 2L));
    }
}
