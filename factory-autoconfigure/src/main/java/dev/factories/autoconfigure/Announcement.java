package dev.factories.autoconfigure;

import dev.factories.internal.engine.Engine;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationListener;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/** Logs where the endpoint is and how to try it, or what the application lacks for it. */
final class Announcement implements ApplicationListener<ApplicationReadyEvent> {
    static final String ENDPOINT_BEAN = "factoriesEndpoint";
    static final String ACTUATOR =
            "org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint";
    static final String SERVLET_STACK = "org.springframework.web.servlet.DispatcherServlet";

    private static final Log log = LogFactory.getLog("dev.factories.endpoint");

    private final Engine engine;
    private final ApplicationContext context;
    private final FactoriesProperties.Endpoint endpoint;

    Announcement(Engine engine, ApplicationContext context, FactoriesProperties.Endpoint endpoint) {
        this.endpoint = endpoint;
        this.engine = engine;
        this.context = context;
    }

    @Override
    public void onApplicationEvent(ApplicationReadyEvent event) {
        if (!context.equals(event.getApplicationContext())) {
            return;
        }
        List<String> missing = new ArrayList<>();
        if (!ClassUtils.isPresent(ACTUATOR, context.getClassLoader())) {
            missing.add("spring-boot-starter-actuator");
        }
        if (!ClassUtils.isPresent(SERVLET_STACK, context.getClassLoader())) {
            missing.add("spring-boot-starter-webmvc (spring-boot-starter-web on Boot 3)");
        }
        if (!missing.isEmpty()) {
            log.info("The " + endpoint.path() + " endpoint needs Actuator and the servlet stack. To get it, add "
                    + String.join(" and ", missing) + ".");
        } else if (context.containsBean(ENDPOINT_BEAN)) {
            url(context.getEnvironment()).ifPresent(this::announce);
        } else if (event.getSpringApplication().getWebApplicationType() != WebApplicationType.SERVLET) {
            log.info("The " + endpoint.path()
                    + " endpoint needs the servlet stack, and this application does not run on it.");
        }
    }

    private void announce(String url) {
        String header = StringUtils.hasText(endpoint.token()) ? " -H 'X-Factories-Token: <your token>'" : "";
        Optional<String> factory = engine.directory().exampleName().map(name -> url + "/" + name);
        String example = factory.map(address -> "-X POST " + address + " -d '{\"count\": 3}'")
                .orElse(url);
        new TrialRequest(context, endpoint)
                .obstacle(url)
                .ifPresentOrElse(
                        obstacle -> log.warn("Factories are served at " + url + ", but " + obstacle),
                        () -> log.info("Factories are served at " + url + ". Try: curl " + example + header));
    }

    private Optional<String> url(Environment environment) {
        String serverPort = environment.getProperty("local.server.port");
        String port = environment.getProperty("local.management.port", String.valueOf(serverPort));
        boolean same = port.equals(serverPort);
        String path = environment.getProperty(same ? "server.servlet.context-path" : "management.server.base-path", "");
        Binder binder = Binder.get(environment);
        String ssl = !same
                        && binder.bind("management.server.ssl", Bindable.mapOf(String.class, String.class))
                                .isBound()
                ? "management.server.ssl"
                : "server.ssl";
        boolean secure =
                binder.bind(ssl, Bindable.mapOf(String.class, String.class)).isBound()
                        && environment.getProperty(ssl + ".enabled", Boolean.class, true);
        return Optional.ofNullable(serverPort)
                .map(running -> (secure ? "https" : "http") + "://localhost:" + port
                        + StringUtils.trimTrailingCharacter(path, '/') + endpoint.checkedPath());
    }
}
