package dev.factories.internal.direct;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hibernate.boot.spi.SessionFactoryOptions;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.event.spi.EventType;
import org.hibernate.jpa.event.spi.CallbackRegistry;
import org.hibernate.jpa.event.spi.CallbackType;
import org.hibernate.mapping.PersistentClass;
import org.springframework.beans.DirectFieldAccessor;

/** Finds whatever in the application would notice that an entity has not passed the session. */
final class Observers {

    private static final String AUDITING = "org.springframework.data.jpa.domain.support.AuditingEntityListener";

    private Observers() {}

    /** Those of the whole unit. A listener may be added at any time. */
    static Optional<String> of(SessionFactoryImplementor factory) {
        SessionFactoryOptions options = factory.getSessionFactoryOptions();
        if (options.getStatelessInterceptorImplementorSupplier() != null
                || !(options.getInterceptor() == null
                        || options.getInterceptor().getClass().getSimpleName().equals("EmptyInterceptor"))) {
            return Optional.of("is seen by a Hibernate interceptor");
        } else if (options.getStatementInspector() != null) {
            return Optional.of("has its SQL changed by a statement inspector");
        } else if (options.isQueryCacheEnabled()) {
            return Optional.of("may be in the query cache");
        } else if (options.isCheckNullability()) {
            return Optional.of("is checked for nulls by Hibernate");
        }
        List<Object> listeners = new ArrayList<>();
        Stream.of(
                        EventType.PERSIST,
                        EventType.PRE_INSERT,
                        EventType.POST_INSERT,
                        EventType.POST_COMMIT_INSERT,
                        EventType.PRE_COLLECTION_RECREATE,
                        EventType.POST_COLLECTION_RECREATE,
                        EventType.FLUSH,
                        EventType.FLUSH_ENTITY)
                .forEach(type -> factory.getEventEngine()
                        .getListenerRegistry()
                        .getEventListenerGroup(type)
                        .fireEventOnEachListener(listeners, (listener, found) -> found.add(listener)));
        return listeners.stream()
                .map(listener ->
                        Proxy.isProxyClass(listener.getClass()) ? Proxy.getInvocationHandler(listener) : listener)
                .map(listener -> listener.getClass().getName())
                .filter(name -> !name.startsWith("org.hibernate.event.internal.")
                        && !name.startsWith("org.hibernate.boot.beanvalidation.")
                        && !name.startsWith("dev.factories.internal."))
                .findFirst()
                .map(name -> "is seen by the listener " + name);
    }

    /** Whether Spring Data's auditing has to run. It only fills in values, which no other callback can be trusted to. */
    @SuppressWarnings("deprecation") // Nothing else tells of the callbacks of an embeddable.
    static boolean isAudited(PersistentClass entity, CallbackRegistry callbacks) throws Unsuited {
        Unsuited.when(
                callbacks.hasRegisteredCallbacks(entity.getMappedClass(), CallbackType.POST_PERSIST),
                "has a @PostPersist callback");
        if (!callbacks.hasRegisteredCallbacks(entity.getMappedClass(), CallbackType.PRE_PERSIST)) {
            return false;
        }
        Unsuited.when(
                entity.getPropertyClosure().stream()
                                .anyMatch(property ->
                                        !property.getCallbackDefinitions().isEmpty())
                        || entity.getCallbackDefinitions().isEmpty()
                        || !entity.getCallbackDefinitions().stream().allMatch(Observers::isHarmless),
                "has a @PrePersist callback");
        return true;
    }

    /** A definition has no getters. One that cannot be read counts as the application's. */
    private static boolean isHarmless(Object definition) {
        DirectFieldAccessor fields = new DirectFieldAccessor(definition);
        return (fields.isReadableProperty("callbackType")
                        && fields.getPropertyValue("callbackType") != CallbackType.PRE_PERSIST)
                || (fields.isReadableProperty("listenerClass")
                        && fields.getPropertyValue("listenerClass") instanceof Class<?> listener
                        && listener.getName().equals(AUDITING));
    }
}
