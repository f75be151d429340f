package dev.factories.values;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Dictionary;
import dev.factories.Factories;
import dev.factories.Generator;
import dev.factories.Generators;
import dev.factories.Per;
import dev.factories.Sequence;
import dev.factories.test.StandaloneFactories;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SequencesTests {
    private static final Sequence<String> INVOICES = Sequence.named("invoice")
            .startingAt(100)
            .step(10)
            .format((n, arguments) -> (arguments.isEmpty() ? "INV" : arguments.get(0)) + "-" + n);

    record Bill(String number, String country) {}

    record Refund(String number) {}

    private final Factories factories = StandaloneFactories.of();

    private List<String> bills(Generator<?> numbers, String... countries) {
        return factories
                .of(Bill.class)
                .generate("country", Generators.cycle(countries))
                .generate("number", numbers.map(Object::toString))
                .build(countries.length)
                .stream()
                .map(Bill::number)
                .toList();
    }

    @Test
    void aNamedSequenceIsSharedBetweenTypesAndTheTest() {
        assertThat(bills(INVOICES, "a", "b")).containsExactly("INV-100", "INV-110");
        assertThat(factories
                        .of(Refund.class)
                        .generate("number", INVOICES.given("REF"))
                        .build()
                        .number())
                .isEqualTo("REF-120");
        Sequence.Counter<String> counter = INVOICES.in(factories);
        assertThat(List.of(counter.peek(), counter.next("X"), counter.next()))
                .containsExactly("INV-130", "X-130", "INV-140");
        assertThat(INVOICES.in(StandaloneFactories.of()).peek()).isEqualTo("INV-100");
    }

    @Test
    void oneCounterOrAllCanBeSetAndRewound() {
        INVOICES.in(factories).set(500);
        Sequence.ofType(Refund.class, factories).set(7);
        assertThat(factories
                        .of(Refund.class)
                        .generate("number", c -> INVOICES.next(c) + "/" + c.n())
                        .build()
                        .number())
                .isEqualTo("INV-500/7");
        INVOICES.in(factories).rewind();
        assertThat(List.of(
                        INVOICES.in(factories).next(),
                        Sequence.ofType(Refund.class, factories).peek()))
                .containsExactly("INV-100", 8L);
        factories.rewind();
        assertThat(List.of(
                        INVOICES.in(factories).peek(),
                        Sequence.ofType(Refund.class, factories).peek()))
                .containsExactly("INV-100", 1L);
        assertThatThrownBy(() -> INVOICES.in(factories).set(505)).hasMessageContaining("never reaches 505");
    }

    @ParameterizedTest
    @CsvSource({"Y, Y Z AA", "zy, zy zz aaa", "A-98, A-98 A-99 B-00", "98, 98 99 100", "Z8, Z8 Z9 AA0"})
    void textHasSuccessors(String first, String expected) {
        assertThat(bills(Sequence.numbers().successorsOf(first), "a", "a", "a"))
                .containsExactly(expected.split(" ", -1));
    }

    @Test
    void aSequenceCountsPerValueOrPerFactory() {
        Sequence<Long> perCountry = Sequence.numbers().per(Per.value("country"));
        assertThat(bills(perCountry, "no", "se", "no")).containsExactly("1", "1", "2");
        assertThat(perCountry.in(factories, "no").peek()).isEqualTo(3);
        Sequence<Long> perFactory = Sequence.named("any").per(Per.factory());
        assertThat(bills(perFactory, "a", "a")).containsExactly("1", "2");
        assertThat(factories
                        .of(Refund.class)
                        .generate("number", perFactory.map(Object::toString))
                        .build()
                        .number())
                .isEqualTo("1");
    }

    @Test
    void aDictionaryRemembersAValuePerKey() {
        Dictionary<String> codes = Dictionary.named("codes", Generators.text(8));
        codes.in(factories).put("no", "given");
        List<String> drawn = bills(codes.keyedBy("country"), "no", "se", "dk", "se");
        assertThat(drawn.get(0)).isEqualTo("given");
        assertThat(drawn.get(1))
                .isEqualTo(drawn.get(3))
                .isNotEqualTo(drawn.get(2))
                .isEqualTo(codes.in(factories).get("se"));
        assertThat(bills(codes.per(Per.factory()).keyedBy("country"), "no"))
                .doesNotContain("given")
                .containsExactly(codes.in(factories, "bill").get("no"));
        codes.in(factories).clear();
        assertThat(bills(codes.keyedBy("country"), "no")).doesNotContain("given");
    }

    @Test
    void anUnnamedSequenceIsRewoundAloneOrWithAll() {
        Sequence<Long> first = Sequence.numbers();
        Sequence<Long> second = Sequence.numbers().step(2);
        bills(first, "a");
        bills(second, "a");
        first.in(factories).rewind();
        assertThat(List.of(first.in(factories).peek(), second.in(factories).peek()))
                .containsExactly(1L, 3L);
        factories.rewind();
        assertThat(second.in(factories).peek()).isOne();
    }
}
