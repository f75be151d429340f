<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.factories</groupId>
    <artifactId>factories-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>benchmarks</artifactId>
  <name>Factories benchmarks</name>
  <description>Factories beside hand-written code and its peers</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <jmh.version>1.37</jmh.version>
    <fixture-monkey.version>1.1.15</fixture-monkey.version>
    <!-- A regular expression for the benchmarks to run. -->
    <only>.*</only>
    <postgresql.url>jdbc:postgresql://127.0.0.1/factories?user=factories&amp;password=factories</postgresql.url>
    <error-prone.flags>-Xplugin:ErrorProne -XepDisableWarningsInGeneratedCode -XepExcludedPaths:.*/generated-sources/.*</error-prone.flags>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.factories</groupId>
      <artifactId>factory-spring-boot-starter</artifactId>
      <version>${project.version}</version>
      <exclusions>
        <!-- The jar has its own copy, and Fixture Monkey needs an older one. -->
        <exclusion>
          <groupId>com.github.curious-odd-man</groupId>
          <artifactId>rgxgen</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-data-jpa</artifactId>
    </dependency>
    <dependency>
      <groupId>com.h2database</groupId>
      <artifactId>h2</artifactId>
    </dependency>
    <dependency>
      <groupId>org.postgresql</groupId>
      <artifactId>postgresql</artifactId>
    </dependency>
    <dependency>
      <groupId>net.bytebuddy</groupId>
      <artifactId>byte-buddy</artifactId>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
    </dependency>
    <dependency>
      <groupId>org.instancio</groupId>
      <artifactId>instancio-core</artifactId>
      <version>${instancio.version}</version>
    </dependency>
    <dependency>
      <groupId>com.navercorp.fixturemonkey</groupId>
      <artifactId>fixture-monkey</artifactId>
      <version>${fixture-monkey.version}</version>
    </dependency>
    <dependency>
      <groupId>com.navercorp.fixturemonkey</groupId>
      <artifactId>fixture-monkey-jakarta-validation</artifactId>
      <version>${fixture-monkey.version}</version>
    </dependency>
    <dependency>
      <groupId>org.jeasy</groupId>
      <artifactId>easy-random-core</artifactId>
      <version>5.0.0</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>${jmh.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <phase>verify</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <arguments>
                <argument>-Dpostgresql.url=${postgresql.url}</argument>
                <argument>-classpath</argument>
                <classpath/>
                <argument>dev.factories.benchmarks.Report</argument>
                <argument>${only}</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
