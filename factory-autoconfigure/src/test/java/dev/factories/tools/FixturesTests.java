package dev.factories.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.factories.Factories;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.scenario.Step;
import dev.factories.internal.seeds.SeedFiles;
import dev.factories.support.Applications;
import dev.factories.support.Database;
import dev.factories.support.JpaTest;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.io.DefaultResourceLoader;

class FixturesTests extends JpaTest {
    private static final String XML =
            "<?xml version='1.0' encoding='UTF-8'?>\n<!DOCTYPE dataset SYSTEM \"missing.dtd\">\n<dataset>\n<USERS ID='7' NAME='Zoë &amp; \"Co\"' ADMIN='true'/>\n<posts id='1' author_id='7' title='007' body='[null]'/>\n</dataset>\n";

    private Path folder;

    @Override
    protected List<String> schema() {
        String id = "id " + Database.CURRENT.identity();
        return List.of(
                "create table users (" + id + ", name varchar(40), admin boolean default false not null)",
                "create table posts (" + id
                        + ", author_id bigint not null, title varchar(40), body varchar(99), foreign key (author_id) references users (id))",
                "create table tags (" + id + ", name varchar(9))",
                "create table posts_tags (post_id bigint not null, tag_id bigint not null)");
    }

    @BeforeEach
    void empty(@TempDir Path empty) throws IOException {
        folder = empty;
        Files.createDirectory(folder.resolve("old"));
        List.of("posts_tags", "posts", "tags", "users").forEach(table -> jdbc.update("delete from " + table));
    }

    private void write(String name, String text, String encoding) throws IOException {
        Files.writeString(folder.resolve("old").resolve(name), text, Charset.forName(encoding));
    }

    private List<String> convert(boolean definitions) {
        return new Generate(
                        folder.resolve("new"),
                        "made",
                        List.of(),
                        List.of(folder.resolve("old")),
                        definitions,
                        false,
                        null)
                .run(context.getBean(Engine.class));
    }

    private List<Map<String, Object>> load() {
        Engine engine = context.getBean(Engine.class);
        SeedFiles.in(engine, context, List.of(folder.resolve("new").toUri().toString()), null)
                .forEach(source -> engine.scenarios()
                        .run(new Step(source.name(), source.instance().get(), Map.of(), true)));
        return jdbc.queryForList(
                "select u.id, name, admin, title, body from posts p join users u on u.id = author_id order by title");
    }

    private void writeRails() throws IOException {
        write(
                "users.yml",
                "DEFAULTS: &usual\n  admin: true\nada:\n  <<: *usual\n  name: $LABEL\nbo:\n  <<: *usual\n  name: no\n",
                "UTF-8");
        write(
                "posts.yml",
                "first:\n  author: ada\n  title: A\n  tags: red, blue\nsecond:\n  author: bo\n  title: 'B: \"x\"'\n",
                "UTF-8");
        write("tags.yml", "red: {}\nblue:\n  name: blue\n", "UTF-8");
    }

    @Test
    void railsFixturesGiveTheRowsThatTheyDescribe() throws IOException {
        writeRails();
        assertThat(convert(false)).isEmpty();
        assertThat(load())
                .extracting("name", "admin", "title", "body")
                .containsExactly(tuple("ada", true, "A", null), tuple("no", true, "B: \"x\"", null));
        assertThat(jdbc.queryForList("select name from tags t join posts_tags on tag_id = t.id", String.class))
                .containsExactlyInAnyOrder(null, "blue");
    }

    @ParameterizedTest
    @CsvSource({"xml, UTF-8", "xml, UTF-16", "xml, ISO-8859-1", "yml, UTF-8", "yml, windows-1252"})
    void dataSetsGiveTheSameRowsInAnyEncoding(String kind, String encoding) throws IOException {
        String rider =
                "users:\n  - {id: 7, name: 'Zoë & \"Co\"', admin: true}\nposts:\n  - {id: 1, author_id: 7, title: 007, body: '[null]'}\n";
        write(
                "set." + kind,
                (kind.equals("xml") ? XML.replace("UTF-8", encoding) : rider).replace("\n", "\r\n"),
                encoding);
        assertThat(convert(false)).isEmpty();
        assertThat(load())
                .extracting("id", "name", "admin", "title", "body")
                .containsExactly(tuple(7L, "Zoë & \"Co\"", true, "007", null));
    }

    @Test
    void whatCannotBeConvertedIsReportedWithFileAndLine() throws IOException {
        write("tags.yml", "a:\n  name: <%= 1 %>\n", "UTF-8");
        write("posts.yml", "a:\n  author: nobody\n  colour: red\n", "UTF-8");
        write("set.yml", "users:\n  - name: 'js:1'\nnowhere:\n  - id: 1\n", "UTF-8");
        write(
                "entity.xml",
                "<!DOCTYPE d [<!ENTITY e SYSTEM 'tags.yml'>]>\n<dataset><tags name='&e;'/></dataset>",
                "UTF-8");
        assertThat(String.join("\n", convert(false)))
                .contains(
                        "tags.yml, line 2: ERB",
                        "posts.yml, line 2: No fixture",
                        "posts.yml, line 3: posts has no attribute",
                        "set.yml, line 2",
                        "set.yml, line 4: There is no table",
                        "entity.xml, line 2");
    }

    @Test
    void fixturesCanBecomeDefinitionsThatCompile() throws Exception {
        writeRails();
        assertThat(convert(true)).isEmpty();
        assertThat(folder.resolve("new/made/UsersFactory.java")).content().containsOnlyOnce(".with(\"admin\", true)");
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", folder.toString()));
        Stream.of("Users", "Posts", "Tags", "PostsTags")
                .forEach(name -> arguments.add(
                        folder.resolve("new/made/" + name + "Factory.java").toString()));
        assertThat(javax.tools.ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();
        try (URLClassLoader loader = new URLClassLoader(
                        new URL[] {folder.toUri().toURL()}, getClass().getClassLoader());
                ConfigurableApplicationContext defined = Applications.of(getClass(), url)
                        .resourceLoader(new DefaultResourceLoader(loader))
                        .properties("factories.packages=made")
                        .run()) {
            defined.getBean(Factories.class).table("posts").withTraits("second").create();
        }
        assertThat(jdbc.queryForList("select name from users u join posts on author_id = u.id", String.class))
                .containsExactly("no");
    }
}
