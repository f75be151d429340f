package dev.factories.classes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.google.common.collect.BiMap;
import com.google.common.collect.ImmutableBiMap;
import com.google.common.collect.ImmutableCollection;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.ImmutableSortedMap;
import com.google.common.collect.ImmutableSortedSet;
import com.google.common.collect.Multimap;
import com.google.common.collect.Multiset;
import com.google.common.collect.SetMultimap;
import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.FactoryException;
import dev.factories.test.StandaloneFactories;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.collections.api.bag.ImmutableBag;
import org.eclipse.collections.api.list.MutableList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.openapitools.jackson.nullable.JsonNullable;
import org.pcollections.PMap;
import org.pcollections.PSet;
import org.pcollections.PStack;
import org.pcollections.PVector;
import org.pcollections.TreePVector;

/** The collections and wrappers of other libraries, and subclasses of the JDK's. */
class LibraryCollectionsTests {
    private final Factories factories = StandaloneFactories.of();

    record Place(String city) {}

    record Tour(ImmutableList<Place> places) {}

    record Lists(
            ImmutableList<Integer> list,
            ImmutableSet<Integer> set,
            ImmutableSortedSet<Integer> sorted,
            ImmutableMultiset<Integer> counted,
            ImmutableCollection<Integer> any,
            Multiset<Integer> multiset,
            org.eclipse.collections.api.list.ImmutableList<Integer> eclipseList,
            org.eclipse.collections.api.set.ImmutableSet<Integer> eclipseSet,
            ImmutableBag<Integer> eclipseBag,
            MutableList<Integer> eclipseMutable,
            Seq<Integer> vavrSeq,
            io.vavr.collection.Set<Integer> vavrSet,
            io.vavr.collection.Vector<Integer> vavrVector,
            PVector<Integer> vector,
            TreePVector<Integer> tree,
            PStack<Integer> stack,
            PSet<Integer> persistentSet) {}

    record Maps(
            ImmutableMap<String, Integer> map,
            ImmutableSortedMap<String, Integer> sorted,
            ImmutableBiMap<String, Integer> both,
            BiMap<String, Integer> mutableBoth,
            org.eclipse.collections.api.map.ImmutableMap<String, Integer> eclipse,
            org.eclipse.collections.api.map.sorted.ImmutableSortedMap<String, Integer> eclipseSorted,
            io.vavr.collection.Map<String, Integer> vavr,
            io.vavr.collection.HashMap<String, Integer> vavrHash,
            PMap<String, Integer> persistent) {}

    record Index(
            ImmutableListMultimap<String, Integer> pages,
            Multimap<String, Integer> any,
            SetMultimap<String, Integer> sets) {}

    static Stream<Factories> writers() {
        return Stream.of(
                StandaloneFactories.of(),
                StandaloneFactories.using(new com.fasterxml.jackson.databind.ObjectMapper()),
                StandaloneFactories.using(newestMapper()));
    }

    /** Jackson 3's, where Spring Boot brings that. */
    static Object newestMapper() {
        try {
            return Class.forName("tools.jackson.databind.json.JsonMapper")
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException onlyJackson2) {
            return new com.fasterxml.jackson.databind.json.JsonMapper();
        }
    }

    private static List<String> names(Class<?> record) {
        return Arrays.stream(record.getRecordComponents())
                .map(part -> part.getName())
                .toList();
    }

    @ParameterizedTest
    @MethodSource("writers")
    void everyKindOfCollectionIsFilledConvertedAndWritten(Factories writing) {
        Factory<Lists> lists = writing.of(Lists.class);
        for (String name : names(Lists.class)) {
            assertThat((Iterable<?>) lists.attribute(name, Iterable.class))
                    .as(name)
                    .hasSize(2);
            assertThat((Iterable<?>) lists.many(name, 3).attribute(name, Iterable.class))
                    .as(name)
                    .hasSize(3);
            assertThat(lists.with(name, List.of("7")).json()).contains('"' + name + "\":[7]");
        }
    }

    @ParameterizedTest
    @MethodSource("writers")
    void everyKindOfMapIsFilledConvertedAndWritten(Factories writing) {
        Factory<Maps> maps = writing.of(Maps.class);
        for (String name : names(Maps.class)) {
            assertThat(maps.json()).containsPattern('"' + name + "\":\\{\"[^\"]+\":\\d+,\"[^\"]+\":\\d+}");
            assertThat(maps.with(name, Map.of("a", "7")).json()).contains('"' + name + "\":{\"a\":7}");
        }
        for (String name : names(Index.class)) {
            assertThat(writing.of(Index.class)
                            .with(name, Map.of("a", List.of("7", 8)))
                            .json())
                    .contains('"' + name + "\":{\"a\":[7,8]}");
        }
        assertThat(writing.of(Index.class).build().pages().keySet()).hasSize(2);
    }

    @Test
    void aGivenCollectionIsKeptWithItsOrder() {
        ImmutableList<Place> places = ImmutableList.of(new Place("Oslo"));
        ImmutableSortedSet<Integer> down = ImmutableSortedSet.copyOf(Comparator.reverseOrder(), List.of(1, 2));

        assertThat(factories.of(Tour.class).with(Tour::places, places).build().places())
                .isSameAs(places);
        assertThat(factories.of(Lists.class).with(Lists::sorted, down).build().sorted())
                .containsExactly(2, 1);
        assertThat(factories
                        .of(Lists.class)
                        .with("list", io.vavr.collection.List.of(3, 4))
                        .build()
                        .list())
                .containsExactly(3, 4);
        assertThat(factories
                        .of(Lists.class)
                        .with("stack", List.of(3, 4))
                        .build()
                        .stack())
                .containsExactly(3, 4);
    }

    @Test
    void elementsAreMadeAndChanged() {
        Tour tour = factories
                .of(Tour.class)
                .many(Tour::places, 3, place -> place.with(Place::city, "Oslo"))
                .with("places[1].city", "Bergen")
                .build();

        assertThat(tour.places()).extracting(Place::city).containsExactly("Oslo", "Bergen", "Oslo");
    }

    @Test
    void whatACollectionRefusesIsSaid() {
        assertThatThrownBy(() -> factories.of(Maps.class).with("both", Map.of("a", 1, "b", 1)))
                .isInstanceOf(FactoryException.class)
                .hasMessageContaining("ImmutableBiMap does not take");
    }

    static class Tags extends ArrayList<String> {}

    static class Route extends ArrayList<Place> {
        @NotNull
        String title;
    }

    static class Prices extends HashMap<String, Integer> {
        String currency;
    }

    record Pages(String title, List<String> lines) implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return lines.iterator();
        }
    }

    record Trip(@Size(min = 3) Tags tags, Route route, Prices prices, Pages pages) {}

    @Test
    void aSubclassGetsElementsAndItsOwnAttributes() {
        Trip trip = factories.of(Trip.class).validated().build();
        Route longer = factories.of(Trip.class).many(Trip::route, 4).build().route();

        assertThat(trip.tags()).hasSize(3);
        assertThat(trip.route()).hasSize(2);
        assertThat(trip.prices()).hasSize(2);
        assertThat(longer).hasSize(4);
        assertThat(List.of(
                        trip.route().title,
                        longer.title,
                        trip.prices().currency,
                        trip.pages().title()))
                .noneMatch(String::isBlank);
    }

    @Test
    void aGivenSubclassKeepsItsAttributesAndIsNotShared() {
        Route route = new Route();
        route.title = "North";
        route.add(new Place("Oslo"));

        List<Trip> trips = factories.of(Trip.class).with(Trip::route, route).build(2);

        assertThat(trips.get(0).route())
                .isEqualTo(route)
                .isNotSameAs(trips.get(1).route());
        assertThat(trips.get(0).route().title).isEqualTo("North");
    }

    static class Patch {
        @JsonProperty("nickname")
        public JsonNullable<String> nickname = JsonNullable.undefined();

        public JsonNullable<Place> home;
        public com.google.common.base.Optional<Integer> age;
        public Option<Integer> height;

        @NotNull
        public JsonNullable<@NotNull @Size(max = 4) String> code;
    }

    @ParameterizedTest
    @MethodSource("writers")
    void wrappersAreEmptyUntilGiven(Factories writing) {
        Factory<Patch> patches = writing.of(Patch.class);
        Patch patch = patches.with("nickname", "Pip")
                .with("home.city", "Oslo")
                .with("age", "7")
                .with("height", 9)
                .build();

        assertThat(patch.nickname).isEqualTo(JsonNullable.of("Pip"));
        assertThat(patches.json(patch))
                .contains("\"nickname\":\"Pip\"", "\"home\":{\"city\":\"Oslo\"}", "\"age\":7", "\"height\":9");
        assertThat(patches.build().home).isEqualTo(JsonNullable.undefined());
        assertThat(patches.json()).doesNotContain("nickname", "home").contains("\"age\":null");
        assertThat(patches.with("nickname", null).json()).contains("\"nickname\":null");
        assertThat(patches.with("nickname", JsonNullable.undefined()).json()).doesNotContain("nickname");
        assertThat(patches.validated().build().code.get()).hasSizeBetween(1, 4);
        assertThat(patches.filled().build().nickname.get()).isNotBlank();
    }
}
