package dev.factories.internal;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;

/** Reads the instructions of a method from its class file. */
public final class MethodCode {
    private MethodCode() {}

    /**
     * Shows the visitor every method of that name, bridges aside. False if there is no class file to read.
     *
     * @param neighbour a class with the same loader
     */
    public static boolean visit(Class<?> neighbour, String className, String method, MethodVisitor visitor) {
        return visit(neighbour, className, method, any -> true, visitor, ClassReader.SKIP_DEBUG);
    }

    /** Shows it the one method with that descriptor, with its lines and the names of its variables. */
    public static boolean visit(
            Class<?> neighbour, String className, String method, String descriptor, MethodVisitor visitor) {
        return visit(neighbour, className, method, descriptor::equals, visitor, ClassReader.SKIP_FRAMES);
    }

    private static boolean visit(
            Class<?> neighbour,
            String className,
            String method,
            Predicate<String> wanted,
            MethodVisitor visitor,
            int options) {
        ClassVisitor methods = new ClassVisitor(SpringAsmInfo.ASM_VERSION) {
            @Override
            public @Nullable MethodVisitor visitMethod(
                    int access, String name, String descriptor, String signature, String[] exceptions) {
                return name.equals(method) && wanted.test(descriptor) && (access & Opcodes.ACC_BRIDGE) == 0
                        ? visitor
                        : null;
            }
        };
        try (InputStream code = neighbour.getResourceAsStream("/" + className.replace('.', '/') + ".class")) {
            new ClassReader(code).accept(methods, options);
            return true;
        } catch (IOException | IllegalArgumentException noClassFile) {
            return false;
        }
    }
}
