package dev.factories.internal.model;

import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.reflection.InitBlocks;
import dev.factories.internal.reflection.ValueClass;
import dev.factories.spi.FailureKind;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Goes between a Kotlin value class and the bare value that fields and columns hold. */
public final class BareValues {
    private static final Map<Class<?>, Integer> BITS =
            Map.of(Byte.class, Byte.SIZE, Short.class, Short.SIZE, Integer.class, Integer.SIZE, Long.class, Long.SIZE);

    /** A second or more, as its column holds it. Nobody means so large a number in any unit. */
    private static final String STORED_DURATION = "-?\\d{10,}";

    private BareValues() {}

    /** Adds what the value class, if there is one, demands of its bare value. */
    public static Rules narrow(Rules rules, @Nullable ValueClass valueClass) {
        if (valueClass != null) {
            rules.inside(valueClass);
            if (new InitBlocks(valueClass).isGuarding()) {
                rules.because("the init block of " + valueClass)
                        .passing(new Rules.Check(List.of(), true, valueClass::accepts));
            }
        }
        return rules;
    }

    /** A value under these rules, as the owner's property has it in Kotlin. */
    public static @Nullable Object asDeclared(Class<?> owner, Rules rules, @Nullable Object value) {
        ValueClass inlined = rules.valueClass();
        ValueClass declared = inlined == null ? null : inlined.seenFrom(owner);
        return declared == null || value == null ? value : declared.box(value);
    }

    /**
     * The bare value for a box, for a bare value, or for text.
     *
     * @param usual converts to the bare value's type
     */
    static @Nullable Object of(Object subject, ValueClass valueClass, Object given, UnaryOperator<Object> usual) {
        Object value = valueClass.unbox(given);
        if (value == null || valueClass.type().isInstance(given)) {
            return value;
        }
        try {
            // Only a value of the very type is known to be a bare one already.
            Object bare = valueClass.bareType().isInstance(value)
                            || (valueClass.isDuration() && value.toString().matches(STORED_DURATION))
                    ? usual.apply(value)
                    : valueClass.isDuration()
                            ? valueClass.parseDuration(value.toString().strip())
                            : usual.apply(valueClass.isUnsigned() ? signed(valueClass, value) : value);
            valueClass.check(bare);
            return bare;
        } catch (Failure unconvertible) {
            throw unconvertible;
        } catch (RuntimeException refused) {
            throw new Failure(
                    FailureKind.INPUT,
                    subject + " takes " + valueClass + ", which refuses " + Shown.value(given) + ": "
                            + Shown.cause(refused),
                    refused);
        }
    }

    /** An unsigned number is kept in the bits of a signed one. */
    private static Object signed(ValueClass valueClass, Object value) {
        BigInteger number = new BigInteger(value.toString().strip());
        int bits = BITS.getOrDefault(valueClass.bareType(), Long.SIZE);
        if (number.signum() < 0 || number.bitLength() > bits) {
            throw new IllegalArgumentException("out of range");
        }
        return number.testBit(bits - 1) ? number.subtract(BigInteger.ONE.shiftLeft(bits)) : number;
    }
}
