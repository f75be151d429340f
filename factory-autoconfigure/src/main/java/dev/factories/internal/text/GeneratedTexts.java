package dev.factories.internal.text;

import static java.util.Objects.requireNonNull;

import dev.factories.Generator;
import dev.factories.Generators;
import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.basis.RegexSize;
import dev.factories.internal.basis.Regexes;
import dev.factories.internal.engine.Inspection;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.TypeModel;
import dev.factories.spi.FailureKind;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Templates and regular expressions. A few characters of either can ask for any amount of work, so all of it is counted. */
final class GeneratedTexts {
    private static final int LONGEST_WRITTEN = 2_000;
    private static final int LONGEST_GENERATED = 10_000;
    private static final int MOST_PLACEHOLDERS = 32;
    private static final int MOST_EMPTY_WAYS = 16;
    /** Spelling out a class of characters may try tens of thousands of them. */
    private static final int COST_OF_A_CLASS = 10_000;

    private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{|}}|\\{([^{}:\\s]+)(?::\\d+)?}");
    private static final Pattern CLASS = Pattern.compile("\\[|\\\\[pPhHvV]");
    private static final Set<String> BUILT_IN = Set.of("index", "token", "year", "month", "day", "date");

    private final AtomicLong left;
    private final String remedy;

    /** @param most how many characters may be generated and read in all */
    GeneratedTexts(long most, String remedy) {
        this.left = new AtomicLong(most);
        this.remedy = remedy;
    }

    void spend(long work) {
        if (left.addAndGet(-work) < 0) {
            throw new Failure(
                    FailureKind.LIMIT, "The generators take too much work. Simplify any $regex, or " + remedy);
        }
    }

    Generator<?> template(TextGenerators place, GeneratorCall call) {
        String template = text(place, call, "text, such as \"INV-{n:4}\"");
        List<String> names = PLACEHOLDER
                .matcher(template)
                .results()
                .map(part -> part.group(1))
                .filter(Objects::nonNull)
                .toList();
        if (names.size() > MOST_PLACEHOLDERS) {
            throw tooLarge("A template may have " + MOST_PLACEHOLDERS + " placeholders");
        }
        Generator<String> generator = Generators.template(template);
        names.forEach(name -> checkPlaceholder(place, name));
        return generator.map(text -> {
            if (text.length() > LONGEST_GENERATED) {
                throw tooLarge("A template may give " + LONGEST_GENERATED + " characters");
            }
            spend(text.length());
            return text;
        });
    }

    private static void checkPlaceholder(TextGenerators place, String name) {
        TypeModel owner = requireNonNull(TextValues.ownerAt(Inspection.modelOf(place.factory()), place.path()));
        if (name.equals("n")) {
            return;
        } else if (owner.find(name.split("\\.", 2)[0]) == null) {
            List<String> params =
                    ChildPaths.planAt(place.factory(), place.path()).params();
            if (BUILT_IN.contains(name) || params.stream().map(Names::key).anyMatch(Names.key(name)::equals)) {
                return;
            }
        }
        List<Attribute> steps = LookUps.readable(place.reader(), owner, name);
        if (steps.get(steps.size() - 1).form().innermost().isObject()) {
            // Its toString() could show anything.
            throw Failure.input(
                    "A template takes plain values, but {" + name + "} is an object. Name one of its attributes.");
        } else if (Inspection.modelOf(place.factory()).isMap() && isLeftOut(place, name)) {
            throw LookUps.hidden(steps.get(steps.size() - 1));
        }
    }

    /** Whether a map's rules for JSON drop the path. */
    private static boolean isLeftOut(TextGenerators place, String name) {
        String probe = "probe " + name;
        Object tree = probe;
        String[] steps = (place.path().substring(0, place.path().lastIndexOf('.') + 1) + name).split("\\.", -1);
        for (int i = steps.length - 1; i >= 0; i--) {
            tree = Map.of(steps[i].replaceFirst("\\[.*", ""), steps[i].contains("[") ? List.of(tree) : tree);
        }
        return !String.valueOf(Inspection.shaped(place.factory(), tree)).contains(probe);
    }

    Generator<?> regex(TextGenerators place, GeneratorCall call) {
        String regex = text(place, call, "a regular expression, such as \"[A-Z]{3}\"");
        spend(COST_OF_A_CLASS * CLASS.matcher(regex).results().count());
        Function<RandomGenerator, Optional<String>> drawing;
        long longest;
        try {
            Pattern pattern = Pattern.compile(regex);
            RegexSize size = RegexSize.of(regex);
            if (!(size.longest() <= LONGEST_GENERATED)) {
                throw tooLarge("A $regex may give " + LONGEST_GENERATED + " characters");
            } else if (size.emptyWays() > MOST_EMPTY_WAYS) {
                throw tooLarge("A $regex may match nothing in " + MOST_EMPTY_WAYS + " ways");
            }
            longest = (long) size.longest();
            drawing = Regexes.matching(pattern, text -> {
                spend(longest);
                return new Counted(text);
            });
        } catch (Failure refused) {
            throw refused;
        } catch (RuntimeException unreadable) {
            throw new Failure(
                    FailureKind.INPUT,
                    "$regex cannot use " + Shown.value(regex) + ": "
                            + (unreadable instanceof PatternSyntaxException syntax
                                    ? syntax.getDescription()
                                    : unreadable.getMessage())
                            + ".",
                    unreadable);
        }
        return context -> {
            try {
                return drawing.apply(context.random())
                        .orElseThrow(() -> Failure.input("Found no text that matches " + Shown.value(regex)
                                + ". Simplify its look-arounds, or use $template."));
            } catch (StackOverflowError tooLong) {
                throw new Failure(
                        FailureKind.LIMIT, "The $regex repeats a group too often. Use a class such as [ab].", tooLong);
            }
        };
    }

    /** Text that charges for each reading, which is all that stops a matcher that backtracks. */
    private final class Counted implements CharSequence {
        private final String text;

        Counted(String text) {
            this.text = text;
        }

        @Override
        public char charAt(int index) {
            spend(1);
            return text.charAt(index);
        }

        @Override
        public int length() {
            return text.length();
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return text.subSequence(start, end);
        }

        @Override
        public String toString() {
            return text;
        }
    }

    private static String text(TextGenerators place, GeneratorCall call, String wanted) {
        Form form = place.bare().form();
        if (!(call.argument() instanceof CharSequence text)) {
            throw call.wants(wanted + (call.argument() == null ? "" : ", in quotes"));
        } else if (form.isObject() && form.rules().library() == null) {
            throw call.unfit(place, "text");
        } else if (text.length() > LONGEST_WRITTEN) {
            throw tooLarge("The text of a " + call.kind() + " may have " + LONGEST_WRITTEN + " characters");
        }
        return text.toString();
    }

    private static Failure tooLarge(String limit) {
        return new Failure(FailureKind.LIMIT, limit + " at most. Simplify it, or write a generator in Java.");
    }
}
