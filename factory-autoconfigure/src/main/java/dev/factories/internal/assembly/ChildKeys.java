package dev.factories.internal.assembly;

import static java.util.Objects.requireNonNull;

import dev.factories.Context;
import dev.factories.Factory;
import dev.factories.Strategy;
import dev.factories.internal.Failure;
import dev.factories.internal.Unchecked;
import dev.factories.internal.graph.Node;
import dev.factories.internal.graph.Reads;
import dev.factories.internal.model.Association.KeyCopy;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.ChildRows;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.recipe.Origin;
import dev.factories.internal.recipe.Recipe;
import dev.factories.internal.store.Store;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives the elements of a plain table's collection the key of their parent, where no relation of theirs can hold that row. */
final class ChildKeys {
    private static final Origin ORIGIN = new Origin("from the enclosing row", false);

    private ChildKeys() {}

    /** Whether a layer asks for children that refer to this column, so that it needs a value even if it is optional. */
    static boolean isReferredTo(Node node, Attribute column) {
        for (Attribute collection : node.model().childRows()) {
            if (node.plan().assignment(collection.slot()) != null
                    && requireNonNull(collection.childRows()).keys().stream()
                            .anyMatch(key -> key.from().equals(column.name()))) {
                return true;
            }
        }
        return false;
    }

    static void refuseExisting(Attribute attribute) {
        if (attribute.childRows() != null) {
            throw Failure.input(
                    attribute
                            + " holds only rows that are made for it. Move a row that is there already with link(...), or give it its parent when you make it.");
        }
    }

    /** The plan for an element. Any other attribute's stays as it is. */
    static Plan keyed(Plan plan, Attribute attribute, Node parent) {
        ChildRows children = attribute.childRows();
        if (children == null) {
            return plan;
        }
        children.keys().forEach(key -> refuseNull(parent, parent.model().get(key.from())));
        if (attribute.inverseIn(plan.model()) != null) {
            return plan;
        }
        ChildRows.Back back = children.backIn(plan.model());
        Factory<Object> layers = plan.defaults().compiler().book().defaultFor(plan.model());
        if (back != null) {
            layers = layers.generate(back.path(), context -> seenAs(back, children, parent, context));
        } else {
            for (KeyCopy key : children.keys()) {
                layers = layers.generate(key.to(), context -> keyOf(parent, key, context));
            }
        }
        return plan.with(Recipe.from(layers).layers(), ORIGIN);
    }

    private static void refuseNull(Node parent, Attribute column) {
        boolean comesLater = column.isFilledOnSave() || !parent.isResolved(column.slot());
        if (column.read(parent.object()) == null && !comesLater && parent.strategy() == Strategy.CREATE) {
            throw Failure.input("Its rows refer to " + column + ", which is null. Give that a value.");
        }
    }

    private static @Nullable Object keyOf(Node parent, KeyCopy key, Context child) {
        if (child.strategy() == Strategy.CREATE) {
            Reads.awaitSaving(parent.attempt());
        }
        return parent.model().get(key.from()).read(parent.object());
    }

    /** The parent's row as the class that the child's relation takes, such as the table's entity. */
    private static Object seenAs(ChildRows.Back back, ChildRows children, Node parent, Context child) {
        TypeModel model = back.relation().form().innermost().model();
        Map<String, @Nullable Object> key = new LinkedHashMap<>();
        for (int i = 0; i < back.paths().size(); i++) {
            String path = back.paths().get(i);
            Object value = keyOf(parent, children.keys().get(i), child);
            if (value != null) {
                key.put(path, model.last(path).convert(value));
            }
        }
        if (child.strategy() == Strategy.CREATE) {
            return parent.rows()
                    .store(model.type())
                    .filter(any -> key.size() == back.paths().size())
                    .flatMap(store -> store.select(model, new Store.Search(key, false, 0, 1)).stream()
                            .findFirst())
                    .orElseThrow(() -> Failure.input(back.relation() + " takes " + model
                            + ", and none is stored for the enclosing row. Make the parent with the factory of " + model
                            + "."));
        }
        Factory<Object> standIn = Unchecked.cast(child.factories().of(model.type()));
        for (Map.Entry<String, @Nullable Object> part : key.entrySet()) {
            standIn = standIn.with(part.getKey(), part.getValue());
        }
        return child.strategy() == Strategy.STUB ? standIn.stub() : standIn.build();
    }
}
