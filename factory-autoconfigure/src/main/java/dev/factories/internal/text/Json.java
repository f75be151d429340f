package dev.factories.internal.text;

import dev.factories.internal.Failure;
import dev.factories.spi.FailureKind;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.json.JsonWriter;
import org.springframework.util.ClassUtils;

/** JSON as maps, lists and plain values, on whichever Jackson the application has. Numbers keep their precision. */
public final class Json {

    private Json() {}

    /** Detects UTF-8, UTF-16 and a byte-order mark. */
    public static @Nullable Object read(byte[] json) {
        if (ClassUtils.isPresent("tools.jackson.databind.json.JsonMapper", Json.class.getClassLoader())) {
            return Jackson3.read(json);
        }
        return Jackson2.read(json);
    }

    public static byte[] write(Object value) {
        return JsonWriter.standard().write(value).toByteArray(StandardCharsets.UTF_8);
    }

    private static Failure malformed(@Nullable String problem, int line, int column, Exception cause) {
        String place = line > 0 ? " at line " + line + ", column " + column : "";
        return new Failure(
                FailureKind.INPUT,
                "Not valid JSON" + place + ": "
                        + String.valueOf(problem).replaceAll("(?s)\\s*\\((start marker|for \\w+ starting) at .*", ""),
                cause);
    }

    private static final class Jackson3 {
        private static final tools.jackson.databind.ObjectReader READER =
                tools.jackson.databind.json.JsonMapper.shared()
                        .readerFor(Object.class)
                        .with(tools.jackson.databind.DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                        .with(tools.jackson.core.StreamReadFeature.STRICT_DUPLICATE_DETECTION);

        static @Nullable Object read(byte[] json) {
            try {
                return READER.readValue(json);
            } catch (tools.jackson.core.JacksonException e) {
                var at = e.getLocation();
                throw malformed(
                        e.getOriginalMessage(), at == null ? 0 : at.getLineNr(), at == null ? 0 : at.getColumnNr(), e);
            }
        }
    }

    private static final class Jackson2 {
        private static final com.fasterxml.jackson.databind.ObjectReader READER =
                new com.fasterxml.jackson.databind.ObjectMapper()
                        .readerFor(Object.class)
                        .with(com.fasterxml.jackson.databind.DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                        .with(com.fasterxml.jackson.databind.DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                        .with(com.fasterxml.jackson.core.StreamReadFeature.STRICT_DUPLICATE_DETECTION);

        static @Nullable Object read(byte[] json) {
            try {
                return READER.readValue(json);
            } catch (com.fasterxml.jackson.core.JsonProcessingException e) {
                var at = e.getLocation();
                throw malformed(
                        e.getOriginalMessage(), at == null ? 0 : at.getLineNr(), at == null ? 0 : at.getColumnNr(), e);
            } catch (IOException e) {
                throw malformed(e.getMessage(), 0, 0, e);
            }
        }
    }
}
