package dev.factories.internal.jpa;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.event.service.spi.DuplicationStrategy;
import org.hibernate.event.service.spi.EventListenerGroup;
import org.hibernate.event.service.spi.EventListenerRegistry;
import org.hibernate.event.spi.EventType;
import org.hibernate.event.spi.PreInsertEvent;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/**
 * Lets one thread switch Hibernate's own Bean Validation off. Its listener is wrapped when that is first asked for, so
 * an application that calls neither {@code unvalidated()} nor {@code insert} runs as it would without us.
 */
final class ValidationSwitch {
    private static final String LISTENER = "BeanValidationEventListener";

    @SuppressWarnings("ThreadLocalUsage") // One per persistence unit.
    private final ThreadLocal<@Nullable Predicate<Object>> skipped = new ThreadLocal<>();

    private final SessionFactoryImplementor factory;
    private boolean installed;

    ValidationSwitch(SessionFactoryImplementor factory) {
        this.factory = factory;
    }

    void skippingAll(Runnable work) {
        skipping(event -> true, work);
    }

    void skippingInsertsOf(Predicate<Object> entities, Runnable work) {
        skipping(event -> event instanceof PreInsertEvent insert && entities.test(insert.getEntity()), work);
    }

    private void skipping(Predicate<Object> events, Runnable work) {
        install();
        Predicate<Object> before = skipped.get();
        skipped.set(before == null ? events : before.or(events));
        try {
            work.run();
        } finally {
            skipped.set(before);
        }
    }

    private synchronized void install() {
        if (!installed) {
            EventListenerRegistry registry = factory.getEventEngine().getListenerRegistry();
            Stream.of(EventType.PRE_INSERT, EventType.PRE_UPDATE, EventType.PRE_COLLECTION_UPDATE)
                    .forEach(type -> wrap(registry.getEventListenerGroup(type)));
            installed = true;
        }
    }

    private <T> void wrap(EventListenerGroup<T> group) {
        List<T> listeners = new ArrayList<>();
        group.fireEventOnEachListener(listeners, (listener, found) -> found.add(listener));
        for (T original : listeners) {
            if (original.getClass().getSimpleName().equals(LISTENER)) {
                T switchable = switchable(group.getEventType().baseListenerInterface(), original);
                group.addDuplicationStrategy(new Replacing(original, switchable));
                group.appendListener(switchable);
            }
        }
    }

    private <T> T switchable(Class<T> type, T original) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    Predicate<Object> events = skipped.get();
                    // False means "no veto", and is ignored where the method returns nothing.
                    return events != null && method.getDeclaringClass() != Object.class && events.test(arguments[0])
                            ? false
                            : ReflectionUtils.invokeMethod(method, original, arguments);
                }));
    }

    private record Replacing(Object original, Object replacement) implements DuplicationStrategy {
        @Override
        public boolean areMatch(Object added, Object present) {
            return added == replacement && present == original;
        }

        @Override
        public Action getAction() {
            return Action.REPLACE_ORIGINAL;
        }
    }
}
