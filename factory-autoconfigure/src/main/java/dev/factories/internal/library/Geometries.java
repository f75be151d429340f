package dev.factories.internal.library;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.text.MessageFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Valid JTS geometries, of the kind and in the reference system that their column has. */
final class Geometries {
    private static final int WGS_84 = 4326;
    private static final Pattern COLUMN =
            Pattern.compile("(?i)\\(\\s*([a-z]+?)\\s*(Z)?\\s*(?:,\\s*(\\d{1,9})\\s*)?\\)");
    private static final Pattern SRID = Pattern.compile("(?i)srid[ =](\\d{1,9});?");

    /** In terms of the corners of a square, anticlockwise. */
    private static final Map<String, String> SHAPES = Map.of(
            "POINT", "({0})",
            "LINESTRING", "({0}, {1}, {2})",
            "LINEARRING", "({0}, {1}, {2}, {3}, {0})",
            "POLYGON", "(({0}, {1}, {2}, {3}, {0}))",
            "MULTIPOINT", "(({0}), ({2}))",
            "MULTILINESTRING", "(({0}, {1}), ({2}, {3}))",
            "MULTIPOLYGON", "((({0}, {1}, {2}, {3}, {0})))",
            "GEOMETRYCOLLECTION", "(POINT ({0}), LINESTRING ({1}, {2}))");

    private Geometries() {}

    static WellKnown.Rule rule(WellKnown.Use use) {
        String columnType = use.storage().columnType();
        Matcher column = COLUMN.matcher(columnType);
        boolean declared = column.find();
        Matcher clause = SRID.matcher(columnType);
        int srid = declared && column.group(3) != null
                ? Integer.parseInt(column.group(3))
                : clause.find() ? Integer.parseInt(clause.group(1)) : WGS_84;
        String kind = Stream.of(
                        declared ? column.group(1) : "", use.type().toClass().getSimpleName())
                .map(name -> name.toUpperCase(Locale.ROOT))
                .filter(SHAPES::containsKey)
                .findFirst()
                .orElse("POINT");
        String height = declared && column.group(2) != null ? " 0" : "";
        Function<String, Object> parser = parser(use.api(), srid);
        Function<Object[], Object> system = use.api().method("getSRID");
        Api writer = use.api().sibling("org.locationtech.jts.io.WKTWriter");
        Function<Object[], Object> newWriter = writer.constructor(int.class);
        Function<Object[], Object> write = writer.method(
                "write", use.api().sibling("org.locationtech.jts.geom.Geometry").type());
        return new WellKnown.Rule(
                Maker.from(UUID.class, bits -> parser.apply(shape(kind, bits, height))),
                List.of(Maker.from(String.class, parser)),
                geometry ->
                        "SRID=" + Api.call(system, geometry) + ";" + Api.call(write, Api.call(newWriter, 3), geometry));
    }

    /** Both coordinates stay below 80, so they are valid degrees in either order. */
    private static String shape(String kind, UUID bits, String height) {
        long x = Math.floorMod(bits.getMostSignificantBits(), 1_580_000) - 790_000L;
        long y = Math.floorMod(bits.getLeastSignificantBits(), 1_580_000) - 790_000L;
        Object[] corners = Stream.of(
                        new long[] {x, y}, new long[] {x + 100, y}, new long[] {x + 100, y + 100}, new long[] {
                            x, y + 100
                        })
                .map(corner -> BigDecimal.valueOf(corner[0], 4) + " " + BigDecimal.valueOf(corner[1], 4) + height)
                .toArray();
        return kind + " " + MessageFormat.format(requireNonNull(SHAPES.get(kind)), corners);
    }

    /** Reads well-known text, which may start with {@code SRID=4326;}. */
    private static Function<String, Object> parser(Api api, int usualSrid) {
        Api precision = api.sibling("org.locationtech.jts.geom.PrecisionModel");
        Api factory = api.sibling("org.locationtech.jts.geom.GeometryFactory");
        Api reader = api.sibling("org.locationtech.jts.io.WKTReader");
        Object floating = Api.call(precision.constructor());
        Function<Object[], Object> newFactory = factory.constructor(precision.type(), int.class);
        Function<Object[], Object> newReader = reader.constructor(factory.type());
        Function<Object[], Object> read = reader.method("read", String.class);
        return written -> {
            String text = written.strip();
            Matcher prefix = SRID.matcher(text);
            boolean own = prefix.lookingAt();
            int srid = own ? Integer.parseInt(prefix.group(1)) : usualSrid;
            return Api.call(
                    read,
                    Api.call(newReader, Api.call(newFactory, floating, srid)),
                    own ? text.substring(prefix.end()) : text);
        };
    }
}
