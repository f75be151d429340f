package outside

import jakarta.persistence.Column
import jakarta.persistence.Entity
import jakarta.persistence.GeneratedValue
import jakarta.persistence.Id
import jakarta.persistence.ManyToOne
import java.util.UUID
import kotlin.time.Duration

@JvmInline
value class Email(val value: String) {
    init {
        require('@' in value) { "no address: $value" }
    }
}

@JvmInline
value class Contact(val email: Email)

@JvmInline
value class Sku(val value: String) {
    init {
        require(FORM.matches(value))
    }

    companion object {
        private val FORM = Regex("[A-Z]{2}/\\d{5}")
    }
}

@JvmInline
value class Pin(val digits: String) {
    init {
        require(digits.length == 4 && digits.all(Char::isDigit))
    }
}

@JvmInline
value class Grams(val value: Int) {
    init {
        require(value in 250..900)
    }
}

@JvmInline
value class Tags(val all: List<String>)

@JvmInline
value class DepotId(val value: UUID)

@JvmInline
value class ParcelId(val value: Long)

data class Label(
    val sender: Email,
    val copy: Email?,
    val contact: Contact,
    val pin: Pin,
    val weight: Grams,
    val tare: Grams?,
    val contents: List<Sku>,
    val weights: Map<Sku, Grams>,
    val tags: Tags,
    val transit: Duration,
    val delay: Duration?,
    val stops: List<Duration>,
    val pieces: UInt,
    val zones: List<UByte>,
    val support: Email = Email("help@example.com"),
)

@Entity
class Depot(@Id val id: DepotId, @Column(unique = true, length = 30) val email: Email)

@Entity
class Parcel(
    @ManyToOne val depot: Depot,
    @Column(unique = true) val sku: Sku,
    var weight: Grams,
    val transit: Duration,
    val pieces: UShort,
    @Id @GeneratedValue val id: ParcelId = ParcelId(0),
) {
    var recipient: Email? = null
}
