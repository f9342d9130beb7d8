package dev.cairn.emscripten.files;

import dev.cairn.core.files.Directory;
import dev.cairn.core.files.Errno;
import dev.cairn.core.files.FileType;
import dev.cairn.core.files.GuestText;
import dev.cairn.core.files.Handle;
import dev.cairn.core.files.Namespace;
import dev.cairn.core.files.Node;
import dev.cairn.core.files.Open;
import dev.cairn.core.files.Place;
import dev.cairn.core.files.Stat;
import dev.cairn.emscripten.files.EmbeddedFile.Content;
import dev.cairn.emscripten.host.Abort;
import dev.cairn.emscripten.host.Family;
import dev.cairn.emscripten.host.Guest;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedSet;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What the guest's paths name: its grants, the devices, the files that were embedded in it, and the
 * directories that lead to those. Only a grant can be changed. The current directory starts as the
 * root. Paths here are absolute, and have no dots.
 */
public final class Tree {
  static final int AT_CURRENT_DIRECTORY = -100;

  private static final List<String> DEVICES =
      List.of("stdin", "stdout", "stderr", "null", "zero", "random", "urandom", "tty");

  private final Guest guest;
  private final Namespace grants;
  private final NavigableMap<String, Content> embedded;
  final SharedFiles shared;

  public Tree(Guest guest, SharedFiles shared) {
    this.guest = guest;
    this.shared = shared;
    grants = shared.grants;
    embedded = shared.embedded;
  }

  String current() {
    return shared.current;
  }

  void changeTo(String path) throws IOException {
    shared.current = realDirectory(path);
  }

  /** The path of a directory, without links. */
  String realDirectory(String path) throws IOException {
    Handle directory = open(path, Open.DIRECTORY);
    try {
      return pathOf(directory);
    } finally {
      directory.close();
    }
  }

  /** The guest's string at an address. */
  String text(long address) throws IOException {
    int length = guest.stringLength(address, Place.LONGEST_PATH + 1);
    if (length > Place.LONGEST_PATH) {
      throw Errno.NAMETOOLONG.failure();
    }
    return GuestText.decode(guest.memory().readBytes(address, length));
  }

  String path(long address) throws IOException {
    return path(AT_CURRENT_DIRECTORY, address);
  }

  /** The path that the arguments of one of the {@code at} calls name. */
  String path(long directory, long address) throws IOException {
    String path = text(address);
    if (path.isEmpty()) {
      throw Errno.NOENT.failure();
    }
    boolean fromCurrent = path.startsWith("/") || (int) directory == AT_CURRENT_DIRECTORY;
    String base = fromCurrent ? current() : pathOf(directory);
    // Two dots lead out of the directory that is really there, which a link may have chosen.
    int done = 0;
    String padded = "/" + path + "/";
    for (int dots = padded.indexOf("/../"); dots >= 0; dots = padded.indexOf("/../", dots + 1)) {
      base = resolve(realDirectory(resolve(base, path.substring(done, dots))), "..");
      done = dots + 2;
      while (path.startsWith("/", done)) {
        done++;
      }
    }
    return resolve(
        base, path.substring(done) + (endsInDots(path) && done < path.length() ? "/" : ""));
  }

  /** As {@link #path}, for what is to be removed or renamed. */
  String entry(long directory, long address) throws IOException {
    if (endsInDots(text(address))) {
      throw Errno.INVAL.failure();
    }
    return path(directory, address);
  }

  private static boolean endsInDots(String path) {
    String name = "/" + withoutSlash(path);
    return name.endsWith("/.") || name.endsWith("/..");
  }

  String pathOf(long directory) throws IOException {
    Handle handle = guest.wasi.descriptors().handle(directory);
    if (handle.type() != FileType.DIRECTORY) {
      throw Errno.NOTDIR.failure();
    }
    return pathOf(handle);
  }

  /** Of a directory, or of a file in a grant. */
  String pathOf(Handle handle) throws IOException {
    return handle instanceof Passage passage ? passage.path : grants.pathOf((Node) handle);
  }

  /** A final slash is kept, since it asks for a directory. */
  static String resolve(String base, String path) {
    String normal = Namespace.normalize(path.startsWith("/") ? path : base + "/" + path);
    return path.endsWith("/") && !normal.equals("/") ? normal + "/" : normal;
  }

  private static String withoutSlash(String path) {
    return path.length() > 1 && path.endsWith("/") ? path.substring(0, path.length() - 1) : path;
  }

  /** The place in a grant, or null if the path is not one that a grant answers for. */
  @Nullable Place granted(String path) throws IOException {
    if (device(path) >= 0 || embedded.containsKey(path) || leadsToEmbedded(path)) {
      return null;
    }
    try {
      // A grant of the root need not have the directory in which another grant is seen.
      Place place = grants.at(path);
      return grants.namesTowardsGrants(path).isEmpty() || exists(place) ? place : null;
    } catch (IOException e) {
      if (Errno.of(e) == Errno.NOTCAPABLE) {
        return null;
      }
      throw e;
    }
  }

  private boolean exists(Place place) {
    try {
      place.stat(guest.budget(), true);
      return true;
    } catch (IOException absent) {
      return false;
    }
  }

  /** The place of a change. Outside the grants, a directory that exists refuses it. */
  Place toChange(String path) throws IOException {
    Place place = granted(path);
    if (place == null) {
      stat(resolve(path, ".."), true);
      throw Errno.ACCES.failure();
    }
    return place;
  }

  Stat stat(String path, boolean followLink) throws IOException {
    Place place = granted(path);
    return place != null ? place.stat(guest.budget(), followLink) : openOwn(path, Open.READ).stat();
  }

  Handle open(String path, int how) throws IOException {
    Place place = granted(path);
    if (place != null) {
      return place.open(guest.budget(), how);
    }
    if ((how & (Open.WRITE | Open.CREATE | Open.TRUNCATE)) != 0 && device(path) < 0) {
      toChange(path);
    }
    Handle handle = openOwn(path, how);
    if ((how & Open.DIRECTORY) != 0 && handle.type() != FileType.DIRECTORY) {
      throw Errno.NOTDIR.failure();
    }
    return handle;
  }

  private Handle openOwn(String path, int how) throws IOException {
    int device = device(path);
    if (path.equals("/dev/tty")) {
      return guest.wasi.descriptors().handle((how & Open.WRITE) != 0 ? 1 : 0);
    } else if (device >= 0) {
      return device < 3
          ? guest.wasi.descriptors().handle(device)
          : new Device(guest.wasi.settings(), DEVICES.get(device), how);
    }
    Content file = embedded.get(path);
    if (file != null) {
      return new EmbeddedFile(guest.memory(), file);
    }
    String directory = withoutSlash(path);
    if (!leadsToEmbedded(directory) && entries(directory).isEmpty()) {
      throw Errno.NOENT.failure();
    }
    return new Passage(directory);
  }

  List<Directory.Entry> list(Passage passage) throws IOException {
    Passage.Listing listing = shared.listing;
    if (listing == null || !listing.path().equals(passage.path)) {
      listing = passage.listing(entries(passage.path));
      shared.listing = listing;
    }
    return listing.entries();
  }

  private Map<String, FileType> entries(String directory) throws IOException {
    Map<String, FileType> entries = new TreeMap<>();
    SortedSet<String> directories = grants.namesTowardsGrants(directory);
    if (directory.equals("/")) {
      directories.add("dev");
    }
    for (String name : directories) {
      entries.put(name, FileType.DIRECTORY);
    }
    for (String name : directory.equals("/dev") ? DEVICES : List.<String>of()) {
      entries.put(name, FileType.CHARACTER_DEVICE);
    }
    String prefix = directory.equals("/") ? "/" : directory + "/";
    for (String file : embedded.subMap(prefix, prefix + Character.MAX_VALUE).keySet()) {
      guest.charge(file.length());
      int slash = file.indexOf('/', prefix.length());
      entries.put(
          file.substring(prefix.length(), slash < 0 ? file.length() : slash),
          slash < 0 ? FileType.REGULAR_FILE : FileType.DIRECTORY);
    }
    return entries;
  }

  /** The root stays with a grant that has it. */
  private boolean leadsToEmbedded(String path) {
    String prefix = withoutSlash(path) + "/";
    String next = embedded.ceilingKey(prefix);
    return next != null && next.startsWith(prefix);
  }

  private static int device(String path) {
    return path.startsWith("/dev/") ? DEVICES.indexOf(path.substring("/dev/".length())) : -1;
  }

  /** Reads a whole file for the host's own use. */
  public byte[] read(String name, int mostBytes) throws IOException {
    Handle file = open(resolve(current(), name), Open.READ | Open.REGULAR);
    if (file.type() != FileType.REGULAR_FILE) {
      throw Errno.ACCES.failure();
    }
    try {
      if (file.size() > mostBytes) {
        throw Errno.FBIG.failure();
      }
      byte[] bytes = new byte[(int) file.size()];
      guest.charge(bytes.length);
      int done = 0;
      for (int got = 1; got > 0 && done < bytes.length; done += got) {
        got = file.readAt(done, bytes, done, Math.min(bytes.length - done, Guest.CHUNK_BYTES));
      }
      return bytes;
    } finally {
      file.close();
    }
  }

  /** An old build leaves it to the host to find its list of embedded files. */
  public void embedFrom(long list) {
    try {
      embed(list);
    } catch (IOException e) {
      throw new Abort("the name of an embedded file is too long");
    }
  }

  /** Takes the list that {@code --embed-file} made: a name, a length and an address for each. */
  void embed(long list) throws IOException {
    boolean room = true;
    for (long at = list; room && guest.readPointer(at) != 0; at += 12) {
      Content file = new Content(null, guest.readPointer(at + 8), guest.readPointer(at + 4));
      room = shared.embed(resolve("/", text(guest.readPointer(at))), file);
    }
  }

  void save(DataOutputStream out) throws IOException {
    out.writeUTF(current());
    Map<String, Content> inMemory = new TreeMap<>();
    for (Map.Entry<String, Content> file : embedded.entrySet()) {
      if (file.getValue().data() == null) {
        inMemory.put(file.getKey(), file.getValue());
      }
    }
    out.writeInt(inMemory.size());
    for (Map.Entry<String, Content> file : inMemory.entrySet()) {
      out.writeUTF(file.getKey());
      out.writeLong(file.getValue().start());
      out.writeLong(file.getValue().length());
    }
  }

  void restore(DataInputStream in) throws IOException {
    shared.current = in.readUTF();
    shared.forgetEmbedded();
    for (int count = Family.readCount(in); count > 0; count--) {
      shared.embed(in.readUTF(), new Content(null, in.readLong(), in.readLong()));
    }
  }
}
