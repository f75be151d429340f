package dev.factories.cucumber;

import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.internal.Shown;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.engine.Inspection;
import dev.factories.internal.text.Rendering;
import io.cucumber.datatable.DataTable;
import io.cucumber.java.After;
import io.cucumber.java.Before;
import io.cucumber.java.ParameterType;
import io.cucumber.java.Scenario;
import io.cucumber.java.en.Given;
import io.cucumber.java.en.Then;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** The steps. Cucumber calls these methods; they are no API. */
public class FactorySteps {
    private static final String NAME = "(" + Phrases.NAME + ")";
    private static final String LABEL = "(?: \"([^\"]+)\")?";
    // The extra group keeps Cucumber from taking these for the parameter types below.
    private static final String RECORD = "((?:" + Phrases.REFERENCE + "))";
    private static final String WITH = "(?: with ((?:" + Phrases.FIELDS + ")))?$";
    private static final String OWNED = "(" + Phrases.OWNER + ") ([a-z][\\w. ]*?)";
    private static final String NO_CHECK = "(?![^\"]* should (?:not )?exist)";
    private static final String SHOULD = " should( not)? ";

    private final Engine engine;
    private final StepRecords records;
    private Runnable leave = () -> {};

    public FactorySteps(Factories factories) {
        this.engine = (Engine) factories;
        this.records = new StepRecords(engine);
    }

    @Before(order = 0)
    public void begin(Scenario scenario) {
        leave = engine.journals()
                .enterTest(
                        engine.journals().forTest(engine.journals().application(), scenario.getName(), scenario), null);
    }

    @After(order = 0)
    public void end() {
        try {
            engine.cleanUpWithDependents();
        } finally {
            leave.run();
        }
    }

    @Given("^(?:an?|another) " + NAME + LABEL + " exists" + WITH)
    public void oneExists(String name, @Nullable String label, @Nullable String fields) {
        records.make(described(name, fields), 1, label);
    }

    @Given("^" + NO_CHECK + "(\\d+) " + NAME + " exists?" + WITH)
    public void severalExist(int count, String name, @Nullable String fields) {
        records.make(described(name, fields), count, null);
    }

    @Given("^" + NO_CHECK + "(?:these|the following) " + NAME + " exist:?$")
    public void theseExist(String name, DataTable table) {
        eachRow(name, table, (factory, label) -> records.make(factory, 1, label));
    }

    @Given("^(" + Phrases.ALIAS + "|\"[^\"]+\") (?:am|stands? for) " + RECORD + "$")
    public void alias(String alias, String reference) {
        records.mention(records.record(reference), Phrases.unquoted(alias));
    }

    @Then("^an? " + NAME + LABEL + SHOULD + "exist" + WITH)
    public void oneShouldExist(String name, @Nullable String label, @Nullable String not, @Nullable String fields) {
        shouldExist(described(name, fields), label, not);
    }

    @Then("^(?:these|the following) " + NAME + SHOULD + "exist:$")
    public void theseShouldExist(String name, @Nullable String not, DataTable table) {
        eachRow(name, table, (factory, label) -> shouldExist(factory, label, not));
    }

    @Then("^(\\d+|no) " + NAME + SHOULD + "exist" + WITH)
    public void severalShouldExist(String count, String name, @Nullable String not, @Nullable String fields) {
        int found = records.matching(described(name, fields)).size();
        expect(
                not,
                found == (count.equals("no") ? 0 : Integer.parseInt(count)),
                Shown.count(found, "record") + " matched");
    }

    @Then("^(?!the following)" + RECORD + SHOULD + "exist" + WITH)
    public void thatShouldExist(String reference, @Nullable String not, @Nullable String fields) {
        boolean exists = records.exists(records.record(reference));
        expect(
                not,
                exists && has(reference, Phrases.fields(fields)),
                exists ? "it is " + shown(reference, null) : "it has been deleted");
    }

    @Then("^" + OWNED + SHOULD + "(?:equal|be) (.+)$")
    public void attributeShouldEqual(String owner, String attribute, @Nullable String not, String value) {
        String reference = owner.replaceFirst("'s$", "");
        expect(not, has(reference, Map.of(attribute, value)), "it is " + shown(reference, attribute));
    }

    @Then("^" + RECORD + SHOULD + "be (?!(?:among|one of|my|our|his|her|their|its) )([a-z][a-z ]*)$")
    public void shouldBe(String reference, @Nullable String not, String quality) {
        expect(
                not,
                engine.transactions().run(() -> records.is(records.fresh(reference), quality)),
                "it is " + shown(reference, null));
    }

    @Then("^" + RECORD + SHOULD + "be (?:among |one of )?" + OWNED + "$")
    public void shouldBeRelated(String reference, @Nullable String not, String owner, String relation) {
        String holder = owner.replaceFirst("'s$", "");
        expect(
                not,
                engine.transactions()
                        .run(() ->
                                Inspection.holds(engine, records.fresh(holder), relation, records.record(reference))),
                "that is " + shown(holder, relation));
    }

    /** A record, fresh from its store. */
    @ParameterType(Phrases.REFERENCE)
    public Object record(String reference) {
        return records.fresh(reference);
    }

    /** A record as it was made. */
    @ParameterType("(?:" + Phrases.REFERENCE + "){1}")
    public Object createdRecord(String reference) {
        return records.record(reference);
    }

    /** Fields by name, as text; a reference to a record gives that record. */
    @ParameterType(Phrases.FIELDS)
    public Map<String, Object> fields(String text) {
        Map<String, Object> values = new LinkedHashMap<>();
        Phrases.fields(text)
                .forEach((name, value) -> values.put(
                        name,
                        !value.startsWith("\"") && value.matches(Phrases.REFERENCE)
                                ? records.record(value)
                                : Phrases.unquoted(value)));
        return values;
    }

    private Factory<Object> described(String name, @Nullable String fields) {
        return records.with(records.factory(name), Phrases.fields(fields));
    }

    private void eachRow(String name, DataTable table, BiConsumer<Factory<Object>, @Nullable String> action) {
        for (Map<String, String> row : table.entries()) {
            Factory<Object> factory = records.factory(name);
            Map<String, String> fields = new LinkedHashMap<>(row);
            fields.values().removeIf(Objects::isNull);
            String label = fields.remove(Inspection.modelOf(factory).find("label") == null ? "label" : "_label");
            String traits = fields.remove(Inspection.modelOf(factory).find("traits") == null ? "traits" : "_traits");
            action.accept(
                    records.with(factory.withTraits(StringUtils.tokenizeToStringArray(traits, ", ")), fields), label);
        }
    }

    private void shouldExist(Factory<Object> factory, @Nullable String label, @Nullable String not) {
        List<Object> found = records.matching(factory);
        expect(not, !found.isEmpty(), Shown.count(found.size(), "record") + " matched");
        if (not == null) {
            records.mention(found.get(found.size() - 1), label);
        }
    }

    private boolean has(String reference, Map<String, String> fields) {
        return engine.transactions().run(() -> {
            Object record = records.fresh(reference);
            return Inspection.matches(engine, records.with(records.factoryOf(record), fields), record);
        });
    }

    private String shown(String reference, @Nullable String attribute) {
        return engine.transactions().run(() -> {
            Object record = records.fresh(reference);
            return String.valueOf(new Rendering(engine)
                    .value(attribute == null ? record : Inspection.read(engine, record, attribute)));
        });
    }

    private static void expect(@Nullable String not, boolean holds, String actual) {
        if (holds == (not != null)) {
            throw new AssertionError("That does not hold: " + actual + ".");
        }
    }
}
