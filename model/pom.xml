<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.engel</groupId>
    <artifactId>engel</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>engel-model</artifactId>
  <description>What is being estimated: expressions, demand forms, the budget tree and the model file</description>

  <dependencies>
    <dependency>
      <groupId>dev.engel</groupId>
      <artifactId>engel-datasets</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.engel</groupId>
      <artifactId>engel-numerics</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
    </dependency>
  </dependencies>
</project>
