package dev.factories.internal.model;

import dev.factories.internal.reflection.Creator;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Models whose objects are maps, and whose attributes are whichever keys have been declared. */
public final class MapModels {
    private static final Creator CREATOR = new Creator(List.of(), arguments -> new LinkedHashMap<>());

    private MapModels() {}

    /** A value of any kind. */
    public static Form any() {
        return new Form(Form.Kind.VALUE, Object.class, false, new Rules(), null, null, null);
    }

    public static Form holding(TypeModel model) {
        return new Form(
                model.isEntity() ? Form.Kind.RELATED : Form.Kind.NESTED,
                model.type(),
                false,
                new Rules(),
                null,
                null,
                () -> model);
    }

    public static Form listOf(Form element) {
        return new Form(Form.Kind.COLLECTION, List.class, false, new Rules(), element, null, null);
    }

    public static TypeModel empty(String name) {
        return of(name, Map.of(), null);
    }

    /** The template is the engine's default factory for it. */
    public static TypeModel of(String name, Map<String, Form> forms, @Nullable Object template) {
        List<Attribute> attributes = new ArrayList<>();
        forms.forEach((key, form) -> attributes.add(Attribute.entry(name, attributes.size(), key, form, null)));
        return new TypeModel(Map.class, name, attributes, List.of(), CREATOR, List.of(), null, false, template);
    }

    public static Map<String, Form> forms(TypeModel model) {
        Map<String, Form> forms = new LinkedHashMap<>();
        model.attributes().forEach(attribute -> forms.put(attribute.name(), attribute.form()));
        return forms;
    }

    public static TypeModel with(TypeModel model, String key, Form form) {
        Map<String, Form> forms = forms(model);
        forms.put(key, form);
        return of(model.toString(), forms, model.template());
    }

    /** The attributes of both, at every depth, with the name and the template of the first. */
    public static TypeModel merged(TypeModel first, TypeModel second) {
        Map<String, Form> forms = forms(first);
        forms(second).forEach((key, form) -> forms.merge(key, form, MapModels::merged));
        return forms.equals(forms(first)) ? first : of(first.toString(), forms, first.template());
    }

    private static Form merged(Form first, Form second) {
        if (first.isPlural() && second.isPlural()) {
            Form element = merged(first.content(), second.content());
            return element.equals(first.content()) ? first : listOf(element);
        } else if (first.isObject()
                && second.isObject()
                && first.model().isMap()
                && second.model().isMap()) {
            TypeModel model = merged(first.model(), second.model());
            return model.equals(first.model()) ? first : holding(model);
        }
        return first.kind() == Form.Kind.VALUE && second.kind() != Form.Kind.VALUE ? second : first;
    }
}
