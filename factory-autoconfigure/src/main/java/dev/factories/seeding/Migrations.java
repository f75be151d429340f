package dev.factories.seeding;

import static java.util.stream.Collectors.joining;

import dev.factories.FactoryException;
import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.spi.FailureKind;
import java.time.Duration;
import java.util.List;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** Holds seeding back until the migrations have ended, which may run in the background. */
public final class Migrations {
    private static final Log log = LogFactory.getLog(Seeder.class);
    private static final long POLL_MILLIS = 100;

    /** An application may have chosen not to run a migration at all, so one that has not begun gets little time. */
    private static final Duration TO_BEGIN = Duration.ofSeconds(10);

    /** Follows one tool. */
    public interface Watch {
        /** Its migrations that are not known to have ended well. */
        List<Open> open();
    }

    /** How far a migration has come. */
    public enum Stage {
        NOT_BEGUN,
        RUNNING,
        /** It has ended, but may have left the schema incomplete. */
        IN_DOUBT,
        /** It has ended in the background, where not every failure can be seen. */
        UNCONFIRMED
    }

    /** A migration that is not known to have ended well, and a sentence about it. */
    public record Open(Stage stage, String description) {}

    /** Seeding failed, or could not begin, and a migration is the likely cause. */
    public static final class Unfinished extends FactoryException {
        private static final long serialVersionUID = 1L;

        private Unfinished(String message) {
            super(message);
        }

        private Unfinished(String message, Throwable cause) {
            super(message, cause);
        }
    }

    private final List<Watch> watches;
    private final Duration timeout;

    public Migrations(List<Watch> watches, Duration timeout) {
        this.watches = watches;
        this.timeout = timeout;
    }

    void then(Runnable seeding) {
        List<Open> open = await();
        boolean doubtful = open.stream().anyMatch(migration -> migration.stage() != Stage.UNCONFIRMED);
        if (doubtful) {
            log.warn("Seeding begins although the schema may be incomplete. " + describe(open));
        }
        try {
            seeding.run();
        } catch (RuntimeException failure) {
            if (open.isEmpty()) {
                throw failure;
            }
            String cause = failure instanceof FactoryException ? failure.getMessage() : Shown.cause(failure);
            throw doubtful
                    ? new Unfinished(
                            "Seeding failed on a schema that may be incomplete. " + describe(open) + "\n" + cause,
                            failure)
                    : new Failure(FailureKind.SCENARIO, cause + "\n" + describe(open), failure);
        }
    }

    /** Returns those that are not worth waiting for any longer. */
    private List<Open> await() {
        long start = System.nanoTime();
        for (boolean first = true; ; first = false) {
            List<Open> open =
                    watches.stream().flatMap(watch -> watch.open().stream()).toList();
            Duration waited = Duration.ofNanos(System.nanoTime() - start);
            boolean late = waited.compareTo(timeout) >= 0;
            List<Open> awaited = open.stream()
                    .filter(migration -> migration.stage() == Stage.RUNNING
                            || (migration.stage() == Stage.NOT_BEGUN && !late && waited.compareTo(TO_BEGIN) < 0))
                    .toList();
            if (awaited.isEmpty()) {
                return open;
            } else if (late) {
                throw new Unfinished("Nothing was seeded. " + describe(awaited) + " Seeding waited "
                        + waited.toSeconds() + " s. To wait longer, raise factories.seeding.migration-timeout.");
            } else if (first) {
                log.info("Seeding waits. " + describe(awaited));
            }
            pause(awaited);
        }
    }

    private static void pause(List<Open> awaited) {
        try {
            Thread.sleep(POLL_MILLIS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new Unfinished("Seeding was interrupted while it waited. " + describe(awaited), interrupted);
        }
    }

    private static String describe(List<Open> migrations) {
        return migrations.stream().map(Open::description).collect(joining(" "));
    }
}
