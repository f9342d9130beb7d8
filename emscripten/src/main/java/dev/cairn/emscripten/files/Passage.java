package dev.cairn.emscripten.files;

import dev.cairn.core.files.Directory;
import dev.cairn.core.files.FileType;
import dev.cairn.core.files.Handle;
import dev.cairn.core.files.Open;
import dev.cairn.core.files.Stat;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** An open directory that is in no grant, but leads to one, to devices or to embedded files. */
final class Passage extends Handle {
  record Listing(String path, List<Directory.Entry> entries) {}

  final String path;
  long cookie;

  Passage(String path) {
    super(Open.READ);
    this.path = path;
  }

  Listing listing(Map<String, FileType> names) {
    List<Directory.Entry> entries = new ArrayList<>();
    add(".", FileType.DIRECTORY, entries);
    add("..", FileType.DIRECTORY, entries);
    for (Map.Entry<String, FileType> name : names.entrySet()) {
      add(name.getKey(), name.getValue(), entries);
    }
    return new Listing(path, entries);
  }

  private void add(String name, FileType type, List<Directory.Entry> entries) {
    entries.add(new Directory.Entry(name, type, inode(path + "/" + name), entries.size() + 1));
  }

  /** Above the numbers of the standard streams and the devices. */
  private static long inode(String path) {
    return Integer.toUnsignedLong(path.hashCode()) + 16;
  }

  @Override
  public FileType type() {
    return FileType.DIRECTORY;
  }

  @Override
  public Stat stat() {
    return Stat.synthetic(inode(path), FileType.DIRECTORY, 0);
  }
}
