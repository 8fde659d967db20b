<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.parktwin</groupId>
    <artifactId>parktwin</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>planning-service</artifactId>
  <description>Replay of history: evaluation, calibration and sizing</description>

  <dependencies>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.parktwin</groupId>
      <artifactId>dispatch-service</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.parktwin</groupId>
      <artifactId>twin-core</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.parktwin</groupId>
      <artifactId>park-files</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.parktwin</groupId>
      <artifactId>park-files</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.parktwin</groupId>
      <artifactId>dispatch-service</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.vertx</groupId>
      <artifactId>vertx-json-schema</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
