package dev.factories.internal.assembly;

import dev.factories.internal.graph.Computed;
import dev.factories.internal.graph.Node;
import dev.factories.internal.model.Attribute;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The source of the relations that no layer sets, for a call that has rows at hand to refer to. */
public interface Relatives extends Computed {
    /** The row or the node that an inferred relation is to hold at a position. Null leaves that to inference. */
    @Nullable
    Object pick(Node node, Attribute relation, int position, Predicate<Object> suits);
}
