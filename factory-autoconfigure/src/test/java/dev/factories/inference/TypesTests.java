package dev.factories.inference;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Factories;
import dev.factories.test.StandaloneFactories;
import jakarta.validation.constraints.Size;
import java.math.BigInteger;
import java.net.URI;
import java.net.URL;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.MonthDay;
import java.time.OffsetTime;
import java.time.Period;
import java.time.ZoneId;
import java.util.Currency;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class TypesTests {
    record Strict(String name, List<String> tags) {
        Strict {
            requireNonNull(name);
            tags = List.copyOf(tags);
        }
    }

    record Span(int first, int second) {
        Span {
            if (second <= first) {
                throw new IllegalArgumentException("Backwards");
            }
        }
    }

    static final class Built {
        private final String name;
        private final String madeBy;

        private Built(Builder builder) {
            name = builder.name;
            madeBy = "builder";
        }

        static Builder builder() {
            return new Builder();
        }

        static final class Builder {
            private String name;

            Builder name(String value) {
                name = value;
                return this;
            }

            Built build() {
                return new Built(this);
            }
        }
    }

    static final class Minted {
        private final String code;

        private Minted(String code) {
            this.code = code;
        }

        public static Minted of(String code) {
            return new Minted("minted:" + code);
        }
    }

    static final class Hidden {
        private final String city;

        private Hidden(String city) {
            this.city = city;
        }
    }

    @lombok.Value
    @lombok.Builder
    static class Lombok {
        String title;

        @lombok.Builder.Default
        String state = "fresh";
    }

    sealed interface Expression {}

    record Sum(Expression left, Expression right) implements Expression {}

    record Literal(int number, String unit, boolean exact) implements Expression {}

    static class Box<T> {
        T content;
        List<T> more;
    }

    static class DateBox extends Box<LocalDate> {}

    record Generic(Box<UUID> box, DateBox dates, Expression expression, Sum sum) {}

    record Jdk(
            Instant instant,
            LocalDateTime local,
            OffsetTime time,
            MonthDay day,
            Duration duration,
            Period period,
            ZoneId zone,
            java.sql.Date date,
            Timestamp timestamp,
            Time sqlTime,
            UUID uuid,
            URI uri,
            URL url,
            Locale locale,
            Currency currency,
            BigInteger big,
            char letter,
            float ratio,
            Object anything) {}

    record Containers(
            long[] array,
            Set<DayOfWeek> days,
            SortedSet<String> sorted,
            Deque<Integer> deque,
            Map<String, Strict> map,
            EnumMap<Month, String> byMonth,
            List<? extends Number> wild) {}

    static class Tree {
        String name;

        @Nullable
        String note;

        Optional<String> maybe;
        Tree parent;
        List<Tree> children;
        boolean open;
        Month month;

        @Size(min = 5)
        String invalid = "x";

        int size = 7;
    }

    record Person(String firstName, String lastName, String email) {}

    private final Factories factories = StandaloneFactories.of();

    @Test
    void constructorsThatCheckTheirArgumentsAreSatisfied() {
        assertThat(factories.build(Strict.class).tags()).isNotEmpty();
        assertThat(factories.of(Span.class).build(100)).hasSize(100);
        assertThatThrownBy(factories.of(Strict.class).with(Strict::name, null)::build)
                .hasMessageContaining("the constructor of Strict threw NullPointerException");
    }

    @Test
    void buildersFactoryMethodsAndPrivateConstructorsAreUsed() {
        assertThat(factories.of(Built.class).with("name", "Ada").build())
                .extracting("name", "madeBy")
                .containsExactly("Ada", "builder");
        assertThat(factories.of(Minted.class).with("code", "x").build().code).isEqualTo("minted:x");
        assertThat(factories.build(Hidden.class).city).isNotBlank();
    }

    @Test
    void lomboksBuilderDefaultIsKept() {
        assertThat(factories.build(Lombok.class))
                .hasNoNullFieldsOrProperties()
                .extracting("state")
                .isEqualTo("fresh");
    }

    @Test
    void typeVariablesAndSealedTypesAreResolved() {
        Generic generic = factories.build(Generic.class);
        assertThat((Object) generic.box().content).isInstanceOf(UUID.class);
        assertThat(generic.dates().more).hasOnlyElementsOfType(LocalDate.class).isNotEmpty();
        assertThat(List.of(generic.expression(), generic.sum().left())).hasOnlyElementsOfType(Literal.class);
    }

    @Test
    void theJdksValueTypesAndContainersAreFilled() {
        assertThat(factories.build(Jdk.class)).hasNoNullFieldsOrProperties();
        Containers containers = factories.build(Containers.class);
        assertThat(List.of(
                        containers.days(),
                        containers.sorted(),
                        containers.deque(),
                        containers.map().values(),
                        containers.byMonth().values(),
                        containers.wild()))
                .allMatch(all -> all.size() == 2);
        assertThat(containers.array()).hasSize(2);
    }

    @Test
    void whatIsOptionalOrWouldCloseACycleStaysUnset() {
        assertThat(factories.build(Tree.class))
                .extracting("note", "maybe", "parent", "children", "open", "month")
                .containsExactly(null, Optional.empty(), null, List.of(), false, Month.JANUARY);
    }

    @Test
    void anInitialiserIsKeptOnlyIfValid() {
        Tree tree = factories.build(Tree.class);
        assertThat(tree.size).isEqualTo(7);
        assertThat(tree.invalid).hasSizeGreaterThanOrEqualTo(5);
    }

    @Test
    void anAddressFollowsTheInferredName() {
        Person person = factories.build(Person.class);
        assertThat(person.email())
                .isEqualTo((person.firstName() + "." + person.lastName())
                                .toLowerCase(Locale.ROOT)
                                .replace("'", "") + "@example.com");
    }
}
