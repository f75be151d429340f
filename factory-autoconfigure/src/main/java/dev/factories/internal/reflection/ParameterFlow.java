package dev.factories.internal.reflection;

import dev.factories.internal.MethodCode;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.Handle;
import org.springframework.asm.Label;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;

/**
 * What the code of a constructor or a static method does with its parameters. It reads the instructions in order and follows no
 * jump, so what it finds is a good guess and no proof.
 */
final class ParameterFlow extends MethodVisitor {
    private static final int DEEPEST = 4;

    /** A static field, which is read only if its value is wanted. */
    record StaticField(String owner, String name) {}

    private enum Likeness {
        ITSELF,
        TIDIED,
        DERIVED
    }

    /** Methods that give back what they are given, checked, copied or tidied. */
    private static final String TIDYING =
            "<init>|require.*|check.*|valid.*|verify.*|ensure.*|assert.*|not[A-Z].*|nonNull|normali[sz]e.*|trim|strip|to(Lower|Upper)Case|setScale|copyOf|unmodifiable.*|of|asList|valueOf|\\w+Value|orElse";

    /** What is known of one parameter. */
    static final class Use {
        @Nullable
        String name;

        /** The field that it ends up in, as it is or tidied. */
        @Nullable
        String field;

        /** Numbers, texts and static fields that it meets. */
        final Set<Object> constants = new LinkedHashSet<>();

        /** The positions of the parameters that it meets in one instruction. */
        final Set<Integer> partners = new HashSet<>();

        private int reads;
        private boolean storedAsItIs;

        /** Whether the code does nothing but store it. */
        boolean isOnlyStored() {
            return reads == 1 && storedAsItIs;
        }
    }

    /**
     * A value on the operand stack.
     *
     * @param likeness how near it is to its one parameter
     * @param field the field that it was read from
     */
    private record Value(
            Set<Integer> parameters,
            Likeness likeness,
            Set<Object> constants,
            @Nullable String field) {
        static final Value OTHER = new Value(Set.of(), Likeness.DERIVED, Set.of(), null);

        Value and(Value other) {
            return new Value(
                    union(parameters, other.parameters), Likeness.DERIVED, union(constants, other.constants), null);
        }

        private static <E> Set<E> union(Set<E> first, Set<E> second) {
            Set<E> all = new LinkedHashSet<>(first);
            all.addAll(second);
            return all;
        }
    }

    final List<Use> uses = new ArrayList<>();

    /** All that the code and what it calls mention. */
    final Set<Object> constants = new LinkedHashSet<>();

    boolean hasLineNumbers;

    private final Class<?> type;
    private final int depth;
    private final Map<Integer, Integer> bySlot = new HashMap<>();
    private final Map<Integer, Value> locals = new HashMap<>();
    private final Deque<Value> stack = new ArrayDeque<>();

    private ParameterFlow(Class<?> type, String descriptor, boolean isStatic, int depth) {
        super(SpringAsmInfo.ASM_VERSION);
        this.type = type;
        this.depth = depth;
        int slot = isStatic ? 0 : 1;
        for (Type parameter : Type.getArgumentTypes(descriptor)) {
            bySlot.put(slot, uses.size());
            uses.add(new Use());
            slot += parameter.getSize();
        }
    }

    static ParameterFlow of(Executable executable) {
        Class<?> type = executable.getDeclaringClass();
        return executable instanceof Constructor<?> constructor
                ? read(type, Type.getInternalName(type), "<init>", Type.getConstructorDescriptor(constructor), false, 0)
                : read(
                        type,
                        Type.getInternalName(type),
                        executable.getName(),
                        Type.getMethodDescriptor((Method) executable),
                        Modifier.isStatic(executable.getModifiers()),
                        0);
    }

    private static ParameterFlow read(
            Class<?> type, String owner, String name, String descriptor, boolean isStatic, int depth) {
        ParameterFlow flow = new ParameterFlow(type, descriptor, isStatic, depth);
        MethodCode.visit(type, owner, name, descriptor, flow);
        return flow;
    }

    private Value pop() {
        return stack.isEmpty() ? Value.OTHER : stack.pop();
    }

    /** Takes operands that meet in one instruction, and notes their constants for their parameters. */
    private Value meet(int count) {
        Value all = Value.OTHER;
        for (int i = 0; i < count; i++) {
            all = pop().and(all);
        }
        for (int parameter : all.parameters()) {
            uses.get(parameter).constants.addAll(all.constants());
            uses.get(parameter).partners.addAll(all.parameters());
        }
        return all;
    }

    private void push(Object constant) {
        constants.add(constant);
        stack.push(new Value(Set.of(), Likeness.DERIVED, Set.of(constant), null));
    }

    private void store(Value value, String field, boolean asItIs) {
        if (value.parameters().size() == 1 && value.likeness() != Likeness.DERIVED) {
            Use use = uses.get(value.parameters().iterator().next());
            boolean itself = asItIs && value.likeness() == Likeness.ITSELF;
            use.field = use.field == null || itself ? field : use.field;
            use.storedAsItIs |= itself;
        }
    }

    @Override
    public void visitVarInsn(int opcode, int slot) {
        Integer parameter = bySlot.get(slot);
        if (opcode >= Opcodes.ISTORE) {
            locals.put(slot, pop());
        } else if (parameter != null) {
            uses.get(parameter).reads++;
            stack.push(new Value(Set.of(parameter), Likeness.ITSELF, Set.of(), null));
        } else {
            stack.push(locals.getOrDefault(slot, Value.OTHER));
        }
    }

    @Override
    public void visitInsn(int opcode) {
        if (opcode >= Opcodes.ICONST_M1 && opcode <= Opcodes.DCONST_1) {
            int first = opcode <= Opcodes.ICONST_5
                    ? Opcodes.ICONST_0
                    : opcode <= Opcodes.LCONST_1
                            ? Opcodes.LCONST_0
                            : opcode <= Opcodes.FCONST_2 ? Opcodes.FCONST_0 : Opcodes.DCONST_0;
            push(opcode - first);
        } else if (opcode == Opcodes.ACONST_NULL) {
            stack.push(Value.OTHER);
        } else if (opcode == Opcodes.DUP || opcode == Opcodes.DUP2) {
            stack.push(stack.isEmpty() ? Value.OTHER : stack.element());
        } else if (opcode == Opcodes.POP || opcode == Opcodes.POP2) {
            pop();
        } else if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
            // The array, which is still below, now holds the element.
            Value element = pop();
            meet(2);
            stack.push(pop().and(element));
        } else if ((opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) || opcode == Opcodes.ATHROW) {
            stack.clear();
        } else {
            boolean binary = (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD)
                    || (opcode >= Opcodes.IADD && opcode <= Opcodes.DREM)
                    || (opcode >= Opcodes.ISHL && opcode <= Opcodes.LXOR)
                    || (opcode >= Opcodes.LCMP && opcode <= Opcodes.DCMPG);
            stack.push(meet(binary ? 2 : 1));
        }
    }

    @Override
    public void visitIntInsn(int opcode, int operand) {
        if (opcode != Opcodes.NEWARRAY) {
            push(operand);
        }
    }

    @Override
    public void visitLdcInsn(Object value) {
        push(value);
    }

    @Override
    public void visitTypeInsn(int opcode, String name) {
        if (opcode == Opcodes.NEW) {
            stack.push(Value.OTHER);
        } else if (opcode == Opcodes.ANEWARRAY) {
            pop();
            stack.push(Value.OTHER);
        }
    }

    @Override
    public void visitJumpInsn(int opcode, Label label) {
        // Before a goto, one branch of a conditional has left its value, and the other will leave its own.
        meet(opcode >= Opcodes.IF_ICMPEQ && opcode <= Opcodes.IF_ACMPNE ? 2 : 1);
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
        switch (opcode) {
            case Opcodes.GETSTATIC -> push(new StaticField(owner, name));
            case Opcodes.GETFIELD -> {
                Value holder = meet(1);
                // A guard may read a field that a parameter has just gone into.
                Set<Integer> parameters = IntStream.range(0, uses.size())
                        .filter(i -> name.equals(uses.get(i).field)
                                || holder.parameters().contains(i))
                        .boxed()
                        .collect(Collectors.toSet());
                stack.push(new Value(parameters, Likeness.DERIVED, Set.of(), name));
            }
            case Opcodes.PUTFIELD -> {
                store(pop(), name, true);
                pop();
            }
            default -> pop();
        }
    }

    @Override
    public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
        Value all = meet(Type.getArgumentTypes(descriptor).length);
        for (Object argument : arguments) {
            if (argument instanceof Handle lambda && isFollowed(lambda.getOwner())) {
                constants.addAll(
                        read(type, lambda.getOwner(), lambda.getName(), lambda.getDesc(), true, depth + 1).constants);
            }
        }
        stack.push(all);
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
        List<Value> arguments = new ArrayList<>(
                stack.stream().limit(Type.getArgumentTypes(descriptor).length).toList());
        Collections.reverse(arguments);
        boolean isStatic = opcode == Opcodes.INVOKESTATIC;
        if (isFollowed(owner)) {
            follow(read(type, owner, name, descriptor, isStatic, depth + 1), arguments, isOwn(owner));
        }
        Value receiver = isStatic
                ? null
                : stack.stream().skip(arguments.size()).findFirst().orElse(null);
        if (receiver != null && receiver.field() != null && name.matches("(add|put)All")) {
            store(arguments.get(0), receiver.field(), false);
        }
        boolean tidied = name.matches(TIDYING)
                && stack.stream()
                        .limit(arguments.size() + (isStatic ? 0L : 1L))
                        .anyMatch(operand -> operand.likeness() != Likeness.DERIVED);
        Value met = meet(arguments.size() + (isStatic ? 0 : 1));
        Value all = new Value(met.parameters(), tidied ? Likeness.TIDIED : Likeness.DERIVED, met.constants(), null);
        if (name.equals("<init>") && !stack.isEmpty()) {
            pop();
            stack.push(all);
        } else if (!descriptor.endsWith(")V")) {
            stack.push(all);
        }
    }

    /** The JDK and the libraries of assertions have nothing to tell. */
    private boolean isFollowed(String owner) {
        return depth < DEEPEST
                && !owner.matches(
                        "(\\[|javax?/|jdk/|kotlin/|org/(springframework|apache|slf4j)/(?!samples)|com/google/).*");
    }

    private boolean isOwn(String owner) {
        return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                .anyMatch(own -> Type.getInternalName(own).equals(owner));
    }

    private void follow(ParameterFlow called, List<Value> arguments, boolean own) {
        constants.addAll(called.constants);
        for (int i = 0; i < Math.min(arguments.size(), called.uses.size()); i++) {
            Use inner = called.uses.get(i);
            arguments
                    .get(i)
                    .parameters()
                    .forEach(parameter -> uses.get(parameter).constants.addAll(inner.constants));
            if (own && inner.field != null) {
                store(arguments.get(i), inner.field, inner.isOnlyStored());
            }
        }
    }

    @Override
    public void visitLocalVariable(
            String name, String descriptor, @Nullable String signature, Label start, Label end, int slot) {
        Integer parameter = bySlot.get(slot);
        if (parameter != null) {
            uses.get(parameter).name = name;
        }
    }

    @Override
    public void visitLineNumber(int line, Label start) {
        hasLineNumbers = true;
    }
}
