package dev.factories.internal.validation;

import dev.factories.internal.containers.Wrapper;
import dev.factories.internal.graph.Node;
import dev.factories.internal.graph.Reads;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.RowRule;
import dev.factories.internal.model.TableRow;
import dev.factories.internal.rows.Paths;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An object's values, as its table's rules read them.
 *
 * @param finished false while the object is assembled, when reading a value works it out
 */
record NodeValues(Node node, boolean finished) implements RowRule.Values {
    @Override
    public @Nullable Object at(String path) {
        List<Attribute> steps = node.model().path(path);
        Attribute first = steps.get(0);
        Object start = !finished
                ? Reads.path(node, first.name(), true)
                : first.isRelation() ? Reads.related(node, first) : first.read(node.object());
        Object value = Paths.read(node.rows(), start, steps.subList(1, steps.size()));
        Attribute last = steps.get(steps.size() - 1);
        value = Wrapper.open(value);
        return last.is(MappedAttribute.Flag.GENERATED) && last.form().isUnset(value) ? null : value;
    }

    @Override
    public boolean lacks(String path) {
        return (finished && node.object() instanceof TableRow row) ? !row.containsKey(path) : at(path) == null;
    }
}
