package dev.factories.internal.jpa;

import dev.factories.internal.model.TypeModel;
import dev.factories.internal.store.Containing;
import dev.factories.internal.store.Store;
import jakarta.persistence.EntityManager;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Order;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hibernate.Hibernate;
import org.hibernate.mapping.BasicValue;
import org.hibernate.mapping.Column;
import org.hibernate.mapping.ToOne;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;
import org.hibernate.type.SqlTypes;
import org.hibernate.type.descriptor.jdbc.JdbcType;
import org.jspecify.annotations.Nullable;

/** Finds rows by their values. Asks the database, not the persistence context. */
final class Searches {
    private static final Set<Integer> DOCUMENTS =
            Set.of(SqlTypes.JSON, SqlTypes.JSON_ARRAY, SqlTypes.SQLXML, SqlTypes.XML_ARRAY);

    private final EntityManager entityManager;
    private final PersistenceUnit unit;

    Searches(EntityManager entityManager, PersistenceUnit unit) {
        this.entityManager = entityManager;
        this.unit = unit;
    }

    /** Whether the path leads, through to-one relations, to a column that SQL can compare. */
    boolean canSearch(Layout layout, String path) {
        for (Layout.Leaf leaf : layout.leaves) {
            if (leaf.path().equals(path)) {
                return leaf.value() instanceof BasicValue basic
                        ? isComparable(basic.resolve().getJdbcType())
                        : leaf.isToOne() && !leaf.columns().isEmpty();
            } else if (path.startsWith(leaf.path() + ".") && leaf.value() instanceof ToOne relation) {
                return canSearch(
                        unit.layout(relation.getReferencedEntityName()),
                        path.substring(leaf.path().length() + 1));
            }
        }
        return false;
    }

    /** Whether the path leads to a column that holds the attribute's text as it is, and that SQL can put in lower case. */
    static boolean canSearchInside(Layout layout, String path) {
        return layout.leaves.stream()
                .anyMatch(leaf -> leaf.path().equals(path)
                        && leaf.value() instanceof BasicValue basic
                        && basic.resolve().getValueConverter() == null
                        && !(basic.getColumn() instanceof Column column && isDeclaredAsOther(column.getSqlType()))
                        && SqlTypes.isCharacterType(
                                basic.resolve().getJdbcType().getDefaultSqlTypeCode()));
    }

    /** A column definition can put a text into an enum, a UUID or a document. */
    private static boolean isDeclaredAsOther(@Nullable String definition) {
        return definition != null && !definition.matches("(?is)(?!enum).*(char|text).*");
    }

    private static boolean isComparable(JdbcType type) {
        return type.isComparable()
                && !type.isLobOrLong()
                && !type.isArray()
                && !DOCUMENTS.contains(type.getDefaultSqlTypeCode());
    }

    List<?> select(TypeModel model, Store.Search search) {
        CriteriaBuilder builder = entityManager.getCriteriaBuilder();
        CriteriaQuery<Object> query = builder.createQuery();
        Root<?> root = query.from(model.type());
        List<Order> byId = model.id().stream()
                .map(id -> search.descending() ? builder.desc(path(root, id)) : builder.asc(path(root, id)))
                .toList();
        List<Predicate> conditions = new ArrayList<>(List.of(having(builder, root, search.values())));
        Containing containing = search.containing();
        if (containing != null) {
            conditions.add(containing(builder, root, model, containing));
        }
        query.select(root).where(conditions.toArray(Predicate[]::new)).orderBy(byId);
        return entityManager
                .createQuery(query)
                .setFirstResult(search.offset())
                .setMaxResults(search.limit())
                .getResultList()
                .stream()
                .map(Hibernate::unproxy)
                .toList();
    }

    private static Predicate containing(CriteriaBuilder builder, Root<?> root, TypeModel model, Containing wanted) {
        List<Predicate> any = new ArrayList<>();
        for (String path : wanted.paths()) {
            // Unlike a literal, a value is bound.
            Expression<String> pattern = ((HibernateCriteriaBuilder) builder).value(wanted.pattern(Containing.ESCAPE));
            any.add(builder.like(builder.lower(path(root, path)), builder.lower(pattern), Containing.ESCAPE));
        }
        if (wanted.id() != null) {
            any.add(builder.equal(path(root, model.id().get(0)), wanted.id()));
        }
        return builder.or(any.toArray(Predicate[]::new));
    }

    long count(Class<?> type, Map<String, @Nullable Object> values) {
        CriteriaBuilder builder = entityManager.getCriteriaBuilder();
        CriteriaQuery<Long> query = builder.createQuery(Long.class);
        Root<?> root = query.from(type);
        return entityManager
                .createQuery(query.select(builder.count(root)).where(having(builder, root, values)))
                .getSingleResult();
    }

    private static Predicate[] having(CriteriaBuilder builder, Root<?> root, Map<String, @Nullable Object> values) {
        return values.entrySet().stream()
                .map(value -> value.getValue() == null
                        ? builder.isNull(path(root, value.getKey()))
                        : builder.equal(path(root, value.getKey()), value.getValue()))
                .toArray(Predicate[]::new);
    }

    static <V> Path<V> path(Path<?> root, String path) {
        int dot = path.indexOf('.');
        return dot < 0 ? root.get(path) : path(root.get(path.substring(0, dot)), path.substring(dot + 1));
    }
}
