package dev.cairn.wasm.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.FuelExhaustedException;
import dev.cairn.core.Limits;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.text.Wat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class CodeCacheTest {
  @TempDir Path temporary;

  private Path cache() {
    return temporary.resolve("cache");
  }

  private WasmModule load(int answer) {
    String text =
        "(module (func (export \"f\") (result i32) i32.const %d) (func (export \"spin\") loop br 0 end))";
    return WasmModule.loader().cache(cache()).load(Wat.assemble(text.formatted(answer)));
  }

  private void run(int answer) {
    WasmModule module = load(answer);
    assertThat(module.instantiate().function("f").call()).containsExactly(answer);
    module.saveCache();
  }

  private List<Path> entries() throws IOException {
    try (Stream<Path> files = Files.list(cache())) {
      return files.toList();
    }
  }

  private Object identityOfEntry() throws IOException {
    assertThat(entries()).hasSize(1);
    return Files.readAttributes(entries().get(0), BasicFileAttributes.class).fileKey();
  }

  @Test
  void aSecondRunGeneratesNothingAndSoWritesNothing() throws IOException {
    run(1);
    Object first = identityOfEntry();
    run(1);
    assertThat(identityOfEntry()).isEqualTo(first);
  }

  @Test
  void onlyTheOwnerCanUseIt() throws IOException {
    run(1);
    assertThat(Files.getPosixFilePermissions(cache()))
        .isEqualTo(PosixFilePermissions.fromString("rwx------"));
    assertThat(Files.getPosixFilePermissions(entries().get(0)))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
  }

  @Test
  void aDirectoryThatOthersCanWriteIsNotUsed() throws IOException {
    Files.setPosixFilePermissions(
        Files.createDirectory(cache()), PosixFilePermissions.fromString("rwxrwxrwx"));
    run(1);
    assertThat(entries()).isEmpty();
  }

  @Test
  void aDamagedEntryIsIgnoredAndReplaced() throws IOException {
    run(1);
    Path entry = entries().get(0);
    byte[] whole = Files.readAllBytes(entry);
    for (int at = 0; at < whole.length; at += 37) {
      byte[] flipped = whole.clone();
      flipped[at] ^= 0x10;
      for (byte[] damaged : List.of(flipped, Arrays.copyOf(whole, at))) {
        Files.write(entry, damaged);
        run(1);
        assertThat(entry).hasBinaryContent(whole);
      }
    }
  }

  @Test
  void anotherModulesEntryUnderTheSameNameIsNotTaken() throws IOException {
    run(1);
    Path first = entries().get(0);
    byte[] other = Files.readAllBytes(first);
    Files.delete(first);
    run(2);
    Files.write(entries().get(0), other);
    run(2);
  }

  @Test
  void cachedCodeWithoutFuelIsNotUsedWithFuel() {
    run(1);
    assertThatThrownBy(
            () ->
                load(1)
                    .instantiate(Imports.builder().build(), Limits.DEFAULT.withFuel(0))
                    .function("f")
                    .call())
        .isInstanceOf(FuelExhaustedException.class);
  }
}
