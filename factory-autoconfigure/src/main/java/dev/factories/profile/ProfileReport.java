package dev.factories.profile;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestPlan;

/** Prints the profile, if there is one, when the tests have run. JUnit finds this as a Java service. */
public final class ProfileReport implements TestExecutionListener {
    @Override
    public void testPlanExecutionFinished(TestPlan plan) {
        try {
            Profile.OF_THIS_RUN
                    .report(java.nio.file.Path.of("target", "factories-profile.html"))
                    .ifPresent(System.out::println);
        } catch (IOException unwritable) {
            throw new UncheckedIOException(unwritable);
        }
    }
}
