package dev.factories.test;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Failure;
import org.junit.jupiter.api.RepetitionInfo;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.test.context.TestContext;

/** Tells the repetitions of a {@code @RepeatedTest} apart, which Spring's test context does not. */
final class Repetitions {
    private Repetitions() {}

    /** What to add to the test's name. The first repetition is named as any test is. */
    static String suffix(TestContext test) {
        int number = MergedAnnotations.from(test.getTestMethod()).isPresent("org.junit.jupiter.api.RepeatedTest")
                ? Jupiter.number(test)
                : 1;
        return number == 1 ? "" : "[" + number + "]";
    }

    /** Loaded only where JUnit Jupiter is there, which fills in the parameter as it would a test's. */
    static final class Jupiter {
        private Jupiter() {}

        static int number(TestContext test) {
            try {
                return (Integer) requireNonNull(test.getMethodInvoker()
                        .invoke(Jupiter.class.getDeclaredMethod("current", RepetitionInfo.class), null));
            } catch (Exception unresolved) {
                throw Failure.unchecked("Asking JUnit for the repetition", unresolved);
            }
        }

        static int current(RepetitionInfo repetition) {
            return repetition.getCurrentRepetition();
        }
    }
}
