package dev.factories.internal.tables;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.factories.internal.Names;
import dev.factories.internal.jdbc.Catalog;
import dev.factories.internal.model.Association;
import dev.factories.internal.model.Association.KeyCopy;
import dev.factories.internal.model.ChildRows;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.model.Rules;
import dev.factories.internal.model.TableRow;
import dev.factories.internal.schema.TableName;
import dev.factories.internal.store.Store;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.springframework.util.ReflectionUtils;

/** Gives a plain table a collection for each foreign key that leads to it. It reads none of those tables. */
final class ChildTables {
    private record Referrer(Catalog.ForeignKey key, String bare, String reachedAs, Class<?> type, List<KeyCopy> keys) {
        boolean isNearby() {
            return reachedAs.equals(key.table().name());
        }

        String qualified() {
            return isNearby() ? bare : shown(key.table().qualifier()) + "_" + bare;
        }

        String via() {
            return shortened(key.columns().get(key.columns().size() - 1));
        }
    }

    private ChildTables() {}

    /** @param classes what stands for a table, with the paths in it that hold some columns */
    static MappedType mapping(PlainTable table, BiFunction<String, List<String>, Store.Parent> classes) {
        Class<?> type = table.mapping().root();
        Map<String, MappedAttribute> attributes =
                new LinkedHashMap<>(table.mapping().attributes());
        attributes.replaceAll((name, mapped) -> mapped.association() == null ? mapped : mapped.and(Flag.FOREIGN_KEY));
        Set<String> taken = new HashSet<>(Set.of("id"));
        attributes.keySet().forEach(name -> taken.add(Names.key(name)));
        if (!TableRow.class.isAssignableFrom(type)) {
            ReflectionUtils.doWithFields(type, field -> taken.add(Names.key(field.getName())));
        }
        List<Referrer> all = referrers(table, classes);
        for (Referrer child : all) {
            String name = nameOf(child, all);
            name = taken.contains(Names.key(name)) ? child.qualified() + "_by_" + child.via() : name;
            while (!taken.add(Names.key(name))) {
                name += "_rows";
            }
            ChildRows rows = new ChildRows(
                    List.of(child.bare(), child.qualified()), child.via(), child.type() == type, child.keys());
            attributes.put(
                    name,
                    new MappedAttribute(
                            Set.of(Flag.VIRTUAL),
                            new Rules(),
                            null,
                            new Association(child.type(), null, false, false, List.of(), null, rows),
                            null));
        }
        return table.mapping().with(attributes);
    }

    /** The shortest that tells it from the others. */
    private static String nameOf(Referrer child, List<Referrer> all) {
        List<Referrer> alike =
                all.stream().filter(other -> other.bare().equals(child.bare())).toList();
        List<Referrer> ofTable = alike.stream()
                .filter(other -> other.key().table().equals(child.key().table()))
                .toList();
        if (ofTable.size() == 1) {
            return alike.size() == 1 ? child.bare() : child.qualified();
        }
        return child.qualified() + "_by_"
                + (ofTable.stream()
                                        .filter(other -> other.via().equals(child.via()))
                                        .count()
                                == 1
                        ? child.via()
                        : child.key().columns().stream()
                                .map(ChildTables::shortened)
                                .collect(joining("_")));
    }

    private static List<Referrer> referrers(PlainTable table, BiFunction<String, List<String>, Store.Parent> classes) {
        Class<?> type = table.mapping().root();
        List<Catalog.ForeignKey> keys = table.referring().keySet().stream()
                .sorted(Comparator.comparing(Object::toString))
                .toList();

        List<Referrer> found = new ArrayList<>();
        for (Catalog.ForeignKey key : keys) {
            TableName name = key.table();
            String reachedAs = requireNonNull(table.referring().get(key));
            List<String> from = attributesOf(table, key.referenced());
            Store.Parent child = name.equals(table.name())
                    ? new Store.Parent(type, attributesOf(table, key.columns()))
                    : classes.apply(reachedAs, key.columns());
            // A class may lack a field for one of the columns.
            if (from.size() == key.columns().size() && child.paths().size() == from.size()) {
                found.add(new Referrer(
                        key,
                        shown(name.name()),
                        reachedAs,
                        child.type(),
                        IntStream.range(0, from.size())
                                .mapToObj(i ->
                                        new KeyCopy(from.get(i), child.paths().get(i)))
                                .toList()));
            }
        }
        return found;
    }

    private static List<String> attributesOf(PlainTable table, List<String> columns) {
        return columns.stream()
                .flatMap(column -> table.columns().keySet().stream()
                        .filter(name -> table.column(name).name().equalsIgnoreCase(column))
                        .limit(1))
                .toList();
    }

    private static String shortened(String column) {
        return shown(column).replaceFirst("(?<=.)(_id|Id)$", "");
    }

    /** In lower case unless it is mixed, as a map's keys are, and with nothing that a path would take apart. */
    private static String shown(String name) {
        return (name.equals(name.toUpperCase(Locale.ROOT)) ? name.toLowerCase(Locale.ROOT) : name)
                .replaceAll("[.\\[\\]]", "_");
    }
}
