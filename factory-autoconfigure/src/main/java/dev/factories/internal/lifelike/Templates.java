package dev.factories.internal.lifelike;

import dev.factories.internal.lifelike.Template.Choice;
import dev.factories.internal.lifelike.Template.Derived;
import dev.factories.internal.lifelike.Template.Part;
import dev.factories.internal.model.Rules;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the notation of the tables, which the head of meanings.txt explains. */
final class Templates {
    /** The capitals have no vowels, so that a code spells no word. */
    private static final Map<Character, String> ALPHABETS = Map.of(
            '#',
            "0123456789",
            'A',
            "BCDFGHJLMNPQRSTVWXZ",
            'x',
            "0123456789abcdef",
            'z',
            "0123456789abcdefghijklmnopqrstuvwxyz");

    private static final Set<Integer> LENGTHS_OF_DIGESTS = Set.of(32, 40, 64, 128);
    private static final int USUAL_WORD = 12;

    /** An entry with gaps is drawn as often as it has texts, up to this many times, so that the fixed ones do not crowd it out. */
    private static final int HEAVIEST = 24;

    private final Lists lists;
    private final Persons persons;
    private final Wanted wanted;
    private final String type;

    /** @param type what the owner is called in a sentence */
    Templates(Lists lists, Persons persons, Wanted wanted, String type) {
        this.lists = lists;
        this.persons = persons;
        this.wanted = wanted;
        this.type = type;
    }

    /** What a list of one entry stands for. */
    String expanded(String notation) {
        String name = notation.startsWith("{") && notation.indexOf('}') == notation.length() - 1
                ? notation.substring(1, notation.length() - 1)
                : "";
        return isList(name) && lists.get(name).size() == 1
                ? expanded(lists.get(name).get(0))
                : notation;
    }

    /** The first of the alternatives that is sure to fit, or else the last. */
    Template read(String notation) {
        return read(notation, true);
    }

    private Template read(String notation, boolean whole) {
        List<String> alternatives = Tables.split(notation, " // ");
        for (int i = 0; ; i++) {
            Template template = parse(alternatives.get(i), whole);
            if (template.longest() <= wanted.rules().maxSize() || i == alternatives.size() - 1) {
                return template;
            }
        }
    }

    private Template parse(String notation, boolean whole) {
        List<Part> parts = new ArrayList<>();
        int start = 0;
        for (int open = notation.indexOf('{'); open >= 0; open = notation.indexOf('{', open + 1)) {
            int close = notation.indexOf('}', open);
            if (close > open + 1) {
                if (open > start) {
                    parts.add(Choice.of(List.of(notation.substring(start, open))));
                }
                parts.addAll(gap(notation.substring(open + 1, close), whole && close - open + 1 == notation.length()));
                start = close + 1;
            }
        }
        if (start < notation.length()) {
            parts.add(Choice.of(List.of(notation.substring(start))));
        }
        return new Template(parts, notation.contains("{n}"));
    }

    private List<Part> gap(String gap, boolean alone) {
        String alphabet = ALPHABETS.get(gap.charAt(0));
        int dash = gap.indexOf('-');
        if (gap.indexOf('|') >= 0) {
            return List.of(choice(Tables.split(gap, "|"), alone));
        } else if (Character.isDigit(gap.charAt(0))) {
            int low = Integer.parseInt(gap.substring(0, dash));
            int high = Integer.parseInt(gap.substring(dash + 1));
            return List.of(new Choice(high - low + 1, i -> Integer.toString(low + i), 1, gap.length() - dash - 1));
        } else if (alphabet != null && gap.length() > 1 && Character.isDigit(gap.charAt(1))) {
            // Two signs at a time take half as many draws.
            List<String> signs = List.of(alphabet.split(""));
            List<String> pairs = signs.stream()
                    .flatMap(sign -> signs.stream().map(sign::concat))
                    .toList();
            List<Part> run = new ArrayList<>(Collections.nCopies(length(gap) / 2, Choice.of(pairs)));
            run.addAll(Collections.nCopies(length(gap) % 2, Choice.of(signs)));
            return run;
        }
        int colon = gap.indexOf(':');
        Part derived = derived(colon < 0 ? gap : gap.substring(0, colon), colon < 0 ? "" : gap.substring(colon + 1));
        return List.of(derived != null ? derived : choice(lists.get(gap), alone));
    }

    /** A length that ends in a star gives way to the column's. */
    private int length(String gap) {
        int usual = Integer.parseInt(gap.substring(1).replace("*", ""));
        Rules rules = wanted.rules();
        if (!gap.endsWith("*")) {
            return usual;
        }
        return LENGTHS_OF_DIGESTS.contains(rules.maxSize())
                ? rules.maxSize()
                : Math.min(rules.maxSize(), Math.max(rules.minSize(), usual));
    }

    private Part choice(List<String> entries, boolean alone) {
        for (String entry : entries) {
            if (entry.indexOf('{') >= 0) {
                return nested(entries, alone);
            }
        }
        Choice all = Choice.of(entries);
        Rules rules = wanted.rules();
        if (!alone
                || (all.longest() <= rules.maxSize()
                        && rules.minSize() <= 1
                        && rules.patterns().isEmpty())) {
            return all;
        }
        List<String> fitting =
                entries.stream().filter(entry -> Spelling.fits(entry, rules)).toList();
        return fitting.size() < 2 ? all : Choice.of(fitting);
    }

    private Part nested(List<String> entries, boolean alone) {
        List<Template> all = entries.stream()
                .map(entry -> read(Tables.split(entry, " >> ").get(0), false))
                .toList();
        List<Template> fitting = all.stream()
                .filter(entry -> entry.longest() <= wanted.rules().maxSize())
                .toList();
        List<Template> taken = (alone && !fitting.isEmpty() ? fitting : all)
                .stream()
                        .flatMap(entry ->
                                Collections.nCopies((int) Math.max(1, Math.min(HEAVIEST, entry.capacity())), entry)
                                        .stream())
                        .toList();
        return new Derived(
                bearer -> taken.get(bearer.random().nextInt(taken.size())).next(bearer),
                taken.stream().mapToInt(Template::longest).max().orElseThrow());
    }

    private boolean isList(String name) {
        return !name.isEmpty()
                && name.chars().allMatch(c -> c == '-' || (c >= 'a' && c <= 'z'))
                && derived(name, "") == null;
    }

    private @Nullable Part derived(String name, String spelling) {
        return switch (name) {
            case "n" -> new Derived(bearer -> Long.toString(bearer.n()), 1);
            case "first", "last" -> new Derived(persons.name(name.equals("first"), !spelling.isEmpty()), USUAL_WORD);
            case "type" -> new Derived(spelt(spelling, bearer -> type), type.length());
            case "name" -> new Derived(spelt(spelling, this::ownName), 2 * USUAL_WORD);
            // The same for every attribute of an object, so that a confirmation matches.
            case "password" ->
                new Derived(bearer -> "Pw!7" + Long.toString(bearer.identity() >>> 20, Character.MAX_RADIX) + "x", 14);
            case "luhn" -> new Template.Check(text -> text.append(CheckDigits.luhn(text)), 1);
            case "ean" -> new Template.Check(text -> text.append(CheckDigits.ean(text)), 1);
            case "isbn" -> new Template.Check(text -> text.append(CheckDigits.isbn10(text)), 1);
            case "iban" -> new Template.Check(text -> text.insert(2, CheckDigits.iban(text)), 2);
            default -> null;
        };
    }

    private String ownName(Bearer bearer) {
        String name = bearer.portrait().nameOf(bearer);
        if (name != null) {
            return name;
        }
        List<String> epithets = lists.get("epithets");
        return epithets.get(bearer.random().nextInt(epithets.size())) + " " + type;
    }

    private static Function<Bearer, String> spelt(String spelling, Function<Bearer, String> text) {
        return spelling.isEmpty() ? text : text.andThen(Spelling.named(spelling));
    }
}
