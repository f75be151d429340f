package dev.factories.internal.schema;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** For each type that has a syntax of its own, a regular expression for text that stands for one of its values. */
public final class TextShapes {
    private static final String OCTET = "(1[0-9]{2}|[1-9][0-9]?)";
    private static final String HEX = "[0-9a-f]{2}";
    private static final String POINT = "\\([1-9][0-9]{2},[1-9][0-9]{2}\\)";
    private static final String DAY = "20[0-2][0-9]-0[1-9]-[12][0-8]";
    private static final Pattern ARGUMENTS = Pattern.compile("\\((.*)\\)");

    /** By the type's name. Addresses are from the ranges that are kept for tests and documents. */
    private static final List<Map.Entry<Pattern, String>> BY_NAME = Stream.of(
                    Map.entry("inet4?|cidr", "198\\.1[89]\\." + OCTET + "\\." + OCTET),
                    Map.entry("inet6", "2001:db8::[1-9a-f][0-9a-f]{3}:[1-9a-f][0-9a-f]{3}"),
                    Map.entry("macaddr", "02(:" + HEX + "){5}"),
                    Map.entry("macaddr8", "02(:" + HEX + "){7}"),
                    Map.entry("interval", "[1-9][0-9]{0,2} days"),
                    Map.entry("year", "19[1-9][0-9]|20[0-2][0-9]"),
                    Map.entry("tsvector|tsquery|ltree|lquery|ltxtquery|refcursor", "[a-z]{8}"),
                    Map.entry("hstore", "\"[a-z]{4}\"=>\"[a-z]{6}\""),
                    Map.entry("jsonpath", "\\$\\.\"[a-z]{6}\""),
                    Map.entry("line", "\\{1,-1,[1-9][0-9]{3}\\}"),
                    Map.entry("lseg|box|path", "\\([1-9],[1-9]\\)," + POINT),
                    Map.entry("circle", "<" + POINT + ",[1-9]>"),
                    Map.entry("cube", POINT),
                    Map.entry("seg|xid8?|cid", "[1-9][0-9]{4}"),
                    Map.entry("tid", "\\([1-9][0-9]{3},[1-9]\\)"),
                    Map.entry("pg_lsn", "0/[1-9][0-9A-F]{6}"),
                    Map.entry("(pg|txid)_snapshot", "[1-9]:[1-9][0-9]{4}:"),
                    Map.entry("reg[a-z]+", "[1-9][0-9]{6}"),
                    Map.entry("hierarchyid", "/[1-9][0-9]{4}/"))
            .map(entry -> Map.entry(Pattern.compile("(?i)" + entry.getKey()), entry.getValue()))
            .toList();

    private TextShapes() {}

    /** Null for a type that is not written so. */
    public static @Nullable String of(SqlType type) {
        if (type.shape() != null) {
            return type.shape();
        } else if (type.is("(half)?vec(tor)?")) {
            return "\\[0\\.[1-9][0-9]{3}(,0\\.[1-9]){" + (number(type, 3) - 1) + "}\\]";
        } else if (type.is("sparsevec")) {
            return "\\{1:0\\.[1-9][0-9]{3}\\}/" + number(type, 3);
        }
        return BY_NAME.stream()
                .filter(entry -> entry.getKey().matcher(type.name()).matches())
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
    }

    private static int number(SqlType type, int otherwise) {
        List<String> arguments = arguments(type.declared());
        return arguments.isEmpty() ? otherwise : Integer.parseInt(arguments.get(0));
    }

    /** What stands in the brackets of a type such as {@code geometry(Point,4326)}. */
    public static List<String> arguments(String declared) {
        Matcher found = ARGUMENTS.matcher(declared);
        return found.find() ? List.of(found.group(1).strip().split(" *, *", -1)) : List.of();
    }

    /** PostgreSQL's own types of the plane, its money and its bits, whose names mean something else in other databases. */
    public static @Nullable String ofPostgreSql(String name, int size) {
        return switch (name) {
            case "point" -> POINT;
            case "polygon" -> "\\(\\(0,0\\),\\(1,0\\)," + POINT + "\\)";
            case "money" -> "[1-9][0-9]{1,3}";
            case "bit", "varbit" -> "[01]{" + (size > 0 ? size : 16) + "}";
            default -> null;
        };
    }

    /** A range of the type with this name. It is short, so that two seldom overlap. */
    public static String range(String subtype) {
        return switch (subtype) {
            case "date" -> "\\[(" + DAY + "),\\1\\]";
            case "timestamp", "timestamptz" -> "\\[\"(" + DAY + " 1[0-9]):00:00\",\"\\1:30:00\"\\)";
            case "time", "timetz" -> "\\[(1[0-9]:[0-5][0-9]):00,\\1:30\\)";
            case "int2", "int4", "int8", "numeric", "float4", "float8" -> "\\[([1-2][0-9]{3})0,\\1[1-9]\\)";
            default -> "\\(,\\)";
        };
    }

    /** Well-known text for a kind of geometry such as {@code Point} or {@code MULTIPOLYGON Z}. Any other name gives a point. */
    public static String geometry(String kind) {
        String name = kind.toUpperCase(Locale.ROOT).replace(" ", "");
        String dimensions = name.replaceFirst("^.*?(Z?M?)$", "$1");
        String more = " 1".repeat(dimensions.length());
        String start = "1 1" + more;
        String drawn = "[2-5][0-9]\\.[0-9]{3}[1-9] [2-5][0-9]\\.[0-9]{3}[1-9]" + more;
        String line = start + "," + drawn;
        String ring = "\\(" + start + ",2 1" + more + "," + drawn + "," + start + "\\)";
        String base = name.substring(0, name.length() - dimensions.length());
        String tag = dimensions.isEmpty() ? "" : " " + dimensions + " ";
        String body = switch (base) {
            case "LINESTRING" -> line;
            case "CIRCULARSTRING" -> start + ",2 1" + more + "," + drawn;
            case "POLYGON", "TRIANGLE", "CURVEPOLYGON" -> ring;
            case "MULTIPOINT" -> drawn;
            case "MULTILINESTRING", "MULTICURVE", "COMPOUNDCURVE" -> "\\(" + line + "\\)";
            case "MULTIPOLYGON", "MULTISURFACE", "POLYHEDRALSURFACE", "TIN" -> "\\(" + ring + "\\)";
            case "GEOMETRYCOLLECTION", "GEOMCOLLECTION" -> "POINT" + tag + "\\(" + drawn + "\\)";
            default -> null;
        };
        return (body == null ? "POINT" : base.replace("GEOMC", "GEOMETRYC")) + tag + "\\("
                + (body == null ? drawn : body) + "\\)";
    }
}
