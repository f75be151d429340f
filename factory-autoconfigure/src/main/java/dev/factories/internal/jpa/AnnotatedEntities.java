package dev.factories.internal.jpa;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.model.Association;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.model.Rules;
import dev.factories.internal.schema.ColumnRules;
import dev.factories.internal.store.Store;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Lob;
import jakarta.persistence.Version;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/**
 * Describes entities by the annotations on their fields, where no persistence unit is running, so that they build in a
 * plain unit test much as they do in the application. It saves nothing.
 */
public final class AnnotatedEntities implements Store {

    @Override
    public boolean supports(Class<?> type) {
        return false;
    }

    @Override
    public <T> T save(T object) {
        throw new UnsupportedOperationException("No type is supported");
    }

    @Override
    public Optional<MappedType> mapping(Class<?> type) {
        if (!type.isAnnotationPresent(Entity.class)) {
            return Optional.empty();
        }
        Class<?> root = type;
        for (Class<?> above = type; above != null; above = above.getSuperclass()) {
            root = above.isAnnotationPresent(Entity.class) ? above : root;
        }
        Map<String, MappedAttribute> attributes = attributes(type);
        List<String> id = attributes.keySet().stream()
                .filter(name -> requireNonNull(attributes.get(name)).is(Flag.ID))
                .toList();
        List<List<String>> keys = fields(type).stream()
                .filter(field -> field.isAnnotationPresent(Id.class) ? !isGenerated(field) : is(field, "unique", true))
                .map(field -> List.of(field.getName()))
                .toList();
        return Optional.of(new MappedType(root, attributes, id, keys, List.of(), List.of()));
    }

    private static Map<String, MappedAttribute> attributes(Class<?> type) {
        Map<String, MappedAttribute> attributes = new LinkedHashMap<>();
        fields(type).forEach(field -> attributes.put(field.getName(), attribute(type, field)));
        return attributes;
    }

    private static List<Field> fields(Class<?> type) {
        List<Field> fields = new ArrayList<>();
        ReflectionUtils.doWithFields(
                type,
                fields::add,
                field -> (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0
                        && !field.isAnnotationPresent(jakarta.persistence.Transient.class));
        return fields;
    }

    private static MappedAttribute attribute(Class<?> owner, Field field) {
        Set<Flag> flags = EnumSet.noneOf(Flag.class);
        Rules rules = new Rules();
        if (field.isAnnotationPresent(Id.class) || field.isAnnotationPresent(EmbeddedId.class)) {
            flags.add(Flag.ID);
        }
        if (field.isAnnotationPresent(Version.class)) {
            flags.add(Flag.VERSION);
        }
        if (isGenerated(field)) {
            flags.add(Flag.GENERATED);
        }
        Column column = field.getAnnotation(Column.class);
        if (column != null && field.getType() == String.class && !field.isAnnotationPresent(Lob.class)) {
            ColumnRules.limitLength(rules, column.length());
        }
        Class<?> content = contentOf(owner, field);
        MappedType embedded = content.isAnnotationPresent(Embeddable.class)
                ? MappedType.embedded(content, attributes(content))
                : null;
        boolean requiredPart = embedded != null
                && content == field.getType()
                && embedded.attributes().values().stream()
                        .anyMatch(part -> part.rules().isRequired());
        if (flags.contains(Flag.ID) || is(field, "nullable", false) || is(field, "optional", false) || requiredPart) {
            rules.require();
        }
        return new MappedAttribute(
                flags,
                rules,
                embedded,
                content.isAnnotationPresent(Entity.class) ? association(owner, field, content) : null,
                null);
    }

    private static Association association(Class<?> owner, Field field, Class<?> target) {
        Optional<String> mappedBy = mappedBy(field);
        Optional<String> inverse = mappedBy.or(() -> fields(target).stream()
                .filter(other -> mappedBy(other).filter(field.getName()::equals).isPresent()
                        && contentOf(target, other).isAssignableFrom(owner))
                .map(Field::getName)
                .findFirst());
        return new Association(target, inverse.orElse(null), mappedBy.isEmpty(), false, List.of());
    }

    private static Optional<String> mappedBy(Field field) {
        return values(field, "mappedBy")
                .map(Object::toString)
                .filter(StringUtils::hasText)
                .findFirst();
    }

    private static Class<?> contentOf(Class<?> owner, Field field) {
        ResolvableType type = ResolvableType.forField(field, owner);
        return (Map.class.isAssignableFrom(field.getType())
                        ? type.getGeneric(1)
                        : Collection.class.isAssignableFrom(field.getType()) ? type.getGeneric(0) : type)
                .toClass();
    }

    private static boolean isGenerated(Field field) {
        return MergedAnnotations.from(field).stream()
                .anyMatch(
                        annotation -> annotation
                                .getType()
                                .getSimpleName()
                                .matches(
                                        "GeneratedValue|(Id|Value)GeneratorType|ValueGenerationType|(Created|LastModified)(Date|By)"));
    }

    private static boolean is(Field field, String setting, boolean value) {
        return values(field, setting).anyMatch(Boolean.valueOf(value)::equals);
    }

    private static Stream<Object> values(Field field, String setting) {
        return MergedAnnotations.from(field).stream()
                .filter(annotation -> annotation.getType().getName().startsWith("jakarta.persistence."))
                .flatMap(annotation -> annotation.getValue(setting).stream());
    }
}
