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

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-testCompile</id>
            <!-- Certificates are tested on the same random problems as the search. -->
            <configuration>
              <compileSourceRoots>
                <root>${project.basedir}/src/test/java</root>
                <root>${project.basedir}/../interval/src/test/java</root>
              </compileSourceRoots>
              <testIncludes>
                <include>io/certifront/cooperation/**/*.java</include>
                <include>io/certifront/interval/Random*.java</include>
                <include>io/certifront/interval/PlantedProblem.java</include>
                <include>io/certifront/interval/Witness.java</include>
                <include>io/certifront/interval/extended/RandomStructures.java</include>
              </testIncludes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
