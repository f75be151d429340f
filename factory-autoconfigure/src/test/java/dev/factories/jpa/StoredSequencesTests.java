package dev.factories.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Factory;
import dev.factories.Generators;
import dev.factories.JsonRule;
import dev.factories.Per;
import dev.factories.Sequence;
import dev.factories.Strategy;
import dev.factories.support.JpaTest;
import dev.factories.support.Row;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Sequences and unique generators where rows, rollbacks and redraws come in. */
class StoredSequencesTests extends JpaTest {
    @Entity(name = "Invoice")
    static class Invoice extends Row {
        @Column(unique = true)
        public String code;

        String colour;

        @OneToMany(mappedBy = "invoice")
        public List<Line> lines = new ArrayList<>();
    }

    @Entity(name = "Line")
    static class Line extends Row {
        @ManyToOne(optional = false)
        public Invoice invoice;

        public int place;
    }

    @Test
    void lineNumbersRestartWithEachParentAndGoOnLater() {
        Factory<Line> lines =
                factories.of(Line.class).generate("place", Sequence.numbers().per(Per.value("invoice")));
        List<Invoice> invoices =
                factories.of(Invoice.class).many("lines", 2, lines).create(2);
        assertThat(invoices)
                .flatMap(invoice -> invoice.lines)
                .extracting("place")
                .containsExactly(1, 2, 1, 2);
        assertThat(lines.with("invoice.id", invoices.get(0).id).create().place).isEqualTo(3);
        assertThat(factories
                        .of(Invoice.class)
                        .many(
                                "lines",
                                2,
                                line -> line.generate(
                                        "place", Sequence.numbers().per(Per.parent())))
                        .create(2))
                .flatMap(invoice -> invoice.lines)
                .extracting("place")
                .containsExactly(1, 2, 1, 2);
    }

    @Test
    void aCollisionMovesOnlyTheSequenceBehindTheKey() {
        Factory<Invoice> invoices = factories
                .of(Invoice.class)
                .param("serial", null)
                .generate("serial", Sequence.named("codes"))
                .generate("code", Generators.template("C{serial}"))
                .generate("colour", Generators.cycle("red", "green", "blue"));
        invoices.create(2000);
        factories.rewind();
        assertThat(invoices.create(2))
                .allMatch(invoice -> Integer.parseInt(invoice.code.substring(1)) > 2000)
                .extracting("colour")
                .containsExactly("red", "green");
    }

    @Test
    void aUniqueValueIsFreeAgainAfterARollback() {
        Factory<Invoice> invoices =
                factories.of(Invoice.class).generate("colour", Generators.unique(Generators.oneOf("only")));
        rolledBack(invoices::create);
        assertThat(invoices.create().colour).isEqualTo("only");
        assertThatThrownBy(invoices::create).hasMessageContaining("no unused value");
    }

    @Test
    void attributesCanHaveTheirRelationsCreated() {
        assertThat(added(() -> assertThat(factories
                                .of(Line.class)
                                .attributes(Strategy.CREATE)
                                .get("invoice"))
                        .extracting("id")
                        .isNotNull()))
                .isEqualTo(Map.of("invoice", 1L));
        assertThat(added(() -> assertThat(factories.of(Line.class).attributes(Strategy.BUILD))
                        .containsKey("invoice")))
                .isEmpty();
    }

    @Test
    void aGraphWithCyclesHasJsonToo() {
        assertThat(factories
                        .of(Invoice.class)
                        .with("code", "A")
                        .many("lines", 1)
                        .inJson(JsonRule.omitNull())
                        .json())
                .isEqualTo("{\"code\":\"A\",\"lines\":[{\"place\":0}]}");
    }
}
