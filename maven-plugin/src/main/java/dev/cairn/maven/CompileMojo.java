package dev.cairn.maven;

import dev.cairn.core.InputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.model.Resource;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Compiles one WebAssembly module to classes, and generates its typed interface. */
@Mojo(name = "compile", defaultPhase = LifecyclePhase.GENERATE_SOURCES, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
public final class CompileMojo extends AbstractMojo {
  private static final String COMPILED = CompileMojo.class.getName();

  /** The module: a .wasm, .wat or .wsmn file. */
  @Parameter(required = true)
  private File source;

  /** The name of the generated interface, such as com.acme.Parser. */
  @Parameter(required = true)
  private String className;

  /**
   * Whether to include the second copy of the code that fuel, a timeout, interruption and a stack
   * depth need.
   */
  @Parameter(defaultValue = "true")
  private boolean limits;

  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  private MavenProject project;

  @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
  private MojoExecution execution;

  @Override
  public void execute() throws MojoExecutionException, MojoFailureException {
    Path classes = Path.of(project.getBuild().getOutputDirectory());
    GeneratedFiles output = new GeneratedFiles(Path.of(project.getBuild().getDirectory()), classes);
    try {
      for (String old : output.keepOnly(classNamesInUse())) {
        getLog().info(old + " is no longer configured, and was removed");
      }
      boolean compiled = output.update(source.toPath(), className, limits);
      getLog().info(className + (compiled ? " was compiled from " + source : " is up to date"));
    } catch (InputException | IllegalArgumentException e) {
      throw new MojoFailureException(e.getMessage(), e);
    } catch (IOException e) {
      throw new MojoExecutionException("cannot compile " + source + ": " + e, e);
    }
    project.addCompileSourceRoot(output.sources().toString());
    Resource resource = new Resource();
    resource.setDirectory(output.resources(className).toString());
    project.addResource(resource);
  }

  /** Those of all executions in the POM, and those that this build has compiled already. */
  private Set<String> classNamesInUse() {
    // A property that another plugin sets leaves its placeholder in the POM's own value.
    String compiled = Objects.toString(project.getContextValue(COMPILED), "") + " " + className;
    project.setContextValue(COMPILED, compiled);
    Set<String> names = new HashSet<>(List.of(compiled.split(" ", -1)));
    for (PluginExecution other : execution.getPlugin().getExecutions()) {
      if (other.getConfiguration() instanceof Xpp3Dom settings
          && settings.getChild("className") != null) {
        names.add(settings.getChild("className").getValue());
      }
    }
    return names;
  }
}
