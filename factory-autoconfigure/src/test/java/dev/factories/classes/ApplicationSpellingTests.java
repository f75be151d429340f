package dev.factories.classes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import dev.factories.Factory;
import dev.factories.JsonRule;
import dev.factories.internal.Unchecked;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.engine.Inspection;
import dev.factories.internal.text.Json;
import dev.factories.internal.text.Rendering;
import dev.factories.internal.text.TextValues;
import dev.factories.test.StandaloneFactories;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import javax.money.MonetaryAmount;
import org.javamoney.moneta.Money;
import org.junit.jupiter.api.Test;

/** Output spells a value as the application's mapper does, as long as that can be read again. */
class ApplicationSpellingTests {
    record Span(int from, int to) {}

    record Quote(
            MonetaryAmount price, List<MonetaryAmount> fees, Span span, List<Span> spans, Map<String, Span> named) {}

    private static final MonetaryAmount PRICE = Money.of(new BigDecimal("4.20"), "EUR");
    private static final Span SPAN = new Span(1, 3);
    private static final Quote QUOTE = new Quote(PRICE, List.of(PRICE), SPAN, List.of(SPAN), Map.of("a", SPAN));

    private final SimpleModule module = new SimpleModule();

    private <T> void writes(Class<T> type, Function<T, Object> spelling) {
        module.addSerializer(type, new JsonSerializer<>() {
            @Override
            public void serialize(T value, JsonGenerator json, SerializerProvider provider) throws IOException {
                json.writeObject(spelling.apply(value));
            }
        });
    }

    private <T> void reads(Class<T> type, Function<JsonNode, T> reading) {
        module.addDeserializer(type, new JsonDeserializer<T>() {
            @Override
            public T deserialize(JsonParser json, DeserializationContext context) throws IOException {
                return reading.apply(context.readTree(json));
            }
        });
    }

    private static BigDecimal amount(MonetaryAmount money) {
        return money.getNumber().numberValue(BigDecimal.class).setScale(2);
    }

    /** What is shown, once it is known to make the same quote. */
    private Map<String, Object> shown() {
        Engine engine = (Engine) StandaloneFactories.using(new ObjectMapper().registerModule(module));
        Map<String, Object> shown = Unchecked.cast(Json.read(Json.write(new Rendering(engine).value(QUOTE))));
        assertThat(new TextValues(engine)
                        .apply(Inspection.untyped(engine.of(Quote.class)), shown)
                        .build())
                .isEqualTo(QUOTE);
        return shown;
    }

    @Test
    void textOfItsOwn() {
        writes(
                MonetaryAmount.class,
                money -> money.getCurrency() + amount(money).toString());
        writes(Span.class, span -> span.from + ".." + span.to);
        reads(
                Span.class,
                text -> new Span(text.asText().charAt(0) - '0', text.asText().charAt(3) - '0'));
        assertThat(shown())
                .isEqualTo(Map.of(
                        "price",
                        "EUR4.20",
                        "fees",
                        List.of("EUR4.20"),
                        "span",
                        "1..3",
                        "spans",
                        List.of("1..3"),
                        "named",
                        Map.of("a", "1..3")));
    }

    @Test
    void anObjectOfItsOwn() {
        writes(MonetaryAmount.class, money -> Map.of("cents", amount(money).unscaledValue()));
        reads(
                MonetaryAmount.class,
                tree -> Money.of(BigDecimal.valueOf(tree.get("cents").asLong(), 2), "EUR"));
        assertThat(shown())
                .containsEntry("price", Map.of("cents", 420))
                .containsEntry("fees", List.of(Map.of("cents", 420)));
    }

    @Test
    void whatNothingReadsIsNotShown() {
        writes(MonetaryAmount.class, money -> "about four euros");
        writes(Span.class, span -> "short");
        assertThat(shown()).containsEntry("price", "EUR 4.2").containsEntry("span", Map.of("from", 1, "to", 3));
    }

    @Test
    void aTemplateCannotReadWhatAMapsRulesLeaveOut() {
        Engine engine = (Engine) StandaloneFactories.using(new ObjectMapper());
        Factory<Object> cards = Inspection.untyped(engine.map()
                .with("pin", "1234")
                .with("name", "Ada")
                .with("note", "")
                .inJson(JsonRule.omit("pin")));
        Function<String, Object> note = template -> new TextValues(engine)
                .apply(cards, Map.of("note", Map.of("$template", template)))
                .attribute("note", String.class);
        assertThat(note.apply("{name}!")).isEqualTo("Ada!");
        assertThatThrownBy(() -> note.apply("{pin}")).hasMessageContaining("hidden from the output");
    }
}
