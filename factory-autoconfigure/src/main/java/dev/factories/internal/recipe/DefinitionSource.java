package dev.factories.internal.recipe;

import dev.factories.Definition;
import dev.factories.FactoryDefinition;
import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.store.Tables;
import dev.factories.spi.FailureKind;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;

/**
 * A definition that has been found, and need not have been instantiated.
 *
 * @param name empty for its type's default
 * @param parent empty for the usual one
 * @param description the class or method, as messages name it
 */
public record DefinitionSource(
        String name,
        String parent,
        String table,
        boolean referenceData,
        Class<?> type,
        String description,
        Supplier<? extends Definition<?>> instance) {

    /** Reads the type that it defines from the declared {@code Definition<T>}. */
    public static DefinitionSource of(
            @Nullable FactoryDefinition annotation,
            ResolvableType declared,
            String description,
            Supplier<? extends Definition<?>> instance) {
        if (!Definition.class.isAssignableFrom(declared.toClass())) {
            throw new Failure(
                    FailureKind.DEFINITION,
                    description
                            + " is marked @FactoryDefinition, but is not a Definition. Implement Definition<YourType>.");
        }
        Class<?> type = declared.as(Definition.class).getGeneric(0).resolve();
        if (type == null || type == Object.class) {
            throw new Failure(
                    FailureKind.DEFINITION,
                    description
                            + " does not say which type it defines. Declare it as Definition<YourType>, in a class or as a @Bean method's return type.");
        }
        String name = annotation == null ? "" : annotation.value();
        String table = annotation == null ? "" : annotation.table();
        if (type == Map.class && name.isEmpty() && table.isEmpty()) {
            throw new Failure(
                    FailureKind.DEFINITION,
                    description
                            + " defines a map, which has no type to be named after. Name it, as in @FactoryDefinition(\"signup\").");
        }
        return new DefinitionSource(
                name,
                annotation == null ? "" : annotation.parent(),
                table,
                annotation != null && annotation.referenceData(),
                type,
                description,
                instance);
    }

    /** With the class that stands for its table, if it has one. */
    public DefinitionSource bound(Tables tables) {
        if (table.isEmpty()) {
            return this;
        }
        Class<?> rows = type == Map.class ? tables.rowsOf(table) : type;
        tables.bind(table, rows);
        tables.list(table, rows);
        return new DefinitionSource(name, parent, table, referenceData, rows, description, instance);
    }

    /** What no two definitions may share. */
    public String key() {
        return Names.key(!name.isEmpty() ? name : table.isEmpty() ? Names.of(type) : table);
    }

    /** The description without its package. */
    public String shortDescription() {
        return description.replaceFirst("^([a-z_]\\w*\\.)+", "").replaceFirst("^.*\\$", "");
    }
}
