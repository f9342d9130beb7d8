package dev.cairn.wasm.symbols;

import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.Export;
import dev.cairn.wasm.format.ExternalKind;
import dev.cairn.wasm.format.Import;
import dev.cairn.wasm.format.Section;
import dev.cairn.wasm.format.SectionKind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What people call a module's functions and positions. Thread-safe; reads nothing until asked. */
public final class Symbols {
  /** In place of an offset: it is not known. */
  public static final int NO_OFFSET = -1;

  private static final int MOST_REMEMBERED = 4096;

  /** The module keeps these, outside any instance's limits. */
  private static final int MOST_REMEMBERED_CHARACTERS = 1 << 22;

  /**
   * A call that is under way.
   *
   * @param offset in the module, or {@link #NO_OFFSET}
   */
  public record Frame(String function, @Nullable Place place, int offset) {
    public Frame {
      function = TextCursor.shortened(function);
    }

    /** The file and line, or as much as is known. Empty if nothing is. */
    public String where() {
      if (place != null && place.line() > 0) {
        return place.file() + ":" + place.line();
      }
      String file = place == null ? "" : place.file() + ", ";
      return offset == NO_OFFSET ? "" : file + "byte 0x" + Integer.toHexString(offset);
    }
  }

  private final DecodedModule module;
  private final Map<Integer, List<Frame>> remembered = new HashMap<>();
  private int rememberedCharacters;
  private String moduleName = "";
  private @Nullable Path moduleFile;
  private @Nullable Path sourceMapPath;
  private @Nullable Map<Integer, String> linkNames;
  private Map<String, String> exportAliases = Map.of();
  private @Nullable Map<Integer, String> outsideNames;
  private @Nullable Debugging debugging;

  public Symbols(DecodedModule module) {
    this.module = module;
  }

  /** Says what the host calls the module, and where its source map is or may be. */
  public synchronized void locate(String name, @Nullable Path sourceMap) {
    moduleName = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    sourceMapPath = sourceMap;
  }

  /** After {@link #locate}, gives the module's absolute path. Its maps may lie beside it. */
  public synchronized void locateFile(Path file) {
    moduleFile = file;
    sourceMapPath = sourceMapPath != null ? sourceMapPath : file.getParent();
  }

  public synchronized String moduleName() {
    return moduleName.isEmpty() ? "wasm" : moduleName;
  }

  /** A function's name as the module has it: in its name section, an export or an import. */
  public synchronized @Nullable String rawName(int function) {
    String name = module.names().function(function);
    return name != null ? name : linkNames().get(function);
  }

  /** A function's demangled name, or else its index. */
  public String name(int function) {
    String name = rawName(function);
    return name == null ? "function " + function : Demangler.demangle(name);
  }

  /** Takes the minified names of exports, by their real ones. The fullest list is kept. */
  public synchronized void learnAliases(Map<String, String> aliases) {
    if (aliases.size() > exportAliases.size()) {
      exportAliases = aliases;
      outsideNames = null;
      forgetFrames();
    }
  }

  /**
   * As {@link #name}, but with what is known from outside the module. That may change, so it names
   * no generated code.
   */
  public synchronized String shownName(int function) {
    String name = module.names().function(function) == null ? outsideNames().get(function) : null;
    return name != null ? Demangler.demangle(name) : name(function);
  }

  private Map<Integer, String> outsideNames() {
    Map<Integer, String> names = outsideNames;
    if (names == null) {
      Map<String, String> real = new HashMap<>();
      for (Map.Entry<String, String> alias : exportAliases.entrySet()) {
        real.put(alias.getValue(), alias.getKey());
      }
      names = new HashMap<>();
      for (Export export : module.exports()) {
        String name = real.get(export.name());
        if (name != null && export.kind() == ExternalKind.FUNCTION) {
          names.putIfAbsent(export.index(), name);
        }
      }
      Path directory = moduleFile != null ? moduleFile.getParent() : sourceMapPath;
      String fileName = moduleFile != null ? String.valueOf(moduleFile.getFileName()) : moduleName;
      if (directory != null) {
        names.putAll(SymbolMap.beside(directory, fileName, module.functionCount()));
      }
      outsideNames = names;
    }
    return names;
  }

  private Map<Integer, String> linkNames() {
    Map<Integer, String> names = linkNames;
    if (names == null) {
      names = new HashMap<>();
      for (Export export : module.exports()) {
        if (export.kind() == ExternalKind.FUNCTION) {
          names.putIfAbsent(export.index(), export.name());
        }
      }
      for (Import item : module.imports()) {
        if (item.kind() == ExternalKind.FUNCTION) {
          names.putIfAbsent(item.index(), item.module() + "." + item.name());
        }
      }
      linkNames = names;
    }
    return names;
  }

  /**
   * The calls that were inlined at a position, innermost first, and then the function itself.
   *
   * @param offset in the module, or {@link #NO_OFFSET}
   */
  public synchronized List<Frame> frames(int function, int offset) {
    if (offset == NO_OFFSET) {
      return List.of(new Frame(shownName(function), null, offset));
    }
    List<Frame> frames = remembered.get(offset);
    if (frames == null) {
      frames = find(function, offset);
      if (remembered.size() == MOST_REMEMBERED
          || rememberedCharacters > MOST_REMEMBERED_CHARACTERS) {
        forgetFrames();
      }
      remembered.put(offset, frames);
      for (Frame frame : frames) {
        Place place = frame.place();
        rememberedCharacters +=
            frame.function().length() + (place == null ? 0 : place.file().length());
      }
    }
    return frames;
  }

  private void forgetFrames() {
    remembered.clear();
    rememberedCharacters = 0;
  }

  private List<Frame> find(int function, int offset) {
    String assembled = module.sourceLines().describe(offset);
    if (assembled != null) {
      int colon = assembled.lastIndexOf(':');
      int line = Integer.parseInt(assembled.substring(colon + 1));
      return List.of(
          new Frame(shownName(function), new Place(assembled.substring(0, colon), line), offset));
    }
    Debugging known = debugging != null ? debugging : new Debugging(module, sourceMapPath);
    debugging = known;
    Place place = known.lines.find(offset - known.codeStart);
    if (place == null && known.sourceMap != null) {
      place = known.sourceMap.find(offset, module.bodyStart(function));
    }
    List<DwarfScopes.Scope> scopes = known.scopes.find(offset - known.codeStart);
    List<Frame> frames = new ArrayList<>();
    for (int i = scopes.size() - 1; i > 0; i--) {
      String name = scopes.get(i).name();
      frames.add(new Frame(name != null ? name : "inlined function", place, offset));
      place = scopes.get(i).call();
    }
    String declared = scopes.isEmpty() ? null : scopes.get(0).name();
    boolean unnamed = module.names().function(function) == null;
    frames.add(
        new Frame(unnamed && declared != null ? declared : shownName(function), place, offset));
    return frames;
  }

  /** All that a compiler may have left for debuggers. */
  private static final class Debugging {
    final DwarfLines lines;
    final DwarfScopes scopes;
    final @Nullable SourceMap sourceMap;
    int codeStart;

    Debugging(DecodedModule module, @Nullable Path sourceMapPath) {
      lines = new DwarfLines(module);
      scopes = new DwarfScopes(module, lines);
      sourceMap = SourceMap.load(module, sourceMapPath);
      for (Section section : module.sections()) {
        codeStart = section.kind() == SectionKind.CODE ? section.start() : codeStart;
      }
    }
  }
}
