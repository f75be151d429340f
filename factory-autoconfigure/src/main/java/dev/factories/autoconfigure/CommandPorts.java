package dev.factories.autoconfigure;

import java.util.HashMap;
import java.util.Map;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;

/** Moves a run that only generates to free ports, so that it can start beside the running application. */
final class CommandPorts implements ApplicationContextInitializer<ConfigurableApplicationContext> {
    private static final String MANAGEMENT_PORT = "management.server.port";

    @Override
    public void initialize(ConfigurableApplicationContext context) {
        ConfigurableEnvironment environment = context.getEnvironment();
        if (new Allowed.ForGenerating().in(environment)) {
            Map<String, Object> ports = new HashMap<>(Map.of("server.port", 0));
            if (environment.getProperty(MANAGEMENT_PORT, Integer.class, 0) > 0) {
                ports.put(MANAGEMENT_PORT, 0);
            }
            environment.getPropertySources().addFirst(new MapPropertySource("factoriesCommandPorts", ports));
        }
    }
}
