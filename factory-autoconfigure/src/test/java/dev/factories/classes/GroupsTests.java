package dev.factories.classes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.InvalidObjectException;
import dev.factories.test.StandaloneFactories;
import jakarta.validation.GroupSequence;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Future;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Null;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import jakarta.validation.groups.ConvertGroup;
import java.time.LocalDate;
import java.util.List;
import org.hibernate.validator.group.GroupSequenceProvider;
import org.hibernate.validator.spi.group.DefaultGroupSequenceProvider;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class GroupsTests {
    interface Firm {}

    interface Human {}

    interface Abroad {}

    interface Customs extends Abroad {}

    @GroupSequence({Firm.class, Customs.class})
    interface Export {}

    enum Kind {
        FIRM,
        HUMAN
    }

    /** It has the methods of both Hibernate Validator 8 and 9. */
    @SuppressWarnings({"MissingOverride", "removal", "deprecation"})
    public static class ByKind implements DefaultGroupSequenceProvider<Party> {
        public List<Class<?>> getValidationGroups(Party party) {
            return List.of(Party.class, party != null && party.kind == Kind.FIRM ? Firm.class : Human.class);
        }

        public List<Class<?>> getValidationGroups(Class<?> type, Party party) {
            return getValidationGroups(party);
        }
    }

    @GroupSequenceProvider(ByKind.class)
    static class Party {
        @NotNull
        Kind kind;

        @NotNull(groups = Firm.class)
        @Pattern(regexp = "NO\\d{9}", groups = Firm.class)
        @Null(groups = Human.class)
        String vat;

        @NotNull(groups = Human.class)
        @Null(groups = Firm.class)
        LocalDate born;

        @Min(value = 1000, groups = Firm.class)
        int capital;

        @Size(min = 3, groups = Firm.class)
        List<Place> offices;

        List<@Size(min = 40, groups = Firm.class) String> notes;
    }

    @SuppressWarnings("MultipleNullnessAnnotations") // It is required in one group alone.
    record Place(
            @Pattern(regexp = "[A-Z]{2}-\\d{4}", groups = Abroad.class)
            String zip,

            @NotNull(groups = Customs.class) @Future(groups = Customs.class) @Nullable
            LocalDate cleared) {}

    record Leg(@Valid Place end) {}

    record Route(
            @Valid Place home,
            @Valid @ConvertGroup(to = Abroad.class) Place away,
            @NotEmpty List<@Valid @ConvertGroup(to = Export.class) Leg> legs) {}

    @GroupSequence({Staged.class, Export.class})
    static class Staged {
        @Pattern(regexp = "X\\d{3}", groups = Abroad.class)
        String code;
    }

    static class Later extends Staged {
        @Size(min = 30)
        String name;
    }

    private final Factories factories = StandaloneFactories.of();

    @Test
    void aProvidersGroupIsMetForAnInferredChoice() {
        Party party = factories.of(Party.class).validated().build();
        assertThat(party.kind).isEqualTo(Kind.FIRM);
        assertThat(party.vat).matches("NO\\d{9}");
        assertThat(party.offices).hasSize(3);
        assertThat(factories.build(Party.class).capital).isGreaterThanOrEqualTo(1000);
    }

    @Test
    void eachObjectOfACallMeetsItsOwnGroup() {
        assertThat(factories
                        .of(Party.class)
                        .generate("kind", c -> Kind.values()[c.index() % 2])
                        .validated()
                        .build(20))
                .allMatch(party -> (party.kind == Kind.FIRM) == (party.born == null)
                        && (party.born == null) != (party.vat == null));
    }

    @Test
    void aGivenValueIsNeverChangedForAGroup() {
        Factory<Party> party = factories.of(Party.class).with("vat", "none");
        assertThat(party.build().vat).isEqualTo("none");
        assertThatThrownBy(party.validated()::build)
                .isInstanceOf(InvalidObjectException.class)
                .hasMessageContaining("vat");
    }

    @Test
    void aConvertedGroupHoldsBelowItsAttributeAndNowhereElse() {
        assertThat(factories.of(Route.class).validated().build(10)).allSatisfy(route -> {
            assertThat(route.home().zip()).doesNotMatch("[A-Z]{2}-\\d{4}");
            assertThat(route.away().zip()).matches("[A-Z]{2}-\\d{4}");
            assertThat(route.away().cleared()).isNull();
            assertThat(route.legs()).isNotEmpty().allMatch(leg -> leg.end().cleared() != null);
        });
    }

    @Test
    void aRedefinedDefaultSequenceIsMetInSubclassesToo() {
        assertThat(List.of(
                        factories.of(Staged.class).validated().build(),
                        factories.of(Later.class).validated().build()))
                .allMatch(staged -> staged.code.matches("X\\d{3}"));
    }
}
