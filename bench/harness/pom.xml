<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>carrier</groupId>
    <artifactId>carrier-bench</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>carrier-bench-harness</artifactId>
  <description>Starts the services, loads them, and reports the ratios.</description>

  <properties>
    <bench.name>harness</bench.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
