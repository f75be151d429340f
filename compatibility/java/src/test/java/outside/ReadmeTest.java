package outside;

import static org.assertj.core.api.Assertions.assertThat;

import dev.factories.Factories;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.data.jpa.test.autoconfigure.DataJpaTest;
import org.springframework.boot.test.context.SpringBootTest;

/** .ci/outside puts the README's example in place of the comment, and its definition beside the entities. */
class ReadmeTest {
    abstract static class Example {
        @Autowired
        Factories factories;

        @Test
        void runsAsPrinted() {
            // README
            assertThat(order.getLines()).hasSize(2);
            assertThat(order.getCustomer().getTier()).isEqualTo(Tier.GOLD);
        }
    }

    @Nested
    @SpringBootTest
    class Whole extends Example {}

    @Nested
    @DataJpaTest
    class Slice extends Example {}
}
