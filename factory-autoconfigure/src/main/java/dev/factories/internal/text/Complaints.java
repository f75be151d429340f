package dev.factories.internal.text;

import dev.factories.FactoryException;
import dev.factories.internal.Failure;
import dev.factories.internal.basis.Moments;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.Wrapping;
import dev.factories.spi.FailureKind;
import java.math.BigInteger;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Date;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Has a failure say which attribute it is about, in words that can stand beside a form's field. */
final class Complaints {
    private static final Set<Class<?>> WHOLE =
            Set.of(Byte.class, Short.class, Integer.class, Long.class, BigInteger.class);

    private Complaints() {}

    /** For work that may name a longer path itself. */
    static <R> R at(String path, Supplier<R> work, Function<Failure, String> words) {
        try {
            return work.get();
        } catch (FactoryException thrown) {
            Failure failure = asFailure(thrown);
            throw Failure.faultsOf(failure).isEmpty() ? failure.about(path, words.apply(failure)) : failure;
        }
    }

    /** For work on an object whose paths start at this one. */
    static <R> R under(String path, Supplier<R> work) {
        try {
            return work.get();
        } catch (FactoryException thrown) {
            throw asFailure(thrown).under(path);
        }
    }

    private static Failure asFailure(FactoryException thrown) {
        return thrown instanceof Failure failure
                ? failure
                : new Failure(FailureKind.INPUT, String.valueOf(thrown.getMessage()), thrown);
    }

    static String own(Failure failure) {
        return String.valueOf(failure.getMessage());
    }

    /** What the attribute takes, where its type is what a plain value failed on. */
    static String wording(Failure failure, @Nullable Attribute attribute, @Nullable Object value) {
        if (attribute == null
                || failure.getKind() != FailureKind.INPUT
                || TextValues.isLabel(value)
                || GeneratorCall.mayBeIn(value)
                || !own(failure).matches("(?s).*( takes |is no date|cannot be null).*")) {
            return own(failure);
        } else if (value == null) {
            return "must not be null";
        }
        Form form = attribute.form().innermost();
        boolean byId = form.isObject()
                && !attribute.form().isPlural()
                && form.model().id().size() == 1;
        Attribute sole = byId ? form.model().last(form.model().id().get(0)) : Wrapping.soleAttribute(form);
        Class<?> type = (sole == null ? form : sole.form()).type();
        if (WHOLE.contains(type)) {
            return value.toString().strip().matches("-?\\d+") ? "is out of range" : "must be a whole number";
        } else if (Number.class.isAssignableFrom(type)) {
            return "must be a number";
        } else if (type == Boolean.class) {
            return "must be true or false";
        } else if (type == String.class) {
            return "must be text";
        } else if (type == UUID.class) {
            return "must be a UUID";
        } else if (type.isEnum()) {
            return "must be one of "
                    + Arrays.stream(type.getEnumConstants())
                            .map(constant -> ((Enum<?>) constant).name())
                            .collect(Collectors.joining(", "));
        }
        Moments.Kind moment = Moments.kindOf(type);
        if (moment == null || type == Date.class || type == Calendar.class) {
            return moment == null ? own(failure) : "must be a date, such as 2024-03-25";
        }
        return "must be a date or time such as " + moment.from().apply(ZonedDateTime.parse("2024-03-25T14:30:00Z"));
    }
}
