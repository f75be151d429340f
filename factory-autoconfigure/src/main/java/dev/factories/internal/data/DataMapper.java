package dev.factories.internal.data;

import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.model.Rules;
import java.lang.annotation.Annotation;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.data.annotation.CreatedBy;
import org.springframework.data.annotation.CreatedDate;
import org.springframework.data.annotation.LastModifiedBy;
import org.springframework.data.annotation.LastModifiedDate;
import org.springframework.data.domain.Persistable;
import org.springframework.data.mapping.PersistentEntity;
import org.springframework.data.mapping.PersistentProperty;

/** Describes an entity by what every Spring Data module knows of it. */
final class DataMapper {
    private static final List<Class<? extends Annotation>> AUDITED = List.of(CreatedBy.class, LastModifiedBy.class);

    private DataMapper() {}

    static MappedType map(PersistentEntity<?, ?> entity) {
        Map<String, MappedAttribute> attributes = new LinkedHashMap<>();
        for (PersistentProperty<?> property : properties(entity)) {
            // Such a store makes up a missing id, unless the entity tells new from old by other means.
            boolean assigned = entity.hasVersionProperty() || Persistable.class.isAssignableFrom(entity.getType());
            Set<Flag> flags = flags(property, !assigned);
            attributes.put(
                    property.getName(),
                    new MappedAttribute(
                            flags,
                            property.isIdProperty() && assigned ? new Rules().require() : new Rules(),
                            null,
                            null,
                            null));
        }
        return type(entity, attributes, List.of());
    }

    /** Iterating over an entity leaves out its associations. */
    static List<PersistentProperty<?>> properties(PersistentEntity<?, ?> entity) {
        Set<PersistentProperty<?>> properties = new LinkedHashSet<>();
        entity.forEach(properties::add);
        entity.doWithAssociations((org.springframework.data.mapping.SimpleAssociationHandler)
                association -> properties.add(association.getInverse()));
        return List.copyOf(properties);
    }

    static Set<Flag> flags(PersistentProperty<?> property, boolean generatedId) {
        if (property.isIdProperty()) {
            return generatedId ? Set.of(Flag.ID, Flag.GENERATED) : Set.of(Flag.ID);
        } else if (property.isVersionProperty()) {
            return Set.of(Flag.VERSION);
        }
        if (property.isAnnotationPresent(CreatedDate.class) || property.isAnnotationPresent(LastModifiedDate.class)) {
            return Set.of(Flag.GENERATED, Flag.STAMPED);
        }
        return AUDITED.stream().anyMatch(property::isAnnotationPresent) ? Set.of(Flag.GENERATED) : Set.of();
    }

    static MappedType type(
            PersistentEntity<?, ?> entity, Map<String, MappedAttribute> attributes, List<List<String>> otherKeys) {
        PersistentProperty<?> property = entity.getIdProperty();
        List<String> id = property == null ? List.of() : List.of(property.getName());
        List<List<String>> keys = Stream.concat(Stream.of(id), otherKeys.stream())
                .filter(key -> !key.isEmpty())
                .distinct()
                .toList();
        return new MappedType(entity.getType(), attributes, id, keys, List.of(), List.of());
    }
}
