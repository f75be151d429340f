package dev.factories.internal.model;

import dev.factories.internal.MethodCode;
import dev.factories.internal.reflection.Member;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;

/** Tells the members that hold nothing of their own: views of other attributes, caches, and what tools have added. */
final class Incidental {
    /** Those of jMolecules and its like, EclipseLink, Ebean, OpenJPA and DataNucleus. */
    private static final Pattern OF_A_TOOL = Pattern.compile(
            "__[a-zA-Z]+__\\w+|_(persistence|ebean)_\\w+|(pc|dn|jdo)(StateManager|DetachedState|Flags)");

    private Incidental() {}

    /** For a member that no mapping stores and no constructor takes. */
    static boolean is(Member member) {
        Field field = member.field();
        return field == null
                ? member.setter() != null
                : Modifier.isTransient(field.getModifiers())
                        || isOfATool(member)
                        || member.annotations()
                                .anyMatch(mark ->
                                        mark.annotationType().getSimpleName().equals("Transient"))
                        || (member.setter() == null && isCache(field));
    }

    static boolean isOfATool(Member member) {
        return member.field() != null && OF_A_TOOL.matcher(member.name()).matches();
    }

    /** Whether a method that only answers works the field out from the rest of the object, and keeps the result. */
    private static boolean isCache(Field field) {
        Class<?> owner = field.getDeclaringClass();
        return Modifier.isPrivate(field.getModifiers())
                && !Modifier.isFinal(field.getModifiers())
                && Arrays.stream(owner.getDeclaredMethods())
                        .filter(method -> method.getParameterCount() == 0
                                && !Modifier.isStatic(method.getModifiers())
                                && method.getReturnType() == field.getType()
                                && (method.getName().matches("(get|is)\\p{Lu}.*|hashCode|toString")
                                        || method.getName().equals(field.getName())))
                        .anyMatch(method -> remembers(method, field));
    }

    private static boolean remembers(Method method, Field field) {
        String owner = Type.getInternalName(field.getDeclaringClass());
        class Uses extends MethodVisitor {
            boolean writes;
            boolean readsOthers;

            Uses() {
                super(SpringAsmInfo.ASM_VERSION);
            }

            @Override
            public void visitFieldInsn(int opcode, String holder, String name, String descriptor) {
                boolean same = holder.equals(owner) && name.equals(field.getName());
                writes |= same && opcode == Opcodes.PUTFIELD;
                readsOthers |= !same && holder.equals(owner) && opcode == Opcodes.GETFIELD;
            }

            @Override
            public void visitMethodInsn(
                    int opcode, String holder, String name, String descriptor, boolean onInterface) {
                readsOthers |= holder.equals(owner) && opcode != Opcodes.INVOKESTATIC;
            }
        }
        Uses uses = new Uses();
        MethodCode.visit(field.getDeclaringClass(), field.getDeclaringClass().getName(), method.getName(), uses);
        return uses.writes && uses.readsOthers;
    }
}
