<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.switchhook</groupId>
    <artifactId>switchhook-bundles</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>switchhook-formats</artifactId>
  <packaging>pom</packaging>

  <modules>
    <module>wav</module>
    <module>au</module>
    <module>raw</module>
    <module>aiff</module>
    <module>mpeg</module>
    <module>ogg</module>
  </modules>

  <dependencies>
    <dependency>
      <groupId>org.switchhook</groupId>
      <artifactId>org.switchhook.api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.switchhook</groupId>
      <artifactId>org.switchhook.testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
