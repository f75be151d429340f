package dev.factories.spi;

import dev.factories.Generator;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/**
 * Teaches inference a value type or a constraint. Rules are beans, asked in order and before the built-in inference,
 * for each value that no layer sets. A valid field initialiser is kept.
 *
 * <pre>{@code
 * ValueRule money = ValueRule.forType(Money.class, c -> Money.euros(c.random().nextInt(1, 100)));
 * ValueRule sku = ValueRule.forConstraint(Sku.class, sku -> c -> sku.prefix() + c.n());
 * }</pre>
 */
@FunctionalInterface
public interface ValueRule {

    /** The generator for such a value, or null to leave it to others.  Asked on first use of the attribute. */
    @Nullable
    Generator<?> generatorFor(Target target);

    /** A rule for every value that is declared as this type. */
    static <V> ValueRule forType(Class<V> type, Generator<? extends V> generator) {
        return target -> target.type() == ClassUtils.resolvePrimitiveIfNecessary(type) ? generator : null;
    }

    /** A rule for every attribute with this name, whatever its case and separators. For a collection, it gives the whole. */
    static ValueRule forName(String name, Generator<?> generator) {
        return target ->
                target.name().replaceAll("[-_ ]", "").equalsIgnoreCase(name.replaceAll("[-_ ]", "")) ? generator : null;
    }

    /** Whether it also fills an optional attribute that inference would leave unset. */
    default boolean fillsOptional() {
        return true;
    }

    /** A rule for every value that carries this constraint, directly or within a composed one. It fills no optional attribute. */
    static <A extends Annotation> ValueRule forConstraint(
            Class<A> constraint, Function<? super A, Generator<?>> generator) {
        return new ValueRule() {
            @Override
            public @Nullable Generator<?> generatorFor(Target target) {
                return target.constraints().stream()
                        .filter(constraint::isInstance)
                        .map(constraint::cast)
                        .findFirst()
                        .map(generator)
                        .orElse(null);
            }

            @Override
            public boolean fillsOptional() {
                return false;
            }
        };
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
