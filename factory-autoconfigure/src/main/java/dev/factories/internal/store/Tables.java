package dev.factories.internal.store;

import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.model.TableRow;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassWriter;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;

/** Which class stands for which plain table. It reads nothing from the database. */
public final class Tables {
    private static final class Loader extends ClassLoader {
        Loader() {
            super(TableRow.class.getClassLoader());
        }

        Class<?> define(byte[] code) {
            return defineClass(null, code, 0, code.length);
        }
    }

    private final Map<String, Class<?>> rowClasses = new ConcurrentHashMap<>();
    private final Map<Class<?>, String> names = new ConcurrentHashMap<>();
    private final Map<String, Class<?>> listed = new ConcurrentHashMap<>();

    /** The class of the table's rows as maps. It is named after the table. */
    public Class<?> rowsOf(String table) {
        return rowClasses.computeIfAbsent(key(table), key -> {
            Class<?> type = new Loader().define(subclass("table/" + key.replaceAll("[^\\p{L}\\p{N}]", "_")));
            names.put(type, table);
            return type;
        });
    }

    /** Has the class's objects stored in the table. Whether that is new. */
    public boolean bind(String table, Class<?> type) {
        String earlier = names.putIfAbsent(type, table);
        if (earlier != null && !key(earlier).equals(key(table))) {
            throw Failure.input(type.getSimpleName() + " stands for the table " + Shown.value(earlier)
                    + " already. Use another class for " + Shown.value(table) + ".");
        }
        return earlier == null;
    }

    /** Gives the table a factory's name, and has foreign keys to it lead to this class. */
    public void list(String table, Class<?> type) {
        listed.put(key(table), type);
    }

    public Optional<Class<?>> listed(String table) {
        return Optional.ofNullable(listed.get(key(table)));
    }

    public Collection<Class<?>> listed() {
        return listed.values();
    }

    public @Nullable String tableOf(Class<?> type) {
        return names.get(type);
    }

    private static String key(String table) {
        return table.toLowerCase(Locale.ROOT);
    }

    private static byte[] subclass(String name) {
        String parent = TableRow.class.getName().replace('.', '/');
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        writer.visit(Opcodes.V17, Opcodes.ACC_PUBLIC | Opcodes.ACC_SUPER, name, null, parent, null);
        MethodVisitor constructor = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, parent, "<init>", "()V", false);
        constructor.visitInsn(Opcodes.RETURN);
        constructor.visitMaxs(0, 0);
        return writer.toByteArray();
    }
}
