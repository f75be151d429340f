package dev.factories.endpoint;

import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.Conversion;
import dev.factories.internal.text.Json;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The body of a POST. The body is optional, and so is each key. */
record CreateRequest(int count, List<String> traits, Map<?, ?> with) {
    private static final List<String> KEYS = List.of("count", "traits", "with");

    static CreateRequest read(byte[] body) {
        boolean blank = new String(body, StandardCharsets.ISO_8859_1)
                .matches("(\\xEF\\xBB\\xBF|\\xFF\\xFE|\\xFE\\xFF)?[\\s\\x00]*+");
        Object json = blank ? Map.of() : Json.read(body);
        if (!(json instanceof Map<?, ?> given)) {
            throw Failure.input(
                    "The body must be a JSON object, such as {\"count\": 2}, but is " + Shown.value(json) + ".");
        }
        Map<String, Object> values = new HashMap<>();
        given.forEach((key, value) -> {
            String name = Names.key(key.toString());
            if (!KEYS.contains(name)) {
                throw Failure.input("The body has the unknown key " + Shown.value(key) + ". "
                        + Names.suggest(key.toString(), KEYS) + " Attributes go under \"with\".");
            } else if (value != null && values.put(name, value) != null) {
                throw Failure.input("The body has the key \"" + name + "\" twice.");
            }
        });
        if (!(values.getOrDefault("with", Map.of()) instanceof Map<?, ?> with)) {
            throw Failure.input(
                    "\"with\" must be an object of attributes, but is " + Shown.value(values.get("with")) + ".");
        }
        return new CreateRequest(
                (Integer) Conversion.convert("\"count\"", Integer.class, values.getOrDefault("count", 1)),
                traits(values.get("traits")),
                with);
    }

    private static List<String> traits(@Nullable Object given) {
        Collection<?> traits = Containers.contents(given);
        if (given instanceof Map<?, ?> || !traits.stream().allMatch(String.class::isInstance)) {
            throw Failure.input("\"traits\" must be a name or an array of names, such as [\"vip\"].");
        }
        return traits.stream().map(Object::toString).toList();
    }
}
