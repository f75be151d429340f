package dev.factories.internal.store;

import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.model.TypeModel;
import dev.factories.spi.PersistenceStrategy;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Stands for an application's strategy whose types no store maps. By convention, it generates {@code id}. */
final class StrategyStore implements Store {
    private final PersistenceStrategy strategy;
    private final Map<Class<?>, Witness> witnesses = new ConcurrentHashMap<>();

    StrategyStore(PersistenceStrategy strategy) {
        this.strategy = strategy;
    }

    @Override
    public Optional<MappedType> mapping(Class<?> type) {
        Map<String, MappedAttribute> attributes = new LinkedHashMap<>();
        ReflectionUtils.doWithFields(
                type,
                field -> attributes.put(
                        field.getName(),
                        field.getName().equals("id")
                                ? MappedAttribute.plain(Flag.ID, Flag.GENERATED)
                                : MappedAttribute.plain()));
        return Optional.of(new MappedType(
                type,
                attributes,
                attributes.containsKey("id") ? List.of("id") : List.of(),
                List.of(),
                List.of(),
                List.of()));
    }

    @Override
    public boolean supports(Class<?> type) {
        return strategy.supports(type);
    }

    @Override
    public <T> T save(T object) {
        return strategy.save(object);
    }

    @Override
    public <T> Optional<T> find(Class<T> type, Object id) {
        return strategy.find(type, id);
    }

    @Override
    public void delete(Object saved) {
        strategy.delete(saved);
    }

    /** Nothing to remember where the strategy cannot delete. */
    @Override
    public Optional<Witness> witness(TypeModel model) {
        return implemented("delete", Object.class)
                ? Optional.of(witnesses.computeIfAbsent(
                        model.type(),
                        type -> new ObjectReceipts(this, model, implemented("find", Class.class, Object.class))))
                : Optional.empty();
    }

    private boolean implemented(String method, Class<?>... parameters) {
        return !ClassUtils.getMethod(strategy.getClass(), method, parameters).isDefault();
    }
}
