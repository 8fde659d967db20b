<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.parktwin</groupId>
    <artifactId>parktwin</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>live-service</artifactId>
  <description>The live twin: its meters, its steps, its alarms and its orders to real devices</description>

  <dependencies>
    <dependency>
      <groupId>io.parktwin</groupId>
      <artifactId>device-actors</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.parktwin</groupId>
      <artifactId>dispatch-service</artifactId>
      <version>${project.version}</version>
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
      <artifactId>connectors</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.parktwin</groupId>
      <artifactId>twin-core</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
