package outside

import dev.factories.Factories
import dev.factories.spi.ValueRule
import dev.factories.test.StandaloneFactories
import jakarta.persistence.EntityManager
import java.util.UUID
import kotlin.time.Duration.Companion.hours
import kotlin.time.Duration.Companion.minutes
import org.assertj.core.api.Assertions.assertThat
import org.assertj.core.api.Assertions.assertThatThrownBy
import org.junit.jupiter.api.Test
import org.springframework.beans.factory.annotation.Autowired
import org.springframework.boot.data.jpa.test.autoconfigure.DataJpaTest

@DataJpaTest
class ValueClassTest(@Autowired val factories: Factories, @Autowired val entityManager: EntityManager) {
    private val labels = factories.of(Label::class.java)

    @Test
    fun `inferred values pass the init blocks`() {
        for (label in labels.build(50) + labels.filled().build(50)) {
            assertThat(listOf(label.sender.value, label.contact.email.value)).allMatch { it.endsWith("@example.com") }
            assertThat(label.pin.digits).matches("\\d{4}")
            assertThat(label.weights.values + label.weight).hasSize(3).allMatch { it.value in 250..900 }
            assertThat(label.contents).hasSize(2).allMatch { it == Sku(it.value) }
            assertThat(label.tags.all).hasSize(2)
            assertThat(label.stops + label.transit).hasSize(3).allMatch { it in 1.minutes..2.hours }
            assertThat(label.zones.map { it.toUInt() } + label.pieces).hasSize(3).allMatch { it in 1u..100u }
        }
        assertThat(labels.build().run { listOf(copy, tare, delay, support) }).containsExactly(null, null, null, Email("help@example.com"))
        assertThat(labels.filled().build().run { listOf(copy, tare, delay) }).doesNotContainNull()
    }

    @Test
    fun `a value is given in its class, bare or as text`() {
        val base = labels.randomSeed(1)
        val boxed = base.with(Label::sender, Email("a@b")).with(Label::copy, Email("c@d")).with(Label::contact, Contact(Email("e@f")))
            .with(Label::weight, Grams(300)).with(Label::tare, Grams(250)).with(Label::contents, listOf(Sku("AB/12345")))
            .with(Label::transit, 90.minutes).with(Label::delay, 1.hours).with(Label::pieces, 4_000_000_000u).with(Label::tags, Tags(listOf("x")))
            .build()
        val bare = base.with("sender", "a@b").with("copy", "c@d").with("contact", Email("e@f"))
            .with("weight", 300).with("tare", "250").with("contents", listOf("AB/12345"))
            .with("transit", "1h 30m").with("delay", java.time.Duration.ofHours(1)).with("pieces", "4000000000").with("tags", listOf("x"))
            .build()
        assertThat(boxed.run { listOf(sender, copy, contact, weight, tare, contents, transit, delay, pieces, tags) }).containsExactly(
            Email("a@b"), Email("c@d"), Contact(Email("e@f")), Grams(300), Grams(250), listOf(Sku("AB/12345")),
            90.minutes, 1.hours, 4_000_000_000u, Tags(listOf("x")),
        )
        assertThat(bare).isEqualTo(boxed)
        val shown = labels.with(Label::transit, 1.hours).attributes()["transit"].toString()
        assertThat(listOf(labels.with("transit", shown).build().transit)).containsExactly(1.hours)
    }

    @Test
    fun `what the class would refuse is refused`() {
        assertThatThrownBy { labels.with("contact", "nobody") }.hasMessageContainingAll("Label.contact", "no address: nobody")
        assertThatThrownBy { labels.with("tare", 1) }.hasMessageContaining("Label.tare takes Grams")
        assertThatThrownBy { labels.with("transit", 5) }.hasMessageContaining("Label.transit takes Duration")
        assertThatThrownBy { labels.with("pieces", "-1") }.hasMessageContaining("Label.pieces takes UInt")
        assertThatThrownBy { labels.with("sender", Pin("1234")) }.hasMessageContaining("Label.sender")
    }

    @Test
    fun `generators and rules deal in the class`() {
        val ruled = StandaloneFactories.using(ValueRule.forType(Email::class.java) { Email("rule@example.com") }).of(Label::class.java)
        val label = ruled.generate(Label::tare) { it.get(Label::weight) }
            .generate(Label::stops) { listOf(it.get(Label::transit), it.get("transit", kotlin.time.Duration::class.java)) }
            .build()
        assertThat(listOf(label.sender, label.copy, label.contact.email)).containsOnly(Email("rule@example.com"))
        assertThat(label.tare).isEqualTo(label.weight)
        assertThat(label.stops).containsOnly(label.transit)
        assertThat(listOf(ruled.attribute(Label::sender))).containsExactly(Email("rule@example.com"))
    }

    @Test
    fun `columns and ids save`() {
        val parcels = factories.of(Parcel::class.java)
        assertThat(parcels.create(30).map { it.id.value }).doesNotHaveDuplicates().doesNotContain(0)
        val id = DepotId(UUID.randomUUID())
        val depot = factories.of(Depot::class.java).with(Depot::id, id).create()
        val made = parcels.with("depot.id", id).with(Parcel::recipient, Email("a@b")).with(Parcel::sku, Sku("AB/12345")).create()
        entityManager.clear()
        val found = parcels.with(Parcel::sku, Sku("AB/12345")).findOrCreate()
        assertThat(found.run { listOf(this.id, this.depot.email, recipient, transit, weight, pieces) })
            .containsExactly(made.id, depot.email, Email("a@b"), made.transit, made.weight, made.pieces)
        assertThat(made.transit.isPositive()).isTrue()
        assertThat(parcels.stub().id.value).isPositive()
    }
}
