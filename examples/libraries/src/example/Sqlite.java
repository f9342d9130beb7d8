package example;

import dev.cairn.emscripten.Emscripten;
import dev.cairn.wasm.Allocator;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Memory;
import dev.cairn.wasm.WasmModule;
import java.io.IOException;
import java.nio.file.Path;
import java.util.StringJoiner;

/** SQLite, as its makers build it for browsers. It needs no import by hand. */
public final class Sqlite extends EmscriptenLibrary {
  private static final int ROW = 100;

  public interface Api {
    int sqlite3Open(int name, int result);

    int sqlite3CloseV2(int db);

    int sqlite3PrepareV2(int db, int sql, int length, int result, int rest);

    int sqlite3Step(int statement);

    int sqlite3ColumnCount(int statement);

    int sqlite3ColumnText(int statement, int column);

    int sqlite3Finalize(int statement);

    int sqlite3Errmsg(int db);
  }

  /** The guest sees {@code data} as {@code /data}. */
  public Sqlite(Path packages, Path data) throws IOException {
    super(
        WasmModule.load(packages.resolve("@sqlite.org/sqlite-wasm/sqlite-wasm/jswasm/sqlite3.wasm")),
        Emscripten.builder().directory(data, "/data"));
  }

  /** Runs statements on a database, and returns their rows as the sqlite3 command prints them. */
  public String execute(Instance instance, String database, String sql) {
    Api api = instance.exports(Api.class);
    Allocator heap = instance.allocator("malloc", "free");
    Memory memory = instance.memory();
    try (Allocator.Buffer name = heap.copyCString(database);
        Allocator.Buffer text = heap.copyCString(sql);
        Allocator.Buffer results = heap.allocate(8)) {
      int out = results.pointer();
      int status = api.sqlite3Open(name.pointer(), out);
      int db = memory.readInt(out);
      StringBuilder rows = new StringBuilder();
      for (int next = text.pointer(); status == 0 && memory.readByte(next) != 0; ) {
        status = api.sqlite3PrepareV2(db, next, -1, out, out + 4);
        int statement = memory.readInt(out);
        next = memory.readInt(out + 4);
        if (statement != 0) {
          while (api.sqlite3Step(statement) == ROW) {
            rows.append(row(api, memory, statement));
          }
          status = api.sqlite3Finalize(statement);
        }
      }
      String failure = status == 0 ? null : memory.readCString(api.sqlite3Errmsg(db));
      api.sqlite3CloseV2(db);
      if (failure != null) {
        throw new IllegalArgumentException(failure);
      }
      return rows.toString();
    }
  }

  private static String row(Api api, Memory memory, int statement) {
    StringJoiner row = new StringJoiner("|", "", "\n");
    for (int column = 0; column < api.sqlite3ColumnCount(statement); column++) {
      int text = api.sqlite3ColumnText(statement, column);
      row.add(text == 0 ? "" : memory.readCString(text));
    }
    return row.toString();
  }
}
