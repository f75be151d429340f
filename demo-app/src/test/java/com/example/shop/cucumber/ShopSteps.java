package com.example.shop.cucumber;

import static org.assertj.core.api.Assertions.assertThat;

import com.example.shop.order.Order;
import io.cucumber.java.en.Then;
import io.cucumber.java.en.When;
import java.util.Map;
import org.springframework.jdbc.core.JdbcTemplate;

/** The shop's own steps, which take records and fields as the ready ones do. */
public class ShopSteps {
    private final JdbcTemplate jdbc;

    public ShopSteps(JdbcTemplate jdbc) {
        this.jdbc = jdbc;
    }

    @When("{createdRecord} is settled by phone")
    public void settle(Object order) {
        jdbc.update("update orders set status = 'PAID' where id = ?", ((Order) order).getId());
    }

    @Then("{record} reads {fields}")
    public void reads(Object record, Map<String, Object> fields) {
        fields.forEach((name, value) -> assertThat(record).extracting(name).hasToString(value.toString()));
    }
}
