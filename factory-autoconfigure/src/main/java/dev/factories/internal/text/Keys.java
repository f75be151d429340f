package dev.factories.internal.text;

import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.model.Containers;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** The known keys of an object in a request or a seed file, in any letter case. */
public final class Keys {
    private static final int MOST_NAMES = 1_000;

    private final Map<?, ?> given;
    private final Map<String, String> spellings = new HashMap<>();

    /** Refuses any other key. The first argument is the object, as a message names it. */
    public Keys(String what, Map<?, ?> given, List<String> known) {
        this(what, given, known, mistake -> {
            throw mistake;
        });
    }

    /** Hands over each key that it does not know, and goes on without it. */
    public Keys(String what, Map<?, ?> given, List<String> known, Consumer<Failure> mistakes) {
        this.given = given;
        for (Object key : given.keySet()) {
            String spelled = key.toString();
            String name = known.stream()
                    .filter(candidate -> Names.key(candidate).equals(Names.key(spelled)))
                    .findFirst()
                    .orElse(null);
            if (name == null) {
                mistakes.accept(problemAt(
                        spelled,
                        what + " has the unknown key " + Shown.value(spelled) + ". " + Names.suggest(spelled, known)
                                + (known.contains("with") ? " Attributes go under \"with\"." : "")));
            } else if (spellings.put(name, spelled) != null) {
                mistakes.accept(problemAt(spelled, what + " has the key \"" + name + "\" twice."));
            }
        }
    }

    public @Nullable Object get(String name) {
        return given.get(spelling(name));
    }

    /** The key as it was written. */
    public String spelling(String name) {
        return spellings.getOrDefault(name, name);
    }

    public @Nullable String text(String name) {
        Object value = get(name);
        if (value instanceof Map<?, ?> || value instanceof List<?>) {
            throw problem(name, "\"" + name + "\" must be text, but is " + Shown.value(value) + ".");
        }
        return value == null ? null : value.toString().strip();
    }

    /** The fallback if the key is not there. */
    public boolean flag(String name, boolean fallback) {
        Object value = get(name);
        if (value != null && !value.toString().strip().matches("(?i)true|false|yes|no")) {
            throw problem(name, "\"" + name + "\" must be true or false, but is " + Shown.value(value) + ".");
        }
        return value == null ? fallback : value.toString().strip().matches("(?i)true|yes");
    }

    /** One name, several with commas between them, or an array. */
    public List<String> names(String name) {
        Object value = get(name);
        if (value instanceof Map<?, ?>
                || !Containers.contents(value).stream().allMatch(CharSequence.class::isInstance)) {
            throw problem(name, "\"" + name + "\" must be a name or an array of names, such as [\"vip\"].");
        }
        List<String> names = Containers.contents(value).stream()
                .flatMap(text -> Arrays.stream(StringUtils.tokenizeToStringArray(text.toString(), ",|")))
                .limit(MOST_NAMES + 1)
                .toList();
        if (names.size() > MOST_NAMES) {
            throw problem(name, "\"" + name + "\" has more than " + MOST_NAMES + " names. Give each name once.");
        }
        return names;
    }

    public Map<?, ?> object(String name) {
        Object value = get(name);
        if (value != null && !(value instanceof Map<?, ?>)) {
            throw problem(
                    name, "\"" + name + "\" must be an object of names and values, but is " + Shown.value(value) + ".");
        }
        return value instanceof Map<?, ?> map ? map : Map.of();
    }

    public Failure problem(String name, String problem) {
        return problemAt(spelling(name), problem);
    }

    private Failure problemAt(String key, String problem) {
        return given instanceof Fields fields ? fields.problem(key, problem) : Failure.input(problem);
    }
}
