package dev.factories.internal.jpa;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.jdbc.Chunks;
import jakarta.persistence.EntityManager;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.mapping.PersistentClass;
import org.jspecify.annotations.Nullable;

/** Asks which values of a unique key are in use. */
final class TakenValues {
    /** A key, where it is widest. Plain columns of one table are asked for in SQL, which is cheaper and sees hidden rows too. */
    private record Question(
            Layout layout,
            List<Layout.Leaf> key,
            @Nullable String select,
            List<String> columns,
            List<Boolean> folded) {}

    private final EntityManager entityManager;
    private final PersistenceUnit unit;
    private final Flushing flushing;
    private final Map<List<Object>, Question> questions = new ConcurrentHashMap<>();

    TakenValues(EntityManager entityManager, PersistenceUnit unit, Flushing flushing) {
        this.flushing = flushing;
        this.entityManager = entityManager;
        this.unit = unit;
    }

    List<List<Object>> taken(Layout layout, List<String> key, Collection<List<Object>> candidates) {
        Question question = questions.get(List.of(layout, key));
        if (question == null) {
            question = question(widestWith(layout, key), key);
            questions.put(List.of(layout, key), question);
        }

        List<List<Object>> taken = new ArrayList<>();
        for (List<List<Object>> chunk : Chunks.ofParameters(candidates, key.size())) {
            List<?> rows = question.select() != null
                    ? inTable(question, chunk)
                    : inEntity(question.layout(), question.key(), chunk);
            for (Object row : rows) {
                taken.add((row instanceof Object[] columns ? Arrays.stream(columns) : Stream.of(row))
                        .map(Hibernate::unproxy)
                        .toList());
            }
        }
        return taken;
    }

    /** An inherited key has to be free among the sibling classes too. */
    private Layout widestWith(Layout layout, List<String> key) {
        PersistentClass above = layout.entity.getSuperclass();
        boolean inherited = above != null
                && unit.layout(above).leaves.stream()
                        .map(Layout.Leaf::path)
                        .toList()
                        .containsAll(key);
        return inherited ? widestWith(unit.layout(requireNonNull(above)), key) : layout;
    }

    private List<Object[]> inEntity(Layout layout, List<Layout.Leaf> key, List<List<Object>> candidates) {
        CriteriaBuilder builder = entityManager.getCriteriaBuilder();
        CriteriaQuery<Object[]> query = builder.createQuery(Object[].class);
        Root<?> root = query.from(layout.entity.getMappedClass());
        Predicate[] conditions = new Predicate[key.size()];
        for (int i = 0; i < conditions.length; i++) {
            boolean folded = isFolded(layout, key.get(i));
            Expression<?> column = folded
                    ? builder.lower(Searches.path(root, key.get(i).path()))
                    : Searches.path(root, key.get(i).path());
            conditions[i] = column.in(column(candidates, i, folded));
        }
        query.select(builder.array(key.stream()
                        .map(leaf -> Searches.path(root, leaf.path()))
                        .toArray(Path<?>[]::new)))
                .where(conditions);
        return entityManager.createQuery(query).getResultList();
    }

    private Question question(Layout layout, List<String> paths) {
        List<Layout.Leaf> key = paths.stream()
                .map(path -> layout.leaves.stream()
                        .filter(leaf -> leaf.path().equals(path))
                        .findFirst()
                        .orElseThrow())
                .toList();
        List<Boolean> folded = key.stream().map(leaf -> isFolded(layout, leaf)).toList();
        boolean oneTable =
                layout.entity.getSubclasses().stream().noneMatch(org.hibernate.mapping.UnionSubclass.class::isInstance)
                        && layout.tableOf(key.get(0)).isPhysicalTable();
        if (!oneTable
                || !key.stream().allMatch(leaf -> leaf.table().equals(key.get(0).table()) && isPlain(leaf))) {
            return new Question(layout, key, null, List.of(), folded);
        }
        var context = unit.sessionFactory.getSqlStringGenerationContext();
        List<String> columns = key.stream()
                .map(leaf -> leaf.columns().get(0).getQuotedName(context.getDialect()))
                .toList();
        return new Question(
                layout,
                key,
                "select " + String.join(", ", columns) + " from "
                        + layout.tableOf(key.get(0)).getQualifiedName(context),
                columns,
                folded);
    }

    private static boolean isPlain(Layout.Leaf leaf) {
        if (!(leaf.value() instanceof org.hibernate.mapping.BasicValue basic)
                || leaf.columns().size() != 1
                || leaf.columns().get(0).getCustomWrite() != null
                || basic.resolve().getValueConverter() != null) {
            return false;
        }
        Class<?> type = basic.resolve().getDomainJavaType().getJavaTypeClass();
        return type == String.class
                ? basic.resolve().getJdbcType().isString()
                : (Number.class.isAssignableFrom(type)
                        && basic.resolve().getJdbcType().isNumber());
    }

    private List<Object[]> inTable(Question question, List<List<Object>> candidates) {
        flushing.writeQueued();
        List<Object> values = new ArrayList<>();
        StringJoiner conditions = new StringJoiner(" and ", question.select() + " where ", "");
        for (int i = 0; i < question.key().size(); i++) {
            List<Object> wanted = column(candidates, i, question.folded().get(i));
            values.addAll(wanted);
            conditions.add(
                    (question.folded().get(i)
                                    ? "lower(" + question.columns().get(i) + ")"
                                    : question.columns().get(i)) + " in (?" + ", ?".repeat(wanted.size() - 1) + ")");
        }
        return flushing.session().doReturningWork(connection -> {
            try (PreparedStatement statement = connection.prepareStatement(conditions.toString())) {
                for (int i = 0; i < values.size(); i++) {
                    statement.setObject(
                            i + 1, values.get(i) instanceof BigInteger whole ? new BigDecimal(whole) : values.get(i));
                }
                List<Object[]> taken = new ArrayList<>();
                try (ResultSet rows = statement.executeQuery()) {
                    while (rows.next()) {
                        Object[] row = new Object[question.key().size()];
                        for (int i = 0; i < row.length; i++) {
                            row[i] = candidates.get(0).get(i) instanceof String
                                    ? rows.getString(i + 1)
                                    : rows.getBigDecimal(i + 1);
                        }
                        taken.add(row);
                    }
                }
                return taken;
            }
        });
    }

    private boolean isFolded(Layout layout, Layout.Leaf leaf) {
        return leaf.columnNames().stream()
                .anyMatch(unit.live(layout.tableOf(leaf)).foldedColumns()::contains);
    }

    private static List<Object> column(List<List<Object>> rows, int index, boolean folded) {
        Set<Object> values = new LinkedHashSet<>();
        for (List<Object> row : rows) {
            values.add(folded ? row.get(index).toString().toLowerCase(Locale.ROOT) : row.get(index));
        }
        return List.copyOf(values);
    }
}
