package dev.factories.endpoint;

import static dev.factories.Generators.encodedPassword;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Factories;
import dev.factories.support.Row;
import dev.factories.test.StandaloneFactories;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.PrePersist;
import jakarta.persistence.Transient;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Primary;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.crypto.bcrypt.BCryptPasswordEncoder;
import org.springframework.security.crypto.factory.PasswordEncoderFactories;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.security.web.SecurityFilterChain;

/** An inferred user can log in with the documented password. */
class LoginTests {
    private static final PasswordEncoder BCRYPT = new BCryptPasswordEncoder(4);

    @Entity(name = "Account")
    static class Account extends Row {
        @NotNull
        @Column(unique = true)
        String login;

        @NotNull
        @Size(min = 60, max = 60)
        @Column(name = "password_hash")
        String password;

        @NotNull
        String smtpPassword;
    }

    @Entity(name = "Guest")
    static class Guest extends Row {
        String encryptedPassword;
    }

    @Entity(name = "Narrow")
    static class Narrow extends Row {
        @Column(nullable = false, length = 20)
        String password;
    }

    @Entity(name = "BySetter")
    static class BySetter extends Row {
        @NotNull
        String password;

        public void setPassword(String raw) {
            password = BCRYPT.encode(raw);
        }
    }

    @Entity(name = "ByConstructor")
    public static class ByConstructor extends Row {
        @NotNull
        String password;

        protected ByConstructor() {}

        public ByConstructor(String rawPassword) {
            if (rawPassword.length() > 30) {
                throw new IllegalArgumentException("too long");
            }
            password = BCRYPT.encode(rawPassword);
        }
    }

    @Entity(name = "ByCallback")
    static class ByCallback extends Row {
        @NotNull
        String password;

        @PrePersist
        void encode() {
            password = BCRYPT.encode(password);
        }
    }

    @Entity(name = "ByListener")
    @EntityListeners(Encoding.class)
    static class ByListener extends Row {
        @NotNull
        String password;
    }

    public static class Encoding implements AttributeConverter<String, String> {
        @PrePersist
        void encode(ByListener user) {
            user.password = BCRYPT.encode(user.password);
        }

        @Override
        public String convertToDatabaseColumn(String raw) {
            return raw == null ? null : BCRYPT.encode(raw);
        }

        @Override
        public String convertToEntityAttribute(String hash) {
            return hash;
        }
    }

    @Entity(name = "ByConverter")
    static class ByConverter extends Row {
        @NotNull
        @Convert(converter = Encoding.class)
        String password;
    }

    @Entity(name = "ByTransient")
    static class ByTransient extends Row {
        String password;

        @Transient
        @NotNull
        String plainPassword;

        @PrePersist
        void encode() {
            password = BCRYPT.encode(plainPassword);
        }
    }

    @Entity(name = "Confirmed")
    static class Confirmed extends Row {
        @NotNull
        String password;

        @Transient
        @NotNull
        String passwordConfirmation;

        @AssertTrue
        boolean isMatching() {
            return password.equals(passwordConfirmation);
        }
    }

    @Embeddable
    record Password(@NotNull @Column(name = "password") String value) {}

    @Entity(name = "Wrapped")
    static class Wrapped extends Row {
        @NotNull
        @Embedded
        Password password;
    }

    record SignUp(String login, String password) {}

    static class FormLogin {
        @Bean
        SecurityFilterChain chain(HttpSecurity http) throws Exception {
            return http.csrf(AbstractHttpConfigurer::disable)
                    .formLogin(form -> form.successHandler((request, response, user) ->
                                    response.getWriter().print(user.getName()))
                            .failureHandler((request, response, failure) -> response.setStatus(401)))
                    .authorizeHttpRequests(requests -> requests.anyRequest().authenticated())
                    .build();
        }

        @Bean
        PasswordEncoder forApiKeys() {
            return PasswordEncoderFactories.createDelegatingPasswordEncoder();
        }

        @Bean
        @Primary
        PasswordEncoder encoder() {
            return new BCryptPasswordEncoder(4);
        }

        @Bean
        UserDetailsService users(JdbcTemplate jdbc) {
            return login -> User.withUsername(login)
                    .password(jdbc.queryForObject(
                            "select password_hash from account where login = ?", String.class, login))
                    .build();
        }
    }

    private static Server server;
    private static Factories factories;
    private static JdbcTemplate jdbc;

    @BeforeAll
    static void start() {
        server = Server.secured(LoginTests.class, FormLogin.class);
        factories = server.context().getBean(Factories.class);
        jdbc = server.context().getBean(JdbcTemplate.class);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static int logIn(Account account, String password) {
        return server.post("/login", "username=" + account.login + "&password=" + password)
                .status();
    }

    private static boolean isHashOf(String raw, Object hash) {
        return BCRYPT.matches(raw, (String) hash);
    }

    @Test
    void anInferredUserLogsInAndSoDoesOneWithAGivenPassword() {
        Account anyone = factories.create(Account.class);
        Account admin = factories
                .of(Account.class)
                .generate("password", encodedPassword("s3cret"))
                .create();

        assertThat(List.of(logIn(anyone, "password"), logIn(admin, "s3cret"))).containsOnly(200);
        assertThat(List.of(logIn(anyone, "s3cret"), logIn(admin, "password"))).containsOnly(401);
    }

    @Test
    void eachPasswordIsEncodedOnce() {
        assertThat(factories.of(Account.class).create(3))
                .extracting("password")
                .containsOnly(factories.build(Account.class).password);
        assertThat(factories
                        .of(Account.class)
                        .generate("password", encodedPassword("other"))
                        .create(3))
                .extracting("password")
                .containsOnly(factories
                        .of(Account.class)
                        .generate("password", encodedPassword("other"))
                        .build()
                        .password);
    }

    @Test
    void noCodeOfTheApplicationsEncodesItASecondTime() {
        Map.of(
                        "by_setter",
                        BySetter.class,
                        "by_constructor",
                        ByConstructor.class,
                        "by_callback",
                        ByCallback.class,
                        "by_listener",
                        ByListener.class,
                        "by_converter",
                        ByConverter.class,
                        "by_transient",
                        ByTransient.class,
                        "confirmed",
                        Confirmed.class,
                        "wrapped",
                        Wrapped.class)
                .forEach((table, type) -> {
                    factories.create(type);
                    factories.of(type).varied().insert(4);
                    assertThat(jdbc.queryForList("select password from " + table, String.class))
                            .as(table)
                            .hasSize(5)
                            .allMatch(hash -> isHashOf("password", hash));
                });
    }

    @Test
    void aPlainTablesColumnGetsItToo() {
        jdbc.execute("create table member (id bigint primary key, password_digest varchar(100) not null)");
        assertThat(factories.table("member").create().get("password_digest"))
                .matches(hash -> isHashOf("password", hash));
    }

    @Test
    void anOptionalOneIsFilledWhereDataIsVaried() {
        assertThat(factories.create(Guest.class).encryptedPassword).isNull();
        assertThat(factories.of(Guest.class).filled().create().encryptedPassword)
                .matches(hash -> isHashOf("password", hash));
        assertThat(factories.of(Guest.class).varied().create(20))
                .allMatch(guest -> isHashOf("password", guest.encryptedPassword));
        assertThat(factories
                        .of(Guest.class)
                        .varied()
                        .with("encryptedPassword", null)
                        .create()
                        .encryptedPassword)
                .isNull();
    }

    @Test
    void whatIsGivenStays() {
        assertThat(factories.of(Confirmed.class).with("password", "own").build().password)
                .isEqualTo("own");
        assertThat(factories
                        .of(Confirmed.class)
                        .beforeConstruct((values, c) -> values.put("password", "own"))
                        .build()
                        .password)
                .isEqualTo("own");
        assertThat(factories.of(ByConstructor.class).with("rawPassword", "own").build().password)
                .matches(hash -> isHashOf("own", hash));
    }

    @Test
    void otherPasswordsStayPlainText() {
        assertThat(List.of(
                        factories.build(SignUp.class).password(),
                        factories.create(Account.class).smtpPassword,
                        factories.create(Narrow.class).password))
                .noneMatch(text -> text.startsWith("$2"));
    }

    @Test
    void standaloneFactoriesTakeAnEncoderAndSayWhenTheyLackOne() {
        assertThat(StandaloneFactories.using(BCRYPT).build(Account.class).password)
                .matches(hash -> isHashOf("password", hash));
        assertThat(StandaloneFactories.of().build(Account.class).password).doesNotStartWith("$2");
        assertThatThrownBy(() -> StandaloneFactories.of()
                        .of(Account.class)
                        .generate("password", encodedPassword("s3cret"))
                        .build())
                .hasMessageContainingAll("password", "needs a PasswordEncoder bean");
    }
}
