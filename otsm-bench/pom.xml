<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.otsm</groupId>
    <artifactId>otsm-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>
  <artifactId>otsm-bench</artifactId>
  <description>Benchmarks. Not published.</description>

  <dependencies>
    <dependency>
      <groupId>org.otsm</groupId>
      <artifactId>otsm-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.otsm</groupId>
      <artifactId>otsm-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.otsm</groupId>
      <artifactId>otsm-io</artifactId>
    </dependency>
    <dependency>
      <groupId>org.otsm</groupId>
      <artifactId>otsm-solve</artifactId>
    </dependency>
    <dependency>
      <groupId>org.otsm</groupId>
      <artifactId>otsm-cli</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputFile>${project.build.directory}/classpath</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
