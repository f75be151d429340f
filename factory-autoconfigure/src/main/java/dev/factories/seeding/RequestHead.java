package dev.factories.seeding;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.journal.Batch;
import dev.factories.internal.model.Containers;
import dev.factories.internal.text.Json;
import dev.factories.seeding.SeedingRecord.Line;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * All that the record keeps of a request but its receipts. As text it is JSON, compressed and in Base64, so that a column of any character
 * set takes it and damage shows.
 *
 * @param rows how many receipts follow
 * @param labels as a scenario's lines would have them
 * @param ids by the position of the receipt
 */
record RequestHead(
        String tag,
        long era,
        int rows,
        long forgotten,
        Set<String> scenarios,
        List<Line> labels,
        Map<Integer, String> ids) {

    static RequestHead of(Batch batch, long era, List<Line> labels) {
        Map<Integer, String> ids = new TreeMap<>();
        for (int i = 0; i < batch.rows().size(); i++) {
            String id = batch.ids().get(batch.rows().get(i));
            if (id != null) {
                ids.put(i, id);
            }
        }
        return new RequestHead(
                batch.tag(), era, batch.rows().size(), batch.forgotten(), batch.scenarios(), labels, ids);
    }

    String text() {
        Map<String, String> byPosition = new LinkedHashMap<>();
        ids.forEach((position, id) -> byPosition.put(position.toString(), id));
        return pack(Json.write(Map.of(
                "tag", tag,
                "era", era,
                "rows", rows,
                "forgotten", forgotten,
                "scenarios", List.copyOf(scenarios),
                "labels",
                        labels.stream()
                                .map(line -> Arrays.asList(line.label(), line.factory(), line.id()))
                                .toList(),
                "ids", byPosition)));
    }

    static RequestHead parse(String text) throws IOException {
        Map<?, ?> json = (Map<?, ?>) requireNonNull(Json.read(unpack(text)));
        Map<Integer, String> ids = new HashMap<>();
        ((Map<?, ?>) requireNonNull(json.get("ids")))
                .forEach((position, id) -> ids.put(Integer.valueOf(position.toString()), id.toString()));
        return new RequestHead(
                part(json, "tag", String.class),
                part(json, "era", Number.class).longValue(),
                part(json, "rows", Number.class).intValue(),
                part(json, "forgotten", Number.class).longValue(),
                Containers.contents(json.get("scenarios")).stream()
                        .map(String::valueOf)
                        .collect(Collectors.toSet()),
                Containers.contents(json.get("labels")).stream()
                        .map(line -> line((List<?>) line))
                        .toList(),
                ids);
    }

    private static <T> T part(Map<?, ?> json, String name, Class<T> type) {
        return type.cast(requireNonNull(json.get(name)));
    }

    private static Line line(List<?> columns) {
        return new Line((String) columns.get(0), (String) columns.get(1), (String) columns.get(2));
    }

    static String pack(byte[] bytes) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return Base64.getEncoder().encodeToString(packed.toByteArray());
    }

    /** @throws IOException if the text is damaged */
    static byte[] unpack(String text) throws IOException {
        try (GZIPInputStream in =
                new GZIPInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(text)))) {
            return in.readAllBytes();
        } catch (IllegalArgumentException notBase64) {
            throw new IOException(notBase64);
        }
    }
}
