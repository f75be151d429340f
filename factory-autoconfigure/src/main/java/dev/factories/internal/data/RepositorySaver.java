package dev.factories.internal.data;

import dev.factories.internal.Lazy;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.data.repository.core.EntityInformation;
import org.springframework.data.repository.support.Repositories;
import org.springframework.util.ReflectionUtils;

/** Saves an object through its type's repository, so that domain events and custom save methods take part. */
public final class RepositorySaver {
    private record Target(Object repository, Method save, EntityInformation<Object, ?> entity) {}

    private final Lazy<Repositories> repositories;
    private final Map<Class<?>, Optional<Target>> targets = new ConcurrentHashMap<>();
    private final Map<Class<?>, Boolean> publishers = new ConcurrentHashMap<>();

    public RepositorySaver(ListableBeanFactory beans) {
        this.repositories = new Lazy<>(() -> new Repositories(beans));
    }

    Repositories repositories() {
        return repositories.get();
    }

    /** Whether the type has a repository that can save. */
    public boolean covers(Class<?> type) {
        // Spring Data looks up the superclasses, and an interface or a primitive has none.
        return !type.isInterface() && !type.isPrimitive() && target(type).isPresent();
    }

    /** Whether the repository would insert the object, rather than merge it into a row with its id. */
    public boolean isNew(Object object) {
        return target(object.getClass()).orElseThrow().entity().isNew(object);
    }

    /** Whether saving the type through its repository publishes domain events. */
    public boolean publishesEvents(Class<?> type) {
        return publishers.computeIfAbsent(
                type,
                key -> Arrays.stream(ReflectionUtils.getAllDeclaredMethods(key))
                        .anyMatch(method ->
                                method.isAnnotationPresent(org.springframework.data.domain.DomainEvents.class)));
    }

    @SuppressWarnings("unchecked") // A save method returns its argument's type, or nothing.
    public <T> T save(T object) {
        Target target = target(object.getClass()).orElseThrow();
        Object saved = ReflectionUtils.invokeMethod(target.save(), target.repository(), object);
        return saved == null ? object : (T) saved;
    }

    private Optional<Target> target(Class<?> type) {
        Repositories all = repositories();
        return Lazy.in(
                targets,
                type,
                key -> all.getRepositoryInformationFor(key)
                        .flatMap(information -> information.getCrudMethods().getSaveMethod())
                        .flatMap(save -> all.getRepositoryFor(key).map(repository -> {
                            ReflectionUtils.makeAccessible(save);
                            return new Target(repository, save, all.getEntityInformationFor(key));
                        })));
    }
}
