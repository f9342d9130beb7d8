package dev.cairn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.core.CairnException;
import dev.cairn.core.GuestException;
import dev.cairn.core.InputException;
import dev.cairn.core.files.HostProcess;
import dev.cairn.core.internal.Priming;
import dev.cairn.core.text.Printable;
import dev.cairn.wasi.Wasi;
import dev.cairn.wasi.WasiExitException;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.WasmModule;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.TreeSet;

/**
 * The main class of a WASI command's jar. It is copied there alone, so it may use only constants of
 * this package, and no nested class; only a component's jar has {@link CompiledComponent} too. The
 * arguments are the guest's; system properties grant the rest.
 */
public final class CompiledCommand implements Runnable {
  /** The resource that has the compiled module's name, a line feed and the program's name. */
  static final String SETTINGS = "META-INF/cairn-command";

  /** How many threads a guest may have spawned at once, unless it is told otherwise. */
  static final int THREADS = 256;

  private static final String ENVIRONMENT = "cairn.env.";

  /** Without the launcher's options, an overflow costs HotSpot several times this in memory. */
  private static final long STACK_BYTES = 64L << 20;

  private final String[] arguments;
  private int status = ExitStatus.GUEST_FAILED;

  private CompiledCommand(String[] arguments) {
    this.arguments = arguments;
  }

  public static void main(String[] arguments) throws InterruptedException {
    Priming.skip();
    CompiledCommand command = new CompiledCommand(arguments);
    Thread guest = new Thread(null, command, "guest", STACK_BYTES);
    guest.start();
    guest.join();
    System.exit(command.status);
  }

  @Override
  public void run() {
    try {
      status = start();
    } catch (WasiExitException exit) {
      status = exit.status();
    } catch (CairnException failure) {
      printError("error: " + Printable.lines(String.valueOf(failure.getMessage())));
      if (failure instanceof GuestException guest) {
        for (String frame : guest.guestStack()) {
          printError("  at " + Printable.line(frame));
        }
      }
      status = failure instanceof InputException ? ExitStatus.BAD_INPUT : ExitStatus.GUEST_FAILED;
    } catch (IOException | IllegalArgumentException failure) {
      printError("error: " + Printable.lines(String.valueOf(failure.getMessage())));
      status = ExitStatus.USAGE;
    }
  }

  private static void printError(String line) {
    System.err.writeBytes((line + System.lineSeparator()).getBytes(UTF_8));
    System.err.flush();
  }

  private int start() throws IOException {
    ClassLoader loader = CompiledCommand.class.getClassLoader();
    String settings;
    try (InputStream in = loader.getResourceAsStream(SETTINGS)) {
      settings = new String(in.readAllBytes(), UTF_8);
    }
    int lineEnd = settings.indexOf('\n');
    Wasi.Builder wasi =
        Wasi.builder()
            .arguments(settings.substring(lineEnd + 1))
            .threads(Integer.getInteger("cairn.max-threads", THREADS))
            .stdin(new FileInputStream(FileDescriptor.in))
            .stdout(new FileOutputStream(FileDescriptor.out))
            .stderr(new FileOutputStream(FileDescriptor.err))
            .terminals(
                HostProcess.isTerminal(0), HostProcess.isTerminal(1), HostProcess.isTerminal(2));
    for (String argument : HostProcess.arguments(arguments)) {
      wasi.arguments(HostProcess.bytesOf(argument));
    }
    grant(wasi, "cairn.dir", false);
    grant(wasi, "cairn.dir-ro", true);
    for (String key : new TreeSet<>(System.getProperties().stringPropertyNames())) {
      if (key.startsWith(ENVIRONMENT)) {
        String pair = HostProcess.property(key);
        int equals = pair.indexOf('=');
        wasi.environment(pair.substring(ENVIRONMENT.length(), equals), pair.substring(equals + 1));
      }
    }
    String name = settings.substring(0, lineEnd);
    if (loader.getResource(name.replace('.', '/') + ".component") != null) {
      return CompiledComponent.start(loader, name, wasi);
    }
    WasmModule module = WasmModule.loadCompiled(loader, name);
    try (Instance instance = module.instantiate(Imports.builder().add(wasi.build()).build())) {
      return Wasi.start(instance);
    }
  }

  /** Grants the directories of a property: {@code HOST[::GUEST]}, with commas between them. */
  private static void grant(Wasi.Builder wasi, String property, boolean readOnly)
      throws IOException {
    for (String grant :
        HostProcess.property(property).substring(property.length() + 1).split(",", -1)) {
      if (grant.isEmpty()) {
        continue;
      }
      int separator = grant.indexOf("::");
      String host = separator < 0 ? grant : grant.substring(0, separator);
      String guest = separator < 0 ? grant : grant.substring(separator + 2);
      Path directory = HostProcess.pathOfBytes(host);
      if (host.isEmpty() || !Files.isDirectory(directory)) {
        throw new IOException(property + ": " + host + " is not a directory");
      }
      if (readOnly) {
        wasi.readOnlyDirectory(directory, guest);
      } else {
        wasi.directory(directory, guest);
      }
    }
  }
}
