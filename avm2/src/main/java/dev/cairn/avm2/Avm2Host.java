package dev.cairn.avm2;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a guest gets from outside. It reaches nothing else. Immutable. */
public final class Avm2Host {
  final @Nullable Consumer<String> trace;
  final @Nullable ZoneId timeZone;
  final List<Avm2Program> libraries;
  final Map<String, Avm2Function> functions;

  private Avm2Host(Builder builder) {
    this.trace = builder.trace;
    this.timeZone = builder.timeZone;
    this.libraries = List.copyOf(builder.libraries);
    this.functions = new LinkedHashMap<>(builder.functions);
  }

  public static Builder builder() {
    return new Builder();
  }

  /** Collects the services of a host. */
  public static final class Builder {
    private final List<Avm2Program> libraries = new ArrayList<>();
    private final Map<String, Avm2Function> functions = new LinkedHashMap<>();
    private @Nullable Consumer<String> trace;
    private @Nullable ZoneId timeZone;

    private Builder() {}

    /** Receives the text of each {@code trace}, without a line end. By default it is dropped. */
    public Builder trace(Consumer<String> receiver) {
      trace = receiver;
      return this;
    }

    /** The local time zone of dates. By default it is the JVM's. */
    public Builder timeZone(ZoneId zone) {
      timeZone = zone;
      return this;
    }

    /** Adds definitions that the program can use. Of two with one name, the earlier wins. */
    public Builder library(Avm2Program library) {
      libraries.add(library);
      return this;
    }

    /**
     * Defines a function in a package, such as {@code com.example.log}. It takes the place of any
     * function of that name in the program, so the program may be compiled against a stub.
     */
    public Builder function(String qualifiedName, Avm2Function function) {
      functions.put(qualifiedName, function);
      return this;
    }

    public Avm2Host build() {
      return new Avm2Host(this);
    }
  }
}
