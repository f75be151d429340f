package dev.factories.internal.ownership;

import dev.factories.internal.jdbc.Catalog;
import dev.factories.internal.jdbc.Catalog.ForeignKey;
import dev.factories.internal.jdbc.MappedReference;
import dev.factories.internal.schema.TableName;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Everything that refers to a table: the database's foreign keys, and what only the mapping knows of. */
final class References {
    record Reference(ForeignKey key, MappedReference.Kind kind, String role) {}

    private final Catalog catalog;
    private final List<MappedReference> mapped;
    private final Map<TableName, List<Reference>> known = new HashMap<>();
    private final Map<TableName, RowKey> identities = new HashMap<>();
    private final List<List<String>> searchPaths;

    /** @param searchPaths those under which the rows were saved, and so under which the mapping's names are meant */
    References(Catalog catalog, List<MappedReference> mapped, List<List<String>> searchPaths) {
        this.searchPaths = searchPaths;
        this.catalog = catalog;
        this.mapped = mapped;
    }

    List<Reference> to(TableName table) throws SQLException {
        List<Reference> references = known.get(table);
        if (references == null) {
            references = new ArrayList<>();
            for (Reference reference : mapped(table, MappedReference::to)) {
                // A view only shows rows, and those may be the very ones that are to go.
                if (!catalog.isView(reference.key().table())) {
                    references.add(reference);
                }
            }
            for (ForeignKey key : catalog.referringTo(table)) {
                references.removeIf(other -> isAlike(other, key) && other.kind() == MappedReference.Kind.REFERENCE);
                if (references.stream().noneMatch(other -> isAlike(other, key))) {
                    // A collection's foreign key may lead to a superclass's table, where the mapping names the
                    // subclass's.
                    Reference said = mapped(key.table(), MappedReference::from).stream()
                            .filter(other -> isAlike(other, key))
                            .findFirst()
                            .orElse(new Reference(key, MappedReference.Kind.REFERENCE, ""));
                    references.add(new Reference(key, said.kind(), said.role()));
                }
            }
            known.put(table, references);
        }
        return references;
    }

    private static boolean isAlike(Reference reference, ForeignKey key) {
        return reference.key().table().equals(key.table())
                && Set.copyOf(reference.key().columns()).equals(Set.copyOf(key.columns()));
    }

    /** How the table's rows extend those of another table, if they do. */
    Optional<ForeignKey> extended(TableName table) throws SQLException {
        return mapped(table, MappedReference::from).stream()
                .filter(reference -> reference.kind() == MappedReference.Kind.EXTENSION)
                .map(Reference::key)
                .findFirst();
    }

    /** What tells rows apart: the primary key, or where there is none, as in many join tables, all the columns that refer. */
    RowKey identity(TableName part) throws SQLException {
        TableName table = catalog.whole(part);
        RowKey identity = identities.get(table);
        if (identity == null) {
            List<String> columns = catalog.primaryKey(table);
            if (columns.isEmpty()) {
                columns = Stream.concat(
                                catalog.keysOf(table).stream(),
                                mapped(table, MappedReference::from).stream().map(Reference::key))
                        .flatMap(key -> key.columns().stream())
                        .distinct()
                        .toList();
            }
            // Partitions may each have keys of their own, which need not hold across them.
            identity = columns.isEmpty()
                            || (!part.equals(table) && catalog.primaryKey(table).isEmpty())
                    ? digestOf(table)
                    : new RowKey(columns);
            identities.put(table, identity);
        }
        return identity;
    }

    private RowKey digestOf(TableName table) throws SQLException {
        return new RowKey(List.copyOf(catalog.columns(table).keySet()), true, Set.of());
    }

    /** For a table with no primary key, notes what its rows were saved by. A digest tells more rows apart, and so wins. */
    void identify(TableName part, RowKey key) throws SQLException {
        TableName table = catalog.whole(part);
        if (catalog.primaryKey(table).isEmpty()) {
            identities.merge(
                    table,
                    part.equals(table) ? key : digestOf(table),
                    (first, next) -> first.digested() ? first : next);
        }
    }

    private List<Reference> mapped(TableName table, Function<MappedReference, MappedReference.Place> end)
            throws SQLException {
        Set<Reference> references = new LinkedHashSet<>();
        for (MappedReference reference : mapped) {
            if (end.apply(reference).table().equalsIgnoreCase(table.name())) {
                for (List<String> path : searchPaths) {
                    resolve(reference, path)
                            .filter(key -> table.equals(
                                    end.apply(reference).equals(reference.to()) ? key.parent() : key.table()))
                            .ifPresent(key -> references.add(new Reference(key, reference.kind(), reference.role())));
                }
            }
        }
        return List.copyOf(references);
    }

    private Optional<ForeignKey> resolve(MappedReference reference, List<String> path) throws SQLException {
        TableName from = catalog.locate(
                        reference.from().schema(), reference.from().table(), path)
                .orElse(null);
        TableName to = catalog.locate(reference.to().schema(), reference.to().table(), path)
                .orElse(null);
        if (from == null || to == null) {
            return Optional.empty();
        }
        Optional<List<String>> referenced = catalog.spelled(to, reference.to().columns());
        return catalog.spelled(from, reference.from().columns())
                .flatMap(columns -> referenced
                        .filter(others -> others.size() == columns.size())
                        .map(others -> new ForeignKey(from, columns, to, others)));
    }
}
