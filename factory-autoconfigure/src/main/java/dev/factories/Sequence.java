package dev.factories;

import dev.factories.internal.basis.Letters;
import dev.factories.internal.basis.Making;
import dev.factories.internal.basis.Memory;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A counter with a format. It is immutable, and each {@link Factories} counts for itself, so it can be a constant.
 *
 * <pre>{@code
 * static final Sequence<String> INVOICES = Sequence.named("invoice").startingAt(1000).format(n -> "INV-" + n);
 *
 * order.generate(Order::getInvoice, INVOICES)
 * INVOICES.in(factories).peek()
 * }</pre>
 */
public final class Sequence<V> implements Generator<V> {
    private final Object name;
    private final long start;
    private final long step;
    private final Per scope;
    private final BiFunction<Long, List<Object>, V> format;

    /** A format that another cannot replace, because that would not count as this one does. */
    private interface Successors<V> extends BiFunction<Long, List<Object>, V> {}

    private Sequence(Object name, long start, long step, Per scope, BiFunction<Long, List<Object>, V> format) {
        this.name = name;
        this.start = start;
        this.step = step;
        this.scope = scope;
        this.format = format;
    }

    private static Sequence<Long> of(Object name) {
        return new Sequence<>(name, 1, 1, Per.application(), (n, arguments) -> n);
    }

    /** 1, 2, 3 and so on, with a counter of its own. */
    public static Sequence<Long> numbers() {
        return of(new Object());
    }

    /** 1, 2, 3 and so on, with the counter that all sequences of this name share. */
    public static Sequence<Long> named(String name) {
        return of(name);
    }

    /** The numbers that {@link Context#n()} gives to objects of this type, to peek at, set or rewind. */
    public static Counter<Long> ofType(Class<?> type, Factories factories) {
        AtomicLong counter = memory(factories).numbers(type);
        return new Counter<>(numbers(), () -> counter, () -> counter.set(0));
    }

    /** Gives this number first. */
    public Sequence<V> startingAt(long first) {
        return new Sequence<>(name, first, step, scope, format);
    }

    /** Adds this from one number to the next. It may be negative. */
    public Sequence<V> step(long size) {
        if (size == 0) {
            throw new FactoryException("A sequence's step cannot be 0. For a constant, use with(...).");
        }
        return new Sequence<>(name, start, size, scope, format);
    }

    /** Counts within this scope: {@code per(Per.parent())}. */
    public Sequence<V> per(Per each) {
        return new Sequence<>(name, start, step, each, format);
    }

    /** Turns each number into a value. */
    public <R> Sequence<R> format(LongFunction<? extends R> formatter) {
        return format((n, arguments) -> formatter.apply(n));
    }

    /** Turns each number into a value, with the arguments of {@link #given} or {@link Counter#next}. */
    public <R> Sequence<R> format(BiFunction<Long, List<Object>, ? extends R> formatter) {
        if (format instanceof Successors<?>) {
            throw new FactoryException(
                    "format(...) takes the numbers, and so would drop the successors. To change the text, use map(...).");
        }
        return new Sequence<>(name, start, step, scope, formatter::apply);
    }

    /** Gives this text for the number 1, and its successors after it: Y, Z, AA, or A-99, B-00. */
    public Sequence<String> successorsOf(String first) {
        if (!first.matches("(?s).*[a-zA-Z0-9].*")) {
            throw new FactoryException(
                    "successorsOf(\"" + first + "\") needs a letter from A to Z or a digit to count with.");
        }
        Successors<String> successors = (n, arguments) -> {
            if (n < 1) {
                throw new FactoryException("Nothing comes before \"" + first + "\", but its sequence is at " + n + ".");
            }
            return Letters.after(first, n - 1);
        };
        return new Sequence<>(name, start, step, scope, successors);
    }

    /** The same counter, with these arguments for its format. */
    public Sequence<V> given(Object... arguments) {
        List<Object> fixed = List.of(arguments);
        // Successors read no arguments.
        return format instanceof Successors<?>
                ? this
                : new Sequence<>(
                        name, start, step, scope, (n, later) -> format.apply(n, later.isEmpty() ? fixed : later));
    }

    @Override
    public V next(Context context) {
        Object key = scope.key(context);
        // An object belongs to one shard, but a plain value can turn up in all.
        boolean spread = key == null
                || key instanceof CharSequence
                || key instanceof Number
                || key instanceof Enum<?>
                || key instanceof Temporal;
        return at(((Making) context).draw(memory(context.factories()).counter(name, key), spread));
    }

    /** The counter that these factories keep for it. */
    public Counter<V> in(Factories factories) {
        return in(factories, null);
    }

    /** The counter for one key of its {@linkplain Per scope}. */
    public Counter<V> in(Factories factories, @Nullable Object key) {
        Memory memory = memory(factories);
        return new Counter<>(
                this,
                () -> memory.counter(name, key),
                key == null
                        ? () -> memory.forget(name)
                        : () -> memory.counter(name, key).set(0));
    }

    private V at(long position, Object... arguments) {
        return format.apply(start + position * step, List.of(arguments));
    }

    static Memory memory(Factories factories) {
        if (factories instanceof Memory.Keeper keeper) {
            return keeper.memory();
        }
        throw new FactoryException("Only the starter's own Factories keep sequences and dictionaries, and this is a "
                + factories.getClass().getName() + ".");
    }

    /** A sequence's place, for a test to read and move. */
    public static final class Counter<V> {
        private final Sequence<V> sequence;
        private final Supplier<AtomicLong> position;
        private final Runnable rewind;

        private Counter(Sequence<V> sequence, Supplier<AtomicLong> position, Runnable rewind) {
            this.sequence = sequence;
            this.position = position;
            this.rewind = rewind;
        }

        /** Takes the next value. */
        public V next(Object... arguments) {
            return sequence.at(position.get().getAndIncrement(), arguments);
        }

        /** The next value, without taking it. */
        public V peek(Object... arguments) {
            return sequence.at(position.get().get(), arguments);
        }

        /** Makes this number the next. */
        public void set(long number) {
            if ((number - sequence.start) % sequence.step != 0) {
                throw new FactoryException("A sequence from " + sequence.start + " in steps of " + sequence.step
                        + " never reaches " + number + ".");
            }
            position.get().set((number - sequence.start) / sequence.step);
        }

        /** Starts again: for its key if it has one, and otherwise in every scope. */
        public void rewind() {
            rewind.run();
        }
    }
}
