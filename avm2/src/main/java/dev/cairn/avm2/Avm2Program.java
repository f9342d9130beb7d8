package dev.cairn.avm2;

import dev.cairn.avm2.catalog.Catalog;
import dev.cairn.avm2.format.AbcBlock;
import dev.cairn.avm2.machine.Environment;
import dev.cairn.avm2.machine.FirstFrame;
import dev.cairn.avm2.machine.Gateway;
import dev.cairn.avm2.machine.LinkedProgram;
import dev.cairn.avm2.machine.Program;
import dev.cairn.avm2.verify.Survey;
import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.Limits;
import dev.cairn.core.internal.InputFiles;
import dev.cairn.core.internal.Priming;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A decoded ABC file, movie or SWC library. Immutable and thread-safe. */
public final class Avm2Program {

  private static final int MAX_FILE_BYTES = 1 << 30;
  private static final int MOST_REPORTED = 1000;

  static {
    Gateway.open(
        new Gateway() {
          @Override
          public Object instantiate(
              Object program, Object host, Limits limits, Environment environment) {
            return ((Avm2Program) program).instantiate((Avm2Host) host, limits, environment);
          }

          @Override
          public List<String> verify(Object program, Object host, Environment environment) {
            return ((Avm2Program) program).verify((Avm2Host) host, environment);
          }
        });
  }

  final Program code;
  private final Models models;

  private Avm2Program(Program code) {
    this.code = code;
    this.models = new Models(code);
  }

  /**
   * Reads an {@code .abc}, {@code .swf} or {@code .swc} file.
   *
   * @throws InputException if it is malformed
   */
  public static Avm2Program load(Path file) throws IOException {
    return load(file.toString(), InputFiles.read(file, MAX_FILE_BYTES));
  }

  /**
   * Decodes a file's content. Errors give the name.
   *
   * @throws InputException if it is malformed
   */
  public static Avm2Program load(String name, byte[] bytes) {
    try {
      return new Avm2Program(new Program(name, bytes));

    } catch (InputException fault) {
      throw fault.inFile(name);
    }
  }

  /**
   * Verifies all the code now, rather than each method when it is first called. Code that only a
   * missing class leads to is passed over: {@link #verify(Avm2Host)} says which.
   *
   * @throws InputException with the faults that were found, up to a thousand
   */
  public void verify() {
    verify(Avm2Host.builder().build());
  }

  /**
   * Verifies all the code, with the libraries and functions of a host.
   *
   * @return a line for each place where verifying stopped because a class is missing
   * @throws InputException with the faults that were found, up to a thousand
   */
  public List<String> verify(Avm2Host host) {
    return verify(host, new FirstFrame(new Catalog()));
  }

  private List<String> verify(Avm2Host host, Environment environment) {
    code.requireAvm2();
    List<Diagnostic> faults = new ArrayList<>();
    List<String> skipped = new ArrayList<>();
    try {
      LinkedProgram linked =
          new Avm2Instance(code, host, Limits.DEFAULT, environment, null).machine.main;
      linked.defineAll();
      for (int i = 0; i < linked.units.size(); i++) {
        String context = AbcBlock.context(code.blocks.get(i).name());
        Survey survey = new Survey(linked.units.get(i), MOST_REPORTED - faults.size());
        for (Survey.Fault fault : survey.faults()) {
          String message = context + "in " + fault.where() + ": " + fault.message();
          faults.add(
              fault.fileOffset() < 0
                  ? Diagnostic.of(message)
                  : Diagnostic.atOffset(fault.fileOffset(), message));
        }
        for (Survey.Fault stop : survey.skipped()) {
          skipped.add(context + stop.where() + " is not fully verified: " + stop.message());
        }
      }
    } catch (OutOfMemoryError e) {
      throw heapIsFull();
    }
    if (!faults.isEmpty()) {
      throw new InputException(InputException.Kind.INVALID, faults).inFile(code.name);
    }
    return skipped;
  }

  /** An instance without limits, whose traces go nowhere. */
  public Avm2Instance instantiate() {
    return instantiate(Avm2Host.builder().build(), Limits.DEFAULT);
  }

  /**
   * Makes a machine that has this program's definitions. No guest code runs yet.
   *
   * @throws InputException if a definition is invalid
   */
  public Avm2Instance instantiate(Avm2Host host, Limits limits) {
    return instantiate(host, limits, new FirstFrame(new Catalog()));
  }

  private Avm2Instance instantiate(Avm2Host host, Limits limits, Environment environment) {
    Priming.prime(Avm2Program.class);
    try {
      return new Avm2Instance(
          code, host, limits, environment, models.codeFor(host, limits, environment.library()));
    } catch (OutOfMemoryError e) {
      throw heapIsFull();
    }
  }

  private InputException heapIsFull() {
    return tooLarge("the program does not fit in the Java heap").inFile(code.name);
  }

  private static InputException tooLarge(String message) {
    return new InputException(InputException.Kind.TOO_LARGE, Diagnostic.of(message));
  }
}
