<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.engel</groupId>
    <artifactId>engel</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>engel-workflow</artifactId>
  <description>The jobs: estimate, run, compare, simulate. It prints and writes nothing</description>

  <dependencies>
    <dependency>
      <groupId>dev.engel</groupId>
      <artifactId>engel-estimation</artifactId>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>../examples</directory>
        <targetPath>dev/engel/workflow/examples</targetPath>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
