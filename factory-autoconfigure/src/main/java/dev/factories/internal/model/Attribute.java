package dev.factories.internal.model;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.generated.Protobuf;
import dev.factories.internal.library.Authors;
import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.reflection.Enhanced;
import dev.factories.internal.reflection.Handles;
import dev.factories.internal.reflection.Member;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotationUtils;

/** One attribute of a type: its form, its mapping, and how to read and write it. */
public final class Attribute {
    private final Class<?> owner;
    private final String ownerName;
    private final Member member;
    private final List<String> names;
    private final int slot;
    private final Form form;
    private final @Nullable MappedAttribute mapping;
    private final boolean optional;
    private final boolean relation;
    private final boolean parameter;
    private final List<String> oneof;
    private final Class<?> declaringClass;
    private final @Nullable MethodHandle reader;
    private final @Nullable MethodHandle setter;
    private final @Nullable MethodHandle fieldWriter;

    Attribute(
            Class<?> owner, int slot, Member member, Form form, @Nullable MappedAttribute mapping, boolean parameter) {
        this(owner, owner.getSimpleName(), slot, member, form, mapping, parameter);
    }

    private Attribute(
            Class<?> owner,
            String ownerName,
            int slot,
            Member member,
            Form form,
            @Nullable MappedAttribute mapping,
            boolean parameter) {
        this.ownerName = ownerName;
        this.parameter = parameter;
        this.declaringClass = member.field() != null ? member.field().getDeclaringClass() : owner;
        this.owner = owner;
        this.member = member;
        this.names = member.names();
        this.slot = slot;
        this.form = form;
        this.mapping = mapping;
        this.optional = member.isOptional() || form.kind() == Form.Kind.OPTIONAL;
        this.relation = form.innermost().kind() == Form.Kind.RELATED;
        this.oneof = Protobuf.oneof(member);
        this.reader = owner == Map.class ? Handles.entryReader(name()) : reader(member);
        this.fieldWriter = owner == Map.class
                ? Handles.entryWriter(name())
                : member.field() == null || owner.isRecord() ? null : Enhanced.writer(member.field(), hasInverse());
        this.setter = member.setter() == null ? fieldWriter : Handles.writer(member.setter());
    }

    private static @Nullable MethodHandle reader(Member member) {
        Method getter = member.getter();
        if (member.field() != null) {
            return Enhanced.reader(member.field());
        } else if (getter == null) {
            return null;
        }
        MethodHandle call = Objects.requireNonNullElseGet(Protobuf.reader(member), () -> Handles.reader(getter));
        // A getter with no field may need other attributes, which the object does not have, or not yet.
        return member.setter() == null
                ? call
                : Handles.reader(object -> {
                    try {
                        return Handles.call(call, object);
                    } catch (RuntimeException nothingToShow) {
                        return null;
                    }
                });
    }

    /** A key of a map. */
    static Attribute entry(String ownerName, int slot, String key, Form form, @Nullable MappedAttribute mapping) {
        return new Attribute(
                Map.class,
                ownerName,
                slot,
                new Member(List.of(key), ResolvableType.forClass(form.type()), null, null, null),
                form,
                mapping,
                false);
    }

    /** The value as the attribute's type. A map's key that nothing maps takes anything. */
    public @Nullable Object convert(@Nullable Object value) {
        return owner == Map.class && mapping == null ? value : Conversion.convert(this, form, value);
    }

    public String name() {
        return names.get(0);
    }

    /** Its name, and the name of its accessors if that differs. */
    public List<String> names() {
        return names;
    }

    /** The name that says most about its meaning: {@code city} for a field {@code myCity}. */
    public String label() {
        return names.get(names.size() - 1);
    }

    public Class<?> owner() {
        return owner;
    }

    /** The name of its type, or of its table. */
    public String ownerName() {
        return ownerName;
    }

    /** Its position in the type's attributes. */
    public int slot() {
        return slot;
    }

    public Form form() {
        return form;
    }

    public Rules rules() {
        return form.rules();
    }

    public boolean is(Flag flag) {
        return mapping != null && mapping.is(flag);
    }

    public boolean isMapped() {
        return mapping != null;
    }

    /** Whether the type declares that it may stay unset. */
    public boolean isOptional() {
        return optional;
    }

    /** Whether it holds one or more entities. */
    public boolean isRelation() {
        return relation;
    }

    /** Whether it is a relation, or an association that stands for one. */
    public boolean leadsToEntities() {
        return relation || form.innermost().referred().kind() == Form.Kind.RELATED;
    }

    public @Nullable Association association() {
        return mapping == null ? null : mapping.association();
    }

    /** Whether it is a relation that the other side writes. */
    public boolean isMappedByOther() {
        Association association = association();
        return association != null && !association.owning();
    }

    /** The attribute of a related type that points back at this one's owner. */
    public @Nullable Attribute inverseIn(TypeModel related) {
        ChildRows children = childRows();
        if (children != null) {
            ChildRows.Back back = children.backIn(related);
            return back != null
                            && back.relation().form().type() == owner
                            && back.relation().isVirtual()
                    ? back.relation()
                    : null;
        }
        Association association = association();
        return association == null || association.inverse() == null ? null : related.find(association.inverse());
    }

    /** Set if it is a plain table's collection. */
    public @Nullable ChildRows childRows() {
        Association association = association();
        return association == null ? null : association.children();
    }

    public boolean hasInverse() {
        Association association = association();
        return association != null && association.inverse() != null;
    }

    /** The plain attributes that hold this relation's columns. */
    public List<Association.KeyCopy> keyCopies() {
        Association association = association();
        return association == null ? List.of() : association.keyCopies();
    }

    /** For a map of related objects, their attribute that its keys are. */
    public @Nullable String mapKey() {
        Association association = association();
        return association == null ? null : association.mapKey();
    }

    /** Whether both are relations on the very same columns. */
    public boolean sharesKeyWith(Attribute other) {
        return !keyCopies().isEmpty() && keyCopies().equals(other.keyCopies());
    }

    /** How the store sorts its elements, if it does. */
    public @Nullable Comparator<Object> order() {
        return mapping == null ? null : mapping.order();
    }

    /** The form of the object that a path goes on into, or a failure that says why it cannot. */
    public Form objectOnPath(String path) {
        if (!form.unwrapped().hasModel()) {
            throw Failure.input(Shown.value(path) + " cannot pass through " + this + ", which "
                    + (form.isPlural()
                            ? "is a collection. Use many(...) to change its elements."
                            : "has no attributes."));
        }
        return form.unwrapped();
    }

    /** An element of the annotation with this class name on its field or accessors, as text. Empty if there is none. */
    public String annotated(String annotation, String element) {
        return member.annotations()
                .filter(present -> present.annotationType().getName().equals(annotation))
                .map(present -> String.valueOf(AnnotationUtils.getValue(present, element)))
                .findFirst()
                .orElse("");
    }

    public boolean isTransient() {
        return mapping == null
                && member.field() != null
                && (Modifier.isTransient(member.field().getModifiers()) || Incidental.isOfATool(member));
    }

    /** Whether it holds nothing that is stored or is its own: it is not mapped, or follows from others. It reads the class's code. */
    public boolean isIncidentalIn(TypeModel model) {
        return mapping == null && !parameter && !model.isMap() && (model.mapping() != null || Incidental.is(member));
    }

    public boolean hasField() {
        return member.field() != null;
    }

    /** The attributes of which an object holds just one, itself among them. Empty for most. */
    public List<String> oneof() {
        return oneof;
    }

    Optional<String> getterName() {
        return Optional.ofNullable(member.getter()).map(Method::getName);
    }

    /** Whether the constructor takes it. */
    public boolean isParameter() {
        return parameter;
    }

    /** Whether the object has this attribute, which a sibling subclass may not. */
    public boolean isDeclaredFor(@Nullable Object object) {
        return declaringClass.isInstance(object);
    }

    /** Whether it is a relation that only the store knows of, with no member behind it. */
    public boolean isVirtual() {
        return reader == null && association() != null;
    }

    public boolean isReadable() {
        return reader != null;
    }

    /** Whether nothing but its own class is meant to set it. */
    boolean isInternal() {
        return !parameter && Authors.isInternal(member);
    }

    boolean hasSetter() {
        return member.setter() != null;
    }

    public boolean isWritable() {
        return setter != null;
    }

    public @Nullable Object read(Object object) {
        return reader == null ? null : Handles.call(reader, object);
    }

    /** Writes through the setter, or to the field if there is none. */
    public void write(Object object, @Nullable Object value) {
        Handles.write(requireNonNull(setter), object, value);
    }

    /** Writes to the field if there is one, so that the setter's logic does not run. */
    public void writeQuietly(Object object, @Nullable Object value) {
        Handles.write(requireNonNull(fieldWriter == null ? setter : fieldWriter), object, value);
    }

    @Override
    public String toString() {
        return ownerName + "." + name();
    }

    /** Whether saving gives it its value, so that validation must not miss that. */
    public boolean isFilledOnSave() {
        return is(Flag.GENERATED) || is(Flag.VERSION) || is(Flag.COPIED);
    }
}
