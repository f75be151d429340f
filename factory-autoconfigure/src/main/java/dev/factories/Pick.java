package dev.factories;

import dev.factories.internal.basis.Making;
import dev.factories.internal.basis.Picker;
import java.util.AbstractList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntBiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A choice among records that are there already. {@link Generators#stored} and {@link Generators#made} start one, and
 * {@link #first()}, {@link #last()}, {@link #random()} or {@link #evenly()} turns it into a generator.
 *
 * <pre>{@code
 * orders.generate(Order::getCustomer, stored(Customer.class).where("tier", Tier.GOLD).evenly())
 * }</pre>
 *
 * <p>Only create reads the store. Under build and stub, a choice among stored rows gives a new object that matches.
 *
 * @param <T> the type of the records
 * @param <V> the type of the value that is taken from the chosen one
 */
public final class Pick<T, V> {
    private final String what;
    private final Function<Factories, Factory<T>> factory;
    /** Null for the rows in the store. */
    private final @Nullable Function<Factory<T>, List<T>> inMemory;

    private final Property<T, V> value;
    private final boolean making;

    private Pick(
            String what,
            Function<Factories, Factory<T>> factory,
            @Nullable Function<Factory<T>, List<T>> inMemory,
            Property<T, V> value,
            boolean making) {
        this.what = what;
        this.factory = factory;
        this.inMemory = inMemory;
        this.value = value;
        this.making = making;
    }

    static <T> Pick<T, T> among(
            String what, Function<Factories, Factory<T>> factory, @Nullable Function<Factory<T>, List<T>> inMemory) {
        return new Pick<>(what, factory, inMemory, chosen -> chosen, false);
    }

    /** Only the records with this value, which may be null. */
    public <A> Pick<T, V> where(Property<T, A> property, @Nullable A wanted) {
        return where(records -> records.with(property, wanted));
    }

    /** As {@link #where(Property, Object)}, by name or path. */
    public Pick<T, V> where(String path, @Nullable Object wanted) {
        return where(records -> records.with(path, wanted));
    }

    /** Only the records with every constant that the changes set: {@code where(c -> c.withTraits("vip"))}. */
    public Pick<T, V> where(UnaryOperator<Factory<T>> changes) {
        return new Pick<>(what, factory.andThen(changes), inMemory, value, making);
    }

    /** Makes a matching record if there is none, rather than failing. */
    public Pick<T, V> orMake() {
        return new Pick<>(what, factory, inMemory, value, true);
    }

    /** Takes one attribute of the chosen record, rather than the record. */
    public <A> Pick<T, A> value(Property<T, A> property) {
        return new Pick<>(what, factory, inMemory, property, making);
    }

    /** Always the first. */
    public Generator<V> first() {
        return at((context, size) -> 0);
    }

    /** Always the last. */
    public Generator<V> last() {
        return at((context, size) -> size - 1);
    }

    /** Any one, from the context's seed. If that would break a unique key, it is another. */
    public Generator<V> random() {
        return new Changeable(at((context, size) -> context.random().nextInt(size)));
    }

    /** Each in turn, by the number of the object that is being made. If that would break a unique key, it is another. */
    public Generator<V> evenly() {
        return new Changeable(at((context, size) -> (int) ((context.n() - 1) % size)));
    }

    private Generator<V> at(ToIntBiFunction<Context, Integer> position) {
        return context -> {
            Factory<T> matching = factory.apply(context.factories());
            boolean creating = context.strategy() == Strategy.CREATE;
            if (inMemory == null && !creating) {
                return value.get(standIn(matching, context));
            }
            List<T> records = records(matching);
            if (!records.isEmpty()) {
                return value.get(records.get(position.applyAsInt(context, records.size())));
            } else if (making) {
                return value.get(creating ? matching.create() : standIn(matching, context));
            }
            throw new FactoryException("There is no matching " + what
                    + (inMemory == null ? " in the store" : " among the records made so far")
                    + " to pick. Make one first, or add orMake().");
        };
    }

    private List<T> records(Factory<T> matching) {
        return inMemory == null ? matching.stored() : inMemory.apply(matching);
    }

    private final class Changeable implements Generator<V>, Picker {
        private final Generator<V> usual;

        Changeable(Generator<V> usual) {
            this.usual = usual;
        }

        @Override
        public @Nullable V next(Context context) {
            return usual.next(context);
        }

        @Override
        public List<?> candidates(Making context) {
            List<T> records = records(factory.apply(((Context) context).factories()));
            return new AbstractList<@Nullable V>() {
                @Override
                public @Nullable V get(int index) {
                    return value.get(records.get(index));
                }

                @Override
                public int size() {
                    return records.size();
                }
            };
        }
    }

    static <T> T standIn(Factory<T> factory, Context context) {
        return context.strategy() == Strategy.STUB ? factory.stub() : factory.build();
    }
}
