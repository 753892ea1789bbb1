<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.fepa</groupId>
    <artifactId>fepa</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>fepa-lump</artifactId>
  <description>Lumping: discovery, checks and error bounds.</description>

  <properties>
    <module.name>dev.fepa.lump</module.name>
    <module.exports>*.internal* to dev.fepa.examples; *;</module.exports>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.fepa</groupId>
      <artifactId>fepa-ode</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.moditect</groupId>
        <artifactId>moditect-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- The fixtures of fepa-core, which are not built when the tests are left out. -->
    <profile>
      <id>fixtures</id>
      <activation>
        <property>
          <name>!maven.test.skip</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>dev.fepa</groupId>
          <artifactId>fepa-core</artifactId>
          <version>${project.version}</version>
          <type>test-jar</type>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
