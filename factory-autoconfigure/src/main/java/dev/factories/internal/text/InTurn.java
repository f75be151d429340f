package dev.factories.internal.text;

import dev.factories.Context;
import dev.factories.Generator;
import dev.factories.internal.basis.Making;
import dev.factories.internal.basis.Picker;
import java.util.List;

/** The records under one label, each for the next object of a call. */
final class InTurn implements Generator<Object>, Picker {
    private final List<?> values;

    InTurn(List<?> values) {
        this.values = values;
    }

    @Override
    public Object next(Context context) {
        return values.get(context.index() % values.size());
    }

    @Override
    public List<?> candidates(Making context) {
        return values;
    }
}
