package dev.factories.core;

import static dev.factories.Generators.between;
import static dev.factories.Generators.template;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Definition;
import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.FactoryDefinition;
import dev.factories.JsonRule;
import dev.factories.test.StandaloneFactories;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Factories with no class, and JSON. */
class JsonTests {
    @FactoryDefinition("signup")
    static class Signups implements Definition<Map<String, Object>> {
        @Override
        public Factory<Map<String, Object>> define(Factory<Map<String, Object>> signup) {
            return signup.param("host", "example.com")
                    .sequence("userName", n -> "user" + n)
                    .generate("email", template("{userName}@{host}"))
                    .with("address", Map.of("postCode", "0150"))
                    .with("address.city", "Oslo")
                    .many(
                            "pets",
                            1,
                            pet -> pet.generate("petName", c -> "pet" + c.index())
                                    .trait("old", old -> old.with("age", 12)))
                    .trait(
                            "admin",
                            admin -> admin.with("roles", List.of("root")).with("address.floor", 9));
        }
    }

    @FactoryDefinition(value = "invited", parent = "signup")
    static class Invited implements Definition<Map<String, Object>> {
        @Override
        public Factory<Map<String, Object>> define(Factory<Map<String, Object>> signup) {
            return signup.with("_code", 7).with("code", null).with("address.city", "Rome");
        }
    }

    record Card(
            @com.fasterxml.jackson.annotation.JsonProperty("holder_name")
            String holderName,

            int limit) {}

    private final Factories factories = StandaloneFactories.of(new Signups(), new Invited());
    private final Factory<Map<String, Object>> signups = factories.map("signup");

    private static String json(String text) {
        return text.replace('\'', '"');
    }

    @Test
    void aMapHasWhatItsDefinitionDeclaresInThatOrder() {
        assertThat(signups.json())
                .isEqualTo(
                        json(
                                "{'userName':'user1','email':'user1@example.com','address':{'postCode':'0150','city':'Oslo'},'pets':[{'petName':'pet0'}]}"));
    }

    @Test
    void parentsTraitsAndPathsWork() {
        assertThat(factories
                        .map("invited")
                        .withTraits("admin")
                        .with("host", "x.test")
                        .with("address.postCode", 1)
                        .many("pets", 2, pet -> pet.withTraits("old"))
                        .with("pets[1].age", "any")
                        .json())
                .isEqualTo(
                        json(
                                "{'userName':'user1','email':'user1@x.test','address':{'postCode':1,'city':'Rome','floor':9},'pets':[{'petName':'pet0','age':12},{'petName':'pet1','age':'any'}],'roles':['root'],'_code':7,'code':null}"));
        assertThat(signups.many("pets", between(0, 2)).build(30))
                .map(signup -> ((List<?>) signup.get("pets")).size())
                .containsOnly(0, 1, 2);
        assertThat(signups.with("pets", "wrong on purpose").without("email").build())
                .containsEntry("pets", "wrong on purpose")
                .doesNotContainKey("email");
    }

    @Test
    void anUnknownOverrideIsAnError() {
        assertThatThrownBy(() -> signups.with("emial", "x"))
                .hasMessageContaining("signup has no attribute \"emial\". Did you mean \"email\"?");
        assertThatThrownBy(() -> signups.with("address.town", "x")).hasMessageContaining("no attribute \"town\"");
        assertThatThrownBy(() -> signups.many("pets", 1, pet -> pet.with("colour", "x")))
                .hasMessageContaining("no attribute \"colour\"");
        assertThatThrownBy(() -> signups.with("code", 1)).hasMessageContaining("no attribute \"code\"");
    }

    @Test
    void otherFactoriesNestAndRulesShapeTheJson() {
        Factory<Card> cards = factories
                .of(Card.class)
                .with("holderName", "A")
                .with("limit", 0)
                .inJson(JsonRule.omitIfEqual("limit", 0));
        Factory<Map<String, Object>> order = factories
                .map()
                .with("theKind", "order")
                .one("theBuyer", signups.inJson(JsonRule.omit("email", "pets")))
                .many("cards", 1, cards)
                .with("note", null)
                .with("tags", List.of())
                .with("kept", "")
                .inJson(
                        JsonRule.rename("theKind", "@Type"),
                        JsonRule.snakeCase(),
                        JsonRule.omitNull(),
                        JsonRule.omitEmpty("tags"));
        assertThat(order.with("theBuyer.address.city", "Bergen").json())
                .isEqualTo(
                        json(
                                "{'@Type':'order','the_buyer':{'user_name':'user1','address':{'post_code':'0150','city':'Bergen'}},'cards':[{'holder_name':'A'}],'kept':''}"));
    }

    @Test
    void theApplicationsMapperWritesANewObjectOrAGivenOne() {
        Factory<Card> cards = StandaloneFactories.using(new com.fasterxml.jackson.databind.ObjectMapper())
                .of(Card.class);
        assertThat(cards.with("holderName", "<\"B\">").with("limit", 2).json())
                .isEqualTo("{\"holder_name\":\"<\\\"B\\\">\",\"limit\":2}");
        assertThat(cards.inJson(JsonRule.rename("holderName", "who")).json(new Card("C", 3)))
                .isEqualTo(json("{'who':'C','limit':3}"));
    }
}
