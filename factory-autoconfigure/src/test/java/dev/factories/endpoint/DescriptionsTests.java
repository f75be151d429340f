package dev.factories.endpoint;

import static org.assertj.core.api.Assertions.assertThat;

import com.jayway.jsonpath.JsonPath;
import dev.factories.Factory;
import dev.factories.endpoint.ConsoleTests.Buyer;
import dev.factories.endpoint.ConsoleTests.Firm;
import dev.factories.endpoint.ConsoleTests.Item;
import dev.factories.endpoint.ConsoleTests.Purchase;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.engine.Inspection;
import dev.factories.support.Applications;
import dev.factories.support.Database;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.springframework.context.ConfigurableApplicationContext;

/** What the console is told about the model of {@link ConsoleTests}. */
class DescriptionsTests {
    private static final ConfigurableApplicationContext context = Applications.of(
                    ConsoleTests.class, Database.H2.emptySchema("descriptions"))
            .properties(ConsoleTests.NAMED_TABLES, ConsoleTests.SCHEMA)
            .run();

    private final Engine engine = context.getBean(Engine.class);
    private final Descriptions descriptions = new Descriptions(engine);

    @AfterAll
    static void close() {
        context.close();
    }

    private static List<Object> at(Object json, String path) {
        return JsonPath.read(json, path);
    }

    private List<Object> ofAttribute(String name, String key) {
        return at(descriptions.factory("purchase"), "$.attributes[?(@.name == '" + name + "')]." + key);
    }

    @Test
    void aValueHasTheFormatOfItsControl() {
        Map.of(
                        "memo",
                        "text",
                        "total",
                        "decimal",
                        "serial",
                        "integer",
                        "due",
                        "date",
                        "opens",
                        "time",
                        "packed",
                        "local-date-time",
                        "sent",
                        "instant",
                        "urgent",
                        "boolean",
                        "remarks",
                        "text")
                .forEach((name, format) ->
                        assertThat(ofAttribute(name, "format")).as(name).containsExactly(format));
        assertThat(ofAttribute("speed", "choices[*]")).containsExactly("FAST", "SLOW");
    }

    @Test
    void aRelationNamesItsFactoryItsSubtypesAndTheWayBack() {
        assertThat(ofAttribute("buyer", "factory")).containsExactly("buyer");
        assertThat(ofAttribute("buyer", "types[*]")).containsExactly(Buyer.class.getName(), Firm.class.getName());
        assertThat(ofAttribute("lines", "inverse")).containsExactly("purchase");
        assertThat(ofAttribute("lines", "exclusive")).containsExactly(true);
        assertThat(ofAttribute("extras", "exclusive")).containsExactly(false);
        assertThat(ofAttribute("stops", "attributes[*].name")).containsExactly("town");
    }

    @Test
    void aTypeBelongsToThoseThatHoldItInAOneWayCollection() {
        assertThat(at(descriptions.factory("parcel"), "$.belongsTo[*]['factory', 'collections']"))
                .containsExactlyInAnyOrder(
                        Map.of("factory", "buyer", "collections", List.of("parcels")),
                        Map.of("factory", "van", "collections", List.of("cargo")));
        assertThat(at(descriptions.factory("item"), "$.belongsTo[*].factory")).containsExactly("purchase");
        for (String name : List.of("line", "buyer", "book")) {
            assertThat(at(descriptions.factory(name), "$.belongsTo")).as(name).isEmpty();
        }
    }

    @Test
    void aPlainTableHasItsParentsAndThoseOfItsChildrenThatHaveAName() {
        assertThat(at(descriptions.factory("book"), "$.attributes[*].factory")).containsExactly("author");
        assertThat(at(descriptions.factory("book"), "$.attributes[*].choices[*]"))
                .containsExactly("hard", "soft");
        assertThat(at(descriptions.factory("author"), "$.attributes[*].name")).containsExactly("id", "name", "book");
    }

    @Test
    void aParamHasItsDeclaredTypeOrThatOfItsDefault() {
        assertThat(at(descriptions.factory("purchase"), "$.parameters[*].format"))
                .containsExactly("boolean", "integer");
        assertThat(at(descriptions.all(), "$.scenarios[?(@.name == 'errand')].parameters[*]['format', 'default']"))
                .containsExactly(
                        Map.of("format", "date", "default", "1970-01-01"),
                        Map.of("format", "boolean", "default", false));
    }

    @Test
    void thePreviewShowsRowsThatWereGivenAndRowsThatAGeneratorBuilt() {
        Factory<Purchase> purchase = engine.of(Purchase.class)
                .generate("buyer", making -> making.factories().build(Firm.class))
                .with("extras", engine.of(Item.class).create(5));
        Map<String, Object> graph = Descriptions.graph(Inspection.outline(purchase));
        assertThat(at(graph, "$.children[?(@.existing == false)].factory")).containsExactly("firm");
        assertThat(at(graph, "$.children[?(@.existing == true)].path"))
                .containsExactly("extras[0]", "extras[1]", "extras[2]");
        assertThat(at(graph, "$.children[*].more")).containsExactly(2);
    }
}
