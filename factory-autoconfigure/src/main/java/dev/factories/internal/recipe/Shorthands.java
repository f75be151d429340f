package dev.factories.internal.recipe;

import dev.factories.internal.Names;
import dev.factories.internal.library.Aggregates;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.model.Wrapping;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one value stands for where an object is due: a row's id, an association's aggregate, or a value object's content. */
final class Shorthands {
    private Shorthands() {}

    /** The paths in the object that the value sets, or null if it is for conversion to take or refuse. */
    static @Nullable Map<String, Object> expand(Form form, @Nullable Object value) {
        if (value == null || !form.isObject() || form.type().isInstance(value)) {
            return null;
        } else if (form.isAssociation()) {
            return form.referred().type().isInstance(value)
                            || (expand(form.referred(), value) != null
                                    && form.referred().model().isEntity())
                    ? Map.of(Aggregates.TARGET, value)
                    : null;
        }
        TypeModel model = form.model();
        if (model.isEntity()) {
            Attribute id = model.id().isEmpty() ? null : model.find("id");
            return id == null || !id.is(MappedAttribute.Flag.ID)
                    ? null
                    : id.form().isObject() && id.form().type().isInstance(value)
                            ? Map.of(id.name(), value)
                            : model.id().size() == 1 && Wrapping.isPlain(value)
                                    ? Map.of(model.id().get(0), value)
                                    : null;
        }
        Attribute sole = Wrapping.soleAttribute(form);
        return sole != null && Wrapping.isPlain(value) && Wrapping.goesByLayer(form, sole)
                ? Map.of(sole.name(), value)
                : null;
    }

    /** The relation that a name such as {@code monkey_id} stands for. */
    static @Nullable Attribute relationOf(TypeModel model, String name) {
        String key = Names.key(name);
        Attribute relation = key.endsWith("id") ? model.find(key.substring(0, key.length() - 2)) : null;
        return relation != null
                        && (relation.form().unwrapped().kind() == Form.Kind.RELATED
                                || relation.form().unwrapped().isAssociation())
                ? relation
                : null;
    }

    /** A path in an association is one in its aggregate. */
    static String within(TypeModel model, String path) {
        return Aggregates.isAssociation(model.type()) && !path.split("\\.", 2)[0].equals(Aggregates.TARGET)
                ? Aggregates.TARGET + "." + path
                : path;
    }
}
