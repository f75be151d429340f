package dev.factories.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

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
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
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
                "create table posts_tags (post_id bigint not null, tag_id bigint not null)",
                "create table admin_tags (" + id
                        + ", name varchar(9), born date, created_at timestamp null, item_id bigint, item_type varchar(9), icon "
                        + (Database.CURRENT == Database.POSTGRESQL ? "bytea)" : "blob)"),
                "create table comments (" + id
                        + ", post_id bigint not null, reply_id bigint, foreign key (post_id) references posts (id), foreign key (reply_id) references comments (id))",
                "create table paints (" + id + (hasArrays() ? ", tags varchar(20) array, sizes int array)" : ")"),
                "alter table users add pinned_id bigint",
                "alter table users add foreign key (pinned_id) references posts (id)");
    }

    private static boolean hasArrays() {
        return Database.CURRENT == Database.H2 || Database.CURRENT == Database.POSTGRESQL;
    }

    @BeforeEach
    void empty(@TempDir Path empty) throws IOException {
        folder = empty;
        Files.createDirectory(folder.resolve("old"));
        jdbc.update("update users set pinned_id = null");
        jdbc.update("update comments set reply_id = null");
        List.of("comments", "paints", "admin_tags", "posts_tags", "posts", "tags", "users")
                .forEach(table -> jdbc.update("delete from " + table));
    }

    private void write(String name, String text, String encoding) throws IOException {
        Path file = folder.resolve("old").resolve(name);
        Files.createDirectories(file.getParent());
        Files.writeString(file, text, Charset.forName(encoding));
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

    @Test
    void aLabelIsLookedUpWhereTheForeignKeyLeadsAndRowsMayReferToEachOther() throws IOException {
        write("users.yml", "one:\n  name: Ada\n  pinned: :two\n", "UTF-8");
        write(
                "posts.yml",
                "one:\n  author: one\n  title: A\ntwo:\n  author_id: <%= ActiveRecord::FixtureSet.identify(:one) %>\n  title: :B\n",
                "UTF-8");
        assertThat(convert(false)).isEmpty();
        assertThat(load()).extracting("name", "title").containsExactly(tuple("Ada", "A"), tuple("Ada", "B"));
        assertThat(jdbc.queryForList("select title from posts p join users on pinned_id = p.id", String.class))
                .containsExactly("B");
    }

    @Test
    void railsFoldersTagsTimestampsAndPolymorphicReferencesAreRead() throws IOException {
        write("authors.yml", "_fixture:\n  model_class: User\none:\n  id: 41\n", "UTF-8");
        write("tags/more.yml", "one:\n  id: 42\n", "UTF-8");
        write("files/upload.json", "[1]", "UTF-8");
        write(
                "admin/tags.yml",
                "--- !omap\n- a:\n    item: one (User)\n    icon: !binary |\n      AQID\n- b:\n    item: one (Tag)\n",
                "UTF-8");
        assertThat(convert(false)).isEmpty();
        load();
        assertThat(jdbc.queryForList("select * from admin_tags where created_at is not null order by id"))
                .extracting("item_id", "item_type")
                .containsExactly(tuple(41L, "User"), tuple(42L, "Tag"));
        assertThat(jdbc.queryForObject("select icon from admin_tags where item_id = 41", byte[].class))
                .containsExactly(1, 2, 3);
    }

    @Test
    void erbInOneValueCostsOnlyThatValue() throws IOException {
        write("users.yml", "# <%= old %>\nada:\n  name: Ada\n  admin: <%= ENV['X'] ? true : false %>\n", "UTF-8");
        write("posts.yml", "a:\n  author: ada\n", "UTF-8");
        write("tags.yml", "<% 3.times do |n| %>\nt<%= n %>: {}\n<% end %>\n", "UTF-8");
        assertThat(convert(false))
                .satisfiesExactly(
                        loop -> assertThat(loop).contains("tags.yml, line 1", "the file is left out"),
                        value -> assertThat(value).contains("users.yml, line 4", "admin is left out"));
        assertThat(load()).extracting("name", "admin").containsExactly(tuple("Ada", false));
    }

    @Test
    void aDataSetMayListChildrenFirstAndShareItsNameWithAnother() throws IOException {
        write(
                "a/set.yml",
                "tags:\nposts:\n  - {id: 1, author_id: 7, title: A}\nusers:\n  - {id: 7, name: \"x\\x85y\"}\n",
                "UTF-8");
        write(
                "b/set.json",
                "{\"posts\": [{\"id\": 2, \"author_id\": 8, \"title\": \"B\"}], \"users\": [{\"id\": 8}]}",
                "UTF-8");
        write("b/set.xml", "<dataset><tags id='1'/></dataset>", "UTF-8");
        assertThat(convert(false)).isEmpty();
        assertThat(folder.resolve("new").toFile().list()).containsOnly("a-set.yaml", "b-set.yaml", "b-set-2.yaml");
        assertThat(load()).extracting("id", "name").containsExactly(tuple(7L, "x\u0085y"), tuple(8L, null));
    }

    @Test
    void eachFilesOwnDatesSayWhetherTheDayComesFirst() throws IOException {
        write("admin_tags.yml", "a:\n  born: 02/11/1985\nb:\n  born: 25/03/1990\n", "UTF-8");
        write("admin/tags.yml", "c:\n  born: 02/11/1991\nd:\n  born: 03/25/1992\n", "UTF-8");
        assertThat(convert(false)).isEmpty();
        load();
        assertThat(jdbc.queryForList("select born from admin_tags order by born", String.class))
                .containsExactly("1985-11-02", "1990-03-25", "1991-02-11", "1992-03-25");
    }

    @Test
    void whatCouldNotBeLoadedIsReportedWhenItIsConverted() throws IOException {
        write(
                "set.yml",
                "users:\n  - {id: 7, pinned_id: 1}\n  - {id: 8, admin: null}\nposts:\n  - {id: 1, author_id: 7}\n",
                "UTF-8");
        write("tags.yml", "a:\n  name:\u00a0x\n  id: 1\n", "UTF-8");
        assertThat(String.join("\n", convert(false)))
                .contains(
                        "tags.yml, line 2: a no-break space",
                        "set.yml, line 3: users.admin cannot be null",
                        "set.yml, line 5: this row and others");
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
        withDefinitions(defined -> defined.table("posts").withTraits("second").create());
        assertThat(jdbc.queryForList("select name from users u join posts on author_id = u.id", String.class))
                .containsExactly("no");
    }

    private void withDefinitions(Consumer<Factories> work) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", folder.toString()));
        Stream.of(folder.resolve("new/made").toFile().listFiles()).forEach(file -> arguments.add(file.toString()));
        assertThat(javax.tools.ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();
        try (URLClassLoader loader = new URLClassLoader(
                        new URL[] {folder.toUri().toURL()}, getClass().getClassLoader());
                ConfigurableApplicationContext defined = Applications.of(getClass(), url)
                        .resourceLoader(new DefaultResourceLoader(loader))
                        .properties("factories.packages=made")
                        .run()) {
            work.accept(defined.getBean(Factories.class));
        }
    }

    @Test
    void aTraitMakesTheParentWhoseKeyItsFixtureSpellsOut() throws IOException {
        write("comments.yml", "a:\n  id: 901\n  post_id: 701\nb:\n  post_id: 702\n  reply_id: 901\n", "UTF-8");
        write("posts.yml", "first:\n  id: 701\n  title: First\n  author_id: 801\n", "UTF-8");
        write(
                "set.xml",
                "<dataset><users id='801' name='Ada' pinned_id='701'/><paints id='1'"
                        + (hasArrays() ? " tags='{a,NULL}' sizes='{1}'" : "") + "/></dataset>",
                "UTF-8");

        assertThat(convert(true))
                .singleElement()
                .asString()
                .contains("set.xml, line 1", "pinned_id is null in its trait");
        withDefinitions(defined -> {
            defined.lint(false);
            defined.table("comments").withTraits("b").create();
        });

        assertThat(jdbc.queryForList("select post_id from comments order by 1", Long.class))
                .containsExactly(701L, 702L);
        assertThat(jdbc.queryForList(
                        "select title from posts p join users u on u.id = author_id and name = 'Ada'", String.class))
                .containsExactly("First");
    }

    @Test
    void textForAnArrayGivesItsElements() throws IOException {
        assumeTrue(hasArrays());
        write("set.xml", """
<dataset>
<paints id='1' tags='{red,green}' sizes='{1, 2}'/>
<paints id='2' tags='{ "a,b" , dark red ,NULL,"NULL","q\\"x"}' sizes='{}'/>
<paints id='3' tags='["red", "green"]' sizes='3'/>
<paints id='4' tags='red,green' sizes='{{1},{2}}'/>
</dataset>""", "UTF-8");

        assertThat(convert(false))
                .hasSize(2)
                .allSatisfy(problem -> assertThat(problem).contains("set.xml, line 5", "is an array"));
        load();

        assertThat(factories.table("paints").stored())
                .extracting("tags", "sizes")
                .containsExactly(
                        tuple(List.of("red", "green"), List.of(1, 2)),
                        tuple(Arrays.asList("a,b", "dark red", null, "NULL", "q\"x"), List.of()),
                        tuple(List.of("red", "green"), List.of(3)),
                        tuple(null, null));
    }

    @Test
    void aListOrAMapForATextColumnIsStoredAsText() throws IOException {
        write("users.yml", "ada:\n  name: Ada\n", "UTF-8");
        write(
                "posts.yml",
                "a:\n  author: ada\n  title: A\n  body: [red, 2]\nb:\n  author: ada\n  title: B\n  body:\n    :size: 1.5\n    tags: [x]\n",
                "UTF-8");
        write("set.yml", "users:\n  - {id: 907}\nposts:\n  - {author_id: 907, title: C, body: {a: [1]}}\n", "UTF-8");

        assertThat(convert(false)).isEmpty();

        assertThat(load())
                .extracting("body")
                .containsExactly("---\n- red\n- 2\n", "---\n:size: 1.5\ntags:\n- x\n", "{\"a\":[1]}");
    }

    @Test
    void theNameOfAReferringTableIsNoColumn() throws IOException {
        write("users.yml", "ada:\n  posts: 2\n", "UTF-8");

        assertThat(convert(false)).singleElement().asString().contains("users.yml, line 2", "has no column");
    }
}
