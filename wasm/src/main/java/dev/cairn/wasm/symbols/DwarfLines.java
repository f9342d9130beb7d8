package dev.cairn.wasm.symbols;

import dev.cairn.core.InputException;
import dev.cairn.core.internal.IntList;
import dev.cairn.wasm.format.DecodedModule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The line tables of {@code .debug_line} (DWARF 5, 6.2). An address counts from the start of the
 * code section's payload.
 */
final class DwarfLines {
  private static final int NONE = -1;

  /**
   * The files of one table. Names are positions in the module, made into text only if asked for.
   */
  private static final class Files {
    final IntList directories = new IntList();
    final IntList names = new IntList();
    final IntList directoryOfFile = new IntList();
  }

  /** Rows with rising addresses, from {@code first} up to {@code last}, whose address ends them. */
  private record Sequence(Files files, int first, int last) {}

  private final DwarfReader section;
  private final DwarfReader.Strings strings;
  private final Map<Long, Files> tables = new HashMap<>();
  private final TreeMap<Integer, Sequence> sequences = new TreeMap<>();
  private final IntList addresses = new IntList();
  private final IntList fileOfRow = new IntList();
  private final IntList lineOfRow = new IntList();

  DwarfLines(DecodedModule module) {
    section = DwarfReader.of(module, ".debug_line");
    strings = new DwarfReader.Strings(module);
    int start = section.position();
    try {
      while (!section.atEnd()) {
        int offset = section.position() - start;
        readTable(offset, section.unit());
      }
    } catch (InputException damaged) {
      // The tables before it still serve.
    }
  }

  private void readTable(long offset, DwarfReader in) {
    if (in.version < 2 || in.version > 5) {
      return;
    }
    in.skip(in.version >= 5 ? 2 : 0);
    long headerLength = in.offset();
    DwarfReader program = in.ahead(headerLength);
    int unit = in.u8();
    in.skip(in.version >= 4 ? 2 : 1);
    int lineBase = (byte) in.u8();
    int lineRange = Math.max(1, in.u8());
    byte[] operandCounts = in.bytes(in.u8() - 1L);
    Files files = in.version >= 5 ? readDescribedFiles(in) : readFiles(in);
    tables.put(offset, files);
    while (!program.atEnd()) {
      readSequence(program, files, unit, lineBase, lineRange, operandCounts);
    }
  }

  private static Files readFiles(DwarfReader in) {
    Files files = new Files();
    files.directories.add(NONE);
    while (in.peek() != 0) {
      files.directories.add(in.skipString());
    }
    in.u8();
    files.names.add(NONE);
    files.directoryOfFile.add(0);
    while (in.peek() != 0) {
      files.names.add(in.skipString());
      files.directoryOfFile.add((int) in.unsigned());
      in.unsigned();
      in.unsigned();
    }
    return files;
  }

  private Files readDescribedFiles(DwarfReader in) {
    Files files = new Files();
    readEntries(in, files.directories, new IntList());
    readEntries(in, files.names, files.directoryOfFile);
    return files;
  }

  private void readEntries(DwarfReader in, IntList paths, IntList directories) {
    List<int[]> columns = new ArrayList<>();
    for (int left = in.u8(); left > 0; left--) {
      columns.add(new int[] {(int) in.unsigned(), (int) in.unsigned()});
    }
    for (int left = in.count(in.unsigned(), Math.max(1, columns.size()), "files");
        left > 0;
        left--) {
      int start = in.position();
      int path = NONE;
      int directory = 0;
      for (int[] column : columns) {
        long value = in.value(column[1]);
        if (column[0] == 1) {
          path = strings.position(column[1], value, in.offsetSize, 0);
        } else if (column[0] == 2) {
          directory = (int) value;
        }
      }
      if (in.position() - start < Math.max(1, columns.size())) {
        throw in.malformed(start, "an entry takes no room");
      }
      paths.add(path);
      directories.add(directory);
    }
  }

  private void readSequence(
      DwarfReader in, Files files, int unit, int lineBase, int lineRange, byte[] operandCounts) {
    int first = addresses.size();
    int firstSpecial = operandCounts.length + 1;
    long address = 0;
    int file = 1;
    int line = 1;
    for (boolean ended = false; !ended; ) {
      int opcode = in.u8();
      if (opcode >= firstSpecial) {
        address += (long) unit * ((opcode - firstSpecial) / lineRange);
        line += lineBase + (opcode - firstSpecial) % lineRange;
      } else if (opcode == 0) {
        long length = in.unsigned();
        DwarfReader extended = in.ahead(0);
        in.skip(length);
        int kind = extended.u8();
        ended = kind == 1;
        address = kind == 2 ? extended.sized((int) Math.min(8, length - 1)) : address;
      } else {
        switch (opcode) {
          case 2 -> address += unit * in.unsigned();
          case 3 -> line += (int) in.signed();
          case 4 -> file = (int) in.unsigned();
          case 8 -> address += (long) unit * ((255 - firstSpecial) / lineRange);
          case 9 -> address += in.u16le();
          default -> {
            for (int left = operandCounts[opcode - 1]; left > 0; left--) {
              in.unsigned();
            }
          }
        }
      }
      if (opcode >= firstSpecial || opcode == 1 || ended) {
        addresses.add(address >>> 31 == 0 ? (int) address : NONE);
        fileOfRow.add(file);
        lineOfRow.add(line);
      }
    }
    // A linker gives the code that it dropped the address 0 or -1.
    if (addresses.get(first) > 0) {
      sequences.put(addresses.get(first), new Sequence(files, first, addresses.size() - 1));
    }
  }

  @Nullable Place find(int address) {
    Map.Entry<Integer, Sequence> entry = sequences.floorEntry(address);
    if (entry == null || address >= addresses.get(entry.getValue().last)) {
      return null;
    }
    int low = entry.getValue().first;
    for (int high = entry.getValue().last; high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (addresses.get(middle) <= address) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return place(entry.getValue().files, fileOfRow.get(low), lineOfRow.get(low));
  }

  /** A place whose file is given by its number in the table at an offset of the section. */
  @Nullable Place place(long table, int file, int line) {
    Files files = tables.get(table);
    return files == null ? null : place(files, file, line);
  }

  /** Directory 0 is the compiler's own, and is left out, as its messages leave it out. */
  private @Nullable Place place(Files files, int file, int line) {
    if (file < 0 || file >= files.names.size() || files.names.get(file) == NONE) {
      return null;
    }
    String name = section.string(files.names.get(file));
    int directory = files.directoryOfFile.get(file);
    boolean absolute =
        name.startsWith("/") || name.startsWith(":\\", 1) || name.startsWith(":/", 1);
    if (!absolute
        && directory > 0
        && directory < files.directories.size()
        && files.directories.get(directory) != NONE) {
      name = section.string(files.directories.get(directory)) + "/" + name;
    }
    return new Place(name.startsWith("./") ? name.substring(2) : name, line);
  }
}
