package dev.factories.autoconfigure;

import dev.factories.endpoint.DevRoute;
import dev.factories.endpoint.FactoriesEndpoint;
import dev.factories.endpoint.Guard;
import dev.factories.endpoint.Mounting;
import dev.factories.endpoint.PeerValve;
import dev.factories.internal.Failure;
import dev.factories.internal.Lazy;
import jakarta.servlet.DispatcherType;
import org.springframework.boot.actuate.autoconfigure.endpoint.web.CorsEndpointProperties;
import org.springframework.boot.actuate.autoconfigure.web.ManagementContextConfiguration;
import org.springframework.boot.actuate.autoconfigure.web.server.ManagementPortType;
import org.springframework.boot.actuate.endpoint.web.PathMappedEndpoints;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.web.server.WebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.Ordered;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;

/** Puts the route where Actuator's endpoints are, which may be a port of their own. */
@ManagementContextConfiguration(proxyBeanMethods = false)
@ConditionalOnBean(name = Announcement.ENDPOINT_BEAN)
final class DevRouteConfiguration {

    @Bean
    @ConditionalOnClass(name = "org.apache.catalina.valves.ValveBase")
    static WebServerFactoryCustomizer<WebServerFactory> factoriesPeerValve() {
        return PeerValve::addTo;
    }

    @Bean
    FilterRegistrationBean<DevRoute> factoriesDevRoute(FactoriesProperties properties, ApplicationContext context) {
        Environment environment = context.getEnvironment();
        Binder binder = Binder.get(environment);
        Guard guard = new Guard(
                properties.endpoint().token(),
                binder.bindOrCreate("management.endpoints.web.cors", CorsEndpointProperties.class)
                        .toCorsConfiguration());
        boolean forwardIsSecured = properties.endpoint().bypassSecurity()
                || !context.containsBean("springSecurityFilterChain")
                || binder.bind("spring.security.filter.dispatcher-types", Bindable.setOf(DispatcherType.class))
                        .map(types -> types.contains(DispatcherType.FORWARD))
                        .orElse(true);
        String servletPath = ManagementPortType.get(environment) == ManagementPortType.SAME
                ? StringUtils.trimTrailingCharacter(environment.getProperty("spring.mvc.servlet.path", ""), '/')
                : "";
        String path = properties.endpoint().checkedPath();
        if ((servletPath + environment.getProperty("management.endpoints.web.base-path", "/actuator") + "/")
                .startsWith(path + "/")) {
            throw Failure.input("factories.endpoint.path is " + path
                    + ", which would hide Actuator's endpoints. Add to it, as in " + path + "/dev/factories.");
        }

        FilterRegistrationBean<DevRoute> registration = new FilterRegistrationBean<>(new DevRoute(
                new Lazy<>(() -> context.getBean(FactoriesEndpoint.class)),
                guard,
                new Lazy<>(() -> Mounting.of(path, servletPath, context.getBean(PathMappedEndpoints.class))),
                forwardIsSecured));
        registration.setDispatcherTypes(DispatcherType.REQUEST);
        // Last, so that it comes after Spring Security wherever that has been put.
        registration.setOrder(Ordered.LOWEST_PRECEDENCE);
        return registration;
    }
}
