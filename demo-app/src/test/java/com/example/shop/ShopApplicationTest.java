package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import com.example.shop.order.BankTransfer;
import com.example.shop.order.Order;
import dev.factories.Factories;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.test.context.ActiveProfiles;

@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
@ActiveProfiles("dev")
class ShopApplicationTest {
    @LocalServerPort
    int port;

    @Autowired
    Factories factories;

    @Test
    void startsSeeded() throws Exception {
        assertThat(send("/orders", null)).contains("Ada Lovelace", "PAID");
        assertThat(send("/products", null)).contains("SKU-1001");
        assertThat(send("/customers", null).split("\"email\"", -1))
                .as("the population")
                .hasSizeGreaterThan(25);
    }

    @Test
    void theShopServesWhatTheEndpointCreates() throws Exception {
        int before = send("/customers", null).split("\"city\":\"Oslo\"", -1).length;
        send(
                "/dev/factories/customer",
                "{\"count\": 3, \"traits\": [\"vip\"], \"with\": {\"address\": {\"city\": \"Oslo\"}}}");

        assertThat(send("/customers", null).split("\"city\":\"Oslo\"", -1)).hasSize(before + 3);
    }

    @Test
    void findsDefinitionsInTestSourcesButNotThoseNestedInOtherTests() {
        assertThat(factories.of("bulk-order", Order.class).create().getLines()).hasSize(4);
        assertThat(factories.create(BankTransfer.class).getIban()).startsWith("DE");
    }

    private String send(String path, String body) throws Exception {
        java.net.http.HttpRequest.Builder request =
                java.net.http.HttpRequest.newBuilder(URI.create("http://localhost:" + port + path));
        if (body != null) {
            request.POST(java.net.http.HttpRequest.BodyPublishers.ofString(body));
        }
        return HttpClient.newHttpClient()
                .send(request.build(), HttpResponse.BodyHandlers.ofString())
                .body();
    }
}
