package dev.factories.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.InvalidObjectException;
import dev.factories.support.JpaTest;
import dev.factories.support.Row;
import jakarta.persistence.Entity;
import jakarta.validation.constraints.NotNull;
import org.junit.jupiter.api.Test;

/** What the persistence unit says counts, whether or not an annotation does. */
class UnitSettingsTests extends JpaTest {
    interface OnInsert {}

    interface Elsewhere {}

    static class Ledger {
        Long id;
        String mark;
    }

    @Entity(name = "Draft")
    static class Draft extends Row {
        @NotNull(groups = OnInsert.class)
        String needed;

        @NotNull(groups = Elsewhere.class)
        String unneeded;
    }

    @Override
    protected String[] properties() {
        return new String[] {
            "spring.jpa.mapping-resources=mappings/ledger.xml",
            "spring.jpa.properties.jakarta.persistence.validation.group.pre-persist=" + OnInsert.class.getName()
        };
    }

    @Test
    void anXmlMappingIsFollowed() {
        assertThat(factories.of(Ledger.class).create(60))
                .extracting("mark")
                .doesNotContainNull()
                .doesNotHaveDuplicates();
    }

    @Test
    void theGroupsThatApplyOnPersistAreFollowedAndNoOthers() {
        Draft draft = factories.create(Draft.class);
        assertThat(draft.needed).isNotNull();
        assertThat(draft.unneeded).isNull();
        assertThatThrownBy(factories.of(Draft.class).with("needed", null)::create)
                .isInstanceOf(InvalidObjectException.class);
    }
}
