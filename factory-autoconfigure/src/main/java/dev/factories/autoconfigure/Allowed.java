package dev.factories.autoconfigure;

import java.util.function.BiPredicate;
import org.springframework.boot.autoconfigure.condition.ConditionOutcome;
import org.springframework.boot.autoconfigure.condition.SpringBootCondition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** The conditions for the ways in that must never open in production. */
abstract class Allowed extends SpringBootCondition {
    private final BiPredicate<FactoriesProperties, Environment> enabled;

    private Allowed(BiPredicate<FactoriesProperties, Environment> enabled) {
        this.enabled = enabled;
    }

    @Override
    public final ConditionOutcome getMatchOutcome(ConditionContext context, AnnotatedTypeMetadata metadata) {
        Environment environment = context.getEnvironment();
        return enabled.test(FactoriesProperties.of(environment), environment)
                ? ConditionOutcome.match("enabled, or under the dev profile, and under no forbidden profile")
                : ConditionOutcome.noMatch("disabled, or outside the dev profile, or under a forbidden profile");
    }

    static final class ForEndpoint extends Allowed {
        ForEndpoint() {
            super(FactoriesProperties::allowsEndpoint);
        }
    }

    static final class ForSeeding extends Allowed {
        ForSeeding() {
            super(FactoriesProperties::allowsSeeding);
        }
    }

    static final class ForGenerating extends Allowed {
        ForGenerating() {
            super(FactoriesProperties::allowsGenerating);
        }
    }
}
