package dev.factories.internal.engine;

import static java.util.stream.Collectors.joining;

import dev.factories.Factory;
import dev.factories.FactoryException;
import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.journal.Journals;
import dev.factories.internal.journal.Transactions;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.plan.Planned;
import dev.factories.internal.recipe.Definitions;
import dev.factories.internal.store.Stores;
import dev.factories.internal.validation.DoorRepair;
import dev.factories.spi.FailureKind;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Tries factories, plain and with each trait, and leaves no row. */
public final class Lint {
    private static final class Tried extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Tried() {
            super(null, null, true, false);
        }
    }

    private final Definitions definitions;
    private final Function<String, Factory<Object>> factories;
    private final Stores stores;
    private final Journals journals;
    private final Transactions transactions;
    private final DoorRepair doors;
    private final Set<Class<?>> reported = ConcurrentHashMap.newKeySet();

    Lint(
            Definitions definitions,
            Function<String, Factory<Object>> factories,
            Stores stores,
            Journals journals,
            Transactions transactions,
            DoorRepair doors) {
        this.doors = doors;
        this.definitions = definitions;
        this.factories = factories;
        this.stores = stores;
        this.journals = journals;
        this.transactions = transactions;
    }

    /** The factories that have a definition of their own, or else all. */
    public List<String> names(boolean everyEntity) {
        return definitions.all().stream()
                .filter(entry -> everyEntity
                        || (entry.definition() != null && entry.definition().type() == entry.type()))
                .map(Definitions.Entry::name)
                .toList();
    }

    /** Fails with all that is wrong. */
    public void check(List<String> names) {
        check(names, false);
    }

    /** As {@link #check(List)}, and for everything, also with what earlier calls have found. */
    void check(List<String> names, boolean everything) {
        Map<String, RuntimeException> failures = new LinkedHashMap<>();
        for (String name : names) {
            attempt(name, failures, () -> {
                Factory<Object> factory = factories.apply(name);
                List<String> traits = Planned.from(factory).plan().traits().names();
                attempt(name, failures, () -> tryAndRollBack(factory));
                traits.forEach(trait -> attempt(
                        name + " with trait " + trait, failures, () -> tryAndRollBack(factory.withTraits(trait))));
            });
        }
        if (everything) {
            // A type with no definition is not tried, but one that has been made round its door already is known.
            doors.complaints().forEach((type, complaint) -> {
                if (!reported.contains(type)) {
                    failures.putIfAbsent(Names.of(type), new Failure(FailureKind.MODEL, complaint));
                }
            });
        }
        if (!failures.isEmpty()) {
            Failure all = new Failure(
                    FailureKind.DEFINITION,
                    failures.entrySet().stream()
                            .map(failure -> "* " + failure.getKey() + "\n"
                                    + (failure.getValue() instanceof FactoryException
                                                    ? String.valueOf(
                                                            failure.getValue().getMessage())
                                                    : Shown.cause(failure.getValue()))
                                            .indent(2))
                            .collect(joining("", "Lint found " + Shown.count(failures.size(), "failure") + ".\n", "")));
            failures.values().forEach(all::addSuppressed);
            throw all;
        }
    }

    private static void attempt(String what, Map<String, RuntimeException> failures, Runnable work) {
        try {
            work.run();
        } catch (RuntimeException failure) {
            failures.put(what, failure);
        }
    }

    /** A definition that is only there to be inherited has nothing to try. */
    private void tryAndRollBack(Factory<Object> factory) {
        Plan plan = Planned.from(factory).plan();
        if (!plan.model().isInstantiable() && plan.constructor() == null) {
            return;
        }
        try {
            journals.within(
                    journals.current().forgetfulChild(),
                    () -> transactions.runApart(() -> {
                        if (canRollBack(factory)) {
                            factory.create();
                        } else {
                            factory.validated().build();
                        }
                        throw new Tried();
                    }));
        } catch (Tried rolledBack) {
            if (rolledBack.getSuppressed().length > 0) {
                throw new Failure(
                        FailureKind.STORE,
                        "Rolling back failed: " + Shown.cause(rolledBack.getSuppressed()[0]),
                        rolledBack.getSuppressed()[0]);
            }
        }
        for (Outline object : doors.complaints().isEmpty()
                ? List.<Outline>of()
                : ((CallableRecipe<?>) factory).outline().all().toList()) {
            if (object.complaint() != null) {
                reported.add(object.object().getClass());
                throw new Failure(FailureKind.MODEL, object.complaint());
            }
        }
    }

    private boolean canRollBack(Factory<Object> factory) {
        Outline outline = ((CallableRecipe<?>) factory).outline();
        return outline.entity()
                && outline.all()
                        .filter(Outline::entity)
                        .map(object -> stores.typeOf(object.object()))
                        .allMatch(type -> stores.strategy(type).isEmpty()
                                && stores.of(type)
                                        .filter(store -> store.canRollBack(type))
                                        .isPresent());
    }
}
