package dev.factories.internal.library;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** jMolecules' {@code Association}, by which one aggregate refers to another. */
public final class Aggregates {
    /** The one attribute that an association is given in the model. */
    public static final String TARGET = "aggregate";

    private static final String TYPES = "org.jmolecules.ddd.types.";

    private final Function<Object[], Object> forAggregate;
    private final Function<Object[], Object> forId;

    public Aggregates(Class<?> association) {
        Api api = new Api(association);
        this.forAggregate =
                api.method("forAggregate", api.sibling(TYPES + "AggregateRoot").type());
        this.forId = api.method("forId", api.sibling(TYPES + "Identifier").type());
    }

    public static boolean isAssociation(Class<?> type) {
        return type.getName().equals(TYPES + "Association");
    }

    /** The identifier in an association, or null for any other object. */
    public static @Nullable Object idIn(Object value) {
        for (Class<?> face : value.getClass().getInterfaces()) {
            if (isAssociation(face)) {
                return Api.call(new Api(face).method("getId"), value);
            }
        }
        return null;
    }

    public static boolean pointsTo(@Nullable Object association, Object aggregate) {
        Object id = association == null ? null : idIn(association);
        return id != null
                && id.equals(Api.call(
                        new Api(aggregate.getClass())
                                .sibling(TYPES + "Identifiable")
                                .method("getId"),
                        aggregate));
    }

    /** It asks the aggregate for its id each time, so that may still be to come. */
    public Object to(Object aggregate) {
        return Api.call(forAggregate, aggregate);
    }

    public Object toId(Object identifier) {
        return Api.call(forId, identifier);
    }
}
