<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.otsm</groupId>
    <artifactId>otsm-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>
  <artifactId>otsm-core</artifactId>
  <description>Manifolds, operators, starts, solvers, and the Otsm entry point.</description>

  <dependencies>
    <dependency>
      <groupId>org.otsm</groupId>
      <artifactId>otsm-api</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.inject</groupId>
      <artifactId>guice</artifactId>
    </dependency>
    <!-- Guice's own Guava is too old for Java 25. -->
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
    </dependency>
    <dependency>
      <groupId>org.otsm</groupId>
      <artifactId>otsm-cert</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.otsm</groupId>
      <artifactId>otsm-linalg-ojalgo</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.otsm</groupId>
      <artifactId>otsm-linalg-openblas</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.otsm</groupId>
      <artifactId>otsm-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
