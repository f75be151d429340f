package dev.factories.internal.rows;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.model.Models;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.reflection.Enhanced;
import dev.factories.internal.store.Store;
import dev.factories.internal.store.Stores;
import dev.factories.internal.store.UnitOfWork;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What one piece of work can know of saved objects. Without a unit of work it reads nothing from any store. */
public final class Rows {
    private final Models models;
    private final Stores stores;
    private final @Nullable UnitOfWork work;

    Rows(Models models, Stores stores, @Nullable UnitOfWork work) {
        this.models = models;
        this.stores = stores;
        this.work = work;
    }

    /** The same, for work that must not read. */
    public Rows offline() {
        return work == null ? this : new Rows(models, stores, null);
    }

    public boolean mayRead() {
        return work != null;
    }

    public UnitOfWork work() {
        return requireNonNull(work);
    }

    public Stores stores() {
        return stores;
    }

    public Models models() {
        return models;
    }

    public TypeModel modelOf(Object object) {
        return models.of(stores.typeOf(object));
    }

    /** The type's store, with its transaction joined; nothing if it has none, or if this work must not read. */
    public Optional<Store> store(Class<?> type) {
        Optional<Store> store = work == null ? Optional.empty() : stores.of(type);
        store.ifPresent(found -> work().join(found));
        return store;
    }

    /** The object behind a proxy, or null if it is not loaded and this work must not read. */
    public @Nullable Object open(Object object) {
        Class<?> type = stores.typeOf(object);
        Store store = type == object.getClass() && !Enhanced.isIntercepted(object)
                ? null
                : store(type).or(() -> stores.of(type)).orElse(null);
        return store == null ? object : work != null || store.isLoaded(object) ? store.unproxy(object) : null;
    }

    /** Whether an object from outside the call has a row. Where the call must not read, having an id is taken for it. */
    public boolean isSaved(Object object) {
        TypeModel model = modelOf(object);
        if (stores.holding(object).filter(store -> store.holds(object)).isPresent()) {
            return true;
        }
        Optional<List<Object>> id = Paths.id(this, model, object);
        if (id.isEmpty()
                || !mayRead()
                || model.id().stream().anyMatch(path -> model.last(path).is(Flag.GENERATED))) {
            return id.isPresent();
        }
        boolean partsSaved =
                id.get().stream().allMatch(part -> !stores.holding(part).isPresent() || isSaved(part));
        return partsSaved
                && store(model.type())
                        .flatMap(store -> store.findById(model, id.get()))
                        .isPresent();
    }
}
