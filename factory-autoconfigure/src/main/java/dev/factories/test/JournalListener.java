package dev.factories.test;

import dev.factories.FactoryException;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.journal.Journal;
import dev.factories.internal.journal.TestOwner;
import java.lang.reflect.Field;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.test.context.TestContext;
import org.springframework.test.context.TestContextAnnotationUtils;
import org.springframework.test.context.TestExecutionListener;
import org.springframework.util.ClassUtils;

/** Gives each test its own labels, random values and list of what was made, and cleans up where that is asked for. */
final class JournalListener implements TestExecutionListener, Ordered {
    private static final String RUNNING = JournalListener.class.getName();

    private record Running(Engine engine, Journal journal, Runnable leave) {}

    /** What is made once for the class. Spring makes a listener per test class. */
    private @Nullable Running shared;

    private volatile @Nullable TestOwner testClass;

    @Override
    public void beforeTestClass(TestContext test) {
        testClass = TestOwner.startClass(test.getTestClass());
        prepareTestInstance(test);
    }

    @Override
    public void prepareTestInstance(TestContext test) {
        Engine engine = engineOf(test);
        TestOwner owner = testClass;
        if (engine != null && owner != null) {
            engine.journals().enterClass(owner);
        }
    }

    /** It never starts the application, which a class's set-up may yet have to prepare for. */
    private static @Nullable Engine engineOf(TestContext test) {
        return test.hasApplicationContext()
                ? test.getApplicationContext().getBeanProvider(Engine.class).getIfUnique()
                : null;
    }

    @Override
    public void beforeTestMethod(TestContext test) {
        Engine engine = engineOf(test);
        if (engine != null) {
            String name =
                    test.getTestClass().getName() + "." + test.getTestMethod().getName() + Repetitions.suffix(test);
            Journal journal =
                    engine.journals().forTest(shared(engine, test.getTestClass()), name, test.getTestInstance());
            test.setAttribute(
                    RUNNING, new Running(engine, journal, engine.journals().enterTest(journal, testClass)));
        }
    }

    private synchronized Journal shared(Engine engine, Class<?> test) {
        if (shared == null || !shared.engine().equals(engine)) {
            Journal journal = engine.journals().forTest(engine.journals().application(), test.getName(), null);
            engine.journals().within(journal, () -> {
                for (Class<?> type = test;
                        type != null;
                        type = ClassUtils.isInnerClass(type) ? type.getEnclosingClass() : null) {
                    makeOnce(engine, type);
                }
                return journal;
            });
            shared = new Running(engine, journal, () -> {});
        }
        return shared.journal();
    }

    private static void makeOnce(Engine engine, Class<?> type) {
        WithScenario scenarios = AnnotatedElementUtils.findMergedAnnotation(type, WithScenario.class);
        Map<Field, RecordRequest> requests = RecordRequest.inFieldsOf(type);
        requests.values().removeIf(request -> !request.once());
        if (!requests.isEmpty() || (scenarios != null && scenarios.oncePerClass())) {
            engine.transactions().run(() -> {
                if (scenarios != null && scenarios.oncePerClass()) {
                    Stream.of(scenarios.value())
                            .forEach(scenario -> engine.run(scenario, ScenarioListener.params(scenarios)));
                }
                requests.forEach((field, request) -> engine.label(RecordRequest.label(field), request.make(engine)));
                return type;
            });
            Journal journal = engine.journals().current();
            journal.labels()
                    .forEach(label -> journal.put(new Journal.Label(
                            label.name(),
                            label.plural(),
                            () -> label.records().get().stream()
                                    .map(record ->
                                            engine.stores().holding(record).isPresent()
                                                    ? engine.reload(record)
                                                    : record)
                                    .toList())));
        }
    }

    @Override
    public void afterTestMethod(TestContext test) {
        if (test.removeAttribute(RUNNING) instanceof Running running) {
            Optional.ofNullable(test.getTestException()).ifPresent(failure -> tellSeed(running, failure));
            AutoCleanUp onMethod = AnnotatedElementUtils.findMergedAnnotation(test.getTestMethod(), AutoCleanUp.class);
            AutoCleanUp asked = onMethod != null
                    ? onMethod
                    : TestContextAnnotationUtils.findMergedAnnotation(test.getTestClass(), AutoCleanUp.class);
            try {
                if (asked != null || running.engine().settings().cleanUp()) {
                    running.engine()
                            .cleaning()
                            .inTest(running.journal().receipts(), asked != null && asked.dependents());
                }
            } finally {
                running.leave().run();
            }
        }
    }

    private static void tellSeed(Running running, Throwable failure) {
        if (running.journal().hasDrawn()) {
            long seed = running.engine().settings().randomSeed();
            String advice = "This test's factories used the random seed " + seed
                    + ". To replay it, run the test with -Dfactories.random-seed=" + seed;
            FactoryException note = new FactoryException(advice);
            note.setStackTrace(new StackTraceElement[0]);
            failure.addSuppressed(note);
            LogFactory.getLog("dev.factories.test").warn(advice);
        }
    }

    @Override
    public synchronized void afterTestClass(TestContext test) {
        try {
            if (shared != null && test.hasApplicationContext()) {
                shared.engine().cleaning().inTest(shared.journal().receipts(), true);
            }
        } finally {
            Optional.ofNullable(testClass).ifPresent(TestOwner::finish);
        }
    }

    /** Around the test's transaction. */
    @Override
    public int getOrder() {
        return 3900;
    }
}
