package dev.factories.scratch;

import static java.util.Objects.requireNonNull;

import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.FactoryException;
import dev.factories.internal.Failure;
import dev.factories.internal.Lazy;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.engine.Inspection;
import dev.factories.internal.jpa.JpaStore;
import dev.factories.internal.standalone.Standalone;
import dev.factories.spi.FailureKind;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.hibernate.boot.Metadata;
import org.hibernate.boot.MetadataSources;
import org.hibernate.boot.model.naming.CamelCaseToUnderscoresNamingStrategy;
import org.hibernate.boot.registry.BootstrapServiceRegistryBuilder;
import org.hibernate.boot.registry.StandardServiceRegistry;
import org.hibernate.boot.registry.StandardServiceRegistryBuilder;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.springframework.beans.factory.support.StaticListableBeanFactory;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.test.context.junit.jupiter.SpringExtension;
import org.springframework.util.ClassUtils;

/**
 * Real entities for one test, with their tables, a persistence unit and factories. Closing it drops them all.
 *
 * <pre>{@code
 * @RegisterExtension ScratchEntities scratch = new ScratchEntities();
 *
 * scratch.declare(ScratchType.entity("Post").column("title", String.class));
 * Object post = scratch.factory("Post").create();
 * }</pre>
 */
public final class ScratchEntities implements AutoCloseable, BeforeEachCallback, AfterEachCallback {
    private record Unit(StandardServiceRegistry registry, EntityManagerFactory factory, EntityManager entityManager) {}

    private final Map<String, ScratchType> declared = new LinkedHashMap<>();
    private final Lazy<DataSource> source = new Lazy<>(this::ownSource);
    private final Lazy<ScratchTables> tables = new Lazy<>(() -> new ScratchTables(source.get()));
    private @Nullable Supplier<DataSource> given;
    private ClassLoader loader = requireNonNull(ClassUtils.getDefaultClassLoader());
    private @Nullable Unit unit;
    private @Nullable Factories factories;
    private boolean tablesTouched;

    /** As a JUnit extension, on the data source of a Spring test. Plain classes need none. */
    public ScratchEntities() {}

    /** On this data source. */
    public ScratchEntities(DataSource dataSource) {
        this.given = () -> dataSource;
    }

    /** Makes the classes and their tables. One that is declared again is replaced with an empty table, as are those that refer to it. */
    public void declare(ScratchType... types) {
        Map<String, ScratchType> all = new LinkedHashMap<>(declared);
        Set<String> fresh = new HashSet<>();
        Stream.of(types).forEach(type -> {
            all.put(type.name, type);
            fresh.add(type.name);
        });
        for (int known = 0; known < fresh.size(); ) {
            known = fresh.size();
            all.values().stream()
                    .filter(type -> type.fields.values().stream().anyMatch(field -> fresh.contains(field.target())))
                    .forEach(type -> fresh.add(type.name));
        }
        ClassLoader classes = ScratchClasses.load(fresh.stream().map(all::get).toList(), all, loader);
        if (unit != null || all.values().stream().anyMatch(type -> type.entity)) {
            restart(
                    all.values(),
                    classes,
                    fresh.stream()
                            .filter(declared::containsKey)
                            .map(name -> requireNonNull(declared.get(name)).className)
                            .toList());
        }
        declared.putAll(all);
        loader = classes;
        factories = null;
    }

    @SuppressWarnings("removal") // Its successor is not in Hibernate 6.
    private void restart(Collection<ScratchType> types, ClassLoader classes, List<String> replaced) {
        StandardServiceRegistry registry = new StandardServiceRegistryBuilder(new BootstrapServiceRegistryBuilder()
                        .applyClassLoader(classes)
                        .build())
                .applySettings(Map.of(
                        "hibernate.connection.datasource",
                        source.get(),
                        "hibernate.hbm2ddl.auto",
                        "update",
                        "hibernate.hbm2ddl.halt_on_error",
                        "true"))
                .build();
        try {
            MetadataSources sources = new MetadataSources(registry);
            types.stream()
                    .filter(type -> type.entity)
                    .forEach(type -> sources.addAnnotatedClass(ClassUtils.resolveClassName(type.className, classes)));
            Metadata metadata = sources.getMetadataBuilder()
                    .applyPhysicalNamingStrategy(new CamelCaseToUnderscoresNamingStrategy())
                    .build();
            tables.get().check(metadata);
            stop();
            tables.get().drop(replaced::contains);
            tables.get().claim(metadata);
            EntityManagerFactory factory = metadata.buildSessionFactory();
            unit = new Unit(registry, factory, factory.createEntityManager());
        } catch (RuntimeException failure) {
            StandardServiceRegistryBuilder.destroy(registry);
            throw failure instanceof FactoryException
                    ? failure
                    : new Failure(
                            FailureKind.MODEL, "Cannot make the scratch entities: " + Shown.cause(failure), failure);
        }
    }

    /** The class that was made for a declaration. */
    public Class<?> type(String name) {
        ScratchType type = declared.get(name);
        if (type == null) {
            throw Failure.input(
                    "There is no scratch type " + Shown.value(name) + ". " + Names.suggest(name, declared.keySet()));
        }
        return ClassUtils.resolveClassName(type.className, loader);
    }

    /** A factory for it. Each call commits by itself. */
    public Factory<Object> factory(String name) {
        return Inspection.untyped(factories().of(type(name)));
    }

    /** The factories for all of them. After the next declaration, ask again. */
    public Factories factories() {
        if (factories == null) {
            StaticListableBeanFactory beans =
                    new StaticListableBeanFactory(unit == null ? Map.of() : Map.of("scratch", unit.factory()));
            factories = Standalone.engine(List.copyOf(JpaStore.allIn(beans, null)));
        }
        return factories;
    }

    /** An open entity manager that knows the entities. After the next declaration, ask again. */
    public EntityManager entityManager() {
        if (unit == null) {
            throw Failure.input("There is no entity manager until an entity is declared.");
        }
        return unit.entityManager();
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        given = given != null
                ? given
                : () -> SpringExtension.getApplicationContext(context).getBean(DataSource.class);
    }

    @Override
    public void afterEach(ExtensionContext context) {
        close();
    }

    /** Drops the tables, and forgets the classes. */
    @Override
    public void close() {
        stop();
        if (tablesTouched) {
            tables.get().drop(any -> true);
        }
        declared.clear();
        factories = null;
    }

    private void stop() {
        if (unit != null) {
            if (unit.entityManager().isOpen()
                    && unit.entityManager().getTransaction().isActive()) {
                unit.entityManager().getTransaction().rollback();
            }
            unit.factory().close();
            StandardServiceRegistryBuilder.destroy(unit.registry());
            unit = null;
        }
    }

    /** Under another identity, so that a test's own transaction does not take in the statements that make and drop tables. */
    private DataSource ownSource() {
        if (given == null) {
            throw Failure.input(
                    "Scratch entities need a database. Register this as an extension of a Spring test, or give it a DataSource.");
        }
        tablesTouched = true;
        return new DelegatingDataSource(given.get());
    }
}
