<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.parktwin</groupId>
    <artifactId>parktwin</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>twin-core</artifactId>
  <description>The park, its physics, the step and the ledger</description>

  <properties>
    <!-- Its tests are too short to repay a second JVM. -->
    <forkCount>1</forkCount>
  </properties>

  <build>
    <plugins>
      <!-- Other modules' tests use the package `testing`. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <id>test-helpers</id>
            <phase>package</phase>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
