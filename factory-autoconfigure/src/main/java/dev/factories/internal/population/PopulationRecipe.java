package dev.factories.internal.population;

import dev.factories.Population;
import dev.factories.Progress;
import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.jdbc.SqlAccess;
import dev.factories.internal.plan.Planned;
import dev.factories.internal.recipe.Chain;
import dev.factories.internal.recipe.Definitions;
import dev.factories.internal.schema.LiveTable;
import dev.factories.spi.FailureKind;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The {@link Population} that users get. It checks each name at the caller's line. */
public final class PopulationRecipe implements Population {

    /** Beyond any database, and small enough for the counts to be multiplied. */
    private static final long MOST_ROWS = 1_000_000_000_000L;

    /** About how many rows of one type are going to be made. */
    public record Share(String name, long count, String remarks) {}

    private final Workshop workshop;
    private final Wishes wishes;

    public PopulationRecipe(Workshop workshop) {
        this(workshop, Wishes.USUAL);
    }

    private PopulationRecipe(Workshop workshop, Wishes wishes) {
        this.workshop = workshop;
        this.wishes = wishes;
    }

    private Population wishing(
            long size,
            List<Wishes.Exactly> counts,
            List<Wishes.Choice> only,
            List<Wishes.Choice> except,
            boolean tables) {
        return new PopulationRecipe(workshop, new Wishes(size, counts, only, except, tables, wishes.namedTablesOnly()));
    }

    /** For callers who may reach only the tables that have a factory's name. Other tables get rows only as required parents. */
    public PopulationRecipe forNamedTables() {
        return new PopulationRecipe(
                workshop,
                new Wishes(wishes.size(), wishes.counts(), wishes.only(), wishes.except(), wishes.tables(), true));
    }

    @Override
    public Population rows(long size) {
        return wishing(checked("size", size), wishes.counts(), wishes.only(), wishes.except(), wishes.tables());
    }

    @Override
    public Population rows(Class<?> type, long count) {
        if (workshop.stores().of(type).isEmpty()
                && workshop.stores().entities().stream().noneMatch(type::isAssignableFrom)
                && workshop.definitions().get().defaultFor(type) == null) {
            throw Failure.input("Cannot populate " + type.getSimpleName() + ": it is no entity, and no table's class.");
        }
        return exactly(new Wishes.Choice(type, null), count);
    }

    @Override
    public Population rows(String name, long count) {
        return exactly(choice(name), count);
    }

    private Population exactly(Wishes.Choice choice, long count) {
        return wishing(
                wishes.size(),
                Chain.plus(wishes.counts(), new Wishes.Exactly(choice, checked("count", count))),
                wishes.only(),
                wishes.except(),
                wishes.tables());
    }

    @Override
    public Population only(String... names) {
        if (names.length == 0) {
            throw Failure.input("Cannot populate: only(...) needs at least one name.");
        }
        return wishing(wishes.size(), wishes.counts(), and(wishes.only(), names), wishes.except(), wishes.tables());
    }

    @Override
    public Population except(String... names) {
        return wishing(wishes.size(), wishes.counts(), wishes.only(), and(wishes.except(), names), wishes.tables());
    }

    @Override
    public Population withTables() {
        return wishing(wishes.size(), wishes.counts(), wishes.only(), wishes.except(), true);
    }

    private List<Wishes.Choice> and(List<Wishes.Choice> earlier, String[] names) {
        return Stream.concat(earlier.stream(), Stream.of(names).map(this::choice))
                .toList();
    }

    private static long checked(String what, long rows) {
        if (rows < 0 || rows > MOST_ROWS) {
            throw Failure.input(
                    "Cannot populate: the " + what + " is " + rows + ", but must be from 0 to " + MOST_ROWS + ".");
        }
        return rows;
    }

    private Wishes.Choice choice(String name) {
        Definitions definitions = workshop.definitions().get();
        if (definitions.has(name)) {
            Definitions.Entry entry = definitions.named(name);
            boolean usual = Objects.equals(entry.definition(), definitions.defaultFor(entry.type()));
            return new Wishes.Choice(entry.type(), usual ? null : entry.name());
        }
        List<String> tables = Census.plainTables(workshop);
        Optional<Class<?>> type = tables.stream()
                .filter(name::equals)
                .findFirst()
                .or(() -> tables.stream()
                        .filter(table -> Names.key(table).equals(Names.key(name)))
                        .findFirst())
                .<Class<?>>map(table -> Census.classOf(workshop, table))
                .or(() -> workshop.stores().builtIn().stream()
                        .flatMap(store -> store instanceof SqlAccess.Provider sql ? sql.sql().stream() : Stream.empty())
                        .flatMap(access -> access.typeIn(LiveTable.fold(name)).stream())
                        .findFirst())
                .or(() -> name.contains(".")
                        ? Optional.of(Planned.from(workshop.factories().table(name))
                                .plan()
                                .model()
                                .type())
                        : Optional.empty());
        return new Wishes.Choice(
                type.orElseThrow(() -> new Failure(
                        FailureKind.UNKNOWN_FACTORY,
                        "There is no factory or table " + Shown.value(name) + " to populate. "
                                + Names.suggest(
                                        name,
                                        Stream.concat(
                                                        definitions.all().stream()
                                                                .map(Definitions.Entry::name),
                                                        Census.namesOf(tables))
                                                .toList()))),
                null);
    }

    @Override
    public String explain() {
        return Preview.of(new Blueprint(workshop, wishes));
    }

    /** What {@link #explain} says, in the order of making. */
    public List<Share> plan() {
        Blueprint blueprint = new Blueprint(workshop, wishes);
        return blueprint.members().stream()
                .map(member -> new Share(member.name, member.count, Preview.remarks(blueprint, member)))
                .toList();
    }

    @Override
    public Result insert(Consumer<Progress> listener) {
        return new Run(workshop, new Blueprint(workshop, wishes), listener).result();
    }
}
