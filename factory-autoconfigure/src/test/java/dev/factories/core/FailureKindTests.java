package dev.factories.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.factories.Factories;
import dev.factories.FactoryException;
import dev.factories.spi.FailureKind;
import dev.factories.test.StandaloneFactories;
import jakarta.validation.constraints.Size;
import org.junit.jupiter.api.Test;

class FailureKindTests {
    record Note(@Size(max = 3) String text) {}

    record Riddle(@Size(min = 5, max = 9) @Size(max = 2) String text) {}

    private final Factories factories = StandaloneFactories.of();

    private static FailureKind kindOf(Runnable call) {
        return catchThrowableOfType(FactoryException.class, call::run).getKind();
    }

    @Test
    void theCallersMistakesHaveTheirKinds() {
        assertThat(kindOf(() -> factories.of("nothing"))).isEqualTo(FailureKind.UNKNOWN_FACTORY);
        assertThat(kindOf(() -> factories.of(Note.class).with("txet", "a"))).isEqualTo(FailureKind.INPUT);
        assertThat(kindOf(() -> factories
                        .of(Note.class)
                        .with("text", "long")
                        .validated()
                        .build()))
                .isEqualTo(FailureKind.INVALID);
        assertThat(kindOf(() -> factories.of(Note.class).build(Integer.MAX_VALUE)))
                .isEqualTo(FailureKind.LIMIT);
    }

    @Test
    void theModelAndTheApplicationHaveTheirs() {
        assertThat(kindOf(() -> factories.build(Riddle.class))).isEqualTo(FailureKind.MODEL);
        assertThat(kindOf(() -> factories
                        .of(Note.class)
                        .generate("text", c -> {
                            throw new IllegalStateException("Cannot say.");
                        })
                        .build()))
                .isEqualTo(FailureKind.APPLICATION);
    }
}
