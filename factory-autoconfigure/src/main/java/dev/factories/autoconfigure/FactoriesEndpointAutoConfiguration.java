package dev.factories.autoconfigure;

import dev.factories.endpoint.FactoriesEndpoint;
import dev.factories.endpoint.RequestLimits;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.journal.Reseeding;
import dev.factories.seeding.Archives;
import java.util.Optional;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** Provides the endpoint under the dev profile, where the application has Actuator and a servlet stack. */
@AutoConfiguration(after = FactoriesAutoConfiguration.class)
@Conditional(Allowed.ForEndpoint.class)
@ConditionalOnBean(Engine.class)
@Import(SecurityBypassConfiguration.class)
public final class FactoriesEndpointAutoConfiguration {

    FactoriesEndpointAutoConfiguration() {}

    @Bean
    Announcement factoriesEndpointAnnouncement(
            Engine engine, ApplicationContext context, FactoriesProperties properties) {
        return new Announcement(engine, context, properties.endpoint());
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(name = {Announcement.ACTUATOR, Announcement.SERVLET_STACK})
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    static class WithActuator {

        @Bean(Announcement.ENDPOINT_BEAN)
        @ConditionalOnAvailableEndpoint
        FactoriesEndpoint factoriesEndpoint(Engine engine, FactoriesProperties properties, ApplicationContext context) {
            FactoriesProperties.Endpoint endpoint = properties.endpoint();
            int bodyBytes = (int) Math.min(endpoint.maxBodySize().toBytes(), Integer.MAX_VALUE - 1);
            return new FactoriesEndpoint(
                    engine,
                    new RequestLimits(
                            bodyBytes,
                            endpoint.maxJsonDepth(),
                            endpoint.maxItems(),
                            endpoint.maxObjects(),
                            endpoint.maxRemembered()),
                    Archives.of(engine, context),
                    () -> Optional.ofNullable(
                            context.getBeanProvider(Reseeding.class).getIfAvailable()));
        }
    }
}
