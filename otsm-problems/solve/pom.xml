<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.otsm</groupId>
    <artifactId>otsm-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>otsm-solve</artifactId>
  <description>The problem for any symmetric S.</description>

  <dependencies>
    <dependency>
      <groupId>org.otsm</groupId>
      <artifactId>otsm-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.otsm</groupId>
      <artifactId>otsm-core</artifactId>
      <scope>test</scope>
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
  </dependencies>
</project>
