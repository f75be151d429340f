package dev.factories.combinations;

import static dev.factories.JsonRule.kebabCase;
import static dev.factories.JsonRule.naming;
import static dev.factories.JsonRule.omit;
import static dev.factories.JsonRule.omitEmpty;
import static dev.factories.JsonRule.omitIfEqual;
import static dev.factories.JsonRule.omitNull;
import static dev.factories.JsonRule.rename;
import static dev.factories.JsonRule.snakeCase;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.FactoryException;
import dev.factories.test.StandaloneFactories;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each rule for JSON, alone and with others. */
class JsonRulesTests {
    enum Tier {
        STANDARD,
        GOLD
    }

    record Pet(String petName) {}

    record Owner(String firstName, Pet bestPet, List<Pet> otherPets) {}

    record Kennel(Map<String, Pet> petsByRoom) {}

    record Account(Tier tier, BigDecimal credit) {}

    private final Factories factories = StandaloneFactories.of();
    private final Factory<Owner> owners = factories
            .of(Owner.class)
            .with("firstName", "Ann")
            .with("bestPet.petName", "Rex")
            .many("otherPets", 1, pet -> pet.with("petName", "Tom"));

    private static void assertJson(Factory<?> factory, String expected) {
        assertThat(factory.json()).isEqualTo(expected.replace('\'', '"'));
    }

    @ParameterizedTest
    @CsvSource({
        "name, name, name",
        "firstName, first_name, first-name",
        "homeURL, home_url, home-url",
        "rawHTMLText, raw_html_text, raw-html-text",
        "line2Text, line2_text, line2-text",
        "st\u00f8rste\u00c5r, st\u00f8rste_\u00e5r, st\u00f8rste-\u00e5r"
    })
    void snakeAndKebabCaseSplitAtWords(String name, String snake, String kebab) {
        assertJson(factories.map().with(name, 1).inJson(snakeCase()), "{'" + snake + "':1}");
        assertJson(factories.map().with(name, 1).inJson(kebabCase()), "{'" + kebab + "':1}");
    }

    @Test
    void aRuleForAllNamesReachesNestedObjectsAndLeavesValues() {
        assertJson(
                owners.inJson(kebabCase()),
                "{'first-name':'Ann','best-pet':{'pet-name':'Rex'},'other-pets':[{'pet-name':'Tom'}]}");
        assertJson(
                owners.inJson(naming(name -> name.toUpperCase(Locale.ROOT))),
                "{'FIRSTNAME':'Ann','BESTPET':{'PETNAME':'Rex'},'OTHERPETS':[{'PETNAME':'Tom'}]}");
    }

    @Test
    void itReachesTheObjectsInAMapAndLeavesTheirKeys() {
        assertJson(
                factories
                        .of(Kennel.class)
                        .with("petsByRoom", Map.of("backRoom", new Pet("Rex")))
                        .inJson(snakeCase()),
                "{'pets_by_room':{'backRoom':{'pet_name':'Rex'}}}");
    }

    @Test
    void aNestedFactorysRulesHoldOnlyWithinIt() {
        assertJson(
                owners.one("bestPet", pet -> pet.with("petName", "Rex").inJson(snakeCase())),
                "{'firstName':'Ann','bestPet':{'pet_name':'Rex'},'otherPets':[{'petName':'Tom'}]}");
    }

    @Test
    void renameBeatsARuleForAllInEitherOrder() {
        String expected = "{'@givenName':'Ann','best_pet':{'pet_name':'Rex'},'other_pets':[{'pet_name':'Tom'}]}";
        assertJson(owners.inJson(rename("firstName", "@givenName"), snakeCase()), expected);
        assertJson(owners.inJson(snakeCase()).inJson(rename("firstName", "@givenName")), expected);
    }

    @Test
    void theLastRenameWinsAndMayHoldADot() {
        assertJson(
                factories.map().with("id", 1).inJson(rename("id", "key")).inJson(rename("id", "odata.id")),
                "{'odata.id':1}");
    }

    @Test
    void twoAttributesCannotShareAName() {
        assertThatThrownBy(() -> owners.inJson(rename("firstName", "bestPet")).json())
                .isInstanceOf(FactoryException.class)
                .hasMessageContaining("both called \"bestPet\"");
    }

    @Test
    void aRuleForAnUnknownAttributeIsRefused() {
        assertThatThrownBy(() -> owners.inJson(rename("fristName", "x")).json())
                .isInstanceOf(FactoryException.class)
                .hasMessageContaining("Did you mean \"firstName\"?");
    }

    @Test
    void anOmittedAttributeIsStillOnTheObjectAndCanBeRead() {
        Factory<Owner> secretive = owners.generate(
                        "firstName", c -> "owner of " + c.get("bestPet.petName", String.class))
                .inJson(omit("bestPet", "otherPets"));
        assertJson(secretive, "{'firstName':'owner of Rex'}");
        assertThat(secretive.build().bestPet()).isEqualTo(new Pet("Rex"));
    }

    @Test
    void omitNullTakesTheNamedAttributesOrAny() {
        Factory<Owner> blank =
                owners.with("firstName", null).with("bestPet.petName", null).many("otherPets", 0);
        assertJson(blank.inJson(omitNull("firstName")), "{'bestPet':{'petName':null},'otherPets':[]}");
        assertJson(blank.inJson(omitNull()), "{'bestPet':{},'otherPets':[]}");
    }

    @Test
    void omitEmptyKeepsZeroAndFalse() {
        Factory<Map<String, Object>> values = factories
                .map()
                .with("none", null)
                .with("text", "")
                .with("list", List.of())
                .with("object", Map.of())
                .with("zero", 0)
                .with("no", false);
        assertJson(values.inJson(omitEmpty()), "{'zero':0,'no':false}");
        assertJson(values.inJson(omitEmpty("text", "list", "zero")), "{'none':null,'object':{},'zero':0,'no':false}");
    }

    @Test
    void omitIfEqualComparesWhatIsWritten() {
        Factory<Account> accounts =
                factories.of(Account.class).inJson(omitIfEqual("tier", Tier.STANDARD), omitIfEqual("credit", 5));
        assertJson(accounts.with("tier", Tier.STANDARD).with("credit", new BigDecimal("5.00")), "{}");
        assertJson(accounts.with("tier", Tier.GOLD).with("credit", 6), "{'tier':'GOLD','credit':6}");
    }

    @Test
    void aTraitsRulesHoldOnlyWhereItIsApplied() {
        Factory<Pet> pets =
                factories.of(Pet.class).with("petName", "Rex").trait("legacy", pet -> pet.inJson(snakeCase()));
        assertJson(pets.withTraits("legacy"), "{'pet_name':'Rex'}");
        assertJson(pets, "{'petName':'Rex'}");
    }

    @Test
    void rulesForAllNamesApplyOneAfterTheOther() {
        Factory<Pet> pets = factories.of(Pet.class).with("petName", "Rex");
        assertJson(pets.inJson(snakeCase(), naming(name -> name.toUpperCase(Locale.ROOT))), "{'PET_NAME':'Rex'}");
    }
}
