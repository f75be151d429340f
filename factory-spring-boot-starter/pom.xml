<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.factories</groupId>
    <artifactId>factories-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>factory-spring-boot-starter</artifactId>
  <name>Factories starter</name>
  <description>Valid, saved test data for Spring Boot applications</description>

  <properties>
    <module.name>dev.factories.starter</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.factories</groupId>
      <artifactId>factory-autoconfigure</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-validation</artifactId>
    </dependency>
    <dependency>
      <groupId>net.datafaker</groupId>
      <artifactId>datafaker</artifactId>
    </dependency>
  </dependencies>
</project>
