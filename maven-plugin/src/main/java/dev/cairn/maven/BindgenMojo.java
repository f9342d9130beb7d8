package dev.cairn.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.component.Component;
import dev.cairn.component.ComponentCompiler;
import dev.cairn.component.text.Bindgen;
import dev.cairn.component.text.ComponentText;
import dev.cairn.core.InputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.apache.maven.model.Resource;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** Generates typed Java bindings for a component, or for WIT. */
@Mojo(name = "bindgen", defaultPhase = LifecyclePhase.GENERATE_SOURCES, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
public final class BindgenMojo extends AbstractMojo {
  /** A component, a .wit file, or a folder of .wit files. */
  @Parameter(defaultValue = "${project.basedir}/src/main/wit")
  private File source;

  /** The package of the generated sources, such as com.acme.bindings. */
  @Parameter(required = true)
  private String packageName;

  /**
   * If this is set, the component is also compiled ahead of time, for Component.loadCompiled to
   * load under this name, such as com.acme.Versions.
   */
  @Parameter private @Nullable String compiledName;

  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  private MavenProject project;

  @Parameter(defaultValue = "${mojoExecution.executionId}", readonly = true, required = true)
  private String execution;

  @Override
  public void execute() throws MojoExecutionException, MojoFailureException {
    Path build = Path.of(project.getBuild().getDirectory());
    String folder = execution.replaceAll("[^\\w-]", "_");
    Path sources = build.resolve("generated-sources/cairn-bindgen").resolve(folder);
    Path resources = build.resolve("generated-resources/cairn-bindgen").resolve(folder);
    Path classes = Path.of(project.getBuild().getOutputDirectory());
    try {
      Map<String, byte[]> files = new TreeMap<>();
      Bindgen.of(source.toPath())
          .sources(packageName)
          .forEach((path, text) -> files.put(path, text.getBytes(UTF_8)));
      int changed = MirroredFolder.update(sources, files, sources);
      changed += MirroredFolder.update(resources, compiled(), classes);
      getLog()
          .info(
              "the bindings of " + source + (changed > 0 ? " were generated" : " are up to date"));
    } catch (InputException | IllegalArgumentException e) {
      throw new MojoFailureException(e.getMessage(), e);
    } catch (IOException e) {
      throw new MojoExecutionException("cannot generate bindings for " + source + ": " + e, e);
    }
    project.addCompileSourceRoot(sources.toString());
    Resource resource = new Resource();
    resource.setDirectory(resources.toString());
    project.addResource(resource);
  }

  private Map<String, byte[]> compiled() throws IOException {
    if (compiledName == null) {
      return Map.of();
    }
    Path file = source.toPath();
    boolean isText = file.toString().toLowerCase(Locale.ROOT).endsWith(".wat");
    Component component =
        isText ? Component.load(ComponentText.assemble(file)) : Component.load(file);
    return ComponentCompiler.of(component, compiledName).files();
  }
}
