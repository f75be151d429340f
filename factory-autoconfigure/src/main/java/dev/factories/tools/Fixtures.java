package dev.factories.tools;

import dev.factories.internal.Shown;
import dev.factories.internal.model.Containers;
import dev.factories.internal.text.Decoding;
import dev.factories.internal.text.Fields;
import dev.factories.internal.text.YamlText;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Reads Rails fixtures, DbUnit's flat XML and Database Rider's YAML into rows. */
final class Fixtures {
    private static final Pattern COMPUTED = Pattern.compile(
            "(?s)(js|groovy|regex):.*|\\[(now|(DAY|HOUR|MIN|SEC|UNIX),\\w+)[^]]*].*", Pattern.CASE_INSENSITIVE);

    /** A row of a data set has no label. */
    record Row(String table, @Nullable String label, Fields values) {}

    private Fixtures() {}

    static List<Row> read(java.nio.file.Path path, @Nullable Charset codePage, Output output) throws IOException {
        String file = String.valueOf(path.getFileName());
        byte[] bytes = Files.readAllBytes(path);
        Matcher declared = Pattern.compile("<\\?xml[^>]*encoding=.([a-zA-Z][\\w-]*)")
                .matcher(new String(bytes, StandardCharsets.ISO_8859_1));
        Charset named = declared.lookingAt()
                        && Charset.isSupported(declared.group(1))
                        && !declared.group(1).matches("(?i)utf.*")
                ? Charset.forName(declared.group(1))
                : codePage;
        String text = Decoding.text(file, bytes, named, "Save it as UTF-8, or set factories.seeding.encoding.");
        List<Row> rows = file.toLowerCase(Locale.ROOT).endsWith(".xml")
                ? xml(file, text.stripLeading().replaceFirst("^<\\?xml[^>]*>", ""), output)
                : yaml(file, text, output);
        for (Row row : rows) {
            for (String column : row.label() == null ? List.copyOf(row.values().keySet()) : List.<String>of()) {
                String value = String.valueOf(row.values().get(column));
                if (value.equalsIgnoreCase("[null]")) {
                    row.values().put(column, null, row.values().lineOf(column));
                } else if (COMPUTED.matcher(value).matches()) {
                    output.problems.add(row.values()
                            .problem(
                                    column,
                                    Shown.value(value) + " is computed when it is loaded, so " + column
                                            + " is left out.")
                            .getMessage());
                    row.values().remove(column);
                }
            }
        }
        return rows;
    }

    private static List<Row> yaml(String file, String text, Output output) {
        int code = text.indexOf("<%");
        if (code >= 0) {
            throw Fields.at(
                    file,
                    1 + StringUtils.countOccurrencesOf(text.substring(0, code), "\n"),
                    "ERB cannot be converted, so the file is left out. Replace it with its result.");
        }
        Object root = YamlText.read(file, text, false);
        List<Row> rows = new ArrayList<>();
        if (root instanceof Fields top) {
            List<?> ignored = top.get("_fixture") instanceof Fields settings
                    ? Containers.contents(settings.get("ignore")).stream()
                            .map(Object::toString)
                            .toList()
                    : List.of();
            top.forEach((key, value) -> {
                if (value instanceof List<?> elements && elements.stream().allMatch(Fields.class::isInstance)) {
                    elements.forEach(element -> rows.add(new Row(key, null, (Fields) element)));
                } else if (value != null && !(value instanceof Fields)) {
                    output.problems.add(top.problem(
                                    key,
                                    Shown.value(key)
                                            + " is neither a labelled row nor a table's rows, and is left out.")
                            .getMessage());
                } else if (value instanceof Fields values
                        && !key.matches("DEFAULTS|_fixture")
                        && !ignored.contains(key)) {
                    values.keySet().stream()
                            .filter(column -> values.get(column) instanceof CharSequence)
                            .toList()
                            .forEach(column -> values.put(
                                    column,
                                    String.valueOf(values.get(column)).replace("$LABEL", key),
                                    values.lineOf(column)));
                    rows.add(new Row(StringUtils.stripFilenameExtension(file), key, values));
                } else if (value == null) {
                    output.problems.add(top.problem(
                                    key,
                                    Shown.value(key)
                                            + " has no values, and is left out. For a row with none, write {}.")
                            .getMessage());
                }
            });
        } else if (root != null) {
            throw Fields.at(file, 1, "this is neither a Rails fixture nor a data set, and is left out.");
        }
        return rows;
    }

    private static List<Row> xml(String file, String text, Output output) {
        XMLInputFactory parsers = XMLInputFactory.newDefaultFactory();
        parsers.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        parsers.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        List<Row> rows = new ArrayList<>();
        try {
            XMLStreamReader reader = parsers.createXMLStreamReader(new StringReader(text));
            for (int depth = 0; reader.hasNext(); ) {
                int event = reader.next();
                int line = reader.getLocation().getLineNumber();
                depth += event == XMLStreamConstants.START_ELEMENT
                        ? 1
                        : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
                if (depth > 2
                        || event == XMLStreamConstants.ENTITY_REFERENCE
                        || (event == XMLStreamConstants.CHARACTERS && !reader.isWhiteSpace())) {
                    throw Fields.at(
                            file,
                            line,
                            "this is not a flat data set, whose rows have only attributes, so the file is left out.");
                } else if (event == XMLStreamConstants.START_ELEMENT && depth == 2 && reader.getAttributeCount() == 0) {
                    output.notes.add(file + ", line " + line
                            + ": an element with no attributes only empties its table, which seeding never does.");
                } else if (event == XMLStreamConstants.START_ELEMENT && depth == 2) {
                    Fields values = new Fields(file, line);
                    IntStream.range(0, reader.getAttributeCount())
                            .forEach(i ->
                                    values.put(reader.getAttributeLocalName(i), reader.getAttributeValue(i), line));
                    rows.add(new Row(reader.getLocalName(), null, values));
                }
            }
        } catch (XMLStreamException malformed) {
            throw Fields.at(
                    file,
                    malformed.getLocation() == null
                            ? 1
                            : malformed.getLocation().getLineNumber(),
                    "not valid XML, so the file is left out: " + Shown.cause(malformed));
        }
        return rows;
    }
}
