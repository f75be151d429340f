package dev.factories.internal.rows;

import static java.util.stream.Collectors.joining;

import dev.factories.internal.containers.Wrapper;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.TypeModel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values that a record must have to match a factory. */
public record Criteria(TypeModel model, List<Criterion> all, boolean impossible) {
    /** One value, at the end of a path of attributes. */
    public record Criterion(List<Attribute> steps, @Nullable Object value) {
        public String path() {
            return steps.stream().map(Attribute::name).collect(joining("."));
        }

        boolean holdsFor(Rows rows, Object record) {
            Object actual = record;
            for (Attribute step : steps) {
                Object holder = Wrapper.open(actual);
                holder = holder == null ? null : rows.open(holder);
                actual = holder != null && step.isDeclaredFor(holder) ? step.read(holder) : null;
            }
            if (value != null
                    && actual instanceof String stored
                    && steps.get(steps.size() - 1).rules().isJson()) {
                return JsonEquality.same(value, stored);
            }
            return RowEquality.same(rows, value, actual);
        }
    }

    public boolean holdFor(Rows rows, Object record) {
        return !impossible && all.stream().allMatch(criterion -> criterion.holdsFor(rows, record));
    }
}
