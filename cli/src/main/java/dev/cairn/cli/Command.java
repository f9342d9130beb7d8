package dev.cairn.cli;

import static dev.cairn.cli.Option.CALLS;
import static dev.cairn.cli.Option.CARD;
import static dev.cairn.cli.Option.CHARSET;
import static dev.cairn.cli.Option.CLASS;
import static dev.cairn.cli.Option.DEBUG;
import static dev.cairn.cli.Option.DIR;
import static dev.cairn.cli.Option.DIR_RO;
import static dev.cairn.cli.Option.ENV;
import static dev.cairn.cli.Option.EXTERNAL;
import static dev.cairn.cli.Option.EXTRACT;
import static dev.cairn.cli.Option.FRAMES;
import static dev.cairn.cli.Option.FUEL;
import static dev.cairn.cli.Option.INTO;
import static dev.cairn.cli.Option.INVOKE;
import static dev.cairn.cli.Option.JSON;
import static dev.cairn.cli.Option.LISTEN;
import static dev.cairn.cli.Option.LOAD;
import static dev.cairn.cli.Option.MAX_MEMORY;
import static dev.cairn.cli.Option.MAX_THREADS;
import static dev.cairn.cli.Option.NET;
import static dev.cairn.cli.Option.NO_CACHE;
import static dev.cairn.cli.Option.NO_FLOATS;
import static dev.cairn.cli.Option.NO_LINES;
import static dev.cairn.cli.Option.ONLY;
import static dev.cairn.cli.Option.OUTPUT;
import static dev.cairn.cli.Option.PACKAGE;
import static dev.cairn.cli.Option.PROFILE;
import static dev.cairn.cli.Option.STRINGS;
import static dev.cairn.cli.Option.SYNTAX;
import static dev.cairn.cli.Option.TIMEOUT;
import static dev.cairn.cli.Option.URL;
import static dev.cairn.cli.Option.USES;
import static dev.cairn.cli.Option.VAR;

import java.util.List;
import java.util.Locale;

/** The commands and the options of each. {@link Commands} carries them out. */
enum Command {
  RUN("Run a program, or call one of its functions."),
  SERVE("Serve HTTP with a component, on a fresh instance for each request."),
  CHECK("Decode and verify without running. Silent on success."),
  DIS("Print bytecode as text that asm accepts."),
  ASM("Assemble or compile text to bytecode."),
  INSPECT("Show sections, imports, exports, features and the largest functions."),
  AOT("Compile a WebAssembly module or component ahead of time to a jar."),
  BINDGEN("Write typed Java sources for a component, or for a .wit file or folder."),
  WAST("Run WebAssembly test scripts.");

  final String description;

  Command(String description) {
    this.description = description;
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  List<Option> options() {
    return switch (this) {
      case RUN ->
          List.of(
              INVOKE,
              CALLS,
              DIR,
              DIR_RO,
              LOAD,
              ENV,
              NET,
              VAR,
              URL,
              CARD,
              CHARSET,
              NO_FLOATS,
              FRAMES,
              EXTERNAL,
              EXTRACT,
              NO_LINES,
              FUEL,
              TIMEOUT,
              MAX_MEMORY,
              MAX_THREADS,
              NO_CACHE,
              PROFILE,
              DEBUG);
      case SERVE ->
          List.of(
              LISTEN, DIR, DIR_RO, ENV, NET, FUEL, TIMEOUT, MAX_MEMORY, PROFILE, NO_CACHE, DEBUG);
      case BINDGEN -> List.of(PACKAGE, OUTPUT, DEBUG);
      case CHECK -> List.of(LOAD, CHARSET, DEBUG);
      case DIS -> List.of(ONLY, SYNTAX, CHARSET, OUTPUT, DEBUG);
      case ASM -> List.of(OUTPUT, INTO, CHARSET, NO_LINES, DEBUG);
      case INSPECT -> List.of(STRINGS, USES, EXTRACT, JSON, CHARSET, OUTPUT, DEBUG);
      case AOT -> List.of(OUTPUT, CLASS, DEBUG);
      case WAST -> List.of(FUEL, TIMEOUT, MAX_MEMORY, DEBUG);
    };
  }

  boolean takesManyFiles() {
    return this == CHECK || this == WAST;
  }

  boolean requires(Option option) {
    return option == PACKAGE
        || (option == OUTPUT && (this == ASM || this == AOT || this == BINDGEN));
  }

  List<String> examples() {
    return switch (this) {
      case RUN ->
          List.of(
              "cairn run app.wasm --dir data::/data -- --verbose /data/in.txt",
              "cairn run app.wasm --profile flames.html",
              "cairn run math.wat --invoke add -- 2 3",
              "cairn run versions.wasm --invoke 'parse(\"1.2.3\")'",
              "cairn run plugin.wasm --fuel 1000000 --timeout 2s --max-memory 64m",
              "cairn run player.swf --frames 30 --external --var volume=5",
              "cairn run shop.wml#basket",
              "cairn run 'unit.wmls#greet(\"Ada\")'");
      case SERVE ->
          List.of("cairn serve app.wasm --listen 0.0.0.0:8080 --timeout 2s --max-memory 128m");
      case BINDGEN -> List.of("cairn bindgen wit --package com.acme.bindings -o src/main/java");
      case CHECK -> List.of("cairn check app.wasm movie.swf unit.wmlsc");
      case DIS ->
          List.of(
              "cairn dis app.wasm --syntax wasmin",
              "cairn dis app.wasm --only main --syntax dot | dot -Tsvg > main.svg",
              "cairn dis movie.swf -o movie.abcasm");
      case ASM ->
          List.of(
              "cairn asm app.wat -o app.wasm",
              "cairn asm movie.abcasm --into movie.swf -o patched.swf");
      case INSPECT ->
          List.of(
              "cairn inspect app.wasm --json",
              "cairn inspect app.wasm -o sizes.html",
              "cairn inspect app.wasm --uses malloc");
      case AOT ->
          List.of(
              "cairn aot app.wasm -o app.jar && java -jar app.jar",
              "cairn aot parser.wasm --class com.acme.Parser -o parser.jar");
      case WAST -> List.of("cairn wast tests/*.wast --timeout 10s");
    };
  }
}
