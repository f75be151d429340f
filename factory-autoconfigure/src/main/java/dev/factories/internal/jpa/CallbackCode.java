package dev.factories.internal.jpa;

import dev.factories.internal.MethodCode;
import jakarta.persistence.Entity;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.Handle;
import org.springframework.asm.Label;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.util.ClassUtils;

/** Reads what an entity's callback does, through all the code that it calls. Whatever cannot be read counts as a side effect. */
final class CallbackCode extends MethodVisitor {
    private static final int MOST_METHODS = 300;

    private static final Pattern LOGGER = Pattern.compile(
            "org/slf4j/.*|org/apache/(commons/logging|logging)/.*|org/jboss/logging/.*|java/util/logging/.*");

    /** Libraries that only compute, and so are trusted as the JDK is. */
    private static final Pattern COMPUTES = Pattern.compile(
            "kotlin/.*|com/google/common/(hash/(Hash|Primitive)|escape/|base/).*|org/apache/commons/(lang3?/[A-Z]|codec/|text/).*");

    /** The types of the constants that may be read. */
    private static final Pattern CONSTANT = Pattern.compile(
            "\\[[BC]|java/(lang/(String|Boolean|Integer|Long|Class)|time/.*|math/.*|nio/charset/.*|security/SecureRandom|util/(Locale|UUID|regex/Pattern))");

    private static final Pattern REACHES_OUT = Pattern.compile(
            "java/(io|nio/file|nio/channels|sql/(?!Timestamp|Date|Time\\.)|lang/(reflect|Thread|Process|Runtime\\.)"
                    + "|net/(?!URI|URLEncoder)|util/concurrent/(?!ThreadLocalRandom|TimeUnit)).*|java/lang/System\\.(set|clear).*");

    private static final Pattern CHANGES_COLLECTION =
            Pattern.compile("java/util/.*\\.(add|put|remove|clear|set|offer|push|merge|compute).*");

    private static final Pattern ENCODES = Pattern.compile(
            "(?i).*(password|crypt|argon)[^/]*\\.(encode|encrypt|hash(?!Code)).*|.*\\.(encode|encrypt|hash)Password");

    private final Class<?> entity;
    private final Set<String> visited = new HashSet<>();
    private final Deque<Runnable> pending = new ArrayDeque<>();
    private final Set<Class<?>> constructed = new HashSet<>();
    private final Set<Map.Entry<Class<?>, String>> abstractCalls = new HashSet<>();
    private final Set<String> written = new HashSet<>();
    private final Set<String> read = new HashSet<>();
    private final Set<String> checked = new HashSet<>();
    private @Nullable String justRead;
    private @Nullable String wrapped;
    private boolean hasCode;
    private boolean own;
    private boolean sideEffect;
    private boolean readsRelation;
    private boolean changesCollection;
    private boolean branches;
    private boolean encodes;

    CallbackCode(Class<?> entity, List<Method> callbacks) {
        super(SpringAsmInfo.ASM_VERSION);
        this.entity = entity;
        callbacks.forEach(callback -> follow(
                callback.getDeclaringClass().isAssignableFrom(entity) ? entity : callback.getDeclaringClass(),
                callback.getName()));
        while (!pending.isEmpty()) {
            pending.remove().run();
            if (pending.isEmpty()) {
                abstractCalls.forEach(
                        call -> implementationsOf(call.getKey()).forEach(type -> follow(type, call.getValue())));
            }
        }
        sideEffect |= abstractCalls.stream()
                .anyMatch(call -> implementationsOf(call.getKey()).isEmpty());
    }

    /** Those that the code itself constructs. */
    private List<Class<?>> implementationsOf(Class<?> type) {
        return constructed.stream()
                .filter(known -> !known.equals(type) && type.isAssignableFrom(known))
                .toList();
    }

    /** Whether running it could change anything but its own object, or write anything but a log. */
    boolean mayHaveSideEffect() {
        return sideEffect || (readsRelation && changesCollection);
    }

    /** The fields that it gives a value, always or whenever they have none, and that it does not otherwise read. */
    Set<String> fieldsSet() {
        return branches
                ? Set.of()
                : written.stream().filter(field -> !read.contains(field)).collect(Collectors.toSet());
    }

    /** The fields that it uses without asking whether they are null, and never sets. */
    Set<String> fieldsNeeded() {
        return read.stream()
                .filter(field -> !written.contains(field) && !checked.contains(field))
                .collect(Collectors.toSet());
    }

    /** The fields that it both reads and sets, if it encodes a password. */
    Set<String> fieldsEncoded() {
        return written.stream().filter(field -> encodes && read.contains(field)).collect(Collectors.toSet());
    }

    private void follow(Class<?> type, String method) {
        if (visited.size() == MOST_METHODS) {
            sideEffect = true;
        } else if (visited.add(type.getName() + "." + method)) {
            pending.add(() -> {
                hasCode = false;
                for (Class<?> owner = type; owner != null && !hasCode; owner = owner.getSuperclass()) {
                    own = owner.isAssignableFrom(entity);
                    if (owner.getName().startsWith("java.")) {
                        hasCode = Stream.of(owner.getDeclaredMethods())
                                .anyMatch(inherited -> inherited.getName().equals(method));
                    } else {
                        MethodCode.visit(owner, owner.getName(), method, this);
                    }
                }
                if (!hasCode) {
                    abstractCalls.add(Map.entry(type, method));
                }
            });
        }
    }

    @Override
    public void visitCode() {
        hasCode = true;
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String field, String descriptor) {
        // A field that is given its own value is not needed for that.
        justRead = opcode == Opcodes.PUTFIELD && field.equals(justRead) ? null : justRead;
        settle();
        Class<?> holder = load(owner);
        String type = descriptor.replaceAll("^L|;$", "");
        Class<?> held = descriptor.startsWith("L") ? load(type) : null;
        if (opcode == Opcodes.PUTSTATIC) {
            sideEffect = true;
        } else if (opcode == Opcodes.GETSTATIC) {
            sideEffect |= !(descriptor.length() == 1
                    || field.matches("\\$SwitchMap.*|\\$EnumSwitchMapping.*|Companion|INSTANCE")
                    || CONSTANT.matcher(type).matches()
                    || LOGGER.matcher(type).matches()
                    || (COMPUTES.matcher(type).matches()
                            && !type.matches("kotlin/.*|.*/(Supplier|Function|Stopwatch|Hasher)"))
                    || (held != null && held.isEnum()));
        } else {
            access(holder, field, opcode == Opcodes.PUTFIELD);
            readsRelation |= held != null && held.isAnnotationPresent(Entity.class);
        }
    }

    private void access(@Nullable Class<?> holder, String field, boolean writing) {
        if (holder == null || !holder.isAssignableFrom(entity)) {
            sideEffect |= writing && (holder == null || holder.isAnnotationPresent(Entity.class));
        } else if (writing) {
            written.add(field);
        } else {
            justRead = field;
        }
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String method, String descriptor, boolean onInterface) {
        if (owner.equals("java/util/Optional")) {
            visitOptional(method);
        }
        settle();
        encodes |= ENCODES.matcher(owner + "." + method).matches();
        Class<?> type = load(owner);
        if (method.matches("\\$\\$_hibernate_(read|write)_.*")) {
            access(type, method.replaceFirst(".*?_(read|write)_", ""), method.contains("_write_"));
            readsRelation |= descriptor.endsWith(";")
                    && Optional.ofNullable(load(descriptor.replaceAll(".*\\)L|;$", "")))
                            .filter(held -> held.isAnnotationPresent(Entity.class))
                            .isPresent();
        } else if (owner.startsWith("java/") || COMPUTES.matcher(owner).matches() || owner.startsWith("[")) {
            sideEffect |= REACHES_OUT.matcher(owner + "." + method).matches();
            changesCollection |=
                    CHANGES_COLLECTION.matcher(owner + "." + method).matches();
        } else if (type == null) {
            sideEffect = true;
        } else if (!LOGGER.matcher(owner).matches()) {
            if (method.equals("<init>") && !Modifier.isAbstract(type.getModifiers())) {
                constructed.add(type);
            }
            follow(type.isAssignableFrom(entity) && opcode == Opcodes.INVOKEVIRTUAL ? entity : type, method);
        }
    }

    /** An optional that is only asked for a default is a check for null. */
    private void visitOptional(String method) {
        if (wrapped != null) {
            (method.matches("orElse(Get)?") ? checked : read).add(wrapped);
            wrapped = null;
        }
        if (method.equals("ofNullable")) {
            wrapped = justRead;
            justRead = null;
        }
    }

    @Override
    public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
        settle();
        for (Object argument : arguments) {
            if (argument instanceof Handle method && method.getTag() >= Opcodes.H_INVOKEVIRTUAL) {
                visitMethodInsn(Opcodes.INVOKESTATIC, method.getOwner(), method.getName(), method.getDesc(), false);
            }
        }
    }

    @Override
    public void visitJumpInsn(int opcode, Label target) {
        boolean nullCheck = justRead != null && (opcode == Opcodes.IFNULL || opcode == Opcodes.IFNONNULL);
        if (nullCheck) {
            checked.add(justRead);
            justRead = null;
        }
        // The branch of a conditional that keeps the value.
        justRead = opcode == Opcodes.GOTO && checked.contains(justRead) ? null : justRead;
        branches |= own && !nullCheck && opcode != Opcodes.GOTO;
        settle();
    }

    @Override
    public void visitInsn(int opcode) {
        settle();
    }

    @Override
    public void visitVarInsn(int opcode, int variable) {
        settle();
    }

    /** A field that was read for more than a check for null is needed. */
    private void settle() {
        if (justRead != null) {
            read.add(justRead);
            justRead = null;
        }
    }

    private @Nullable Class<?> load(String internalName) {
        String name = internalName.replace('/', '.');
        return ClassUtils.isPresent(name, entity.getClassLoader())
                ? ClassUtils.resolveClassName(name, entity.getClassLoader())
                : null;
    }
}
