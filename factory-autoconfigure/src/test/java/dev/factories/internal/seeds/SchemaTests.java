package dev.factories.internal.seeds;

import static org.assertj.core.api.Assertions.assertThat;

import com.jayway.jsonpath.JsonPath;
import dev.factories.internal.text.GeneratorCall;
import dev.factories.internal.text.PopulationText;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.core.io.ClassPathResource;

/** The published JSON Schema names the keys that the readers know, and no others. */
class SchemaTests {
    private final String schema;

    SchemaTests() throws IOException {
        schema = new ClassPathResource("META-INF/factories/seed-file.schema.json")
                .getContentAsString(StandardCharsets.UTF_8);
    }

    private Map<String, Map<String, ?>> properties(String definition) {
        return JsonPath.read(schema, "definitions." + definition + ".properties");
    }

    @Test
    void keysAreThoseOfTheReaders() {
        assertThat(properties("file")).containsOnlyKeys(YamlSeeds.FILE_KEYS);
        assertThat(properties("record")).containsOnlyKeys(YamlSeeds.RECORD_KEYS);
        assertThat(properties("population")).containsOnlyKeys(PopulationText.KEYS);
        assertThat(properties("values"))
                .containsOnlyKeys(Stream.concat(
                                Stream.of(GeneratorCall.Kind.values()).map(Object::toString),
                                Stream.of("$count", "$param", "$factory", "$traits"))
                        .toList());
    }

    @Test
    void eachKeyIsDescribed() {
        assertThat(Stream.of("file", "record", "population", "values")
                        .flatMap(name -> properties(name).values().stream()))
                .allMatch(property -> property.containsKey("description"));
    }

    @Test
    void eachReferenceLeadsSomewhere() {
        List<String> references = JsonPath.read(schema, "$..['$ref']");
        assertThat(references)
                .isNotEmpty()
                .allSatisfy(reference -> assertThat(JsonPath.<Map<String, ?>>read(
                                schema, "$['" + reference.substring(2).replace("/", "']['") + "']"))
                        .isNotEmpty());
    }
}
