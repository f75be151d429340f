package dev.factories.internal.jpa;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import jakarta.persistence.EntityManager;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.mapping.PersistentClass;

/** Asks which values of a unique key are in use. */
final class TakenValues {
    /** Stays below every database's limit on the length of a list. */
    private static final int CHUNK = 1000;

    private final EntityManager entityManager;
    private final PersistenceUnit unit;

    TakenValues(EntityManager entityManager, PersistenceUnit unit) {
        this.entityManager = entityManager;
        this.unit = unit;
    }

    List<List<Object>> taken(Layout layout, List<String> key, Collection<List<Object>> candidates) {
        Layout widest = widestWith(layout, key);
        List<Layout.Leaf> leaves = key.stream()
                .map(path -> widest.leaves.stream()
                        .filter(leaf -> leaf.path().equals(path))
                        .findFirst()
                        .orElseThrow())
                .toList();
        List<List<Object>> all = List.copyOf(candidates);
        List<List<Object>> taken = new ArrayList<>();
        for (int from = 0; from < all.size(); from += CHUNK) {
            List<List<Object>> chunk = all.subList(from, Math.min(all.size(), from + CHUNK));
            List<?> rows = hidesRows(widest) && isPlain(leaves, chunk.get(0))
                    ? inTable(widest, leaves, chunk)
                    : inEntity(widest, leaves, chunk);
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

    /** Soft-deleted and filtered rows still hold their values, but only SQL sees them. */
    private List<?> inTable(Layout layout, List<Layout.Leaf> key, List<List<Object>> candidates) {
        var context = unit.sessionFactory.getSqlStringGenerationContext();
        List<String> columns = key.stream()
                .map(leaf -> leaf.columns().get(0).getQuotedName(context.getDialect()))
                .toList();
        String conditions = IntStream.range(0, key.size())
                .mapToObj(i -> (isFolded(layout, key.get(i)) ? "lower(" + columns.get(i) + ")" : columns.get(i))
                        + " in (:values" + i + ")")
                .collect(joining(" and "));
        jakarta.persistence.Query query = entityManager.createNativeQuery("select " + String.join(", ", columns)
                + " from " + layout.tableOf(key.get(0)).getQualifiedName(context) + " where " + conditions);
        IntStream.range(0, key.size())
                .forEach(i -> query.setParameter("values" + i, column(candidates, i, isFolded(layout, key.get(i)))));
        return query.getResultList();
    }

    private boolean hidesRows(Layout layout) {
        PersistentClass root = layout.entity.getRootClass();
        return root.getWhere() != null
                || !root.getFilters().isEmpty()
                || unit.persister(root).getSoftDeleteMapping() != null;
    }

    private static boolean isPlain(List<Layout.Leaf> key, List<Object> sample) {
        return sample.stream().allMatch(value -> value instanceof String || value instanceof Number)
                && key.stream()
                        .allMatch(leaf -> leaf.table().equals(key.get(0).table())
                                && leaf.value() instanceof org.hibernate.mapping.BasicValue basic
                                && basic.resolve().getValueConverter() == null);
    }

    private boolean isFolded(Layout layout, Layout.Leaf leaf) {
        return leaf.columnNames().stream()
                .anyMatch(unit.live(layout.tableOf(leaf)).foldedColumns()::contains);
    }

    private static List<Object> column(List<List<Object>> rows, int index, boolean folded) {
        return rows.stream()
                .map(row -> row.get(index))
                .map(value -> folded ? value.toString().toLowerCase(Locale.ROOT) : value)
                .distinct()
                .toList();
    }
}
