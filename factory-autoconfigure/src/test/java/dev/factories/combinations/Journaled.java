package dev.factories.combinations;

import dev.factories.internal.engine.Engine;
import dev.factories.internal.journal.Journals;
import org.springframework.context.ApplicationContext;

/** Gives work what Spring's test framework gives a test, and {@code define} and {@code made} need: a journal of its own. */
final class Journaled {
    private Journaled() {}

    static void asATest(ApplicationContext context, Runnable work) {
        Journals journals = context.getBean(Engine.class).journals();
        journals.within(journals.forTest(journals.application(), "combinations", null), () -> {
            work.run();
            return true;
        });
    }
}
