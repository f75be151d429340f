package dev.factories.spi;

import dev.factories.Generator;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/**
 * Teaches inference a value type or a constraint. Rules are beans, asked in order and before the built-in inference,
 * for each value that is to be inferred. Any layer of a factory beats them.
 *
 * <pre>{@code
 * ValueRule money = ValueRule.forType(Money.class, c -> Money.euros(c.random().nextInt(1, 100)));
 * ValueRule sku = ValueRule.forConstraint(Sku.class, sku -> c -> sku.prefix() + c.n());
 * }</pre>
 */
@FunctionalInterface
public interface ValueRule {

    /** The generator for such a value, or null to leave it to others. Asked once per attribute. */
    @Nullable
    Generator<?> generatorFor(Target target);

    /** A rule for every value that is declared as this type. */
    static <V> ValueRule forType(Class<V> type, Generator<? extends V> generator) {
        return target -> target.type() == ClassUtils.resolvePrimitiveIfNecessary(type) ? generator : null;
    }

    /** A rule for every value that carries this constraint, directly or within a composed one. */
    static <A extends Annotation> ValueRule forConstraint(
            Class<A> constraint, Function<? super A, Generator<?>> generator) {
        return target -> target.constraints().stream()
                .filter(constraint::isInstance)
                .map(constraint::cast)
                .findFirst()
                .map(generator)
                .orElse(null);
    }

    /** An attribute, or an element of one. Not meant to be implemented. */
    interface Target {

        /** The class that has the attribute. */
        Class<?> owner();

        /** The attribute's name. */
        String name();

        /** The value's declared class, boxed. */
        Class<?> type();

        /** The Bean Validation constraints on the value. */
        List<Annotation> constraints();
    }
}
