package dev.factories;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.Handle;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.util.ClassUtils;

/** The jar is compiled on one Boot version and runs on others, where a call may find no method, on a path no test takes. */
class LinkageTests {
    private final Set<String> found = new TreeSet<>();
    private final Set<String> missing = new TreeSet<>();

    @Test
    void everyMemberThatTheLibraryUsesExistsInTheClassesThatArePresent() throws IOException {
        String library = Factories.class.getResource("Factories.class").toString();
        String pattern = library.replace("Factories.class", "**/*.class");
        for (Resource file : new PathMatchingResourcePatternResolver().getResources(pattern)) {
            new ClassReader(file.getContentAsByteArray()).accept(new Uses(file.getFilename()), 0);
        }
        assertThat(found).anyMatch(use -> use.contains("org/hibernate/"));
        assertThat(missing).isEmpty();
    }

    private void check(String user, String owner, String name, String descriptor) {
        String className = owner.replace('/', '.');
        if (className.matches("(java\\.|dev\\.factories\\.|\\[).*") || !ClassUtils.isPresent(className, null)) {
            return;
        }
        boolean exists = members(ClassUtils.resolveClassName(className, null)).anyMatch((name + descriptor)::equals);
        (exists ? found : missing).add(user + " uses " + owner + "." + name + descriptor);
    }

    private static Stream<String> members(Class<?> type) {
        Stream<String> own = Stream.of(
                        Arrays.stream(type.getDeclaredMethods()).map(m -> m.getName() + Type.getMethodDescriptor(m)),
                        Arrays.stream(type.getDeclaredFields()).map(f -> f.getName() + Type.getDescriptor(f.getType())),
                        Arrays.stream(type.getDeclaredConstructors())
                                .map(c -> "<init>" + Type.getConstructorDescriptor(c)))
                .flatMap(members -> members);
        Class<?> parent = type.isInterface() ? Object.class : type.getSuperclass();
        Stream<String> inherited = Stream.concat(Stream.ofNullable(parent), Arrays.stream(type.getInterfaces()))
                .flatMap(LinkageTests::members)
                .filter(member -> !member.startsWith("<init>"));
        return Stream.concat(own, inherited);
    }

    private final class Uses extends ClassVisitor {
        private final String user;

        Uses(String user) {
            super(SpringAsmInfo.ASM_VERSION);
            this.user = user;
        }

        @Override
        public MethodVisitor visitMethod(int access, String method, String type, String signature, String[] thrown) {
            return new MethodVisitor(SpringAsmInfo.ASM_VERSION) {
                @Override
                public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean itf) {
                    check(user, owner, name, descriptor);
                }

                @Override
                public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
                    check(user, owner, name, descriptor);
                }

                @Override
                public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... given) {
                    for (Object argument : given) {
                        if (argument instanceof Handle handle) {
                            check(user, handle.getOwner(), handle.getName(), handle.getDesc());
                        }
                    }
                }
            };
        }
    }
}
