package dev.factories.internal.engine;

import dev.factories.Property;
import dev.factories.internal.Failure;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.TypeModel;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Method;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Finds the attribute behind a getter reference. Each call site is inspected once. */
final class Getters {
    private static final Pattern PREFIX = Pattern.compile("^(get|is)(?=[\\p{Lu}\\d_])");

    /** Holds one immutable fact per class of method reference. */
    private static final ClassValue<AtomicReference<String>> METHOD_NAMES = new ClassValue<>() {
        @Override
        protected AtomicReference<String> computeValue(Class<?> type) {
            return new AtomicReference<>();
        }
    };

    private Getters() {}

    static Attribute attribute(TypeModel model, Property<?, ?> getter) {
        AtomicReference<String> known = METHOD_NAMES.get(getter.getClass());
        String method = known.get();
        if (method == null) {
            method = methodName(getter);
            known.set(method);
        }
        Attribute attribute = model.byGetter(method);
        return attribute != null
                ? attribute
                : model.get(StringUtils.uncapitalizeAsProperty(
                        PREFIX.matcher(method).replaceFirst("")));
    }

    private static String methodName(Property<?, ?> getter) {
        try {
            Method writeReplace = getter.getClass().getDeclaredMethod("writeReplace");
            writeReplace.setAccessible(true);
            if (writeReplace.invoke(getter) instanceof SerializedLambda lambda
                    && !lambda.getImplMethodName().contains("lambda$")
                    && lambda.getImplMethodSignature().startsWith("()")) {
                return lambda.getImplMethodName();
            }
        } catch (ReflectiveOperationException notALambda) {
            throw notAGetter(notALambda);
        }
        throw notAGetter(null);
    }

    private static Failure notAGetter(@Nullable Throwable cause) {
        return new Failure(
                Failure.Kind.INPUT,
                "An attribute must be given as a method reference to its getter, such as Customer::getEmail, or by name. A lambda has no name to read.",
                cause);
    }
}
