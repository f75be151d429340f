package dev.factories.internal.reflection;

import dev.factories.internal.MethodCode;
import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;

/** What the code of a value class's {@code init} blocks shows of the values that they accept. */
public final class InitBlocks {
    private final SortedSet<BigDecimal> numbers = new TreeSet<>();
    private final Set<String> texts = new LinkedHashSet<>();
    private boolean guarding;

    public InitBlocks(ValueClass valueClass) {
        for (ValueClass layer : valueClass.layers()) {
            if (!ValueClass.isStandard(layer.type())) {
                String name = layer.type().getName();
                if (!MethodCode.visit(layer.type(), name, "constructor-impl", new Reader(true))) {
                    guarding = true;
                }
                // A companion's patterns are compiled there.
                MethodCode.visit(layer.type(), name, "<clinit>", new Reader(false));
            }
        }
    }

    /** Whether they could refuse a value at all. */
    public boolean isGuarding() {
        return guarding;
    }

    /** In ascending order. */
    public List<BigDecimal> numbers() {
        return List.copyOf(numbers);
    }

    public List<String> texts() {
        return List.copyOf(texts);
    }

    private final class Reader extends MethodVisitor {
        private final boolean init;

        Reader(boolean init) {
            super(SpringAsmInfo.ASM_VERSION);
            this.init = init;
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String type, boolean onInterface) {
            guarding |= init && !owner.equals("kotlin/jvm/internal/Intrinsics");
        }

        @Override
        public void visitInsn(int opcode) {
            if (opcode >= Opcodes.ICONST_M1 && opcode <= Opcodes.ICONST_5) {
                numbers.add(BigDecimal.valueOf(opcode - Opcodes.ICONST_0));
            } else if (opcode == Opcodes.DCONST_1 || opcode == Opcodes.FCONST_1 || opcode == Opcodes.LCONST_1) {
                numbers.add(BigDecimal.ONE);
            }
        }

        @Override
        public void visitIntInsn(int opcode, int operand) {
            numbers.add(BigDecimal.valueOf(operand));
        }

        @Override
        public void visitLdcInsn(Object constant) {
            if (constant instanceof String text) {
                texts.add(text);
            } else if (constant instanceof Number number && Double.isFinite(number.doubleValue())) {
                numbers.add(new BigDecimal(number.toString()));
            }
        }
    }
}
