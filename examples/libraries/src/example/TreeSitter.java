package example;

import static java.nio.charset.StandardCharsets.UTF_16LE;

import dev.cairn.emscripten.Emscripten;
import dev.cairn.wasm.Caller;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Memory;
import dev.cairn.wasm.WasmImport;
import dev.cairn.wasm.WasmModule;
import java.io.IOException;
import java.nio.file.Path;

/** The tree-sitter parser, with its JSON grammar as a side module. */
public final class TreeSitter extends EmscriptenLibrary {
  public interface Api {
    /** Returns the buffer through which the others give their results. */
    int tsInit();

    void tsParserNewWasm();

    boolean tsParserSetLanguage(int parser, int language);

    int tsParserParseWasm(int parser, int input, int oldTree, int ranges, int rangeCount);

    void tsTreeRootNodeWasm(int tree);

    int tsNodeToStringWasm(int tree);

    void tsTreeDelete(int tree);

    void tsParserDelete(int parser);

    void free(int pointer);
  }

  /** The library's own JavaScript functions. */
  public static final class Callbacks {
    private static final int MOST_CHARS = 5000;

    private String source = "";

    @WasmImport("tree_sitter_parse_callback")
    public void read(Caller caller, int buffer, int index, int row, int column, int length) {
      int start = Math.min(index, source.length());
      String piece = source.substring(start, Math.min(start + MOST_CHARS, source.length()));
      caller.memory().write(buffer, piece.getBytes(UTF_16LE));
      caller.memory().writeInt(length, piece.length());
    }

    @WasmImport("tree_sitter_progress_callback")
    public boolean cancelsParse(int offset, boolean hasError) {
      return false;
    }

    @WasmImport("tree_sitter_query_progress_callback")
    public boolean cancelsQuery(int offset) {
      return false;
    }

    @WasmImport("tree_sitter_log_callback")
    public void log(Caller caller, boolean ofLexer, int message) {
      System.err.println(caller.memory().readCString(message));
    }
  }

  private final WasmModule grammar;
  private final Callbacks callbacks;

  public TreeSitter(Path packages) throws IOException {
    this(
        WasmModule.load(packages.resolve("web-tree-sitter/web-tree-sitter.wasm")),
        WasmModule.load(packages.resolve("tree-sitter-json/tree-sitter-json.wasm")),
        new Callbacks());
  }

  private TreeSitter(WasmModule parser, WasmModule grammar, Callbacks callbacks) {
    super(
        parser,
        Emscripten.builder()
            .sideModule(grammar)
            .imports(Imports.builder().functions("env", callbacks).build()));
    this.grammar = grammar;
    this.callbacks = callbacks;
  }

  /** The syntax tree, as an S-expression. */
  public synchronized String parse(Instance instance, String json) {
    Api api = instance.exports(Api.class);
    Memory memory = instance.memory();
    int language = (int) host.sideModule(instance, grammar).function("tree_sitter_json").callRaw();
    int results = api.tsInit();
    api.tsParserNewWasm();
    int parser = memory.readInt(results);
    int input = memory.readInt(results + 4);
    if (!api.tsParserSetLanguage(parser, language)) {
      throw new IllegalStateException("the grammar is for another version of tree-sitter");
    }
    callbacks.source = json;
    int tree = api.tsParserParseWasm(parser, input, 0, 0, 0);
    api.tsTreeRootNodeWasm(tree);
    int string = api.tsNodeToStringWasm(tree);
    String text = memory.readCString(string);
    api.free(string);
    api.tsTreeDelete(tree);
    api.tsParserDelete(parser);
    api.free(input);
    return text;
  }
}
