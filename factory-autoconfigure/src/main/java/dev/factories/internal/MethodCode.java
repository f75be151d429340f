package dev.factories.internal;

import java.io.IOException;
import java.io.InputStream;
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
        ClassVisitor methods = new ClassVisitor(SpringAsmInfo.ASM_VERSION) {
            @Override
            public @Nullable MethodVisitor visitMethod(
                    int access, String name, String descriptor, String signature, String[] exceptions) {
                return name.equals(method) && (access & Opcodes.ACC_BRIDGE) == 0 ? visitor : null;
            }
        };
        try (InputStream code = neighbour.getResourceAsStream("/" + className.replace('.', '/') + ".class")) {
            new ClassReader(code).accept(methods, ClassReader.SKIP_DEBUG);
            return true;
        } catch (IOException | IllegalArgumentException noClassFile) {
            return false;
        }
    }
}
