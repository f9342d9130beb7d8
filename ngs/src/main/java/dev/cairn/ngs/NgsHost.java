package dev.cairn.ngs;

import dev.cairn.core.files.Grant;
import dev.cairn.core.files.HostNames;
import dev.cairn.ngs.library.Services;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a guest may reach. Immutable. By default that is nothing but the clock: its input is empty,
 * its output is dropped, and it sees no file and no environment variable.
 */
public final class NgsHost {
  final Services services;
  final List<String> arguments;
  final List<NgsProgram> libraries;
  final Map<String, NgsFunction> functions;

  private NgsHost(Builder builder) {
    this.services =
        new Services(
            builder.stdin,
            builder.stdout,
            builder.stderr,
            Map.copyOf(builder.environment),
            List.copyOf(builder.grants),
            builder.clock);
    this.arguments = builder.arguments;
    this.libraries = List.copyOf(builder.libraries);
    this.functions = Map.copyOf(builder.functions);
  }

  public static Builder builder() {
    return new Builder();
  }

  /** Collects what a host grants. Text reaches the guest as UTF-8. */
  public static final class Builder {
    private InputStream stdin = InputStream.nullInputStream();
    private OutputStream stdout = OutputStream.nullOutputStream();
    private OutputStream stderr = stdout;
    private List<String> arguments = List.of();
    private @Nullable Clock clock;
    private final Map<String, String> environment = new HashMap<>();
    private final List<Grant> grants = new ArrayList<>();
    private final List<NgsProgram> libraries = new ArrayList<>();
    private final Map<String, NgsFunction> functions = new HashMap<>();

    private Builder() {}

    public Builder stdin(InputStream stream) {
      stdin = stream;
      return this;
    }

    /** The stream is flushed after each call from the host, and never closed. */
    public Builder stdout(OutputStream stream) {
      stdout = stream;
      return this;
    }

    /** The stream is flushed after each call from the host, and never closed. */
    public Builder stderr(OutputStream stream) {
      stderr = stream;
      return this;
    }

    /** The items of {@code ARGS} after the program's name. */
    public Builder arguments(List<String> values) {
      arguments = List.copyOf(values);
      return this;
    }

    /** A variable for {@code System.getenv}. */
    public Builder environment(String name, String value) {
      environment.put(name, value);
      return this;
    }

    /** The time and the zone of {@code Date}, in place of the system's. */
    public Builder clock(Clock source) {
      clock = source;
      return this;
    }

    /**
     * Grants a directory under a path of the guest's. Relative names start in the first one.
     *
     * @throws IllegalArgumentException if there is no such directory
     */
    public Builder directory(Path host, String guestPath) {
      grants.add(new Grant(HostNames.realDirectory(host), guestPath, false));
      return this;
    }

    /** {@link #directory}, without the right to change anything. */
    public Builder readOnlyDirectory(Path host, String guestPath) {
      grants.add(new Grant(HostNames.realDirectory(host), guestPath, true));
      return this;
    }

    /** Runs a file before the program, in the same globals. */
    public Builder library(NgsProgram library) {
      libraries.add(library);
      return this;
    }

    /** Defines a global function. */
    public Builder function(String name, NgsFunction function) {
      functions.put(name, function);
      return this;
    }

    public NgsHost build() {
      return new NgsHost(this);
    }
  }
}
