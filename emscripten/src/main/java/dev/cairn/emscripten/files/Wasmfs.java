package dev.cairn.emscripten.files;

import dev.cairn.emscripten.files.EmbeddedFile.Content;
import dev.cairn.emscripten.host.Abort;
import dev.cairn.emscripten.host.Family;
import dev.cairn.emscripten.host.Guest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * What a build with {@code -sWASMFS} needs. Its files are in its own memory, so it asks only for
 * standard input and, while its constructors run, for the files that came with it.
 */
public final class Wasmfs implements Family {
  public static final String FORMS =
      """
      _wasmfs_stdin_get_char i
      _wasmfs_get_num_preloaded_files i
      _wasmfs_get_num_preloaded_dirs i
      _wasmfs_get_preloaded_parent_path vii
      _wasmfs_get_preloaded_child_path vii
      _wasmfs_get_preloaded_path_name vii
      _wasmfs_get_preloaded_file_mode ii
      _wasmfs_get_preloaded_file_size ii
      _wasmfs_copy_preloaded_file_data vii
      _wasmfs_jsimpl_alloc_file *
      _wasmfs_jsimpl_free_file *
      _wasmfs_jsimpl_get_size *
      _wasmfs_jsimpl_set_size *
      _wasmfs_jsimpl_read *
      _wasmfs_jsimpl_write *
      """;

  private static final int FILE_MODE = 0777;

  private final Guest guest;
  private final SharedFiles shared;
  private List<Map.Entry<String, Content>> files = List.of();

  /** Each comes after its parent. */
  private List<String> directories = List.of();

  public Wasmfs(Guest guest, SharedFiles shared) {
    this.guest = guest;
    this.shared = shared;
  }

  @Override
  public long call(String name, long[] a) {
    return switch (name) {
      case "_wasmfs_stdin_get_char" -> readByte();
      case "_wasmfs_get_num_preloaded_files" -> list();
      case "_wasmfs_get_num_preloaded_dirs" -> directories.size();
      case "_wasmfs_get_preloaded_parent_path" ->
          put(a[1], Tree.resolve(item(directories, a[0]), ".."));
      case "_wasmfs_get_preloaded_child_path" -> {
        String path = item(directories, a[0]);
        yield put(a[1], path.substring(path.lastIndexOf('/') + 1));
      }
      case "_wasmfs_get_preloaded_path_name" -> put(a[1], item(files, a[0]).getKey());
      case "_wasmfs_get_preloaded_file_mode" -> FILE_MODE;
      case "_wasmfs_get_preloaded_file_size" -> item(files, a[0]).getValue().length();
      case "_wasmfs_copy_preloaded_file_data" -> copy(item(files, a[0]).getValue(), a[1]);
      default -> throw new Abort("the guest uses a file system that is written in JavaScript");
    };
  }

  private long readByte() {
    byte[] one = new byte[1];
    try {
      return guest.wasi.descriptors().handle(0).read(guest.budget(), one, 0, 1) > 0
          ? one[0] & 0xff
          : -1;
    } catch (IOException takenAsTheEnd) {
      guest.charge(0);
      return -1;
    }
  }

  private long list() {
    files = new ArrayList<>(shared.embedded.entrySet());
    int room = SharedFiles.MOST_NAME_CHARACTERS;
    SortedSet<String> parents = new TreeSet<>();
    for (Map.Entry<String, Content> file : files) {
      String path = file.getKey();
      for (int end = path.lastIndexOf('/'); end > 0; end = path.lastIndexOf('/', end - 1)) {
        guest.charge(end);
        room -= parents.add(path.substring(0, end)) ? end : 0;
        if (room < 0) {
          throw new Abort("the embedded files are in too many folders");
        }
      }
    }
    // The file system starts with these.
    parents.removeAll(List.of("/dev", "/tmp"));
    directories = new ArrayList<>(parents);
    return files.size();
  }

  private static <T> T item(List<T> items, long index) {
    if (index >= items.size()) {
      throw new Abort("no preloaded file has the number " + index);
    }
    return items.get((int) index);
  }

  private long put(long buffer, String text) {
    guest.memory().write(buffer, Guest.terminated(text));
    return 0;
  }

  private long copy(Content content, long buffer) {
    EmbeddedFile file = new EmbeddedFile(guest.memory(), content);
    byte[] chunk = new byte[(int) Math.min(content.length(), Guest.CHUNK_BYTES)];
    for (long done = 0; done < content.length(); done += chunk.length) {
      guest.charge(chunk.length);
      guest.memory().write(buffer + done, chunk, 0, file.readAt(done, chunk, 0, chunk.length));
    }
    return 0;
  }
}
