package outside

import dev.factories.Factories
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.springframework.beans.factory.annotation.Autowired
import org.springframework.boot.data.jpa.test.autoconfigure.DataJpaTest

@DataJpaTest
class KotlinTest(@Autowired val factories: Factories) {
    @Test
    fun `defaults are kept and non-null types are filled`() {
        val basket = factories.of(Basket::class.java).with(Basket::owner, "Ada").build()
        assertThat(basket).isEqualTo(Basket("Ada", null, Shipping.Pickup))
        assertThat(factories.of(Basket::class.java).with(Basket::size, 0).build().size).isZero()
    }

    @Test
    fun `entities save`() {
        val customer = factories.create(Sale::class.java).customer
        assertThat(customer.motto).isNotBlank()
        assertThat(listOf(customer.status, customer.nickname, customer.sales.size)).containsExactly("new", null, 1)
    }

    @Test
    fun `a property reference names an attribute`() {
        val customer = factories.of(Customer::class.java)
            .with(Customer::email, "ada@example.com")
            .generate(Customer::motto) { it.get(Customer::email) }
            .many(Customer::sales, 2) { sale -> sale.with(Sale::isPaid, true) }
            .create()
        assertThat(customer.motto).isEqualTo("ada@example.com")
        assertThat(customer.sales).hasSize(2).allMatch { it.isPaid }
    }
}
