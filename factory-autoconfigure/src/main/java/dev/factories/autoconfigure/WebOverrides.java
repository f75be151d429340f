package dev.factories.autoconfigure;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.Ordered;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;

/** Sets those of Boot's web properties that the endpoint and the generating command depend on. */
final class WebOverrides implements ApplicationContextInitializer<ConfigurableApplicationContext>, Ordered {
    private static final String INCLUDE = "management.endpoints.web.exposure.include";
    private static final String MANAGEMENT_PORT = "management.server.port";

    @Override
    public void initialize(ConfigurableApplicationContext context) {
        ConfigurableEnvironment environment = context.getEnvironment();
        FactoriesProperties properties = FactoriesProperties.of(environment);
        Map<String, Object> overrides = new HashMap<>();
        if (properties.allowsEndpoint(environment)) {
            overrides.put(INCLUDE, exposed(environment));
        }
        if (properties.allowsGenerating(environment)) {
            // On free ports, the command can start beside the running application.
            overrides.put("server.port", 0);
            if (environment.getProperty(MANAGEMENT_PORT, Integer.class, 0) > 0) {
                overrides.put(MANAGEMENT_PORT, 0);
            }
        }
        if (!overrides.isEmpty()) {
            environment.getPropertySources().addFirst(new MapPropertySource("factoriesWebOverrides", overrides));
        }
    }

    /** The endpoints that Actuator exposes, and ours. The application's own exclusion or access setting still wins. */
    private static String exposed(ConfigurableEnvironment environment) {
        List<String> included = Binder.get(environment)
                .bind(INCLUDE, Bindable.listOf(String.class))
                .orElse(List.of());
        // With no list, Actuator exposes health.
        return String.join(",", included == null || included.isEmpty() ? List.of("health") : included) + ",factories";
    }

    /** Last, to see what other initializers have set. */
    @Override
    public int getOrder() {
        return LOWEST_PRECEDENCE;
    }
}
