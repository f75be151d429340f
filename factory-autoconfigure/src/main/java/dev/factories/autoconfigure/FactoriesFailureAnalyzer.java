package dev.factories.autoconfigure;

import dev.factories.FactoryException;
import dev.factories.internal.Failure;
import dev.factories.seeding.Migrations;
import dev.factories.spi.FailureKind;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.core.Ordered;

/** Turns a faulty definition or a failing scenario into a description and an action, in place of a stack trace. */
final class FactoriesFailureAnalyzer extends AbstractFailureAnalyzer<FactoryException> implements Ordered {

    @Override
    protected FailureAnalysis analyze(Throwable root, FactoryException cause) {
        if (cause instanceof Migrations.Unfinished) {
            return new FailureAnalysis(
                    cause.getMessage(),
                    "See to it that the migration ends before seeding begins, or start without seeding: factories.seeding.enabled=false.",
                    cause);
        }
        String action = switch (cause instanceof Failure failure ? failure.getKind() : FailureKind.INPUT) {
            case DEFINITION -> "Correct the definition, as described above.";
            case SCENARIO ->
                "Correct the scenario or the definition that it uses, or start without seeding: factories.seeding.enabled=false.";
            default -> "Correct the call or the property, as described above.";
        };
        return new FailureAnalysis(cause.getMessage(), action, cause);
    }

    /** Before Boot's own analyzers, which would report the cause without saying whose it is. */
    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }
}
