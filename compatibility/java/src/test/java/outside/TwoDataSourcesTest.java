package outside;

import static org.assertj.core.api.Assertions.assertThat;

import dev.factories.Factories;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Primary;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

@SpringBootTest(properties = {"spring.profiles.active=dev", "spring.jpa.hibernate.ddl-auto=create"})
class TwoDataSourcesTest {
    @TestConfiguration
    static class Sources {
        @Bean
        DataSource reports() {
            return new DriverManagerDataSource("jdbc:h2:mem:reports;DB_CLOSE_DELAY=-1");
        }

        @Bean
        @Primary
        DataSource shop() {
            return new DriverManagerDataSource("jdbc:h2:mem:shop;DB_CLOSE_DELAY=-1");
        }
    }

    @Test
    void seedsThePrimaryOne(@Autowired Factories factories) {
        assertThat(factories.table("customer").stored()).hasSize(2);
    }
}
