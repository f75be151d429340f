package dev.factories.internal.jpa;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.event.service.spi.DuplicationStrategy;
import org.hibernate.event.service.spi.EventListenerGroup;
import org.hibernate.event.service.spi.EventListenerRegistry;
import org.hibernate.event.spi.EventType;
import org.springframework.util.ReflectionUtils;

/**
 * Lets one thread switch Hibernate's own Bean Validation off. Its listener is wrapped when that is first asked for, so
 * an application that never calls {@code unvalidated()} runs as it would without us.
 */
final class ValidationSwitch {
    private static final String LISTENER = "BeanValidationEventListener";

    @SuppressWarnings("ThreadLocalUsage") // One per persistence unit.
    private final ThreadLocal<Boolean> off = ThreadLocal.withInitial(() -> false);

    private final SessionFactoryImplementor factory;
    private boolean installed;

    ValidationSwitch(SessionFactoryImplementor factory) {
        this.factory = factory;
    }

    void whileOff(Runnable work) {
        install();
        boolean before = off.get();
        off.set(true);
        try {
            work.run();
        } finally {
            off.set(before);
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
        return type.cast(java.lang.reflect.Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    // False means "no veto", and is ignored where the method returns nothing.
                    return off.get() && method.getDeclaringClass() != Object.class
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
