package dev.factories.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.FactoryException;
import dev.factories.Generator;
import dev.factories.Strategy;
import dev.factories.spi.FactoryCustomizer;
import dev.factories.spi.FallbackProvider;
import dev.factories.test.StandaloneFactories;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.instancio.Instancio;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** What a definition can say beyond values. */
class DefinitionsTests {
    enum Status {
        DRAFT,
        IN_REVIEW,
        CLOSED
    }

    enum Door {
        OPEN,
        CLOSED
    }

    interface Archivable {}

    static class Ticket implements Archivable {
        @Nullable
        Long id;

        Status status;
        Door door;
        String first;
        String last;

        @Nullable
        String phone;

        @Nullable
        String fax;

        boolean archived;

        @Nullable
        List<String> tags;

        String getFirst() {
            return first;
        }
    }

    private final Factories factories = StandaloneFactories.of();
    private final Factory<Ticket> tickets = factories.of(Ticket.class);

    @Test
    void eachEnumConstantIsATrait() {
        assertThat(tickets.withTraits("inReview").build().status).isEqualTo(Status.IN_REVIEW);
        assertThat(tickets.withTraits("door.closed").build().door).isEqualTo(Door.CLOSED);
        assertThatThrownBy(tickets.withTraits("closed")::build)
                .hasMessageContainingAll("ambiguous", "status.CLOSED, door.CLOSED");
        assertThat(tickets.trait("closed", t -> t.with("first", "declared"))
                        .withTraits("closed")
                        .build()
                        .first)
                .isEqualTo("declared");
    }

    @Test
    void aCustomizerSharesTraitsParamsAndCallbacks() {
        List<Object> seen = new ArrayList<>();
        FactoryCustomizer everywhere = (factory, type) -> factory.afterBuild((made, c) -> seen.add(c.strategy()));
        Factory<Ticket> customized = StandaloneFactories.using(
                        everywhere,
                        FactoryCustomizer.forType(
                                Archivable.class,
                                any -> any.param("why", "old").trait("archived", it -> it.with("archived", true))))
                .of(Ticket.class);
        assertThat(customized
                        .withTraits("archived")
                        .with("why", "spam")
                        .afterStub((made, c) -> seen.add(c.get("why", String.class)))
                        .stub()
                        .archived)
                .isTrue();
        customized.afterStub((made, c) -> seen.add("never")).build();
        assertThat(seen).containsExactly(Strategy.STUB, "spam", Strategy.BUILD);
    }

    @Test
    void aParamCanStandForLayers() {
        Factory<Ticket> defined = tickets.param(
                        "name",
                        String.class,
                        (t, name) -> t.with("first", name.split(" ", 2)[0]).with("last", name.split(" ", 2)[1]))
                .param("mobile", String.class, (t, mobile) -> t.with("phone", mobile))
                .param("tagged", int.class, (t, count) -> t.many("tags", count));
        Ticket ticket = defined.with("name", "Ada Byron")
                .with("last", "Lovelace")
                .with("mobile", "1")
                .with("tagged", "3")
                .build();
        assertThat(ticket).extracting("first", "last", "phone").containsExactly("Ada", "Lovelace", "1");
        assertThat(ticket.tags).hasSize(3);
        assertThat(defined.build().phone).isNull();
        assertThatThrownBy(defined.generate("name", c -> "x")::build).hasMessageContaining("no generator");
    }

    record Pair(String left, @Nullable String right) {}

    @Test
    void aHookRewritesValuesBeforeConstruction() {
        Factory<Pair> pairs = factories
                .of(Pair.class)
                .with("left", "a")
                .beforeConstruct((values, c) -> values.put("right", values.remove("left") + "!"));
        assertThat(pairs.build()).isEqualTo(new Pair(null, "a!"));
        assertThat(pairs.attributes()).isEqualTo(Map.of("right", "a!"));
        assertThatThrownBy(pairs.beforeConstruct((values, c) -> values.put("rigth", 1))::build)
                .hasMessageContaining("Did you mean \"right\"");
    }

    @Test
    void eachObjectGetsOneVariantAndLaterLayersStillWin() {
        List<Ticket> made = tickets.trait(
                        "a", t -> t.with("first", "a").with("last", "a").afterBuild((ticket, c) -> ticket.phone = "a"))
                .trait("b", t -> t.with("first", "b").variants("draft", "in-review"))
                .variants("a", "b")
                .with("last", "z")
                .build(60);
        assertThat(made)
                .extracting("first", "last", "phone", "status")
                .containsOnly(
                        tuple("a", "z", "a", Status.DRAFT),
                        tuple("b", "z", null, Status.DRAFT),
                        tuple("b", "z", null, Status.IN_REVIEW));
    }

    @Test
    void aGroupIsSwitchedAsOne() {
        Factory<Ticket> grouped = tickets.with("phone", "1").group("contact", "phone", "fax");
        assertThat(grouped.without("contact", "first").build())
                .extracting("phone", "fax", "first")
                .containsOnlyNulls();
        Ticket on = grouped.with("contact", false).with("contact", true).build();
        assertThat(on.phone).isEqualTo("1");
        assertThat(on.fax).isNotNull();
    }

    @Test
    void oneAttributeIsComputedAlone() {
        Factory<Ticket> lazy = tickets.sequence("first", n -> "t" + n).generate("last", c -> {
            throw new AssertionError("computed");
        });
        assertThat(lazy.attribute(Ticket::getFirst)).isEqualTo("t1");
        assertThat(tickets.with("phone", null)
                        .generate("first", c -> c.given().toString())
                        .attribute("first", String.class))
                .isEqualTo("[first, phone]");
    }

    static final class Odd {
        final int secret;
        String note;

        Odd(int secret) {
            if (Integer.reverse(secret) != 987_654_321) {
                throw new IllegalArgumentException("Wrong");
            }
            this.secret = secret;
        }
    }

    record Holder(BitSet bits, Odd odd) {}

    @Test
    void anotherLibraryMakesWhatWeCannot() {
        FallbackProvider instancio = new FallbackProvider() {
            @Override
            public Generator<?> forType(Class<?> type) {
                return c -> Instancio.of(type).withSeed(c.random().nextLong()).create();
            }

            @Override
            public Provided<?> forName(String name) {
                return name.equals("legacy")
                        ? new Provided<>(
                                Ticket.class,
                                c -> Instancio.of(Ticket.class)
                                        .set(org.instancio.Select.field("first"), "old")
                                        .create())
                        : null;
            }
        };
        Factories moving = StandaloneFactories.using(instancio);
        assertThatThrownBy(() -> factories.build(Holder.class)).isInstanceOf(FactoryException.class);
        assertThat(moving.of(Holder.class).with("odd.note", "ours").build())
                .extracting("bits", "odd.note")
                .doesNotContainNull()
                .contains("ours");
        assertThat(moving.of("legacy", Ticket.class).with("last", "new").build())
                .extracting("first", "last")
                .containsExactly("old", "new");
        assertThatThrownBy(() -> moving.of("unknown")).hasMessageContaining("There is no factory");
    }
}
