package dev.cairn.embedding;

import static dev.cairn.embedding.Guests.call;
import static dev.cairn.embedding.Guests.module;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.cairn.wasm.Caller;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Memory;
import dev.cairn.wasm.Trap;
import dev.cairn.wasm.WasmModule;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;

class ModuleLifeTest {
  @Test
  void threadsShareAModuleWhileItsCodeIsGenerated() throws Exception {
    StringBuilder chain =
        new StringBuilder(
            "(global $g (mut i32) (i32.const 0)) (export \"f\" (func 100)) (func (result i32) (global.get $g))");
    for (int i = 0; i < 100; i++) {
      chain.append(
          "(func (result i32) (global.set $g (i32.add (global.get $g) (i32.const 1))) (call "
              + i
              + "))");
    }
    WasmModule module = module(chain.toString());
    List<Callable<Object>> tasks = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      tasks.add(() -> call(module.instantiate(), "f"));
    }
    ExecutorService threads = Executors.newFixedThreadPool(8);
    try {
      for (Future<Object> result : threads.invokeAll(tasks)) {
        assertThat(result.get()).isEqualTo(100);
      }
    } finally {
      threads.shutdown();
    }
  }

  private static Object read(InputStream in) throws IOException, ClassNotFoundException {
    try (ObjectInputStream objects = new ObjectInputStream(in)) {
      return objects.readObject();
    }
  }

  @Test
  void aModuleThatArrivesTwiceIsOneModule() throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(module("(func (export \"f\") (result i32) (i32.const 7))"));
    }
    WasmModule received = (WasmModule) read(new ByteArrayInputStream(bytes.toByteArray()));
    assertThat(call(received.instantiate(), "f")).isEqualTo(7);
    assertThat(read(new ByteArrayInputStream(bytes.toByteArray()))).isSameAs(received);
  }

  @Test
  void aSerializedModuleOfVersion1Loads() throws Exception {
    WasmModule module = (WasmModule) read(Samples.open("stateful-1.ser"));
    assertThat(module.name()).isEqualTo("stateful");
    assertThat(module.instantiate().function("prepare").call()).isEmpty();
  }

  @Test
  void aDroppedModuleIsCollectedWithItsClasses() throws InterruptedException {
    Memory shared = Memory.create(1, 1);
    List<WeakReference<Object>> dropped = runAndDrop(shared);
    for (int i = 0;
        i < 100 && !dropped.stream().allMatch(reference -> reference.refersTo(null));
        i++) {
      System.gc();
      Thread.sleep(20);
    }
    assertThat(dropped).hasSize(3).allMatch(reference -> reference.refersTo(null));
    assertThat(shared.pages()).isEqualTo(1);
  }

  private static List<WeakReference<Object>> runAndDrop(Memory shared) {
    List<WeakReference<Object>> dropped = new ArrayList<>();
    StackWalker walker = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);
    WasmModule module =
        module(
            "(import \"env\" \"look\" (func)) (import \"env\" \"m\" (memory 1)) (func (export \"getAsInt\") (result i32) (call 0) (i32.const 1))");
    Imports imports =
        Imports.builder()
            .memory("env", "m", shared)
            .function(
                "env",
                "look",
                (Caller caller) -> {
                  Class<?> guest =
                      walker
                          .walk(
                              frames ->
                                  frames
                                      .filter(frame -> frame.getClassName().endsWith(".F1"))
                                      .findFirst())
                          .orElseThrow()
                          .getDeclaringClass();
                  dropped.add(new WeakReference<>(guest));
                })
            .build();
    Instance instance = module.instantiate(imports);
    assertThat(instance.exports(IntSupplier.class).getAsInt()).isEqualTo(1);
    dropped.add(new WeakReference<>(module));
    dropped.add(new WeakReference<>(instance));
    return dropped;
  }

  @Test
  void aTrapListsTheFramesOfLinkedModulesByName() {
    Instance library =
        module("(memory 1) (func $peek (export \"f\") (drop (i32.load (i32.const -1))))")
            .instantiate();
    Instance program =
        module(
                """
                (import "lib" "f" (func $f))
                (func $down (param i32) (if (local.get 0) (then (call $down (i32.const 0))) (else (call $f))))
                (func (export "main") (call $down (i32.const 1)))
                """)
            .instantiate(Imports.builder().instance("lib", library).build());
    Trap trap = catchThrowableOfType(Trap.class, () -> program.function("main").call());
    assertThat(trap.kind()).isEqualTo(Trap.Kind.MEMORY_OUT_OF_BOUNDS);
    assertThat(trap.guestStack())
        .map(frame -> frame.replaceAll(" \\(byte 0x[0-9a-f]+\\)", ""))
        .containsExactly("peek", "down", "down", "main");
  }
}
