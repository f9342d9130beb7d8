package dev.cairn.ngs.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cairn.core.files.Budget;
import dev.cairn.core.files.FileType;
import dev.cairn.core.files.Grant;
import dev.cairn.core.files.GuestText;
import dev.cairn.core.files.Handle;
import dev.cairn.core.files.Handles;
import dev.cairn.core.files.Namespace;
import dev.cairn.core.files.Open;
import dev.cairn.core.files.Place;
import dev.cairn.core.files.Stat;
import dev.cairn.core.internal.StackRoom;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What a guest can do to files. Its paths have one character for each byte. */
public final class GuestFiles {
  public static final int MAX_OPEN = 1000;

  private static final int BLOCK_BYTES = 4096;

  private final Handles handles = new Handles();
  private final Namespace tree;
  private final Budget budget;
  private final Set<Stream> open = new LinkedHashSet<>();

  public GuestFiles(List<Grant> grants, Budget budget) {
    this.tree = new Namespace(handles, grants);
    this.budget = budget;
  }

  /** Whether nothing is granted. */
  public boolean isEmpty() {
    return tree.isEmpty();
  }

  public int openCount() {
    return open.size();
  }

  private Place at(String path) throws IOException {
    StackRoom.require();
    return tree.at(toHost(path));
  }

  private static String toHost(String path) {
    return GuestText.decode(path.getBytes(ISO_8859_1));
  }

  private static String toGuest(String path) {
    return new String(GuestText.encode(path), ISO_8859_1);
  }

  public String currentDirectory() throws IOException {
    if (tree.isEmpty()) {
      throw new Errno(Errno.ACCES);
    }
    return toGuest(tree.currentDirectory());
  }

  public void changeDirectory(String path) throws IOException {
    StackRoom.require();
    tree.changeDirectory(budget, toHost(path));
  }

  /** Opens in a mode of {@code fopen}, given by its letter and whether a plus follows. */
  public Stream open(String path, char mode, boolean update) throws IOException {
    if (open.size() == MAX_OPEN) {
      throw new Errno(Errno.MFILE);
    }
    int how =
        switch (mode) {
          case 'r' -> Open.READ;
          case 'w' -> Open.WRITE | Open.CREATE | Open.TRUNCATE;
          default -> Open.WRITE | Open.CREATE | Open.APPEND;
        };
    Handle file = at(path).open(budget, how | Open.REGULAR | (update ? Open.READ | Open.WRITE : 0));
    Stream stream = new FileStream(file, budget);
    open.add(stream);
    return stream;
  }

  public void close(Stream stream) throws IOException {
    open.remove(stream);
    stream.close();
  }

  /** Writes and closes what the guest left open. One failure does not keep the others open. */
  public void closeAll() throws IOException {
    IOException failure = null;
    for (Stream stream : List.copyOf(open)) {
      try {
        close(stream);
      } catch (IOException e) {
        failure = e;
      }
    }
    handles.close();
    if (failure != null) {
      throw failure;
    }
  }

  /** The start of a file. */
  public byte[] read(String path, int most) throws IOException {
    Handle file = at(path).open(budget, Open.READ | Open.REGULAR);
    try {
      ByteArrayOutputStream all = new ByteArrayOutputStream();
      byte[] chunk = new byte[1 << 16];
      for (int count = 1; count > 0 && all.size() < most; ) {
        count = file.read(budget, chunk, 0, Math.min(chunk.length, most - all.size()));
        all.write(chunk, 0, count);
      }
      return all.toByteArray();
    } finally {
      file.close();
    }
  }

  public void remove(String path) throws IOException {
    Place place = entry(path);
    if (place.stat(budget, false).type() == FileType.DIRECTORY) {
      place.removeDirectory(budget);
    } else {
      place.unlink(budget);
    }
  }

  public void rename(String from, String to) throws IOException {
    entry(from).rename(budget, entry(to));
  }

  /** A place that is not a granted directory itself. */
  private Place entry(String path) throws IOException {
    Place place = at(path);
    if (place.path().equals(".")) {
      throw new Errno(Errno.BUSY);
    }
    return place;
  }

  public void chmod(String path, int mode) throws IOException {
    at(path).setPermissions(budget, mode);
  }

  /** The thirteen fields of C's {@code stat}. Those that the host lacks are 0. */
  public Object[] stat(String path, boolean followLink) throws IOException {
    Stat stat = at(path).stat(budget, followLink);
    int size = (int) stat.size();
    return new Object[] {
      (int) stat.device(),
      (int) stat.inode(),
      stat.mode(),
      (int) stat.links(),
      stat.user(),
      stat.group(),
      0,
      size,
      seconds(stat.accessed()),
      seconds(stat.modified()),
      seconds(stat.changed()),
      BLOCK_BYTES,
      (int) ((size + BLOCK_BYTES - 1L) / BLOCK_BYTES * (BLOCK_BYTES / 512))
    };
  }

  private static int seconds(long nanos) {
    return (int) Math.floorDiv(nanos, 1_000_000_000L);
  }

  /** The names in a directory, sorted, after "." and "..". */
  public List<String> list(String path) throws IOException {
    List<String> names = new ArrayList<>();
    for (String name : at(path).names(budget)) {
      names.add(toGuest(name));
    }
    names.sort(null);
    names.addAll(0, List.of(".", ".."));
    return names;
  }
}
