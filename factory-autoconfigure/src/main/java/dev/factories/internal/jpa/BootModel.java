package dev.factories.internal.jpa;

import dev.factories.internal.Failure;
import dev.factories.spi.FailureKind;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import org.hibernate.boot.Metadata;
import org.hibernate.boot.spi.BootstrapContext;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.integrator.spi.Integrator;
import org.hibernate.integrator.spi.IntegratorService;
import org.hibernate.service.spi.SessionFactoryServiceRegistry;

/**
 * Keeps hold of Hibernate's boot model, the only place that has unique keys and checks. Hibernate finds this class as a
 * Java service, once per persistence unit, and keeps the same model for its schema manager anyway.
 */
public final class BootModel implements Integrator {
    private final Map<SessionFactoryImplementor, Metadata> models =
            Collections.synchronizedMap(new IdentityHashMap<>());

    static Metadata of(SessionFactoryImplementor factory) {
        for (Integrator integrator : factory.getServiceRegistry()
                .requireService(IntegratorService.class)
                .getIntegrators()) {
            Metadata model = integrator instanceof BootModel ours ? ours.models.get(factory) : null;
            if (model != null) {
                return model;
            }
        }
        throw new Failure(
                FailureKind.MODEL,
                "Hibernate did not load " + BootModel.class.getName()
                        + ". If jars were merged, merge their META-INF/services too.");
    }

    @Override
    public void integrate(Metadata metadata, BootstrapContext context, SessionFactoryImplementor factory) {
        models.put(factory, metadata);
    }

    @Override
    public void disintegrate(SessionFactoryImplementor factory, SessionFactoryServiceRegistry registry) {
        models.remove(factory);
    }
}
