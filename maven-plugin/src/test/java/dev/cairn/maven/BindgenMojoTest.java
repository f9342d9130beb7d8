package dev.cairn.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.project.MavenProject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BindgenMojoTest {
  @TempDir Path directory;
  private final MavenProject project = new MavenProject();

  private void execute(Path source, String packageName, String compiledName) throws Exception {
    project.getBuild().setDirectory(directory.resolve("target").toString());
    project.getBuild().setOutputDirectory(directory.resolve("target/classes").toString());
    BindgenMojo mojo = new BindgenMojo();
    List<String> names = List.of("source", "packageName", "compiledName", "project", "execution");
    Object[] values = {source.toFile(), packageName, compiledName, project, "default"};
    for (int i = 0; i < values.length; i++) {
      Field field = BindgenMojo.class.getDeclaredField(names.get(i));
      field.setAccessible(true);
      field.set(mojo, values[i]);
    }
    mojo.execute();
  }

  @Test
  void bindingsBecomeSourcesAndThoseOfAnOldPackageGo() throws Exception {
    Path wit =
        Files.writeString(
            directory.resolve("a.wit"), "package a:b; world app { export f: func(); }");
    execute(wit, "old", null);
    execute(wit, "acme", null);
    Path sources = Path.of(project.getCompileSourceRoots().get(0));
    assertThat(sources.resolve("acme/App.java")).content().contains("void f();");
    assertThat(sources.resolve("old/App.java")).doesNotExist();
  }

  @Test
  void aComponentIsCompiledIntoResources() throws Exception {
    execute(
        Files.writeString(directory.resolve("app.wat"), "(component (core module))"),
        "acme",
        "acme.App");
    assertThat(Path.of(project.getResources().get(0).getDirectory(), "acme/App.component"))
        .exists();
  }

  @Test
  void aFaultIsLocated() throws Exception {
    Path wit =
        Files.writeString(
            directory.resolve("a.wit"), "package a:b;\nworld app { export f: fun(); }");
    assertThatThrownBy(() -> execute(wit, "acme", null))
        .isInstanceOf(MojoFailureException.class)
        .hasMessageContaining("a.wit:2:");
  }
}
