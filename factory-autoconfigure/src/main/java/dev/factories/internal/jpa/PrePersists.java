package dev.factories.internal.jpa;

import dev.factories.internal.MethodCode;
import jakarta.persistence.PrePersist;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.util.ReflectionUtils;

/** An entity's own {@code @PrePersist} methods, for inference to try on throw-away objects. */
final class PrePersists {
    private static final Pattern SHARED_STATE =
            Pattern.compile("Ljava/util/(concurrent/.*|\\w*(List|Set|Map|Queue|Deque));");

    private PrePersists() {}

    /** Null if there are none, or if they count or record something, so that trying them would show. */
    static @Nullable Consumer<Object> of(Class<?> entity) {
        List<Method> methods = new ArrayList<>();
        ReflectionUtils.doWithMethods(
                entity,
                method -> methods.add(0, method),
                method -> method.isAnnotationPresent(PrePersist.class) && method.getParameterCount() == 0);
        if (methods.isEmpty() || methods.stream().anyMatch(PrePersists::touchesSharedState)) {
            return null;
        }
        methods.forEach(ReflectionUtils::makeAccessible);
        return object -> {
            methods.forEach(method -> ReflectionUtils.invokeMethod(method, object));
            hash(object);
        };
    }

    /** Hibernate hashes the elements of a collection on flush, and a hash code may need what a callback computes. */
    @SuppressWarnings("ReturnValueIgnored")
    private static void hash(Object entity) {
        try {
            entity.hashCode();
        } catch (StackOverflowError bothSidesHashEachOther) {
            // No inferred value would change that.
        }
    }

    private static boolean touchesSharedState(Method method) {
        Class<?> owner = method.getDeclaringClass();
        AtomicBoolean touches = new AtomicBoolean();
        MethodVisitor statics = new MethodVisitor(SpringAsmInfo.ASM_VERSION) {
            @Override
            public void visitFieldInsn(int opcode, String holder, String field, String type) {
                if (opcode == Opcodes.PUTSTATIC
                        || (opcode == Opcodes.GETSTATIC
                                && SHARED_STATE.matcher(type).matches())) {
                    touches.set(true);
                }
            }
        };
        return !MethodCode.visit(owner, owner.getName(), method.getName(), statics) || touches.get();
    }
}
