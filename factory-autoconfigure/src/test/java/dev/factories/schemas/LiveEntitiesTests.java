package dev.factories.schemas;

import static dev.factories.support.Database.CURRENT;
import static dev.factories.support.Database.H2;
import static dev.factories.support.Database.MARIADB;
import static dev.factories.support.Database.POSTGRESQL;
import static dev.factories.support.Database.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.factories.Factory;
import dev.factories.support.Row;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToOne;
import jakarta.persistence.Table;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.annotations.TenantId;
import org.hibernate.context.spi.CurrentTenantIdentifierResolver;
import org.junit.jupiter.api.Test;

/** The same reading of the schema serves entities. */
class LiveEntitiesTests extends SchemaTest {
    @Embeddable
    static class Span {
        int lo;
        int hi;
    }

    @Entity(name = "Voucher")
    static class Voucher extends Row {
        String code;
        LocalDateTime issued;
        int net;
        int total;
        Integer bonus;

        @Embedded
        Span span;

        @ManyToOne
        Member member;
    }

    @Entity(name = "Member")
    @Table(name = "club_member")
    static class Member extends Row {
        @TenantId
        String tenant;

        String login;
        String badge;
        boolean archived;
    }

    @Entity(name = "Profile")
    static class Profile {
        @Id
        Long id;

        @MapsId
        @OneToOne
        @JoinColumn(name = "id")
        Member member;

        String bio;
    }

    public static class OneTenant implements CurrentTenantIdentifierResolver<String> {
        @Override
        public String resolveCurrentTenantIdentifier() {
            return "one";
        }

        @Override
        public boolean validateExistingCurrentSessions() {
            return false;
        }
    }

    @Override
    protected String[] properties() {
        return new String[] {"spring.jpa.properties.hibernate.tenant_identifier_resolver=" + OneTenant.class.getName()};
    }

    @Override
    protected List<String> schema() {
        List<String> statements = new ArrayList<>(
                List.of(
                        "create table club_member (id " + CURRENT.identity()
                                + ", tenant varchar(9) not null, login varchar(40) not null, badge varchar(20), archived boolean not null, unique (tenant, login))",
                        "create table profile (id bigint primary key, bio varchar(40), foreign key (id) references club_member (id))",
                        "create table voucher (id " + CURRENT.identity()
                                + ", code varchar(20) not null check (substr(code, 1, 2) = 'V-'),"
                                + " issued timestamp not null"
                                + (CURRENT == SQLITE ? "" : " check (issued >= '2020-02-01' and issued < '2020-03-01')")
                                + ", net int not null, total int not null, bonus int, member_id bigint, lo int not null, hi int not null, check (hi > lo + 1000),"
                                + " check (total = net * 2 + 1), check (nullif(member_id, 0) is not null or abs(bonus) is not null), foreign key (member_id) references club_member (id))"));
        if (CURRENT != H2 && CURRENT != MARIADB) {
            statements.add("create unique index one_badge on club_member (archived, (coalesce(badge, '')))");
        }
        if (CURRENT == POSTGRESQL) {
            statements.add(
                    "create function welcome() returns trigger language plpgsql as $$ begin insert into profile values (new.id, 'New here'); return null; end $$");
            statements.add(
                    "create trigger welcome after insert on club_member for each row execute function welcome()");
        } else if (CURRENT != H2) {
            statements.add(
                    "create trigger welcome after insert on club_member for each row begin insert into profile values (new.id, 'New here'); end");
        }
        return statements;
    }

    @Test
    void theDatabaseJudgesAnEntitysChecks() {
        factories.of(Voucher.class).insert(20);

        assertThat(factories.of(Voucher.class).with("net", 4).create(3)).allSatisfy(voucher -> {
            assertThat(voucher.code).startsWith("V-");
            assertThat(voucher.total).isEqualTo(9);
        });
    }

    @Test
    void keysWithATenantOrAnExpressionHoldAgainstAnEarlierRun() {
        Factory<Member> members = factories.of(Member.class).sequence("login", n -> "member" + n);
        List<Member> all = new ArrayList<>(members.create(5));
        factories.rewind();
        all.addAll(members.create(5));

        assertThat(all).extracting(member -> member.login).hasSize(10).doesNotHaveDuplicates();
    }

    @Test
    void anEntityTakesOverTheRowThatItsParentsTriggerMade() {
        Profile profile = factories.of(Profile.class).with("bio", "Hello").create();

        assertThat(count("profile where bio = 'Hello' and id = " + profile.member.id))
                .isEqualTo(1);
    }
}
