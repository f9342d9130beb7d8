package dev.cairn.maven;

import dev.cairn.core.InputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.maven.model.Resource;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;

/** Compiles one WebAssembly module to classes, and generates its typed interface. */
@Mojo(name = "compile", defaultPhase = LifecyclePhase.GENERATE_SOURCES, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
public final class CompileMojo extends AbstractMojo {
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

  @Override
  public void execute() throws MojoExecutionException, MojoFailureException {
    Path classes = Path.of(project.getBuild().getOutputDirectory());
    GeneratedFiles output = new GeneratedFiles(Path.of(project.getBuild().getDirectory()), classes);
    try {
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
}
