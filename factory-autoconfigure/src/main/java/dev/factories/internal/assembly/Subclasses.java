package dev.factories.internal.assembly;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.containers.Foreign;
import dev.factories.internal.graph.Node;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.TypeModel;
import java.util.List;
import java.util.Map;

/** Makes collections and maps, and fills the attributes that a subclass of one has beside its elements. */
final class Subclasses {
    private Subclasses() {}

    static boolean hasAttributes(Form form) {
        Foreign foreign = Foreign.of(form.type());
        return foreign != null && foreign.hasAttributes();
    }

    static Object collection(Node node, Attribute attribute, Form form, List<?> elements) {
        return hasAttributes(form) ? of(node, attribute, form, elements) : Containers.collection(form, elements);
    }

    static Object map(Node node, Attribute attribute, Form form, Map<?, ?> entries) {
        return hasAttributes(form) ? of(node, attribute, form, entries) : Containers.map(form, entries);
    }

    /** One made as any object is, by its own default factory, with the contents added. */
    static Object of(Node node, Attribute attribute, Form form, Object contents) {
        TypeModel model = node.plan().defaults().compiler().book().models().of(form.type());
        if (!model.isInstantiable() || node.isWithin(form.type())) {
            return requireNonNull(Foreign.of(form.type())).make(contents);
        }
        Node shell = new Node(node.attempt(), node.plan().planFor(model), node, attribute, Node.SINGLE);
        return Foreign.fill(Assembly.assemble(shell), contents);
    }
}
