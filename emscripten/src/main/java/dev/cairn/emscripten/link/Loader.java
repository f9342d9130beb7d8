package dev.cairn.emscripten.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.core.InputException;
import dev.cairn.core.files.Errno;
import dev.cairn.emscripten.files.Tree;
import dev.cairn.emscripten.host.Build.Era;
import dev.cairn.emscripten.host.Family;
import dev.cairn.emscripten.host.Guest;
import dev.cairn.emscripten.host.Helper;
import dev.cairn.wasm.SnapshotException;
import dev.cairn.wasm.WasmFunction;
import dev.cairn.wasm.WasmModule;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** {@code dlopen} and {@code dlsym}, and what a snapshot holds of the side modules. */
public final class Loader implements Family {
  public static final String FORMS =
      """
      _dlopen_js ii
      _dlsym_js iii iiii
      """;

  private static final int MOST_LIBRARIES = 256;
  private static final int MOST_BYTES = 256 << 20;
  private static final int MOST_NESTED = 16;
  private static final int RTLD_GLOBAL = 0x100;
  private static final int STACK_ALIGNMENT = 16;

  private final Guest guest;
  private final Libraries libraries;
  private final Tree tree;

  /** The index of the library that each of the guest's {@code struct dso} stands for. */
  private final Map<Long, Integer> handles = new HashMap<>();

  public Loader(Guest guest, Libraries libraries, Tree tree) {
    this.guest = guest;
    this.libraries = libraries;
    this.tree = tree;
  }

  @Override
  public long call(String name, long[] a) {
    return name.equals("_dlopen_js") ? open(a[0]) : find(a[0], guest.text(a[1]));
  }

  private long open(long handle) {
    boolean compact = guest.build.era() == Era.COMPACT;
    String name = guest.text(handle + (compact ? 36 : 44));
    boolean global = (guest.readPointer(handle + (compact ? 4 : 20)) & RTLD_GLOBAL) != 0;
    try {
      if (!name.equals("__main__")) {
        Library library = load(name, "", 0);
        library.global |= global;
        if (handles.size() >= MOST_LIBRARIES * MOST_LIBRARIES) {
          throw Errno.MFILE.failure();
        }
        handles.put(handle, libraries.loaded.indexOf(library));
      }
      return 1;
    } catch (IOException e) {
      guest.charge(0);
      return fail("cannot load " + name + ": " + (isAbsent(e) ? "no such file" : Errno.of(e)));
    } catch (InputException e) {
      return fail(e.getMessage());
    }
  }

  private static boolean isAbsent(IOException e) {
    return Errno.of(e) == Errno.NOENT;
  }

  /** The host's side modules are known by the last part of their names. */
  private Library load(String name, String directory, int depth) throws IOException {
    long room = Math.min(MOST_BYTES, guest.caller().limits().memory().orElse(MOST_BYTES));
    for (Library library : libraries.loaded.subList(1, libraries.loaded.size())) {
      if (library.bytes == null
          ? fileName(library.name).equals(fileName(name))
          : library.name.equals(name)) {
        return library;
      }
      room -= library.bytes == null ? 0 : library.bytes.length;
    }
    if (libraries.loaded.size() > MOST_LIBRARIES || depth > MOST_NESTED) {
      throw Errno.MFILE.failure();
    }
    byte[] bytes = read(name, directory, (int) room);
    WasmModule module = libraries.setup.opened().load(name, bytes);
    for (String needed : Dylink.require(module).needed) {
      load(needed, name.substring(0, name.lastIndexOf('/') + 1), depth + 1);
    }
    Library library = libraries.load(name, module, bytes);
    library.global = false;
    return library;
  }

  private byte[] read(String name, String directory, int mostBytes) throws IOException {
    List<String> places = new ArrayList<>(List.of(directory));
    places.addAll(List.of(guest.variable("LD_LIBRARY_PATH").split(":", -1)));
    for (String place : places) {
      try {
        return tree.read(
            place.isEmpty() || name.contains("/") ? name : place + "/" + name, mostBytes);
      } catch (IOException e) {
        if (!isAbsent(e)) {
          throw e;
        }
      }
    }
    throw Errno.NOENT.failure();
  }

  private static String fileName(String path) {
    return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  }

  /** Any handle but a side module's stands for the whole program. */
  private long find(long handle, String symbol) {
    Integer index = handles.get(handle);
    long address =
        index == null
            ? libraries.address(symbol, true, libraries.main())
            : libraries.addressIn(libraries.loaded.get(index), symbol);
    return address >= 0 ? address : fail("undefined symbol: " + symbol);
  }

  /** Sets what {@code dlerror} returns. */
  private long fail(@Nullable String message) {
    if (guest.has(Helper.DL_ERROR)) {
      byte[] format = Guest.terminated(String.valueOf(message).replace("%", "%%"));
      int length = Math.min(format.length - 1, 1023);
      long stack = guest.call(Helper.STACK_SAVE);
      long address = guest.call(Helper.STACK_ALLOC, (length + STACK_ALIGNMENT) & -STACK_ALIGNMENT);
      guest.memory().write(address, Arrays.copyOf(Arrays.copyOf(format, length), length + 1));
      guest.call(Helper.DL_ERROR, address, 0);
      guest.call(Helper.STACK_RESTORE, stack);
    }
    return 0;
  }

  @Override
  public void save(DataOutputStream out) throws IOException {
    out.writeInt(libraries.loaded.size() - 1);
    for (Library library : libraries.loaded.subList(1, libraries.loaded.size())) {
      out.writeUTF(library.name);
      out.writeInt(library.bytes == null ? 0 : library.bytes.length);
      out.write(library.bytes == null ? new byte[0] : library.bytes);
      out.writeInt(outline(library.module));
      out.writeLong(library.memoryBase);
      out.writeLong(library.tableBase);
      out.writeBoolean(library.global);
      for (Library.Address address : library.addresses) {
        out.writeInt(address.value().get() instanceof Integer value ? value : 0);
      }
    }
    out.writeInt(handles.size());
    for (Map.Entry<Long, Integer> handle : handles.entrySet()) {
      out.writeLong(handle.getKey());
      out.writeInt(handle.getValue());
    }
  }

  @Override
  public void restore(DataInputStream in) throws IOException {
    int count = Family.readCount(in);
    if (count < libraries.setup.sideModules().size()) {
      throw otherModules();
    }
    for (int index = 1; index <= count; index++) {
      Library library = restoreLibrary(in, index);
      library.global = in.readBoolean();
      for (Library.Address address : library.addresses) {
        address.value().set(in.readInt());
      }
    }
    libraries.keep(count + 1);
    handles.clear();
    for (int left = Family.readCount(in); left > 0; left--) {
      handles.put(in.readLong(), Math.floorMod(in.readInt(), count + 1));
    }
  }

  /** A reset keeps the instances that it can, so that what the host got from them stays valid. */
  private Library restoreLibrary(DataInputStream in, int index) throws IOException {
    String name = in.readUTF();
    byte[] bytes = in.readNBytes(Family.readCount(in));
    int outline = in.readInt();
    long memoryBase = in.readLong();
    long tableBase = in.readLong();
    List<WasmModule> supplied = libraries.setup.sideModules();
    boolean ofHost = index <= supplied.size();
    if (ofHost != (bytes.length == 0) || (ofHost && outline != outline(supplied.get(index - 1)))) {
      throw otherModules();
    }
    Library present = index < libraries.loaded.size() ? libraries.loaded.get(index) : null;
    if (present != null
        && present.name.equals(name)
        && present.memoryBase == memoryBase
        && present.tableBase == tableBase
        && (ofHost || Arrays.equals(present.bytes, bytes))) {
      return present;
    }
    libraries.keep(index);
    WasmModule module =
        ofHost ? supplied.get(index - 1) : libraries.setup.opened().load(name, bytes);
    Library library = new Library(name, module, ofHost ? null : bytes, memoryBase, tableBase);
    long size = Dylink.require(module).memoryBytes;
    if (size > Integer.MAX_VALUE || !guest.memory().contains(memoryBase, size)) {
      throw new IOException("a side module is outside the memory");
    }
    // Instantiating writes the module's first data over what the snapshot has put there.
    byte[] data = guest.memory().readBytes(memoryBase, (int) size);
    libraries.add(library);
    guest.memory().write(memoryBase, data);
    return library;
  }

  /** Tells modules apart by their sizes and names. */
  private static int outline(WasmModule module) {
    Dylink dylink = Dylink.require(module);
    return (dylink.memoryBytes + " " + dylink.tableSlots + module.imports() + module.exports())
        .hashCode();
  }

  private static SnapshotException otherModules() {
    return new SnapshotException(
        "the side modules must be the same, in the same order, as when the snapshot was taken");
  }

  /** Names a function in the table that is not the main module's. Null if it is unknown. */
  public byte @Nullable [] saveValue(Object value) {
    for (Map.Entry<String, WasmFunction> pointer : libraries.hostPointers.entrySet()) {
      if (pointer.getValue() == value) {
        return ("0 " + pointer.getKey()).getBytes(UTF_8);
      }
    }
    for (int index = 1; index < libraries.loaded.size(); index++) {
      Integer number = libraries.loaded.get(index).numbers.get(value);
      if (number != null) {
        return (index + " " + number).getBytes(UTF_8);
      }
    }
    return null;
  }

  public Object restoreValue(byte[] saved) {
    String[] parts = new String(saved, UTF_8).split(" ", 2);
    try {
      int index = Integer.parseInt(parts[0]);
      return index == 0 && libraries.setup.catalog().signatureOf(parts[1]) != null
          ? libraries.hostPointer(parts[1])
          : libraries.loaded.get(index).functions.get(Integer.parseInt(parts[1]));
    } catch (NumberFormatException | IndexOutOfBoundsException e) {
      throw new SnapshotException("the snapshot's Emscripten state is damaged");
    }
  }
}
