package dev.factories.internal.model;

import static java.util.Objects.requireNonNull;

import dev.factories.FactoryException;
import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.library.Aggregates;
import dev.factories.internal.library.LibraryValue;
import dev.factories.internal.library.Maker;
import dev.factories.internal.library.Place;
import dev.factories.internal.library.PublicWays;
import dev.factories.internal.library.Storage;
import dev.factories.spi.FailureKind;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;

/** Makes a value object, a library's value or an association from one plainer value that a caller gave. */
public final class Wrapping {
    private static final int DEEPEST = 4;

    private Wrapping() {}

    /** The attribute of a value object that has just one, if that is a plain value or another such object. */
    public static @Nullable Attribute soleAttribute(Form form) {
        return soleAttribute(form, DEEPEST);
    }

    private static @Nullable Attribute soleAttribute(Form form, int depth) {
        if (form.kind() != Form.Kind.NESTED
                || form.isAssociation()
                || depth == 0
                || form.model().isMap()) {
            return null;
        }
        List<Attribute> own = form.model().attributes().stream()
                .filter(attribute -> !attribute.isTransient())
                .toList();
        return own.size() == 1
                        && (own.get(0).form().kind() == Form.Kind.VALUE
                                || soleAttribute(own.get(0).form(), depth - 1) != null)
                ? own.get(0)
                : null;
    }

    /** Whether the object is made in the same way when its attribute is set by a layer, guard and all. */
    public static boolean goesByLayer(Form form, Attribute sole) {
        return sole.isParameter()
                || PublicWays.wrapping(form.type(), sole.form().type()).isEmpty();
    }

    /** The form, which from now on takes such values. */
    static Form allow(Form form) {
        form.rules().wrappedBy((subject, value) -> wrap(subject, form, value));
        return form;
    }

    /** Null if the form takes no such value. */
    private static @Nullable Object wrap(Object subject, Form form, Object value) {
        if (form.isAssociation()) {
            return association(subject, form, value);
        }
        Attribute sole = soleAttribute(form);
        LibraryValue library = form.rules().library();
        if (sole != null && (library == null || isPlain(value))) {
            Object content = Conversion.convert(subject, sole.form(), value);
            return guarded(subject, form, value, () -> valueObject(form, sole, requireNonNull(content)));
        }
        return library == null ? null : guarded(subject, form, value, () -> whole(library, value));
    }

    /** Whether it may be meant as an id or as the content of a value object, rather than be an object of the wrong class. */
    public static boolean isPlain(Object value) {
        return value instanceof CharSequence
                || (Conversion.hasTextForm(value.getClass()) && value.getClass() != Object.class)
                || value instanceof Enum<?>;
    }

    private static Object association(Object subject, Form form, Object value) {
        Aggregates aggregates = new Aggregates(form.type());
        Form target = form.referred();
        if (target.type().isInstance(value)) {
            return aggregates.to(value);
        }
        Attribute id = target.model().find("id");
        if (id == null || !(isPlain(value) || id.form().type().isInstance(value))) {
            throw Failure.input(subject + " takes " + target.model() + ", its id or an Association, but got "
                    + Shown.value(value) + ".");
        }
        return aggregates.toId(requireNonNull(Conversion.convert(subject, id.form(), value)));
    }

    private static @Nullable Object valueObject(Form form, Attribute sole, Object content) {
        TypeModel model = form.model();
        List<Maker> ways = sole.isParameter()
                ? List.of()
                : PublicWays.wrapping(form.type(), sole.form().type());
        if (!ways.isEmpty()) {
            return ways.get(0).make(content);
        } else if (!model.isInstantiable()) {
            return null;
        }
        Object object = model.instantiate(model.parameters().stream()
                .map(parameter -> parameter.equals(sole) ? content : model.absent(parameter))
                .toArray());
        if (!sole.isParameter()) {
            sole.write(object, content);
        }
        return object;
    }

    /** By the first way that takes the value: as it is, or else converted. If all refuse, the first refusal counts. */
    private static @Nullable Object whole(LibraryValue library, Object value) {
        Object given = value instanceof CharSequence ? value.toString() : value;
        Exception refusal = null;
        for (boolean asItIs : List.of(true, false)) {
            for (Maker maker : library.given()) {
                Class<?> type = maker.parts().get(0).type();
                Object part =
                        type.isInstance(given) != asItIs ? null : asItIs ? given : converted(library, type, given);
                try {
                    Object made = part == null ? null : maker.make(part);
                    if (library.type().isInstance(made)) {
                        return made;
                    }
                } catch (Exception refused) {
                    refusal = refusal == null ? refused : refusal;
                }
            }
        }
        if (refusal != null) {
            throw new IllegalArgumentException(refusal);
        }
        return null;
    }

    private static @Nullable Object converted(LibraryValue library, Class<?> type, Object value) {
        try {
            LibraryValue inner = LibraryValue.of(
                    ResolvableType.forClass(type), new Place(library.type(), "value", List.of()), Storage.UNKNOWN);
            return inner != null && inner.isWellKnown()
                    ? whole(inner, value)
                    : Conversion.convert("A value", type, value);
        } catch (FactoryException | IllegalArgumentException meantForAnotherWay) {
            return null;
        }
    }

    private static @Nullable Object guarded(
            Object subject, Form form, Object value, Supplier<@Nullable Object> making) {
        try {
            return making.get();
        } catch (Exception refused) {
            throw new Failure(
                    FailureKind.INPUT,
                    subject + " takes " + form.type().getSimpleName() + ", which refuses " + Shown.value(value) + ". "
                            + Shown.cause(refused),
                    refused);
        }
    }
}
