package dev.factories.tools;

import dev.factories.internal.Shown;
import dev.factories.internal.text.Fields;
import dev.factories.tools.Fixtures.Row;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads the data sets of DbUnit and Database Rider. */
final class DataSets {
    private static final Pattern COMPUTED = Pattern.compile(
            "(?s)(js|groovy|regex):.*|.*<%=.*|\\[(now|(DAY|HOUR|MIN|SEC|UNIX),\\w+)[^]]*].*", Pattern.CASE_INSENSITIVE);

    private DataSets() {}

    /** Rider's YAML or JSON: a list of rows under each table's name. */
    static List<Row> lists(String file, Fields top, Output output) {
        List<Row> rows = new ArrayList<>();
        top.forEach((table, value) -> {
            if (value == null || value.equals(List.of())) {
                output.notes.add(file + ", line " + top.lineOf(table)
                        + ": a table with no rows is only emptied, which seeding never does.");
            } else if (value instanceof List<?> elements && elements.stream().allMatch(Fields.class::isInstance)) {
                elements.forEach(element -> rows.add(row(file, table, (Fields) element, output)));
            } else {
                output.report(top, table, Shown.value(table) + " is not a list of rows, and is left out.");
            }
        });
        return rows;
    }

    /** DbUnit's flat XML: an element per row. */
    static List<Row> xml(String file, String text, Output output) {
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
                    rows.add(row(file, reader.getLocalName(), values, output));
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

    private static Row row(String file, String table, Fields values, Output output) {
        for (String column : List.copyOf(values.keySet())) {
            String value = values.get(column) instanceof CharSequence text ? text.toString() : "";
            if (value.equalsIgnoreCase("[null]")) {
                values.put(column, null, values.lineOf(column));
            } else if (COMPUTED.matcher(value).matches()) {
                output.report(
                        values,
                        column,
                        Shown.value(value) + " is computed when it is loaded, so " + column + " is left out.");
                values.remove(column);
            }
        }
        return new Row(file, table, null, values);
    }
}
