<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.switchhook</groupId>
    <artifactId>switchhook-features</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>org.switchhook.features.speech</artifactId>
  <packaging>feature</packaging>
  <name>Switchhook speech features</name>

  <dependencies>
    <dependency>
      <groupId>org.switchhook</groupId>
      <artifactId>org.switchhook.api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.switchhook</groupId>
      <artifactId>org.switchhook.phrasebook.en</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.switchhook</groupId>
      <artifactId>org.switchhook.phrasebook.fr</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.switchhook</groupId>
      <artifactId>org.switchhook.phrasebook.ru</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.switchhook</groupId>
      <artifactId>org.switchhook.synthesizer.program</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.switchhook</groupId>
      <artifactId>org.switchhook.synthesizer.http</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.switchhook</groupId>
      <artifactId>org.switchhook.module.say</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
