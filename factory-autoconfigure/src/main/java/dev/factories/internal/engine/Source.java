package dev.factories.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.factories.Generator;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.Form;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where one attribute's value comes from. A new kind of value is a new source; the engine stays as it is. */
interface Source {

    /** What a source returns to leave the attribute as the constructor left it. */
    Object UNSET = new Object();

    Source NONE = (node, attribute) -> UNSET;

    /** The value for one object. The attribute is null for a param. */
    @Nullable
    Object resolve(Node node, @Nullable Attribute attribute);

    record Constant(@Nullable Object value) implements Source {
        @Override
        public @Nullable Object resolve(Node node, @Nullable Attribute attribute) {
            return attribute == null
                    ? value
                    : Relations.given(node, attribute, Containers.copy(attribute.form(), value));
        }
    }

    record Generated(Generator<?> generator) implements Source {
        @Override
        public @Nullable Object resolve(Node node, @Nullable Attribute attribute) {
            Object value = generator.next(node);
            return attribute == null ? value : Relations.given(node, attribute, attribute.convert(value));
        }
    }

    record One(NestedRecipe part) implements Source {
        @Override
        public @Nullable Object resolve(Node node, @Nullable Attribute attribute) {
            Object made = Relations.make(node, requireNonNull(attribute), part.plan(), Node.SINGLE);
            return attribute.form().kind() == Form.Kind.OPTIONAL ? Optional.of(made) : made;
        }
    }

    /** This many inferred values, for a collection of text or numbers. */
    record Values(Count count) implements Source {
        @Override
        public @Nullable Object resolve(Node node, @Nullable Attribute attribute) {
            return node.plan()
                    .defaults()
                    .sized(requireNonNull(attribute), count.in(node, attribute))
                    .resolve(node, attribute);
        }
    }
}
