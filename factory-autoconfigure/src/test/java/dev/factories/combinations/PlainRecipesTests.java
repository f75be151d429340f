package dev.factories.combinations;

import static org.junit.jupiter.api.Assertions.fail;

import dev.factories.Strategy;
import dev.factories.test.StandaloneFactories;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Random recipes over types that are not stored. */
class PlainRecipesTests {
    @ParameterizedTest
    @EnumSource(names = {"BEANS", "RECORDS"})
    void everyRecipeFollowsTheRules(Style style) {
        World world = new World(
                style,
                StandaloneFactories.of(),
                style == Style.BEANS ? Beans.class : Records.class,
                (table, id) -> fail("Nothing is stored"));
        Rules.forEachExample(world, 100, rules -> {
            rules.followsTheModel(Strategy.BUILD);
            rules.followsTheModel(Strategy.STUB);
            rules.repeatsInAnyOrder(Strategy.BUILD);
            rules.isExplained(Strategy.BUILD);
        });
    }
}
