package dev.factories.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Objects;
import org.hibernate.bytecode.enhance.spi.DefaultEnhancementContext;
import org.hibernate.bytecode.enhance.spi.Enhancer;
import org.hibernate.bytecode.enhance.spi.UnloadedClass;
import org.hibernate.bytecode.enhance.spi.UnloadedField;
import org.hibernate.bytecode.internal.bytebuddy.BytecodeProviderImpl;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.springframework.util.ClassUtils;

/** Loads a test and its entities as Hibernate's build plug-in would leave them: with dirty tracking and lazy loading. */
@SuppressWarnings({"deprecation", "removal"}) // Applications still switch these on.
public final class Enhancing extends ClassLoader {
    private final String test;
    private final Enhancer enhancer;

    private Enhancing(Class<?> test, boolean managingAssociations) {
        super(test.getClassLoader());
        this.test = test.getName();
        this.enhancer = new BytecodeProviderImpl().getEnhancer(new DefaultEnhancementContext() {
            @Override
            public ClassLoader getLoadingClassLoader() {
                return test.getClassLoader();
            }

            @Override
            public boolean doBiDirectionalAssociationManagement(UnloadedField field) {
                return managingAssociations;
            }

            /** The tests read their entities' fields directly. */
            @Override
            public boolean doExtendedEnhancement(UnloadedClass type) {
                return true;
            }
        });
    }

    /** Runs the tests of a class on enhanced entities, and fails with their failures. */
    public static void run(Class<?> test, boolean managingAssociations) {
        run(test, new Enhancing(test, managingAssociations));
    }

    static void run(Class<?> test, ClassLoader loader) {
        SummaryGeneratingListener results = new SummaryGeneratingListener();
        ClassLoader before = ClassUtils.overrideThreadContextClassLoader(loader);
        try {
            LauncherFactory.create()
                    .execute(
                            LauncherDiscoveryRequestBuilder.request()
                                    .selectors(selectClass(ClassUtils.resolveClassName(test.getName(), loader)))
                                    .build(),
                            results);
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
        StringWriter failures = new StringWriter();
        results.getSummary().printFailuresTo(new PrintWriter(failures), 15);
        assertThat(results.getSummary().getTotalFailureCount())
                .as("%s", failures)
                .isZero();
        assertThat(results.getSummary().getTestsSucceededCount()).isPositive();
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.equals(test) && !name.startsWith(test + "$") && !name.equals(Row.class.getName())) {
            return super.loadClass(name, resolve);
        }
        Class<?> loaded = findLoadedClass(name);
        if (loaded != null) {
            return loaded;
        }
        try (InputStream file = getParent().getResourceAsStream(name.replace('.', '/') + ".class")) {
            if (file == null) {
                throw new ClassNotFoundException(name);
            }
            byte[] plain = file.readAllBytes();
            byte[] code = Objects.requireNonNullElse(enhancer.enhance(name, plain), plain);
            return defineClass(name, code, 0, code.length);
        } catch (IOException unreadable) {
            throw new ClassNotFoundException(name, unreadable);
        }
    }
}
