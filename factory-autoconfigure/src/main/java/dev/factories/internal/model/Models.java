package dev.factories.internal.model;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Lazy;
import dev.factories.internal.Names;
import dev.factories.internal.containers.Foreign;
import dev.factories.internal.containers.Wrapper;
import dev.factories.internal.generated.Generated;
import dev.factories.internal.library.Authors;
import dev.factories.internal.library.LibraryValue;
import dev.factories.internal.library.Place;
import dev.factories.internal.reflection.Creator;
import dev.factories.internal.reflection.Entrance;
import dev.factories.internal.reflection.KotlinClasses;
import dev.factories.internal.reflection.Member;
import dev.factories.internal.reflection.ValueClass;
import jakarta.validation.Validator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/** Reads and remembers the model of each type. */
public final class Models {
    private final Supplier<Validator> validator;
    private final Function<Class<?>, Optional<MappedType>> mappings;
    private final Map<Class<?>, TypeModel> byClass = new ConcurrentHashMap<>();
    private final Map<ResolvableType, TypeModel> byGenericType = new ConcurrentHashMap<>();
    private final Map<ResolvableType, TypeModel> byForeignType = new ConcurrentHashMap<>();

    public Models(Supplier<Validator> validator, Function<Class<?>, Optional<MappedType>> mappings) {
        this.validator = validator;
        this.mappings = mappings;
    }

    public TypeModel of(Class<?> type) {
        if (type == Map.class) {
            return MapModels.empty("map");
        }
        TypeModel known = byClass.get(type);
        if (known != null) {
            return known;
        }
        MappedType mapping = mappings.apply(type).orElse(null);
        TypeModel model = mapping != null && TableRow.class.isAssignableFrom(type)
                ? rows(type, mapping)
                : read(
                        ResolvableType.forClass(type),
                        mapping,
                        mapping != null,
                        mapping == null ? List.of() : mapping.groups());
        return Objects.requireNonNullElse(byClass.putIfAbsent(type, model), model);
    }

    public Groups groupsOf(TypeModel model) {
        return model.attachments().get(Groups.class, model.type(), type -> new Groups(validator.get(), type));
    }

    /** The model again, with the rules of these validation groups. It is not remembered. */
    public TypeModel inGroups(TypeModel model, Set<Class<?>> groups) {
        return read(ResolvableType.forClass(model.type()), model.mapping(), model.isEntity(), List.copyOf(groups));
    }

    public void forget(Class<?> type) {
        byClass.remove(type);
    }

    /** The instantiable subtype with the fewest required relations, then the fewest attributes. */
    public Optional<TypeModel> simplestSubtype(TypeModel model) {
        MappedType mapping = model.mapping();
        Stream<Class<?>> subtypes = mapping != null ? mapping.subtypes().stream() : permitted(model.type());
        return subtypes.map(this::of)
                .filter(TypeModel::isInstantiable)
                .min(Comparator.<TypeModel>comparingLong(subtype -> subtype.attributes().stream()
                                .filter(attribute -> needs(attribute, model))
                                .count())
                        .thenComparingLong(subtype -> subtype.attributes().stream()
                                .filter(attribute -> attribute.isRelation()
                                        && attribute.rules().isRequired())
                                .count())
                        .thenComparingInt(subtype -> subtype.attributes().size())
                        .thenComparing(subtype -> subtype.type().getName()));
    }

    /** Whether the attribute would lead back to the abstract type, as the operands of a sealed expression do. */
    private static boolean needs(Attribute attribute, TypeModel model) {
        return model.type().isAssignableFrom(attribute.form().type())
                && (attribute.rules().isRequired() || !model.isEntity());
    }

    private static Stream<Class<?>> permitted(Class<?> type) {
        Stream<Class<?>> direct = type.isSealed()
                ? Arrays.stream(type.getPermittedSubclasses())
                : Member.isKotlin(type) ? KotlinClasses.sealedSubclasses(type) : Stream.empty();
        return direct.flatMap(subtype -> Stream.concat(Stream.of(subtype), permitted(subtype)));
    }

    private TypeModel rows(Class<?> type, MappedType mapping) {
        List<Attribute> attributes = new ArrayList<>();
        mapping.attributes().forEach((name, mapped) -> {
            Association parent = mapped.association();
            ResolvableType declared = parent != null ? typeOf(parent) : requireNonNull(mapped.type());
            Form form = form(declared, mapped.rules(), mapped, List.of(), new Place(type, name, List.of()));
            attributes.add(
                    parent != null
                            ? new Attribute(
                                    type,
                                    attributes.size(),
                                    new Member(List.of(name), declared, null, null, null),
                                    form,
                                    mapped,
                                    false)
                            : Attribute.entry(type.getSimpleName(), attributes.size(), name, form, mapped));
        });
        return new TypeModel(
                type,
                type.getSimpleName(),
                attributes,
                List.of(),
                Creator.of(ResolvableType.forClass(type), List.of(), true),
                List.of(),
                mapping,
                true,
                null);
    }

    /** That of a relation which no member declares. */
    private static ResolvableType typeOf(Association relation) {
        return relation.children() == null
                ? ResolvableType.forClass(relation.target())
                : ResolvableType.forClassWithGenerics(List.class, relation.target());
    }

    private TypeModel read(ResolvableType type, @Nullable MappedType mapping, boolean entity, List<Class<?>> groups) {
        Class<?> raw = type.toClass();
        Generated generated = mapping == null ? Generated.of(type) : null;
        List<Member> members = new ArrayList<>(generated != null ? generated.members() : Member.of(type));
        Creator creator = generated != null ? generated.creator() : Creator.of(type, members, mapping != null);
        List<Member> parameters = creator == null ? List.of() : creator.parameters();
        parameters.stream()
                .filter(parameter -> !members.contains(parameter))
                .forEach(parameter -> members.add(0, parameter));

        Constraints constraints = new Constraints(validator.get(), raw, groups);
        Map<String, MappedAttribute> unclaimed = new LinkedHashMap<>(mapping == null ? Map.of() : mapping.attributes());
        List<Attribute> attributes = new ArrayList<>();
        for (Member member : members) {
            boolean onlyParameter = member.field() == null && member.setter() == null && member.getter() == null;
            MappedAttribute mapped = onlyParameter
                    ? null
                    : member.names().stream()
                            .map(unclaimed::remove)
                            .filter(Objects::nonNull)
                            .findFirst()
                            .orElse(null);
            Rules rules = onlyParameter ? new Rules().require() : constraints.of(member.names());
            BareValues.narrow(rules, member.valueClass());
            if (member.isNonNull()) {
                rules.require();
            }
            attributes.add(new Attribute(
                    raw,
                    attributes.size(),
                    member,
                    form(
                                    member.type(),
                                    mapped == null ? rules : rules.and(mapped.rules()),
                                    mapped,
                                    groups,
                                    Place.of(raw, member))
                            .sortedBy(mapped == null ? null : mapped.order()),
                    mapped,
                    parameters.contains(member)));
        }

        unclaimed.forEach((name, mapped) -> {
            if (mapped.is(MappedAttribute.Flag.VIRTUAL)
                    && mapped.association() != null
                    && !AssociationModels.takesOver(attributes, mapped)) {
                Member member = new Member(List.of(name), typeOf(mapped.association()), null, null, null);
                attributes.add(new Attribute(
                        raw,
                        attributes.size(),
                        member,
                        form(member.type(), mapped.rules(), mapped, groups, Place.of(raw, member)),
                        mapped,
                        false));
            }
        });
        List<Door> doors = creator == null || !parameters.isEmpty()
                ? List.of()
                : Door.allOf(
                        Entrance.allOf(type, members),
                        attributes,
                        member -> argument(raw, attributes, member, mapping != null, groups));
        return new TypeModel(
                raw,
                raw.getSimpleName(),
                attributes,
                parameters.stream()
                        .map(parameter -> attributes.get(members.indexOf(parameter)))
                        .toList(),
                creator,
                doors,
                mapping,
                entity,
                null);
    }

    /** An attribute that only a door takes. An entity among those is saved before the object that was made from it. */
    private Attribute argument(
            Class<?> owner, List<Attribute> others, Member member, boolean stored, List<Class<?>> groups) {
        Form form = form(member.type(), new Rules(), null, groups, Place.of(owner, member));
        MappedAttribute mapped = stored && form.kind() == Form.Kind.RELATED
                ? new MappedAttribute(
                        Set.of(MappedAttribute.Flag.VIRTUAL),
                        form.rules(),
                        null,
                        new Association(form.type(), null, true, false, idCopies(form.type(), member, others)),
                        null)
                : null;
        return new Attribute(owner, others.size(), member, form, mapped, false);
    }

    /** A door that keeps only an entity's id reads it before saving has given it, so it is copied afterwards. */
    private List<Association.KeyCopy> idCopies(Class<?> entity, Member argument, List<Attribute> others) {
        List<String> id = mappings.apply(entity).map(MappedType::id).orElse(List.of());
        Set<String> names =
                new HashSet<>(List.of(Names.key(argument.name() + "Id"), Names.key(entity.getSimpleName() + "Id")));
        return others.stream()
                .filter(other -> id.size() == 1
                        && other.form().kind() == Form.Kind.VALUE
                        && names.contains(Names.key(other.name())))
                .limit(1)
                .map(other -> new Association.KeyCopy(id.get(0), other.name()))
                .toList();
    }

    private Form form(
            ResolvableType type, Rules rules, @Nullable MappedAttribute mapped, List<Class<?>> groups, Place place) {
        Class<?> raw = type.toClass();
        Foreign foreign = Foreign.of(raw);
        if (TableRow.class.isAssignableFrom(raw)) {
            return object(Form.Kind.RELATED, raw, rules, () -> of(raw));
        } else if (Wrapper.of(raw) != null) {
            return container(
                    Form.Kind.OPTIONAL,
                    raw,
                    rules,
                    form(type.getGeneric(0), rules.elements(), mapped, groups, place),
                    null);
        } else if (raw.isArray() && raw != byte[].class && raw != char[].class) {
            return container(
                    Form.Kind.COLLECTION,
                    raw,
                    rules,
                    form(type.getComponentType(), rules.elements(), mapped, groups, place),
                    null);
        } else if (foreign != null) {
            Form key = foreign.isMap() ? form(foreign.keyType(type), rules.keys(), null, groups, place) : null;
            Form content = form(foreign.contentType(type), rules.elements(), mapped, groups, place);
            return container(key == null ? Form.Kind.COLLECTION : Form.Kind.MAP, raw, rules, content, key);
        } else if (Collection.class.isAssignableFrom(raw) || raw == Iterable.class) {
            return container(
                    Form.Kind.COLLECTION,
                    raw,
                    rules,
                    form(type.as(Iterable.class).getGeneric(0), rules.elements(), mapped, groups, place),
                    null);
        } else if (Map.class.isAssignableFrom(raw)) {
            Form key = form(type.asMap().getGeneric(0), rules.keys(), null, groups, place);
            return container(
                    Form.Kind.MAP,
                    raw,
                    rules,
                    form(type.asMap().getGeneric(1), rules.elements(), mapped, groups, place),
                    key);
        }
        if (mapped != null && mapped.association() != null) {
            Class<?> target = mapped.association().target();
            return object(Form.Kind.RELATED, raw, rules, () -> of(target.isAssignableFrom(raw) ? raw : target));
        } else if (AssociationModels.includes(type)) {
            return object(
                    Form.Kind.NESTED,
                    raw,
                    rules,
                    () -> AssociationModels.of(type, rules, (target, own) -> form(target, own, null, groups, place)));
        }
        boolean generated = Generated.of(type) != null;
        LibraryValue library = generated ? null : libraryValue(type, rules, mapped, place);
        rules.madeAs(
                library != null || Conversion.hasTextForm(raw)
                        ? library
                        : LibraryValue.converted(raw, rules.storage()));
        if (library != null) {
            return object(Form.Kind.VALUE, raw, rules, () -> type.hasGenerics() ? generic(type) : of(raw));
        } else if (mapped != null && mapped.embedded() != null) {
            MappedType embedded = mapped.embedded();
            ResolvableType actual =
                    embedded.root().isAssignableFrom(raw) ? type : ResolvableType.forClass(embedded.root());
            return object(Form.Kind.NESTED, raw, rules, () -> read(actual, embedded, false, groups));
        } else if (raw.isEnum()
                || raw.isArray()
                || Member.isPlatform(raw)
                || JsonTrees.includes(raw)
                || ValueClass.isStandard(raw)) {
            return Wrapping.allow(new Form(
                    Form.Kind.VALUE,
                    ClassUtils.resolvePrimitiveIfNecessary(raw),
                    raw.isPrimitive(),
                    rules,
                    null,
                    null,
                    null));
        } else if (mappings.apply(raw).isPresent()) {
            return object(Form.Kind.RELATED, raw, rules, () -> of(raw));
        } else if (Authors.isForeign(raw, place.owner()) && !raw.isRecord() && !generated) {
            return object(Form.Kind.NESTED, raw, rules, () -> foreign(type));
        }
        return object(Form.Kind.NESTED, raw, rules, () -> type.hasGenerics() ? generic(type) : of(raw));
    }

    /** What a store maps is made from its attributes, wherever it comes from. A column that a converter writes is not mapped so. */
    private @Nullable LibraryValue libraryValue(
            ResolvableType type, Rules rules, @Nullable MappedAttribute mapped, Place place) {
        LibraryValue library =
                JsonTrees.includes(type.toClass()) ? null : LibraryValue.of(type, place, rules.storage());
        boolean embedded =
                mapped != null && mapped.embedded() != null && rules.storage().converter() == null;
        return library == null
                        || library.isWellKnown()
                        || !(embedded || mappings.apply(type.toClass()).isPresent())
                ? library
                : null;
    }

    /** Somebody else's bean, of which inference fills only what the bean lets anyone set. */
    private TypeModel foreign(ResolvableType type) {
        TypeModel usual = type.hasGenerics() ? generic(type) : of(type.toClass());
        return usual.attributes().stream().noneMatch(Attribute::isInternal)
                ? usual
                : Lazy.in(byForeignType, type, key -> {
                    TypeModel model = read(key, null, false, List.of());
                    model.attributes().stream()
                            .filter(Attribute::isInternal)
                            .forEach(attribute -> attribute.rules().forbid());
                    return model;
                });
    }

    private TypeModel generic(ResolvableType type) {
        return Lazy.in(byGenericType, type, key -> read(key, null, false, List.of()));
    }

    private static Form container(Form.Kind kind, Class<?> type, Rules rules, Form element, @Nullable Form key) {
        return new Form(kind, type, false, rules, element, key, null);
    }

    private static Form object(Form.Kind kind, Class<?> type, Rules rules, Supplier<TypeModel> model) {
        return Wrapping.allow(new Form(kind, type, false, rules, null, null, new Lazy<>(model)));
    }
}
