package dev.factories.internal.rows;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Lazy;
import dev.factories.internal.WeakIdentityMap;
import dev.factories.internal.basis.Memory;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.model.TypeModel;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** The counters, dictionaries and unique values of one engine. What is kept for an object goes when the object does. */
public final class ScopedMemory implements Memory {
    /** The state under one name, per key of its scope. */
    private static final class Scopes {
        final Map<Object, State> byValue = new ConcurrentHashMap<>();
        final WeakIdentityMap<State> byObject = new WeakIdentityMap<>();
        final State whole = new State();
    }

    private record State(AtomicLong counter, Lazy<Map<Object, Object>> entries) {
        State() {
            this(new AtomicLong(), new Lazy<>(ConcurrentHashMap::new));
        }
    }

    private final Rows rows;
    private final Function<Class<?>, AtomicLong> numbers;
    private final Map<String, Scopes> named = new ConcurrentHashMap<>();
    private final WeakIdentityMap<Scopes> unnamed = new WeakIdentityMap<>();

    public ScopedMemory(Rows rows, Function<Class<?>, AtomicLong> numbers) {
        this.rows = rows;
        this.numbers = numbers;
    }

    @Override
    public AtomicLong counter(Object name, @Nullable Object scope) {
        return state(name, scope).counter();
    }

    @Override
    public AtomicLong numbers(Class<?> type) {
        return numbers.apply(type);
    }

    @Override
    public Map<Object, Object> dictionary(Object name, @Nullable Object scope) {
        return state(name, scope).entries().get();
    }

    @Override
    public void forget(Object name) {
        named.remove(name.toString());
        unnamed.removeIf((key, scopes) -> key == name);
    }

    public void forgetAll() {
        named.clear();
        unnamed.removeIf((key, scopes) -> true);
    }

    private State state(Object name, @Nullable Object scope) {
        Scopes scopes = name instanceof String text
                ? named.computeIfAbsent(text, any -> new Scopes())
                : unnamed.computeIfAbsent(name, Scopes::new);
        if (scope == null) {
            return scopes.whole;
        }
        Object value = valueOf(scope);
        if (value == null) {
            return scopes.byObject.computeIfAbsent(scope, State::new);
        } else if (value != scope && !scopes.byValue.containsKey(value)) {
            // The row may have been counted for while it was an object with no id.
            scopes.byObject.removeIf((object, state) -> {
                Object row = valueOf(object);
                return row != null && scopes.byValue.putIfAbsent(row, state) == null;
            });
        }
        return scopes.byValue.computeIfAbsent(value, any -> new State());
    }

    /** What stands for a scope's key; null if only its identity can. */
    private @Nullable Object valueOf(Object scope) {
        if (scope instanceof Enum<?>
                || scope instanceof Record
                || scope.getClass().getName().startsWith("java.")) {
            return scope.getClass() == Object.class || scope instanceof Map<?, ?> ? null : scope;
        }
        TypeModel model = rows.modelOf(scope);
        MappedType mapping = model.mapping();
        if (mapping == null) {
            return requireNonNull(ReflectionUtils.findMethod(scope.getClass(), "equals", Object.class))
                                    .getDeclaringClass()
                            == Object.class
                    ? null
                    : scope;
        }

        return Paths.id(rows, model, scope)
                .map(id -> List.of(mapping.root(), id))
                .orElse(null);
    }
}
