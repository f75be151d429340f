package dev.factories.autoconfigure;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.engine.Engine;
import dev.factories.tools.Generate;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.context.ApplicationListener;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;

/** With {@code factories.generate.into}, runs the command that writes definitions or converts fixtures, and exits. */
@AutoConfiguration(after = FactoriesAutoConfiguration.class)
@Conditional(Allowed.ForGenerating.class)
@ConditionalOnBean(Engine.class)
public final class FactoriesGenerateAutoConfiguration {
    FactoriesGenerateAutoConfiguration() {}

    /** On the event that comes before all runners, so that nothing is seeded. */
    @Bean
    @SuppressWarnings("SystemExitOutsideMain") // The property asks for just that.
    ApplicationListener<org.springframework.boot.context.event.ApplicationStartedEvent> factoriesGenerate(
            Engine engine, FactoriesProperties properties) {
        FactoriesProperties.Generate settings = properties.generate();
        return event -> {
            String packageName = Objects.requireNonNullElseGet(
                    settings.packageName(),
                    () -> AutoConfigurationPackages.get(
                                            event.getApplicationContext().getBeanFactory())
                                    .get(0) + ".factories");
            List<String> problems = new Generate(
                            Path.of(requireNonNull(settings.into())),
                            packageName,
                            settings.entities(),
                            settings.fixtures().stream().map(Path::of).toList(),
                            settings.definitions(),
                            settings.overwrite(),
                            properties.seeding().encoding())
                    .run(engine);
            System.exit(SpringApplication.exit(event.getApplicationContext(), () -> problems.isEmpty() ? 0 : 1));
        };
    }
}
