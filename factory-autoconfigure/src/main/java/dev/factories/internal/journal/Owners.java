package dev.factories.internal.journal;

import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.store.Receipt;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** The tests and test classes that are using one engine, and which of them a thread's rows belong to. */
final class Owners {
    private static final Log log = LogFactory.getLog("dev.factories.clean-up");

    private final Map<TestOwner, Holdings> classes = new ConcurrentHashMap<>();
    private final Map<TestOwner, Journal> tests = new ConcurrentHashMap<>();

    /** What finished classes left, and what was made while no test ran. */
    private final Holdings leftovers = new Holdings();

    /** What was made on a thread that could have been any of several tests'. */
    private final Holdings unclaimed = new Holdings();

    private final AtomicBoolean warned = new AtomicBoolean();

    /** Takes note of a class, unless it has finished. */
    Holdings of(@Nullable TestOwner testClass) {
        return testClass == null || testClass.isFinished()
                ? leftovers
                : classes.computeIfAbsent(testClass, owner -> {
                    Holdings holdings = new Holdings();
                    owner.whenFinished(() -> {
                        classes.remove(owner);
                        holdings.passTo(of(classes.keySet().stream()
                                .filter(outer -> outer.encloses(owner))
                                .reduce((first, second) -> first.encloses(second) ? second : first)
                                .orElse(null)));
                    });
                    return holdings;
                });
    }

    void add(TestOwner test, Journal journal) {
        of(test.testClass());
        tests.put(test, journal);
        test.whenFinished(() -> tests.remove(test));
    }

    /** The journal of the test that this thread works for. */
    @Nullable
    Journal test() {
        TestOwner owner = tests.isEmpty() ? null : owner();
        return owner == null ? null : tests.get(owner);
    }

    /** For the rows that this thread makes outside any test method. */
    Holdings betweenTests() {
        TestOwner owner = owner();
        if (owner != null || innermost().isEmpty()) {
            return of(owner == null ? null : owner.testClass());
        } else if (warned.compareAndSet(false, true)) {
            log.warn("Rows were created on " + unknownThread() + " No test's clean-up will delete them.");
        }
        return unclaimed;
    }

    /** What a clean-up outside any test method may delete: its class's rows, and if it runs alone, those that others left. */
    List<Receipt> deletableBetweenTests() {
        TestOwner owner = owner();
        if (owner == null && !innermost().isEmpty()) {
            throw Failure.input("Nothing was deleted, because cleanUp() was called on " + unknownThread());
        }
        Holdings own = of(owner == null ? null : owner.testClass());
        List<Holdings> all = new ArrayList<>();
        if (innermost().stream().allMatch(running -> running.equals(owner))) {
            all.add(leftovers);
            all.addAll(owner == null ? List.of(unclaimed) : List.of());
        }
        all.add(own);
        return all.stream()
                .distinct()
                .flatMap(holdings -> holdings.open().stream())
                .toList();
    }

    private static String unknownThread() {
        return "the thread " + Shown.value(Thread.currentThread().getName())
                + ", which could be working for any of several tests that run in parallel."
                + " Use the test's own thread, or a thread or an executor that the test starts.";
    }

    /** A thread that no test started works for the running test or class, if there is just one. */
    private @Nullable TestOwner owner() {
        TestOwner known = TestOwner.current();
        if (known != null && !TestOwner.isInPoolOfClass()) {
            return known;
        }
        List<TestOwner> running = innermost();
        return running.size() == 1 ? running.get(0) : known;
    }

    /** The running tests, and the classes that are between tests. */
    private List<TestOwner> innermost() {
        List<TestOwner> all = Stream.concat(classes.keySet().stream(), tests.keySet().stream())
                .toList();
        return all.stream()
                .filter(owner -> all.stream().noneMatch(owner::encloses))
                .toList();
    }
}
