package dev.factories.core;

import static dev.factories.Generators.listOf;
import static dev.factories.Generators.made;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Definition;
import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.FactoryException;
import dev.factories.Per;
import dev.factories.Sequence;
import dev.factories.spi.CallListener;
import dev.factories.spi.FactoryCustomizer;
import dev.factories.test.StandaloneFactories;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.Payload;
import jakarta.validation.constraints.AssertTrue;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.core.annotation.Order;

/** Features that each work alone, used together, on objects that are not stored. */
class TogetherTests {
    private final Factories factories = StandaloneFactories.of();

    record Address(String city, String postcode) {}

    record Line(long number, String text, double weight) {}

    record Note(String city, Address address, List<Line> lines, List<Long> numbers) {}

    @Test
    void aSequencePerParentCountsWithinARecordAndWithinALoneObject() {
        Sequence<Long> numbers = Sequence.numbers().per(Per.parent());
        assertThat(factories
                        .of(Note.class)
                        .many(Note::lines, 3, line -> line.generate(Line::number, numbers))
                        .build(2))
                .allSatisfy(note -> assertThat(note.lines()).map(Line::number).containsExactly(1L, 2L, 3L));
        assertThat(factories
                        .of(Note.class)
                        .generate(Note::numbers, listOf(2, numbers))
                        .build(2))
                .allSatisfy(note -> assertThat(note.numbers()).containsExactly(1L, 2L));
    }

    @Test
    void aPathToAllElementsChangesInferredOnesAndRefusesGivenOnes() {
        Factory<Note> notes = factories.of(Note.class);
        Line given = factories.build(Line.class);

        assertThat(notes.with("lines[*].text", "X").build().lines())
                .map(Line::text)
                .containsExactly("X", "X");
        assertThatThrownBy(notes.with("lines", List.of(given)).with("lines[*].text", "X")::build)
                .hasMessageContainingAll("lines[0]", "passed in");
        assertThat(notes.many("lines", 1)
                        .with("lines[*].text", "X")
                        .adding(note -> note.with("lines", List.of(given)))
                        .build()
                        .lines())
                .map(Line::text)
                .containsExactly("X", given.text());
    }

    @Test
    void oneComputationServesAttributesAtAnyDepth() {
        AtomicInteger runs = new AtomicInteger();
        List<Note> notes = factories
                .of(Note.class)
                .generateAll(
                        c -> new Address("City " + runs.incrementAndGet(), "Code " + runs.get()),
                        "city",
                        "address.postcode")
                .build(2);

        assertThat(notes)
                .map(note -> note.city() + ", " + note.address().postcode())
                .containsExactly("City 1, Code 1", "City 2, Code 2");
    }

    @Test
    void aFormatDoesNotDropSuccessors() {
        assertThatThrownBy(
                        () -> Sequence.numbers().successorsOf("A").startingAt(2).format(n -> "row " + n))
                .hasMessageContaining("map(");
        assertThat(factories
                        .of(Line.class)
                        .generate(
                                Line::text, Sequence.numbers().successorsOf("A").map("row "::concat))
                        .build()
                        .text())
                .isEqualTo("row A");
    }

    @Test
    void aTraitWithNoConstantPicksWhatWasMadeWithIt() {
        Factory<Line> lines = factories
                .of(Line.class)
                .trait("numbered", t -> t.sequence(Line::text, n -> "No. " + n))
                .trait("heavy", t -> t.with(Line::weight, 1000.0));
        Line plain = lines.with(Line::weight, 1000.0).build();
        Line numbered = lines.withTraits("numbered").build();

        assertThat(lines.withTraits("numbered").made()).containsExactly(numbered);
        assertThat(lines.withTraits("heavy").made()).containsExactly(plain);
    }

    @Test
    void aTraitWithNoConstantIsMatchedOnARelatedObjectToo() {
        Factory<Note> notes = factories.of(Note.class);
        Factory<Note> numbered = notes.one(
                Note::address,
                address -> address.trait("numbered", any -> any.sequence(Address::city, n -> "City " + n))
                        .withTraits("numbered"));
        notes.build();
        Note wanted = numbered.build();

        assertThat(numbered.made()).containsExactly(wanted);
    }

    @Test
    void whatABuiltObjectHoldsWasMadeToo() {
        Note note = factories.build(Note.class);

        assertThat(factories.of(Address.class).made()).containsExactly(note.address());
        assertThat(factories
                        .of(Note.class)
                        .generate(Note::address, made(Address.class).first())
                        .build()
                        .address())
                .isSameAs(note.address());
    }

    @Test
    void aNumberThatIsNoneIsComparedLikeAnyOther() {
        Factory<Line> lines = factories.of(Line.class);
        Line odd = lines.with(Line::weight, Double.NaN).build();
        Line endless = lines.with(Line::weight, Double.POSITIVE_INFINITY).build();
        Line light = lines.with(Line::weight, 1.0).build();

        assertThat(lines.with(Line::weight, 1.0).made()).containsExactly(light);
        assertThat(lines.with(Line::weight, Double.NaN).made()).containsExactly(odd);
        assertThat(lines.with(Line::weight, Double.POSITIVE_INFINITY).made()).containsExactly(endless);
    }

    record Never(String text) {
        Never {
            if (text != null) {
                throw new IllegalArgumentException("no text will do");
            }
        }
    }

    record Holder(@jakarta.validation.constraints.NotNull Never never) {}

    @Test
    void aFinderThatReadsAnImpossibleObjectFailsAsAnyCallDoes() {
        Factory<Holder> holders = factories
                .of(Holder.class)
                .with("never.text", "x")
                .findWith(c -> Optional.of(new Holder(c.get(Holder::never))));

        assertThatThrownBy(holders::find).isInstanceOf(FactoryException.class).hasMessageContaining("no text will do");
    }

    @Test
    void aGeneratorsOwnFailureIsPlacedHoweverItIsWorded() {
        assertThatThrownBy(factories.of(Note.class).generate("address.city", c -> {
                    throw new FactoryException("Cannot think of one");
                })::build)
                .hasMessageContainingAll("Cannot build note", "address.city", "Cannot think of one");
    }

    @Retention(RetentionPolicy.RUNTIME)
    @Constraint(validatedBy = DigitsOnly.class)
    @interface Strange {
        String message() default "is not strange";

        Class<?>[] groups() default {};

        Class<? extends Payload>[] payload() default {};
    }

    public static class DigitsOnly implements ConstraintValidator<Strange, String> {
        @Override
        public boolean isValid(String value, ConstraintValidatorContext context) {
            return value.matches("\\d+");
        }
    }

    static class Consent {
        boolean given;

        @Strange
        String text;

        @AssertTrue
        boolean isComplete() {
            return given;
        }
    }

    @Test
    void whatOneCallHadToRepairChangesNoOther() {
        Factory<Consent> seeded = factories.of(Consent.class).randomSeed(7);
        Factory<Consent> saved = factories.of(Consent.class).saveWith((consent, c) -> consent);
        Consent built = seeded.build();
        Consent created = saved.randomSeed(7).create();
        saved.create(3);

        assertThat(created.given).isTrue();
        assertThat(seeded.build()).usingRecursiveComparison().isEqualTo(built);
        assertThat(factories.of(Consent.class).randomSeed(7).build())
                .usingRecursiveComparison()
                .isEqualTo(built);
        assertThat(saved.randomSeed(7).create()).usingRecursiveComparison().isEqualTo(created);
    }

    record Picky(int level) {
        Picky {
            if (level == 3) {
                throw new IllegalArgumentException("not three");
            }
        }
    }

    record Rare(int size) {
        Rare {
            if (size == 50) {
                throw new IllegalArgumentException("not fifty");
            }
        }
    }

    @Test
    void aGuardThatTheUsualValuesMostlyPassNeverFailsACall() {
        assertThat(Stream.generate(() -> factories.build(Picky.class)).limit(100))
                .noneMatch(picky -> picky.level() == 3);
        assertThat(Stream.generate(() -> factories.build(Rare.class)).limit(1000))
                .noneMatch(rare -> rare.size() == 50);
        assertThat(factories.of(Rare.class).build(5000)).hasSize(5000);
    }

    record NoThird(int number) {
        NoThird {
            if (number % 3 == 0) {
                throw new IllegalArgumentException("no");
            }
        }
    }

    @Test
    void aGuardThatNoKindOfValueAlwaysPassesGetsOtherDraws() {
        assertThat(Stream.generate(() -> factories.build(NoThird.class)).limit(60))
                .hasSize(60);
    }

    record Kennel(Address place, List<Address> branches) {}

    @Test
    void aPathDoesNotDropWhatTheCallersGeneratorPicks() {
        Address given = factories.build(Address.class);

        assertThatThrownBy(() -> factories
                        .of(Kennel.class)
                        .generate("place", c -> given)
                        .with("place.city", "X")
                        .build())
                .hasMessageContainingAll("place", "generator");
    }

    @Test
    void madeRefusesCriteriaOnElements() {
        assertThatThrownBy(() -> factories
                        .of(Kennel.class)
                        .with("branches[0].city", "X")
                        .made()
                        .size())
                .hasMessageContainingAll("branches", "elements");
    }

    @Test
    void argumentsDoNotHideSuccessors() {
        assertThatThrownBy(() -> Sequence.numbers().successorsOf("A").given("x").format(n -> "r" + n))
                .hasMessageContaining("map(");
    }

    record Span(int low, int high, Address place) {
        Span {
            if (high != low + 1) {
                throw new IllegalArgumentException("high must follow low");
            }
        }
    }

    @Test
    void aTrialRunsNoGeneratorOfTheUsers() {
        AtomicInteger runs = new AtomicInteger();
        Definition<Address> counted = new Definition<Address>() {
            @Override
            public Factory<Address> define(Factory<Address> address) {
                return address.generate(Address::city, c -> "City " + runs.incrementAndGet());
            }
        };

        assertThat(StandaloneFactories.of(counted).build(Span.class).place().city())
                .isEqualTo("City 2");
    }

    @Order(2)
    static class Second implements FactoryCustomizer {
        @Override
        public Factory<Object> customize(Factory<Object> factory, Class<?> type) {
            return type == Address.class ? factory.with("city", "second") : factory;
        }
    }

    @Order(1)
    static class First implements FactoryCustomizer {
        @Override
        public Factory<Object> customize(Factory<Object> factory, Class<?> type) {
            return type == Address.class ? factory.with("city", "first") : factory;
        }
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void standaloneFactoriesOrderWhatTheyAreGivenAndWarnOfWhatTheyCannotUse(CapturedOutput output) {
        assertThat(StandaloneFactories.using(new Second(), new First(), new java.util.BitSet())
                        .build(Address.class)
                        .city())
                .isEqualTo("second");
        assertThat(output).contains("BitSet").doesNotContain("Second");
    }

    @Test
    void aListenerHearsOfEachFinishedCall() {
        List<String> heard = new ArrayList<>();
        CallListener listener = call -> heard.add(call.strategy() + " " + call.factory() + " " + call.isOutermost()
                + " "
                + call.objects().stream().map(CallListener.Made::factories).toList());
        Factories listening = StandaloneFactories.using(listener);
        listening
                .of(Holder.class)
                .without("never")
                .afterStub((holder, c) -> listening.build(Address.class))
                .stub();
        listening.of(Address.class).explain();
        assertThatThrownBy(listening.of(Never.class).with("text", "x")::build).isInstanceOf(FactoryException.class);

        assertThat(heard).containsExactly("BUILD address false [[holder, address]]", "STUB holder true [[holder]]");
    }
}
