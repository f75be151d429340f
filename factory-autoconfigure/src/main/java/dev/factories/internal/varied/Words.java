package dev.factories.internal.varied;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Names;
import dev.factories.internal.model.TypeModel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.core.io.ClassPathResource;

/** A name as its words, and what the lists in {@code words.txt} say of them. */
record Words(List<String> all) {

    private static final Map<String, Set<String>> LISTS = table("words.txt")
            .collect(Collectors.collectingAndThen(
                    Collectors.groupingBy(
                            line -> line.get(0).replace(":", ""),
                            Collectors.flatMapping(line -> line.stream().skip(1), Collectors.toUnmodifiableSet())),
                    Map::copyOf));

    static Words of(String name) {
        return new Words(Names.words(name).stream()
                .flatMap(word -> Compounds.split(word).stream())
                .toList());
    }

    /** The type's or the table's name, with its last word in the singular too. */
    static Words of(TypeModel model) {
        List<String> words = Names.words(model.toString().replaceFirst("^.*\\.", ""));
        return new Words(
                words.stream().flatMap(word -> Names.singulars(word).stream()).toList());
    }

    /** The cells of each line of a resource. */
    static Stream<List<String>> table(String resource) {
        try {
            return new ClassPathResource(resource, Words.class)
                    .getContentAsString(StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .map(line -> List.of(line.strip().split(" +", -1)));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    /** Whether an entry of the list is among them. */
    boolean has(String list) {
        return all.size() == 1
                ? entries(list).contains(all.get(0))
                : without(list).all.size() < all.size();
    }

    /** Whether together they are an entry of the list. */
    boolean is(String list) {
        return entries(list).contains(String.join("_", all));
    }

    Words without(String list) {
        Set<String> entries = entries(list);
        List<String> left = new ArrayList<>();
        for (int from = 0; from < all.size(); ) {
            int to = all.size();
            while (to > from && !entries.contains(String.join("_", all.subList(from, to)))) {
                to--;
            }
            if (to == from) {
                left.add(all.get(to++));
            }
            from = to;
        }
        return new Words(left);
    }

    Words without(Words others) {
        return new Words(all.stream().filter(word -> !others.all.contains(word)).toList());
    }

    Words first() {
        return new Words(all.subList(0, Math.min(1, all.size())));
    }

    Words last() {
        return new Words(all.subList(Math.max(0, all.size() - 1), all.size()));
    }

    boolean isEmpty() {
        return all.isEmpty();
    }

    /** Equal for the names of one event, such as {@code CANCELED}, {@code isCancelled} and {@code cancellationDate}. */
    String event() {
        return without("filler").all.stream()
                .map(word -> Stage.usualForm(word).replaceFirst("(?<=...)(ed|e)$", ""))
                .collect(Collectors.joining(" "));
    }

    private static Set<String> entries(String list) {
        return requireNonNull(LISTS.get(list), list);
    }
}
