package dev.cairn.component.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.component.Component;
import dev.cairn.component.ComponentImports;
import dev.cairn.component.ComponentInstance;
import dev.cairn.component.internal.Internals;
import dev.cairn.component.types.DataType;
import dev.cairn.component.wave.WavePrinter;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The generated lifting and lowering must agree with the dynamic form, in both directions. */
class GeneratedCallsTest {
  private static final int FUNCTIONS = 40;

  @ParameterizedTest
  @ValueSource(strings = {"utf8", "utf16", "latin1+utf16"})
  void randomValuesOfRandomTypesSurviveEveryWay(String encoding, @TempDir Path directory)
      throws Exception {
    Random random = new Random(encoding.hashCode() + Long.getLong("components.seed", 0));
    Component component =
        Component.load(ComponentText.assemble(EchoComponent.generate(random, FUNCTIONS, encoding)));
    try (URLClassLoader loader =
        JavaSources.compile(Bindgen.of(component, "echo").sources("test"), directory)) {
      Class<?> world = loader.loadClass("test.Echo");
      Class<?> host = loader.loadClass("test.Echo$Imports");
      AtomicReference<Object> typed = new AtomicReference<>();
      Object keeper =
          Proxy.newProxyInstance(
              loader,
              new Class<?>[] {host},
              (self, method, arguments) -> typed.updateAndGet(old -> arguments[0]));
      ComponentImports typedImports =
          (ComponentImports) world.getMethod("imports", host).invoke(null, keeper);
      AtomicReference<Object> dynamic = new AtomicReference<>();
      ComponentImports.Builder dynamicImports = ComponentImports.builder();
      for (int i = 0; i < FUNCTIONS; i++) {
        dynamicImports.function(
            "in" + i, arguments -> dynamic.updateAndGet(old -> arguments.get(0)));
      }
      try (ComponentInstance one = component.instantiate(typedImports);
          ComponentInstance other = component.instantiate(dynamicImports.build())) {
        Object exports = other.exports(world);
        for (int round = 0; round < 5 * FUNCTIONS; round++) {
          String name = "out" + round % FUNCTIONS;
          DataType type = Internals.store(one).exports().function(name).type().result();
          Object value = RandomValues.of(type, random);
          String wave = WavePrinter.print(type, value);

          assertThat(one.function(name).callWave("(" + wave + ")")).isEqualTo(wave);
          Method method =
              Stream.of(world.getMethods())
                  .filter(m -> m.getName().equals(name))
                  .findAny()
                  .orElseThrow();
          method.invoke(exports, method.invoke(exports, typed.get()));
          assertThat(WavePrinter.print(type, dynamic.get())).isEqualTo(wave);
        }
      }
    }
  }
}
