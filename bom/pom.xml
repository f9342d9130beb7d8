<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <!-- No parent: a user who imports this must not get our versions of test libraries. -->
  <groupId>dev.cairn</groupId>
  <artifactId>cairn-bom</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>
  <name>Cairn BOM</name>
  <description>The versions of Cairn's libraries.</description>

  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0</url>
    </license>
  </licenses>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.cairn</groupId>
        <artifactId>cairn-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.cairn</groupId>
        <artifactId>cairn-jvm</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.cairn</groupId>
        <artifactId>cairn-wasm</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.cairn</groupId>
        <artifactId>cairn-wasm-compiler</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.cairn</groupId>
        <artifactId>cairn-wasm-text</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.cairn</groupId>
        <artifactId>cairn-wasi</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.cairn</groupId>
        <artifactId>cairn-emscripten</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.cairn</groupId>
        <artifactId>cairn-avm2</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.cairn</groupId>
        <artifactId>cairn-wmlscript</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.cairn</groupId>
        <artifactId>cairn-ngs</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-deploy-plugin</artifactId>
          <version>3.1.4</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

  <profiles>
    <!-- docs/publishing.md has the steps. -->
    <profile>
      <id>publish</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-gpg-plugin</artifactId>
            <version>3.2.7</version>
            <executions>
              <execution>
                <goals>
                  <goal>sign</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
