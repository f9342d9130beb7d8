import dev.cairn.component.Component;
import dev.cairn.component.ComponentImports;
import dev.cairn.component.ComponentInstance;
import dev.cairn.core.Limits;
import example.greeter.Greeter;
import example.greeter.Greetings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;

/** Calls the component of greeter.wat through the bindings of greeter.wit. */
public final class Hello {
  private Hello() {}

  public static void main(String[] args) throws IOException {
    Component component = Component.load(Path.of(args[0]));
    ComponentImports imports = Greeter.imports(line -> System.out.println("log: " + line));
    Limits limits = Limits.DEFAULT.withTimeout(Duration.ofSeconds(10)).withMemory(16 << 20);
    try (ComponentInstance instance = component.instantiate(imports, limits)) {
      Greetings greetings = Greeter.of(instance).greetings();
      System.out.println(greetings.greet("Ada").orElseThrow());
      System.out.println(greetings.greet("").error());
    }
  }
}
