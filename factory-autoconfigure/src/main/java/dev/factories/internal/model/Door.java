package dev.factories.internal.model;

import dev.factories.internal.reflection.Entrance;
import dev.factories.internal.reflection.Member;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A front door of a type whose empty constructor is only there for frameworks.
 *
 * @param arguments the attributes that it takes, in order
 */
public record Door(Entrance entrance, List<Attribute> arguments) {
    /** The doors that can be used, the likeliest first. Adds the attributes that are only arguments. */
    static List<Door> allOf(
            List<Entrance> entrances, List<Attribute> attributes, Function<Member, Attribute> argument) {
        List<Door> doors = new ArrayList<>();
        Map<List<Object>, Attribute> added = new HashMap<>();
        for (Entrance entrance : entrances) {
            doors.add(new Door(
                    entrance,
                    entrance.creator().parameters().stream()
                            .map(member -> member.field() != null || member.setter() != null
                                    ? attributes.stream()
                                            .filter(attribute ->
                                                    attribute.name().equals(member.name()))
                                            .findFirst()
                                            .orElseThrow()
                                    : added.computeIfAbsent(
                                            List.of(member.name(), member.type().toString()), any -> {
                                                attributes.add(argument.apply(member));
                                                return attributes.get(attributes.size() - 1);
                                            }))
                            .toList()));
        }
        doors.sort(Comparator.comparingLong(Door::oddness));
        return List.copyOf(doors);
    }

    /** One that takes an id may be meant for loading objects, and a value that is no attribute is harder to get right. */
    private long oddness() {
        return arguments.stream()
                .mapToInt(argument -> argument.is(MappedAttribute.Flag.ID)
                        ? (argument.is(MappedAttribute.Flag.GENERATED) ? 3 : 1)
                        : argument.isReadable() || argument.isRelation() ? 0 : 2)
                .sum();
    }

    /** Of the first and those that are as likely, the one that takes the most of what is given, so that its checks see that. */
    public static Door choose(List<Door> doors, Predicate<Attribute> given) {
        Door best = doors.get(0);
        for (Door door : doors.subList(1, doors.size())) {
            boolean eligible = door.oddness() == doors.get(0).oddness()
                    || door.arguments.stream().anyMatch(argument -> !argument.isReadable() && given.test(argument));
            if (eligible
                    && door.arguments.stream().filter(given).count()
                            > best.arguments.stream().filter(given).count()) {
                best = door;
            }
        }
        return best;
    }

    public boolean requires(Attribute argument) {
        return entrance.required().contains(argument.name());
    }

    public boolean onlyStores(Attribute argument) {
        return entrance.onlyStored().contains(argument.name());
    }

    /** Whether its code compares or combines the two. */
    public boolean relates(Attribute first, Attribute second) {
        return entrance.partners().getOrDefault(first.name(), Set.of()).contains(second.name());
    }

    public Object open(@Nullable Object[] values) {
        return entrance.creator().function().apply(values);
    }

    @Override
    public String toString() {
        return entrance.name();
    }
}
