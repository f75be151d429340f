package dev.factories.endpoint;

import static java.util.stream.Collectors.joining;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import org.springframework.core.io.ClassPathResource;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.util.HtmlUtils;

/** The page for a browser. Its style and scripts are put inside it, and its policy allows just those. */
final class Console {
    private static final List<String> SCRIPTS = List.of(
            "dom",
            "words",
            "api",
            "memory",
            "catalogue",
            "search",
            "values",
            "field",
            "picker",
            "relations",
            "form",
            "java",
            "snippets",
            "code",
            "graph",
            "results",
            "dialog",
            "deletion",
            "workbench",
            "factory-page",
            "scenario-page",
            "population-page",
            "tags-page",
            "seeding-page",
            "app");
    private static final String CSRF_ATTRIBUTE = "org.springframework.security.web.csrf.CsrfToken";

    private final String page;
    private final String policy;

    Console() {
        String style = resource("console/console.css");
        String script = SCRIPTS.stream()
                .map(name -> resource("console/" + name + ".js"))
                .collect(joining("\n", "'use strict';\n", ""));
        this.page = resource("console/console.html")
                .replace("<!-- style -->", "<style>" + style + "</style>")
                .replace("<!-- script -->", "<script>" + script + "</script>");
        this.policy = "default-src 'none'; script-src " + hash(script) + "; style-src " + hash(style)
                + "; connect-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
    }

    String policy() {
        return policy;
    }

    /** The page holds no data, other than the token for Spring Security's CSRF protection. */
    byte[] page(HttpServletRequest request) {
        Object token = request.getAttribute(CSRF_ATTRIBUTE);
        String meta = token == null
                ? ""
                : meta("csrf-header", token, "getHeaderName") + meta("csrf-token", token, "getToken");
        return page.replace("<!-- csrf -->", meta).getBytes(StandardCharsets.UTF_8);
    }

    private static String meta(String name, Object token, String getter) {
        Class<?> type =
                ClassUtils.resolveClassName(CSRF_ATTRIBUTE, token.getClass().getClassLoader());
        return "<meta name=\"" + name + "\" content=\""
                + HtmlUtils.htmlEscape(
                        String.valueOf(ReflectionUtils.invokeMethod(ClassUtils.getMethod(type, getter), token)))
                + "\">";
    }

    /** With Unix line ends, which is how a browser hashes it. */
    static String resource(String name) {
        try {
            return new ClassPathResource(name, Console.class)
                    .getContentAsString(StandardCharsets.UTF_8)
                    .replace("\r\n", "\n");
        } catch (IOException missing) {
            throw new UncheckedIOException(missing);
        }
    }

    private static String hash(String source) {
        try {
            return "'sha256-"
                    + Base64.getEncoder()
                            .encodeToString(java.security.MessageDigest.getInstance("SHA-256")
                                    .digest(source.getBytes(StandardCharsets.UTF_8)))
                    + "'";
        } catch (java.security.NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
