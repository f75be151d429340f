package dev.factories.internal.settings;

import dev.factories.internal.Failure;
import dev.factories.internal.Lazy;
import dev.factories.spi.FailureKind;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Encodes each password once, since an encoder is slow on purpose. It knows Spring Security by name only. */
public final class Passwords {
    /** What an inferred user logs in with. */
    public static final String INFERRED = "password";

    public static final String ENCODER = "org.springframework.security.crypto.password.PasswordEncoder";

    private final Lazy<Optional<Object>> encoder;
    private final Map<String, String> hashes = new ConcurrentHashMap<>();

    /** The encoder is not asked for before there is a password to encode. */
    public Passwords(Supplier<Optional<Object>> encoder) {
        this.encoder = new Lazy<>(encoder);
    }

    public static boolean isEncoder(Object bean) {
        return typeOf(bean).isPresent();
    }

    private static Optional<Class<?>> typeOf(Object bean) {
        ClassLoader loader = bean.getClass().getClassLoader();
        return ClassUtils.isPresent(ENCODER, loader)
                ? Optional.<Class<?>>of(ClassUtils.resolveClassName(ENCODER, loader))
                        .filter(type -> type.isInstance(bean))
                : Optional.empty();
    }

    public boolean hasEncoder() {
        return encoder.get().isPresent();
    }

    public String encoded(String raw) {
        Object bean = encoder.get()
                .orElseThrow(
                        () -> new Failure(
                                FailureKind.MODEL,
                                "encodedPassword(...) needs a PasswordEncoder bean of Spring Security, but there is none, or there are several and none is @Primary. A test slice has to import it."));
        return hashes.computeIfAbsent(raw, any -> {
            Method encode = ClassUtils.getMethod(typeOf(bean).orElseThrow(), "encode", CharSequence.class);
            return String.valueOf(ReflectionUtils.invokeMethod(encode, bean, raw));
        });
    }
}
