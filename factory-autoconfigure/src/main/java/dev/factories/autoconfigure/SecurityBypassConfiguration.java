package dev.factories.autoconfigure;

import dev.factories.endpoint.DevRoute;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.config.annotation.web.configuration.WebSecurityCustomizer;

/** Takes the endpoint's requests out of Spring Security's hands, where the application asks for that. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(
        name = {
            "org.springframework.security.config.annotation.web.configuration.WebSecurityCustomizer",
            Announcement.ACTUATOR,
            Announcement.SERVLET_STACK
        })
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnProperty(name = "factories.endpoint.bypass-security", havingValue = "true")
final class SecurityBypassConfiguration {

    /** A filter chain of ours would make Boot drop its default one, and so open every other route. */
    @Bean
    WebSecurityCustomizer factoriesSecurityBypass() {
        return web -> web.ignoring().requestMatchers(DevRoute::takes);
    }
}
