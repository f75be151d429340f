package outside

import jakarta.persistence.Entity
import jakarta.persistence.GeneratedValue
import jakarta.persistence.Id
import jakarta.persistence.ManyToOne
import jakarta.persistence.OneToMany
import org.springframework.boot.autoconfigure.SpringBootApplication

@SpringBootApplication(proxyBeanMethods = false)
class Application

@Entity
class Customer(
    val email: String,
    val motto: String,
    var nickname: String? = null,
    var status: String = "new",
    @Id @GeneratedValue val id: Long = 0,
) {
    @OneToMany(mappedBy = "customer")
    val sales: MutableList<Sale> = mutableListOf()
}

@Entity
class Sale(@ManyToOne val customer: Customer, val isPaid: Boolean, @Id @GeneratedValue var id: Long? = null)

sealed class Shipping {
    data object Pickup : Shipping()

    data class Post(val address: String) : Shipping()
}

data class Basket(val owner: String, val note: String?, val shipping: Shipping, val size: Int = 3, val tags: List<String> = listOf("a"))
