package dev.cairn.wmlscript;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.Limits;
import dev.cairn.core.internal.InputFiles;
import dev.cairn.core.internal.Priming;
import dev.cairn.core.internal.SourceText;
import dev.cairn.wmlscript.compile.CompiledUnit;
import dev.cairn.wmlscript.format.Bounds;
import dev.cairn.wmlscript.format.Encoder;
import dev.cairn.wmlscript.format.Unit;
import dev.cairn.wmlscript.runtime.Machine;
import dev.cairn.wmlscript.source.UnitReader;
import dev.cairn.wmlscript.text.Disassembler;
import dev.cairn.wmlscript.url.Escapes;
import dev.cairn.wmlscript.url.Url;
import dev.cairn.wmlscript.verify.Verifier;
import dev.cairn.wmlscript.verify.Warnings;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A verified compilation unit. It is immutable and thread-safe, and its instances share its
 * compiled code.
 *
 * <pre>{@code
 * WmlUnit unit = WmlUnit.load(Path.of("bank.wmls"));
 * Object payment = unit.instantiate().call("payment", 1000, 5.5f, 12);
 * }</pre>
 */
public final class WmlUnit {
  private final String name;
  private final Url url;
  private final CompiledUnit compiled;
  private final List<Diagnostic> doubts;

  private WmlUnit(String name, Url url, CompiledUnit compiled, List<Diagnostic> doubts) {
    this.doubts = doubts;
    this.name = name;
    this.url = url;
    this.compiled = compiled;
  }

  /**
   * Loads a file of source, bytecode or assembly text. The unit's URL is the file's.
   *
   * @throws InputException if it is malformed, does not verify, or is too large
   */
  public static WmlUnit load(Path file) throws IOException {
    byte[] content = InputFiles.read(file, Bounds.ASSEMBLY_BYTES);
    return load(file.toString(), content).withUrl(Escapes.fileUrl(file));
  }

  /**
   * Loads source, bytecode or assembly text. The name appears in messages, and the unit's URL is
   * {@code file:///NAME}.
   *
   * @throws InputException if it is malformed, does not verify, or is too large
   */
  public static WmlUnit load(String name, byte[] content) {
    return read(name, content, null);
  }

  /**
   * Like {@link #load(String, byte[])}, with the encoding of text that declares none and is not
   * Unicode.
   */
  public static WmlUnit load(String name, byte[] content, Charset charset) {
    return read(name, content, charset);
  }

  private static WmlUnit read(String name, byte[] content, @Nullable Charset charset) {
    List<Diagnostic> doubts = new ArrayList<>();
    return verify(name, UnitReader.read(name, content, null, charset, doubts), doubts);
  }

  /** Like {@link #load(String, byte[])}, for source or assembly text that is already decoded. */
  public static WmlUnit compile(String name, String text) {
    return verify(name, UnitReader.read(new SourceText(name, text)), List.of());
  }

  private static WmlUnit verify(String name, Unit unit, List<Diagnostic> doubts) {
    Url url = Url.absolute("file:///" + Escapes.escapePath(name)).canonical();
    try {
      return new WmlUnit(name, url, new CompiledUnit(Verifier.verify(unit)), doubts);
    } catch (InputException refused) {
      throw refused.inFile(name);
    }
  }

  /** This unit at another absolute URL, on which its relative URLs and access control depend. */
  public WmlUnit withUrl(String url) {
    return new WmlUnit(name, Url.absolute(url).canonical(), compiled, doubts);
  }

  public String url() {
    return url.toString();
  }

  /** Says if the encoding was guessed, and where the unit calls a library that Cairn lacks. */
  public List<Diagnostic> warnings() {
    List<Diagnostic> all = new ArrayList<>(doubts);
    all.addAll(Warnings.of(compiled.verified(), name));
    return List.copyOf(all);
  }

  /** The number of parameters of each extern function, by name. */
  public Map<String, Integer> functions() {
    Map<String, Integer> functions = new LinkedHashMap<>();
    for (Map.Entry<String, Integer> export : compiled.verified().exports().entrySet()) {
      functions.put(export.getKey(), unit().functions().get(export.getValue()).arguments());
    }
    return Collections.unmodifiableMap(functions);
  }

  /** The standard bytecode, of type {@code application/vnd.wap.wmlscriptc}. */
  public byte[] bytecode() {
    return Encoder.encode(unit());
  }

  /** Assembly text that loads to the same bytecode. */
  public String disassemble() {
    return Disassembler.disassemble(unit());
  }

  /** An instance with no services and the default limits. */
  public WmlInstance instantiate() {
    return instantiate(WmlHost.NONE, Limits.DEFAULT);
  }

  public WmlInstance instantiate(WmlHost host, Limits limits) {
    Priming.prime(WmlUnit.class);
    for (Diagnostic doubt : doubts) {
      host.warn(doubt);
    }
    Machine machine = new Machine(host.services(), limits);
    return new WmlInstance(machine, machine.linker().add(name, url, compiled));
  }

  private Unit unit() {
    return compiled.verified().unit();
  }
}
