<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.switchhook</groupId>
    <artifactId>switchhook-bundles</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>org.switchhook.standalone</artifactId>
  <name>Switchhook without a server</name>

  <dependencies>
    <dependency>
      <groupId>org.switchhook</groupId>
      <artifactId>org.switchhook.api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.switchhook</groupId>
      <artifactId>org.switchhook.core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
