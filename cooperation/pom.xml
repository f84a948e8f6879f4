<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.certifront</groupId>
    <artifactId>certifront</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>certifront-cooperation</artifactId>
  <description>The agents, the ring between them, and the Solver API.</description>

  <dependencies>
    <dependency>
      <groupId>io.certifront</groupId>
      <artifactId>certifront-evolution</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.certifront</groupId>
      <artifactId>certifront-interval</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.certifront</groupId>
      <artifactId>certifront-prover</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.lmax</groupId>
      <artifactId>disruptor</artifactId>
      <version>4.0.0</version>
    </dependency>
  </dependencies>
</project>
