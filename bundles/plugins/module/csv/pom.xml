<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.switchhook</groupId>
    <artifactId>switchhook-modules</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>org.switchhook.module.csv</artifactId>
  <name>Switchhook csv module</name>

  <dependencies>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
      <version>${fastcsv.version}</version>
    </dependency>
    <dependency>
      <groupId>org.switchhook</groupId>
      <artifactId>org.switchhook.config</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
