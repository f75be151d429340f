package outside;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.OneToMany;
import java.util.List;

@Entity
public class Customer {
    @Id
    @GeneratedValue
    private Long id;

    @Column(unique = true)
    private String login;

    private String email;

    private Tier tier;

    @OneToMany(mappedBy = "customer")
    private List<Order> orders;

    public String getLogin() {
        return login;
    }

    public String getEmail() {
        return email;
    }

    public Tier getTier() {
        return tier;
    }

    public List<Order> getOrders() {
        return orders;
    }
}
