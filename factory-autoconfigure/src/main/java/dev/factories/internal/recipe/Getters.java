package dev.factories.internal.recipe;

import dev.factories.Property;
import dev.factories.internal.Failure;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.reflection.ValueClass;
import dev.factories.spi.FailureKind;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Method;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.core.KotlinDetector;
import org.springframework.util.StringUtils;

/** Finds the attribute behind a getter reference. Each call site is inspected once. */
public final class Getters {
    private static final Pattern PREFIX = Pattern.compile("^(get|is)(?=[\\p{Lu}\\d_])");

    /** Holds one immutable fact per class of method reference. */
    private static final ClassValue<AtomicReference<String>> METHOD_NAMES = new ClassValue<>() {
        @Override
        protected AtomicReference<String> computeValue(Class<?> type) {
            return new AtomicReference<>();
        }
    };

    private Getters() {}

    public static Attribute attribute(TypeModel model, Property<?, ?> getter) {
        AtomicReference<String> known = METHOD_NAMES.get(getter.getClass());
        String method = known.get();
        if (method == null) {
            method = KotlinDetector.isKotlinPresent() ? KotlinReferences.held(getter) : null;
            if (method == null) {
                method = methodName(getter);
                known.set(method);
            }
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
            Object replaced = writeReplace.invoke(getter);
            String viaKotlin = replaced instanceof SerializedLambda made && isKotlin(getter, made)
                    ? KotlinReferences.calledBy(getter.getClass(), made.getImplClass(), made.getImplMethodName())
                    : null;
            if (viaKotlin != null) {
                return viaKotlin;
            } else if (replaced instanceof SerializedLambda lambda
                    && !lambda.getImplMethodName().contains("lambda$")
                    && lambda.getImplMethodSignature().startsWith("()")) {
                return ValueClass.plainName(lambda.getImplMethodName());
            }
        } catch (ReflectiveOperationException notALambda) {
            String viaKotlin = KotlinDetector.isKotlinType(getter.getClass())
                    ? KotlinReferences.calledBy(
                            getter.getClass(), getter.getClass().getName().replace('.', '/'), "get")
                    : null;
            if (viaKotlin != null) {
                return viaKotlin;
            }
            throw notAGetter(notALambda);
        }
        throw notAGetter(null);
    }

    private static boolean isKotlin(Property<?, ?> getter, SerializedLambda lambda) throws ClassNotFoundException {
        return !lambda.getImplMethodSignature().startsWith("()")
                && KotlinDetector.isKotlinType(Class.forName(
                        lambda.getImplClass().replace('/', '.'),
                        false,
                        getter.getClass().getClassLoader()));
    }

    private static Failure notAGetter(@Nullable Throwable cause) {
        return new Failure(
                FailureKind.INPUT,
                "An attribute must be given as a method reference to its getter, such as Customer::getEmail, or by name. A lambda has no name to read.",
                cause);
    }
}
