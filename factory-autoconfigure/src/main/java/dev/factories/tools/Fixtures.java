package dev.factories.tools;

import dev.factories.internal.text.Decoding;
import dev.factories.internal.text.Fields;
import dev.factories.internal.text.YamlText;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells which kind of fixture a file is, and reads it into rows. */
final class Fixtures {
    private static final Pattern DECLARED_ENCODING = Pattern.compile("<\\?xml[^>]*encoding=.([a-zA-Z][\\w-]*)");

    /** A row of a data set has no label. */
    record Row(String file, String table, @Nullable String label, Fields values) {}

    private Fixtures() {}

    /** The file is named by its path below the folder of fixtures, with slashes. */
    static List<Row> read(
            String file, byte[] bytes, @Nullable Charset codePage, Predicate<String> isTable, Output output) {
        Matcher declared = DECLARED_ENCODING.matcher(new String(bytes, StandardCharsets.ISO_8859_1));
        Charset named = declared.lookingAt()
                        && Charset.isSupported(declared.group(1))
                        && !declared.group(1).matches("(?i)utf.*")
                ? Charset.forName(declared.group(1))
                : codePage;
        String text = Decoding.text(file, bytes, named, "Save it as UTF-8, or set factories.seeding.encoding.");
        if (text.isBlank()) {
            return List.of();
        } else if (file.matches("(?i).*\\.xml")) {
            return DataSets.xml(file, text.replaceFirst("^(\\s*)<\\?xml[^>]*>", "$1"), output);
        }
        boolean json = file.matches("(?i).*\\.json");
        Object root = YamlText.read(file, json ? text : RailsFixtures.withErbQuoted(file, text), json);
        if (root instanceof Fields top) {
            return top.values().stream().anyMatch(List.class::isInstance)
                    ? DataSets.lists(file, top, output)
                    : RailsFixtures.rows(file, top, isTable, output);
        } else if (root != null) {
            throw Fields.at(file, 1, "this is neither a Rails fixture nor a data set, and is left out.");
        }
        return List.of();
    }
}
