package dev.factories.internal.store;

import dev.factories.internal.Lazy;
import dev.factories.internal.model.MappedType;
import dev.factories.spi.PersistenceStrategy;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.springframework.util.ClassUtils;

/** Finds the store for each type. The application's strategies come first; nothing is looked for before first use. */
public final class Stores {
    private final Lazy<List<PersistenceStrategy>> strategies;
    private final Lazy<List<Store>> builtIn;
    private final Tables tables = new Tables();
    private final Map<Class<?>, Optional<Store>> byType = new ConcurrentHashMap<>();
    private final Map<PersistenceStrategy, Store> unmapped = new ConcurrentHashMap<>();

    public Stores(Supplier<List<PersistenceStrategy>> strategies, Function<Tables, List<Store>> builtIn) {
        this.strategies = new Lazy<>(strategies);
        this.builtIn = new Lazy<>(() -> builtIn.apply(tables));
    }

    public Optional<MappedType> mapping(Class<?> type) {
        return of(type).flatMap(store -> store.mapping(type));
    }

    /** The store that maps the type. It supplies the transaction even where a strategy does the saving. */
    public Optional<Store> of(Class<?> type) {
        Optional<Store> known = byType.get(type);
        if (known != null) {
            return known;
        }
        Optional<Store> mapping = builtIn.get().stream()
                .filter(store -> store.mapping(type).isPresent())
                .findFirst();
        Optional<Store> store = mapping.isPresent()
                ? mapping
                : strategy(type).map(strategy -> unmapped.computeIfAbsent(strategy, StrategyStore::new));
        byType.put(type, store);
        return store;
    }

    /** The application's own strategy for the type. */
    public Optional<PersistenceStrategy> strategy(Class<?> type) {
        for (PersistenceStrategy strategy : strategies.get()) {
            if (strategy.supports(type)) {
                return Optional.of(strategy);
            }
        }
        return Optional.empty();
    }

    /** What saves the type. */
    public Optional<PersistenceStrategy> saver(Class<?> type) {
        return strategy(type).or(() -> of(type).filter(store -> store.supports(type)));
    }

    /** The object's class, or the entity class behind it if it is a proxy. */
    public Class<?> typeOf(Object object) {
        Class<?> type = object.getClass();
        return type.getName().contains("$HibernateProxy") ? type.getSuperclass() : ClassUtils.getUserClass(type);
    }

    public Optional<Store> holding(Object object) {
        return of(typeOf(object));
    }

    public Tables tables() {
        return tables;
    }

    /** For a class that has only now been given a table. */
    public void forget(Class<?> type) {
        byType.remove(type);
    }

    public List<Store> builtIn() {
        return builtIn.get();
    }

    public List<Class<?>> entities() {
        return builtIn.get().stream()
                .flatMap(store -> store.entities().stream())
                .distinct()
                .toList();
    }
}
