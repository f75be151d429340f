package dev.factories.internal.recipe;

import dev.factories.Property;
import dev.factories.internal.MethodCode;
import dev.factories.internal.reflection.ValueClass;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Finds the property behind Kotlin's {@code Customer::email}, which the compiler wraps as a {@link Property}. An overload
 * for {@code KProperty1} would not be chosen, and would keep Java callers from compiling without Kotlin.
 */
final class KotlinReferences {
    private KotlinReferences() {}

    /** The name of a property reference that the wrapper holds. Such a wrapper's class serves many references. */
    static @Nullable String held(Property<?, ?> wrapper) {
        for (Field field : wrapper.getClass().getDeclaredFields()) {
            ReflectionUtils.makeAccessible(field);
            Object held = Modifier.isStatic(field.getModifiers()) ? null : ReflectionUtils.getField(field, wrapper);
            Method name =
                    held == null || !held.getClass().getSuperclass().getName().startsWith("kotlin.jvm.internal.")
                            ? null
                            : ClassUtils.getMethodIfAvailable(held.getClass(), "getName");
            if (name != null) {
                return (String) ReflectionUtils.invokeMethod(name, held);
            }
        }
        return null;
    }

    /** The one getter that a method of the compiler's own making calls. */
    static @Nullable String calledBy(Class<?> neighbour, String className, String method) {
        List<String> called = new ArrayList<>();
        MethodCode.visit(neighbour, className, method, new MethodVisitor(SpringAsmInfo.ASM_VERSION) {
            @Override
            public void visitMethodInsn(int opcode, String owner, String target, String type, boolean onInterface) {
                if (!owner.startsWith("kotlin/") && !target.equals("valueOf") && !target.equals("box-impl")) {
                    called.add(type.startsWith("()") ? ValueClass.plainName(target) : "");
                }
            }
        });
        return called.size() == 1 && !called.get(0).isEmpty() ? called.get(0) : null;
    }
}
