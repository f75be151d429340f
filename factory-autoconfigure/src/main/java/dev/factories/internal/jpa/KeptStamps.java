package dev.factories.internal.jpa;

import dev.factories.internal.Lazy;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.event.spi.EventType;
import org.hibernate.event.spi.PreInsertEvent;
import org.hibernate.event.spi.PreInsertEventListener;
import org.hibernate.generator.BeforeExecutionGenerator;
import org.hibernate.generator.Generator;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Has Hibernate insert some entities with the times that they came with, whatever auditing, a life-cycle callback or a timestamp's
 * generator has made of those. That spares an update for each row, and the table's checks see the times that the row will have.
 */
final class KeptStamps implements PreInsertEventListener {

    @SuppressWarnings("ThreadLocalUsage") // One per persistence unit.
    private final ThreadLocal<@Nullable Function<Object, Map<String, Object>>> kept = new ThreadLocal<>();

    private final SessionFactoryImplementor factory;
    private final Map<String, Lazy<Boolean>> guarded = new ConcurrentHashMap<>();

    private KeptStamps(SessionFactoryImplementor factory) {
        this.factory = factory;
    }

    /** Listens from now on. An application that saves nothing varied never has it. */
    static KeptStamps in(SessionFactoryImplementor factory) {
        KeptStamps listener = new KeptStamps(factory);
        factory.getEventEngine()
                .getListenerRegistry()
                .getEventListenerGroup(EventType.PRE_INSERT)
                .prependListener(listener);
        return listener;
    }

    void of(Function<Object, Map<String, Object>> stamps, Runnable work) {
        Function<Object, Map<String, Object>> before = kept.get();
        kept.set(stamps);
        try {
            work.run();
        } finally {
            kept.set(before);
        }
    }

    private Map<String, Object> stampsOf(Object entity) {
        Function<Object, Map<String, Object>> stamps = kept.get();
        return stamps == null ? Map.of() : stamps.apply(entity);
    }

    @Override
    public boolean onPreInsert(PreInsertEvent event) {
        Map<String, Object> stamps = stampsOf(event.getEntity());
        if (!stamps.isEmpty()) {
            EntityPersister persister = event.getPersister();
            guarded.computeIfAbsent(persister.getEntityName(), any -> new Lazy<>(() -> guardGenerators(persister)))
                    .get();
            String[] names = persister.getPropertyNames();
            for (int i = 0; i < names.length; i++) {
                Object time = stamps.get(names[i]);
                if (time != null && !time.equals(event.getState()[i])) {
                    event.getState()[i] = persister.getPropertyTypes()[i].deepCopy(time, factory);
                    persister.setValue(event.getEntity(), i, time);
                } else if (persister.getPropertyTypes()[i].isComponentType()) {
                    keepEmbedded(stamps, names[i] + ".", event.getState()[i]);
                    keepEmbedded(stamps, names[i] + ".", persister.getValue(event.getEntity(), i));
                }
            }
        }
        return false;
    }

    private static void keepEmbedded(Map<String, Object> stamps, String prefix, @Nullable Object embedded) {
        stamps.forEach((path, time) -> {
            Field field = embedded != null && path.startsWith(prefix)
                    ? ReflectionUtils.findField(embedded.getClass(), path.substring(prefix.length()))
                    : null;
            if (field != null && field.getType().isInstance(time)) {
                ReflectionUtils.makeAccessible(field);
                ReflectionUtils.setField(field, embedded, time);
            }
        });
    }

    /** Generators run after the last listener. One that this does not reach has its value replaced by an update. */
    private boolean guardGenerators(EntityPersister persister) {
        Generator[] generators = generatorsOf(persister);
        if (generators != null) {
            for (int i = 0; i < generators.length; i++) {
                if (generators[i] instanceof BeforeExecutionGenerator
                        && !generators[i].generatedOnExecution()
                        && Auditing.isStamp(
                                persister.getMappedClass(), persister.getPropertyNames()[i])) {
                    generators[i] = yielding(generators[i], persister.getPropertyNames()[i]);
                }
            }
        }
        return true;
    }

    /** The persister's own array, in the order of its attributes. It has moved between versions, and is null if it has again. */
    static Generator @Nullable [] generatorsOf(EntityPersister persister) {
        Object holder = ReflectionUtils.findMethod(persister.getClass(), "getGenerators") != null
                ? persister
                : call(persister, "getEntityMetamodel");
        return holder != null && call(holder, "getGenerators") instanceof Generator[] generators ? generators : null;
    }

    private static @Nullable Object call(Object target, String name) {
        Method method = ReflectionUtils.findMethod(target.getClass(), name);
        return method == null ? null : ReflectionUtils.invokeMethod(method, target);
    }

    private Generator yielding(Generator original, String attribute) {
        return (Generator) Proxy.newProxyInstance(
                original.getClass().getClassLoader(),
                ClassUtils.getAllInterfaces(original),
                new Yielding(this, original, attribute));
    }

    /** The generator that Hibernate made. */
    static @Nullable Generator unguarded(@Nullable Generator generator) {
        return generator != null
                        && Proxy.isProxyClass(generator.getClass())
                        && Proxy.getInvocationHandler(generator) instanceof Yielding guard
                ? guard.original
                : generator;
    }

    private record Yielding(KeptStamps stamps, Generator original, String attribute) implements InvocationHandler {

        @Override
        public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) {
            Object time = method.getName().equals("generate")
                    ? stamps.stampsOf(arguments[1]).get(attribute)
                    : null;
            return time != null ? time : ReflectionUtils.invokeMethod(method, original, arguments);
        }
    }
}
