package dev.factories.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.factories.Factories;
import dev.factories.FactoryException;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.metamodel.EntityType;
import java.lang.reflect.Modifier;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.assertj.core.api.SoftAssertions;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.event.spi.EventType;
import org.hibernate.event.spi.PreInsertEventListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Inserts every entity of an application in bulk and through Hibernate's session, and compares the tables. */
public final class BothPaths {

    /** Larger tables are other tests' loads, and take too long to compare. */
    private static final long MOST_ROWS = 500;

    private final ConfigurableApplicationContext context;
    private final Factories factories;
    private final Contents contents;
    private final Map<String, Long> before;

    private BothPaths(ConfigurableApplicationContext context) {
        this.context = context;
        this.factories = context.getBean(Factories.class);
        this.contents = new Contents(new JdbcTemplate(context.getBean(DataSource.class)));
        this.before = contents.counts();
    }

    /** It leaves the application with a listener, so that nothing goes in bulk any more. Returns the entities that did. */
    public static List<Class<?>> compare(ConfigurableApplicationContext context) {
        return new BothPaths(context).compare();
    }

    private List<Class<?>> compare() {
        EntityManagerFactory unit = context.getBean(EntityManagerFactory.class);
        List<Class<?>> types = unit.getMetamodel().getEntities().stream()
                .<Class<?>>map(EntityType::getJavaType)
                .filter(type -> type != null && !Modifier.isAbstract(type.getModifiers()))
                .filter(type -> before.values().stream().allMatch(rows -> rows < MOST_ROWS) && isInBulk(type))
                .sorted(Comparator.comparing(Class::getName))
                .toList();
        List<List<String>> inBulk = types.stream().map(this::rowsOf).toList();
        PreInsertEventListener watching = event -> false;
        unit.unwrap(SessionFactoryImplementor.class)
                .getEventEngine()
                .getListenerRegistry()
                .getEventListenerGroup(EventType.PRE_INSERT)
                .appendListener(watching);
        SoftAssertions.assertSoftly(softly -> IntStream.range(0, types.size()).forEach(i -> {
            assertThat(isInBulk(types.get(i))).isFalse();
            softly.assertThat(inBulk.get(i)).as(types.get(i).getName()).containsExactlyElementsOf(rowsOf(types.get(i)));
        }));
        System.out.println("Both paths gave the same rows for " + types.size() + " of "
                + unit.getMetamodel().getEntities().size() + " entities");
        return types;
    }

    private boolean isInBulk(Class<?> type) {
        try {
            return factories.of(type).explain().contains("insert: in bulk");
        } catch (FactoryException cannotBeMade) {
            return false;
        }
    }

    /** With all optional values, and then with relations and collections too. */
    private List<String> rowsOf(Class<?> type) {
        return Stream.<Runnable>of(() -> factories.of(type).filled().insert(3), () -> {
                    // Where values are used up, a random leap decides which the last rows get.
                    if (!factories
                            .population()
                            .rows(0)
                            .rows(type, 5)
                            .insert()
                            .skipped()
                            .isEmpty()) {
                        throw new FactoryException("Fewer rows");
                    }
                })
                .flatMap(work -> rowsAfter(work).stream())
                .toList();
    }

    private List<String> rowsAfter(Runnable work) {
        factories.rewind();
        return new TransactionTemplate(context.getBean(PlatformTransactionManager.class)).execute(status -> {
            try {
                work.run();
                return status.isRollbackOnly() ? List.of("spoilt") : contents.changedSince(before);
            } catch (FactoryException refused) {
                return List.of("refused");
            } finally {
                status.setRollbackOnly();
            }
        });
    }
}
