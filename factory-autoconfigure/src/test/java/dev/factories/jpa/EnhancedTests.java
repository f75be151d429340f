package dev.factories.jpa;

import dev.factories.support.Enhancing;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds for plain entities holds for those that Hibernate has enhanced. */
class EnhancedTests {
    @ParameterizedTest
    @ValueSource(
            classes = {
                LinkingTests.class,
                RelationsTests.class,
                KeysTests.class,
                StampsTests.class,
                CollectionsTests.class,
                SavingTests.class,
                FindingTests.class
            })
    void withDirtyTrackingAndLazyLoading(Class<?> test) {
        Enhancing.run(test, false);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyChangeReachesTheDatabase(boolean managingAssociations) {
        Enhancing.run(EnhancedWrites.class, managingAssociations);
    }
}
