package dev.factories.internal.population;

import dev.factories.internal.model.TypeModel;
import dev.factories.internal.numbering.Dice;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A row that others may refer to, with what it belongs to. */
final class Row {
    private static final double WITHOUT_CHILDREN = 0.12;

    final Class<?> kind;
    final Class<?> type;
    final boolean tenant;

    /** Whether it was there before the population. */
    final boolean old;

    /** How likely it is to take a child that it is offered, from 0 to 1. */
    final double appeal;

    /** The object, or its node until that is saved. */
    Object object;

    /** Itself, and then the nearest row of each other kind that it belongs to. */
    List<Row> lineage = List.of(this);

    /** The longest chain of rows that it keeps in memory. */
    int generation;

    boolean pooled;

    private Object identity = new Object();

    Row(TypeModel model, Object object, boolean old, long seed) {
        this.kind = Links.kindOf(model);
        this.type = model.type();
        this.tenant = model.attachments().get(Tenancy.class, model, Tenancy::new).tenant;
        this.object = object;
        this.old = old;
        double draw = new Dice(seed).nextDouble();
        this.appeal = draw < WITHOUT_CHILDREN ? 0 : 0.1 + 0.9 * draw * draw * draw * draw;
    }

    private static final class Tenancy {
        final boolean tenant;

        Tenancy(TypeModel model) {
            tenant = Terms.TENANTS.ends(Links.nameOf(model));
        }
    }

    /** From now on it equals any other that stands for the same stored row. */
    void saved(Object saved, Optional<List<Object>> id) {
        object = saved;
        id.ifPresent(values -> identity = List.of(kind, values));
    }

    void descendFrom(Map<Link, Row> parents) {
        List<Row> all = new ArrayList<>(List.of(this));
        parents.forEach((link, parent) -> {
            generation = Math.max(generation, parent.generation + 1);
            for (Row ancestor : parent.lineage) {
                if ((link.reach() == Link.Reach.WHOLE || ancestor.tenant) && ofKind(all, ancestor.kind) == null) {
                    all.add(ancestor);
                }
            }
        });
        lineage = List.copyOf(all);
    }

    static @Nullable Row ofKind(List<Row> rows, Class<?> kind) {
        for (int i = 0; i < rows.size(); i++) {
            if (rows.get(i).kind == kind) {
                return rows.get(i);
            }
        }
        return null;
    }

    /** Whether it belongs to none but these, where it belongs to one of their kind. */
    boolean agreesWith(List<Row> others) {
        for (int i = 0; i < others.size(); i++) {
            Row own = ofKind(lineage, others.get(i).kind);
            if (own != null && !own.equals(others.get(i))) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Row row && identity.equals(row.identity);
    }

    @Override
    public int hashCode() {
        return identity.hashCode();
    }
}
