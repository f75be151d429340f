package dev.factories.autoconfigure;

import java.util.List;
import java.util.Map;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.Ordered;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;

/** Adds the endpoint to those that Actuator exposes. The application's own exclusion or access setting still wins. */
final class EndpointExposure implements ApplicationContextInitializer<ConfigurableApplicationContext>, Ordered {
    private static final String INCLUDE = "management.endpoints.web.exposure.include";

    @Override
    public void initialize(ConfigurableApplicationContext context) {
        ConfigurableEnvironment environment = context.getEnvironment();
        if (new Allowed.ForEndpoint().in(environment)) {
            List<String> included = Binder.get(environment)
                    .bind(INCLUDE, Bindable.listOf(String.class))
                    .orElse(List.of());
            // With no list, Actuator exposes health.
            String all = String.join(",", included == null || included.isEmpty() ? List.of("health") : included)
                    + ",factories";
            environment
                    .getPropertySources()
                    .addFirst(new MapPropertySource("factoriesEndpointExposure", Map.of(INCLUDE, all)));
        }
    }

    /** Last, to see what other initializers have set. */
    @Override
    public int getOrder() {
        return LOWEST_PRECEDENCE;
    }
}
