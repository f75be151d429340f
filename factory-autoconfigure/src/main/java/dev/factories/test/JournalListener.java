package dev.factories.test;

import dev.factories.internal.engine.Engine;
import org.springframework.core.Ordered;
import org.springframework.test.context.TestContext;
import org.springframework.test.context.TestExecutionListener;

/** Gives each test its own labels, and its own list of what was made. */
final class JournalListener implements TestExecutionListener, Ordered {
    private static final String LEAVE = JournalListener.class.getName();

    @Override
    public void beforeTestMethod(TestContext test) {
        Engine engine = test.hasApplicationContext()
                ? test.getApplicationContext().getBeanProvider(Engine.class).getIfUnique()
                : null;
        if (engine != null) {
            test.setAttribute(
                    LEAVE,
                    engine.journals().enterTest(engine.journals().application().child()));
        }
    }

    @Override
    public void afterTestMethod(TestContext test) {
        if (test.removeAttribute(LEAVE) instanceof Runnable leave) {
            leave.run();
        }
    }

    /** Around the test's transaction. */
    @Override
    public int getOrder() {
        return 3900;
    }
}
