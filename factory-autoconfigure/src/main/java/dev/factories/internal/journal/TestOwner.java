package dev.factories.internal.journal;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/**
 * A running test or test class, which owns the rows that its threads make.
 *
 * <p>The thread is the context here, and the thread-local is static, because a class's set-up may run before its
 * application context, and so its engine, exists.
 */
public final class TestOwner {

    /**
     * A thread's owner.
     *
     * @param pooled whether the thread is a pool's, and may work for others once its owner has finished
     */
    private record Tie(TestOwner owner, boolean pooled) {}

    private static final Pattern NUMBERED_POOL = Pattern.compile("pool-(\\d{1,9})-thread-\\d+");

    /** Code whose threads serve the whole application, although some test happens to start them. */
    private static final Pattern SHARED = Pattern.compile(
            "java\\.util\\.concurrent\\.(ForkJoinPool|CompletableFuture\\$Delayer).*|reactor\\..*|kotlinx\\.coroutines\\.scheduling\\..*"
                    + "|org\\.springframework\\.(scheduling\\.concurrent|beans\\.factory\\.support|context\\.support)\\..*");

    private static final InheritableThreadLocal<@Nullable Tie> TIES = new InheritableThreadLocal<>() {
        @Override
        protected @Nullable Tie childValue(@Nullable Tie parent) {
            TestOwner owner = current();
            if (owner == null) {
                return null;
            }
            List<String> starters = StackWalker.getInstance()
                    .walk(frames -> frames.map(StackWalker.StackFrame::getClassName)
                            .takeWhile(name -> !name.startsWith("org.junit.platform.engine."))
                            .toList());
            return starters.stream().anyMatch(SHARED.asMatchPredicate())
                    ? null
                    : new Tie(owner, starters.stream().limit(12).anyMatch(ThreadPoolExecutor.class.getName()::equals));
        }
    };

    /** The test's class; null for a test that has none. */
    private final @Nullable Class<?> type;

    private final boolean wholeClass;
    private final @Nullable TestOwner parent;
    private final int newestEarlierPool =
            poolOf(Executors.defaultThreadFactory().newThread(() -> {}));
    private final List<Runnable> atEnd = new CopyOnWriteArrayList<>();
    private final @Nullable Tie before = TIES.get();
    private volatile boolean finished;

    private TestOwner(@Nullable Class<?> type, boolean wholeClass, @Nullable TestOwner parent) {
        this.type = type;
        this.wholeClass = wholeClass;
        this.parent = parent;
    }

    /** Makes the class this thread's owner, until {@link #finish()}. */
    public static TestOwner startClass(Class<?> type) {
        return new TestOwner(type, true, null).start();
    }

    static TestOwner startTest(@Nullable TestOwner testClass) {
        return new TestOwner(testClass == null ? null : testClass.type, false, testClass).start();
    }

    private TestOwner start() {
        TIES.set(new Tie(this, false));
        return this;
    }

    public void finish() {
        finished = true;
        Tie tie = TIES.get();
        if (tie != null && tie.owner().equals(this)) {
            TIES.set(before);
        }
        atEnd.forEach(Runnable::run);
        atEnd.clear();
    }

    /** Null on a thread that no test started, or that serves more than the test that did. */
    static @Nullable TestOwner current() {
        Tie tie = TIES.get();
        boolean shared = tie == null
                || (tie.pooled()
                        && (tie.owner().finished || poolOf(Thread.currentThread()) <= tie.owner().newestEarlierPool));
        return shared ? null : requireNonNull(tie).owner();
    }

    /** Whether this thread is of a pool that a class has started, and so may be doing the work of one of its tests. */
    static boolean isInPoolOfClass() {
        Tie tie = TIES.get();
        return tie != null && tie.pooled() && tie.owner().wholeClass;
    }

    /** The JDK numbers its pools, which tells one that a test made from one that was there before and only grew. */
    private static int poolOf(Thread thread) {
        Matcher name = NUMBERED_POOL.matcher(thread.getName());
        return name.matches() ? Integer.parseInt(name.group(1)) : Integer.MAX_VALUE;
    }

    void whenFinished(Runnable action) {
        atEnd.add(action);
    }

    boolean isFinished() {
        return finished;
    }

    /** Itself if it is a class, and else the class of the test. */
    @Nullable
    TestOwner testClass() {
        return wholeClass ? this : parent;
    }

    /** Whether the other is one of this class's tests, or a class that is nested in it. */
    boolean encloses(TestOwner other) {
        if (!wholeClass || other.equals(this)) {
            return false;
        } else if (equals(other.parent)) {
            return true;
        }
        for (Class<?> inner = other.type;
                inner != null && ClassUtils.isInnerClass(inner);
                inner = inner.getEnclosingClass()) {
            if (inner.getEnclosingClass().isAssignableFrom(requireNonNull(type))) {
                return true;
            }
        }
        return false;
    }
}
