package dev.factories.internal.population;

import dev.factories.Factories;
import dev.factories.FactoryException;
import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.numbering.Shard;
import dev.factories.internal.plan.Assignment;
import dev.factories.internal.plan.Elements;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.plan.PlanSource;
import dev.factories.internal.recipe.Definitions;
import dev.factories.internal.store.Store;
import dev.factories.internal.store.Tables;
import dev.factories.spi.FailureKind;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.StringUtils;

/** Finds the types that a population is about. */
final class Census {
    private static final String REVISION_ENTITY = "org.hibernate.envers.RevisionEntity";

    private static final String OUT_OF_REACH =
            "A request reaches only the tables that have a definition, or are in factories.tables.";

    private final Workshop workshop;
    private final Wishes wishes;
    private final Definitions definitions;
    private final Map<Wishes.Choice, Member> members = new LinkedHashMap<>();

    Census(Workshop workshop, Wishes wishes) {
        this.workshop = workshop;
        this.wishes = wishes;
        this.definitions = workshop.definitions().get();
    }

    /** Other schemas may be other applications', so they count only where this one has nothing in its own. */
    static List<String> plainTables(Workshop workshop) {
        List<Store> stores = workshop.stores().builtIn();
        List<String> near =
                stores.stream().flatMap(store -> store.plainTables().stream()).toList();
        return near.stream().allMatch(Census::isOfATool)
                        && stores.stream()
                                .allMatch(store -> store.mappedTables().isEmpty())
                ? stores.stream()
                        .flatMap(store -> store.tablesOfAllSchemas().stream())
                        .toList()
                : near;
    }

    private static boolean isOfATool(String table) {
        return Terms.TOOL_TABLES.is(StringUtils.unqualify(table).toLowerCase(Locale.ROOT));
    }

    static Class<?> classOf(Workshop workshop, String table) {
        Tables tables = workshop.stores().tables();
        return tables.listed(table).orElseGet(() -> tables.rowsOf(table));
    }

    /** By name. */
    List<Member> members() {
        wishes.named()
                .filter(choice -> isExcepted(choice.type(), choice.factory())
                        && wishes.counts().stream().noneMatch(new Wishes.Exactly(choice, 0)::equals))
                .findFirst()
                .ifPresent(choice -> {
                    throw Failure.input(
                            "Cannot populate: " + nameOf(choice) + " is both asked for and left out. Remove one.");
                });
        List<Class<?>> entities = workshop.stores().entities().stream()
                .filter(type -> tableOf(type) == null)
                .toList();
        List<Class<?>> outOfReach = new ArrayList<>();
        if (wishes.only().isEmpty()) {
            entities.stream().filter(type -> !isOfATool(type)).forEach(this::add);
            if (wishes.tables() || entities.isEmpty()) {
                plainTables(workshop).stream()
                        .map(table -> classOf(workshop, table))
                        .filter(type -> !isOfATool(type))
                        .forEach(type -> addOr(type, outOfReach));
            }
        }
        wishes.named().forEach(choice -> {
            if (isOutOfReach(choice.type())) {
                throw Failure.input("Cannot populate " + nameOf(choice) + ". " + OUT_OF_REACH);
            } else if (choice.factory() != null) {
                add(choice);
            } else {
                withSubtypes(choice.type()).forEach(this::add);
            }
        });
        if (members.isEmpty() && wishes.except().isEmpty() && outOfReach.isEmpty()) {
            throw new Failure(
                    FailureKind.MODEL, "Cannot populate: the application has no entities, and its database no tables.");
        }
        for (int i = 0; i < members.size(); i++) {
            read(List.copyOf(members.values()).get(i));
        }
        outOfReach.forEach(this::addSkipped);
        Map<Wishes.Choice, Wishes.Exactly> latest = new LinkedHashMap<>();
        wishes.counts().forEach(wish -> latest.put(wish.choice(), wish));
        latest.values().stream()
                .sorted(Comparator.comparingInt(wish -> coveredBy(wish).size()))
                .forEach(this::fix);
        return members.values().stream()
                .sorted(Comparator.comparing(member -> member.name))
                .toList();
    }

    private boolean isOutOfReach(Class<?> type) {
        return wishes.namedTablesOnly()
                && tableOf(type) != null
                && !workshop.stores().tables().listed().contains(type);
    }

    private void addOr(Class<?> type, List<Class<?>> outOfReach) {
        if (isOutOfReach(type)) {
            outOfReach.add(type);
        } else {
            add(type);
        }
    }

    /** A table that another member requires is a member by now, and stays one. */
    private void addSkipped(Class<?> table) {
        Wishes.Choice choice = new Wishes.Choice(table, null);
        if (!members.containsKey(choice)) {
            add(choice);
            Optional.ofNullable(members.get(choice)).ifPresent(member -> member.problem = OUT_OF_REACH);
        }
    }

    private Stream<Class<?>> withSubtypes(Class<?> type) {
        return Stream.concat(
                        Stream.of(type), workshop.stores().entities().stream().filter(type::isAssignableFrom))
                .distinct();
    }

    private void add(Class<?> type) {
        if (!Modifier.isAbstract(type.getModifiers())) {
            add(new Wishes.Choice(type, null));
        }
    }

    private void add(Wishes.Choice choice) {
        if (!isExcepted(choice.type(), choice.factory())) {
            String factory = choice.factory();
            Factories factories = workshop.factories();
            members.computeIfAbsent(
                    choice,
                    any -> new Member(
                            nameOf(choice),
                            choice.type(),
                            factory,
                            () -> factory == null ? factories.of(choice.type()) : factories.of(factory)));
        }
    }

    /** Learns its relations, and adds what those require unless that has rows. */
    private void read(Member member) {
        try {
            Plan plan = member.plan();
            TypeModel model = plan.model();
            member.links = model.attributes().stream()
                    .filter(attribute -> isOpen(plan, attribute))
                    .flatMap(attribute -> Links.within(model, attribute))
                    .toList();
            member.brings = model.attributes().stream()
                    .filter(attribute -> attribute.isRelation() && isMade(plan.assignment(attribute.slot())))
                    .<Class<?>>map(attribute -> attribute.form().innermost().type())
                    .toList();
            member.stored = StoredParents.count(workshop.access(), model);
            for (Link link : member.links) {
                if (link.required()
                        && members.values().stream().noneMatch(other -> other.serves(link))
                        && (link.role() == Link.Role.CHILDREN
                                || Links.of(model).isUnique(link)
                                || !StoredParents.exist(workshop.access(), link))) {
                    withSubtypes(link.target()).filter(type -> !isOfATool(type)).forEach(this::add);
                }
            }
        } catch (RuntimeException unreadable) {
            member.links = List.of();
            member.problem = unreadable instanceof FactoryException ? unreadable.getMessage() : Shown.cause(unreadable);
        }
    }

    private static boolean isMade(@Nullable Assignment assignment) {
        return assignment != null
                && (assignment.source() instanceof PlanSource.One || assignment.source() instanceof Elements);
    }

    /** Whether no layer sets it, or the columns that it stands for. */
    static boolean isOpen(Plan plan, Attribute attribute) {
        return plan.assignment(attribute.slot()) == null
                && attribute.keyCopies().stream()
                        .allMatch(copy -> plan.assignment(
                                        plan.model().path(copy.to()).get(0).slot())
                                == null);
    }

    private List<Member> coveredBy(Wishes.Exactly wish) {
        return members.values().stream()
                .filter(member -> wish.choice().covers(member.type, member.factory))
                .toList();
    }

    /** Subtypes with a count of their own have it by now, and the others share what is left. */
    private void fix(Wishes.Exactly wish) {
        List<Member> covered = coveredBy(wish);
        if (covered.isEmpty() && wish.count() > 0) {
            throw Failure.input(
                    "Cannot populate " + nameOf(wish.choice()) + ": it is abstract, and none of its subtypes is made.");
        }
        List<Member> open = covered.stream().filter(member -> !member.exact).toList();
        long taken = covered.stream()
                .filter(member -> member.exact)
                .mapToLong(member -> member.count)
                .sum();
        if (taken > wish.count() || (open.isEmpty() && taken < wish.count())) {
            throw Failure.input("Cannot populate " + nameOf(wish.choice()) + ": its count is " + wish.count()
                    + ", but the counts of its subtypes add up to " + taken + ". Change or remove one.");
        }
        for (int i = 0; i < open.size(); i++) {
            open.get(i).exact = true;
            open.get(i).count = new Shard(i, open.size()).share(wish.count() - taken);
        }
    }

    private boolean isExcepted(Class<?> type, @Nullable String factory) {
        return wishes.except().stream().anyMatch(choice -> choice.covers(type, factory));
    }

    private boolean isOfATool(Class<?> type) {
        String table = tableOf(type);
        return table != null
                ? isOfATool(table)
                : MergedAnnotations.from(type).isPresent(REVISION_ENTITY)
                        || type.getName().startsWith("org.springframework.modulith.");
    }

    private @Nullable String tableOf(Class<?> type) {
        return workshop.stores().tables().tableOf(type);
    }

    private String nameOf(Wishes.Choice choice) {
        return choice.factory() != null ? choice.factory() : nameOf(choice.type());
    }

    /** A factory's name, or a table's as SQL would have it. */
    String nameOf(Class<?> type) {
        String table = tableOf(type);
        return table == null ? definitions.nameOf(type) : spelled(table);
    }

    /** The tables that are worth suggesting, as a population names them. */
    static Stream<String> namesOf(List<String> tables) {
        return tables.stream().filter(table -> !isOfATool(table)).map(Census::spelled);
    }

    private static String spelled(String table) {
        return table.equals(table.toUpperCase(Locale.ROOT)) ? table.toLowerCase(Locale.ROOT) : table;
    }
}
