package dev.factories.endpoint;

import dev.factories.Factory;
import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.engine.Inspection;
import dev.factories.internal.text.Counts;
import dev.factories.internal.text.Demand;
import dev.factories.internal.text.Keys;
import dev.factories.internal.text.TextValues;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The body of a POST to a factory. */
record CreateRequest(
        int count,
        List<String> traits,
        Map<?, ?> with,
        Action action,
        boolean varied,
        @Nullable String label,
        String tag,
        @Nullable Object linkedTo,
        RequestLimits limits) {
    /** How many times the largest body the text may be that a request's generators make. */
    private static final long MOST_GENERATED = 16;

    /** The strategies. */
    enum Action {
        CREATE,
        BUILD,
        STUB,
        ATTRIBUTES,
        FIND_OR_CREATE,
        EXPLAIN
    }

    /** Refuses a body that is past a limit before the factory is compiled. */
    static CreateRequest read(Exchange exchange, RequestLimits limits, Engine engine, Factory<?> factory) {
        exchange.parameters();
        Keys keys = exchange.json(limits, "count", "traits", "with", "linked-to", "strategy", "varied", "label", "tag");
        Object counted = Objects.requireNonNullElse(keys.get("count"), 1);
        int most = most(counted, limits, engine);
        Map<?, ?> with = keys.object("with");
        limits.check(most, new Demand(engine, label -> 1).of(Inspection.modelOf(factory), with), with);
        List<String> traits = keys.names("traits");
        String strategy = keys.text("strategy");
        List<String> known = Arrays.stream(Action.values())
                .map(action -> action.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .toList();
        Action action = strategy == null
                ? (Inspection.canCreate(engine, factory) ? Action.CREATE : Action.BUILD)
                : Arrays.stream(Action.values())
                        .filter(candidate -> Names.key(candidate.name()).equals(Names.key(strategy)))
                        .findFirst()
                        .orElseThrow(() -> Failure.input("There is no strategy " + Shown.value(strategy) + ". "
                                + Names.suggest(strategy, known)));
        String label = keys.text("label");
        if (action == Action.FIND_OR_CREATE && (most != 1 || counted instanceof Map<?, ?>)) {
            throw Failure.input("find-or-create gives one record. Leave out \"count\".");
        } else if (label != null && action != Action.CREATE && action != Action.FIND_OR_CREATE) {
            throw Failure.input(
                    "Only a saved record can have a label. Leave out \"label\", or use the strategy create.");
        }
        return new CreateRequest(
                Counts.draw(engine, "\"count\"", counted),
                traits,
                with,
                action,
                keys.flag("varied", false),
                label == null ? null : label.replaceFirst("^@", ""),
                Tags.nameIn(keys),
                keys.get("linked-to"),
                limits);
    }

    /** The factory with all that the request says about its objects. The labels of the request's tag have to be in reach. */
    Factory<Object> appliedTo(Factory<Object> named, Engine engine) {
        TextValues values = new TextValues(engine)
                .forRequest(MOST_GENERATED * limits.bodyBytes())
                .finding(action == Action.FIND_OR_CREATE);
        Factory<Object> factory =
                values.apply((varied ? named.varied() : named).withTraits(traits.toArray(String[]::new)), with);
        return values.link(
                factory, with, linkedTo, elements -> limits.check(count, new Demand.Size(0, elements), Map.of()));
    }

    /** The most that the count can come to. */
    private static int most(Object count, RequestLimits limits, Engine engine) {
        if (count.toString().strip().matches("\\d{1,999}")) {
            limits.checkItems(new BigInteger(count.toString().strip()));
        }
        Counts.check(engine, "\"count\"", count);
        int most = Counts.most(count);
        limits.checkItems(BigInteger.valueOf(most));
        return most;
    }
}
