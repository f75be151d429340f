package dev.factories.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.support.Database;
import dev.factories.support.JpaTest;
import dev.factories.support.Row;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.ManyToOne;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The schema is stricter than the mapping, as one that migrations made often is. */
class LiveSchemaTests extends JpaTest {
    enum Plan {
        FREE,
        PAID
    }

    @Entity(name = "Company")
    static class Company extends Row {
        String code;
    }

    @Entity(name = "Account")
    static class Account extends Row {
        String name;
        String handle;
        Long companyId;
        Long partnerId;

        @ManyToOne
        Company sponsor;

        Integer score;
        BigDecimal rate;
        String kind;
        int seats;

        @Enumerated(EnumType.STRING)
        Plan plan;
    }

    @Entity(name = "Node")
    static class Node extends Row {
        @ManyToOne
        Node parent;
    }

    @Entity(name = "Orphan")
    static class Orphan extends Row {
        Long legacyId;
    }

    @Override
    protected List<String> schema() {
        String id = "id " + Database.CURRENT.identity();
        return List.of(
                "create table company (" + id + ", code varchar(2) not null unique)",
                "create table account (" + id + """
                        , name varchar(4), handle varchar(30) not null,
                        company_id bigint not null, partner_id bigint, sponsor_id bigint not null,
                        score integer not null check (score between 900 and 905),
                        rate numeric(3, 3) not null check (rate > 0.5),
                        kind varchar(9) not null check (kind in ('b2b', 'it''s')),
                        seats integer not null, plan varchar(9) not null check (plan in ('PAID')),
                        check (seats >= 1000 and seats < 1002), check (char_length(handle) > 20),
                        foreign key (company_id) references company (id), foreign key (partner_id) references company (id),
                        foreign key (sponsor_id) references company (id))""",
                "create table node (" + id
                        + ", parent_id bigint not null, foreign key (parent_id) references node (id))",
                "create table legacy (" + id + ")",
                "create table orphan (" + id
                        + ", legacy_id bigint not null, foreign key (legacy_id) references legacy (id))");
    }

    @Test
    void nullsLengthsUniqueIndexesAndChecksAreFollowed() {
        assertThat(factories.of(Account.class).create(40)).allSatisfy(account -> {
            assertThat(account.kind).isIn("b2b", "it's");
            assertThat(account.plan).isEqualTo(Plan.PAID);
        });
    }

    @Test
    void aForeignKeyBehindAPlainIdGetsItsRowOnlyIfRequired() {
        Account account = factories.create(Account.class);
        assertThat(jdbc.queryForObject("select count(*) from company where id = ?", Long.class, account.companyId))
                .isOne();
        assertThat(account.partnerId).isNull();
        assertThat(factories
                        .of(Account.class)
                        .with("companyId", account.companyId)
                        .create()
                        .companyId)
                .isEqualTo(account.companyId);
    }

    @Test
    void aSelfReferenceWithAnIdentityColumnEndsAtAnExistingRow() {
        assertThatThrownBy(() -> factories.create(Node.class)).hasMessageContaining("Node.parent -> Node");
        jdbc.update("insert into node (id, parent_id) values (5000, 5000)");
        assertThat(factories.create(Node.class).parent.id).isEqualTo(5000);
    }

    @Test
    void whatCannotBeInferredNamesTheAttributeAndTheLineToWrite() {
        assertThatThrownBy(() -> factories.create(Orphan.class))
                .hasMessageContainingAll("Orphan.legacyId", "Definition<Orphan>: .with(\"legacyId\", ...)");
    }
}
