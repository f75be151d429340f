package dev.factories.internal.jdbc;

import dev.factories.internal.jdbc.Catalog.ForeignKey;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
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
    private final Map<TableName, List<String>> identities = new HashMap<>();

    References(Catalog catalog, List<MappedReference> mapped) {
        this.catalog = catalog;
        this.mapped = mapped;
    }

    List<Reference> to(TableName table) throws SQLException {
        List<Reference> references = known.get(table);
        if (references == null) {
            references = new ArrayList<>(mapped(table, MappedReference::to));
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

    /** The columns that tell rows apart: the primary key, or where there is none, as in many join tables, all that refer. */
    List<String> identity(TableName table) throws SQLException {
        List<String> identity = identities.getOrDefault(table, catalog.primaryKey(table));
        if (identity.isEmpty()) {
            identity = Stream.concat(
                            catalog.keysOf(table).stream(),
                            mapped(table, MappedReference::from).stream().map(Reference::key))
                    .flatMap(key -> key.columns().stream())
                    .distinct()
                    .toList();
            identities.put(table, identity);
        }
        return identity;
    }

    /** For a table with no primary key whose rows the mapping tells apart. */
    void identify(TableName table, List<String> columns) throws SQLException {
        if (catalog.primaryKey(table).isEmpty()) {
            identities.put(table, columns);
        }
    }

    private List<Reference> mapped(TableName table, Function<MappedReference, MappedReference.Place> end)
            throws SQLException {
        List<Reference> references = new ArrayList<>();
        for (MappedReference reference : mapped) {
            if (end.apply(reference).table().equalsIgnoreCase(table.name())) {
                TableName from = catalog.locate(
                                reference.from().schema(), reference.from().table())
                        .orElse(null);
                TableName to = catalog.locate(
                                reference.to().schema(), reference.to().table())
                        .orElse(null);
                List<String> columns = from == null
                        ? null
                        : catalog.spelled(from, reference.from().columns()).orElse(null);
                List<String> referenced = to == null
                        ? null
                        : catalog.spelled(to, reference.to().columns()).orElse(null);
                if (from != null
                        && to != null
                        && columns != null
                        && referenced != null
                        && columns.size() == referenced.size()
                        && table.equals(end.apply(reference).equals(reference.to()) ? to : from)) {
                    references.add(new Reference(
                            new ForeignKey(from, columns, to, referenced), reference.kind(), reference.role()));
                }
            }
        }
        return references;
    }
}
