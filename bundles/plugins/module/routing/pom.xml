<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.switchhook</groupId>
    <artifactId>switchhook-modules</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>org.switchhook.module.routing</artifactId>
  <name>Switchhook routing</name>

  <dependencies>
    <dependency>
      <groupId>org.switchhook</groupId>
      <artifactId>org.switchhook.operations</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.switchhook</groupId>
      <artifactId>org.switchhook.text</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.karaf.shell</groupId>
      <artifactId>org.apache.karaf.shell.core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.switchhook</groupId>
      <artifactId>org.switchhook.module.telephony</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.switchhook</groupId>
      <artifactId>org.switchhook.config</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.code-intelligence</groupId>
      <artifactId>jazzer-junit</artifactId>
      <version>${jazzer.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
