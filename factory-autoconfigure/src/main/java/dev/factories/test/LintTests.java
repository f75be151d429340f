package dev.factories.test;

import dev.factories.Factories;
import dev.factories.internal.Failure;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.engine.Lint;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/**
 * {@link Factories#lint()} as one JUnit test per factory.
 *
 * <pre>{@code
 * @TestFactory
 * Stream<DynamicTest> lint() {
 *     return LintTests.of(factories);
 * }
 * }</pre>
 */
public final class LintTests {
    private LintTests() {}

    /** For each definition. */
    public static Stream<DynamicTest> of(Factories factories) {
        return of(factories, false);
    }

    /** For each definition and, if asked, for each entity that has none. */
    public static Stream<DynamicTest> of(Factories factories, boolean everyEntity) {
        if (!(factories instanceof Engine engine)) {
            throw Failure.input("Only the starter's own Factories can be linted, and this is a "
                    + factories.getClass().getName() + ".");
        }
        Lint lint = engine.linting();
        return lint.names(everyEntity).stream()
                .map(name -> DynamicTest.dynamicTest(name, () -> lint.check(List.of(name))));
    }
}
