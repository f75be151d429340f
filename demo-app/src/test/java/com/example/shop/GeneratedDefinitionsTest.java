package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.factories.Factories;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.io.DefaultResourceLoader;

/** The definitions that the command writes for the shop compile, and pass lint. */
class GeneratedDefinitionsTest {
    private static final List<String> ENTITIES =
            List.of("customer", "product", "tag", "order", "order-line", "card-payment", "bank-transfer");

    /** The shop's entities without its own definitions, which the written ones would clash with. */
    @EnableAutoConfiguration
    @org.springframework.data.jpa.repository.config.EnableJpaAuditing
    static class Bare {
        @Bean
        static BeanFactoryPostProcessor withoutOwnDefinitions() {
            return beans -> Stream.of(beans.getBeanDefinitionNames())
                    .filter(name -> name.matches("com\\.example\\.shop\\..*Factory"))
                    .forEach(((BeanDefinitionRegistry) beans)::removeBeanDefinition);
        }
    }

    @AutoClose
    private final ServerSocket busy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());

    GeneratedDefinitionsTest() throws IOException {}

    @Test
    void theyCompileAndPassLint(@TempDir Path folder) throws Exception {
        Path kept = Files.createDirectories(folder.resolve("made")).resolve("PaymentFactory.java");
        Files.writeString(kept, "// mine");
        Process command = new ProcessBuilder(
                        System.getProperty("java.home") + "/bin/java",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        ShopApplication.class.getName(),
                        "--server.port=" + busy.getLocalPort(),
                        "--factories.generate.into=" + folder,
                        "--factories.generate.package-name=made",
                        "--factories.generate.entities=payment," + String.join(",", ENTITIES))
                .redirectErrorStream(true)
                .start();
        String log = new String(command.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(command.waitFor()).as(log).isZero();
        assertThat(kept).hasContent("// mine");
        assertThat(folder.resolve("made/CustomerFactory.java"))
                .content()
                .contains("city())", "left to inference: login, name, email", "// Optional: tier, orders.");

        try (Stream<Path> sources = Files.list(folder.resolve("made"))) {
            String[] arguments = Stream.concat(
                            Stream.of("-proc:none", "-d", folder.toString()), sources.map(Path::toString))
                    .toArray(String[]::new);
            assertThat(javax.tools.ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments))
                    .isZero();
        }
        try (URLClassLoader loader = new URLClassLoader(
                        new URL[] {folder.toUri().toURL()}, getClass().getClassLoader());
                ConfigurableApplicationContext context = new SpringApplicationBuilder(Bare.class)
                        .resourceLoader(new DefaultResourceLoader(loader))
                        .web(WebApplicationType.NONE)
                        .properties("factories.packages=made")
                        .run()) {
            Factories factories = context.getBean(Factories.class);
            assertThat(factories.of("product").explain())
                    .contains("from ProductFactory")
                    .doesNotContain("SKU-");
            factories.lint();
        }
    }
}
