package dev.cairn.avm2.format;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** A library: a zip archive whose code is the movie {@code library.swf}. */
public final class SwcFile {
  private static final String LIBRARY = "library.swf";

  private SwcFile() {}

  /** Whether the bytes begin as a zip archive does. */
  public static boolean isZip(byte[] bytes) {
    return bytes.length >= 4
        && bytes[0] == 'P'
        && bytes[1] == 'K'
        && bytes[2] == 3
        && bytes[3] == 4;
  }

  /** Reads the library's movie, or throws {@link InputException}. */
  public static SwfFile read(byte[] archive) {
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(archive))) {
      long budget = SwfFile.MAX_BYTES;
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (entry.getName().equals(LIBRARY)) {
          byte[] movie = zip.readNBytes((int) budget);
          if (zip.read() >= 0) {
            throw tooLarge();
          }
          return SwfFile.read(movie);
        }
        // Passing over an entry unpacks it too.
        budget -= zip.skip(budget + 1);
        if (budget < 0) {
          throw tooLarge();
        }
      }
      throw malformed("the archive holds no " + LIBRARY + ", so it is not a SWC library");
    } catch (IOException | IllegalArgumentException e) {
      String cause = e instanceof EOFException ? "it ends too soon" : e.getMessage();
      throw malformed("the archive is damaged: " + cause);
    } catch (OutOfMemoryError e) {
      throw SwfFile.tooLarge(0, LIBRARY + " does not fit in the Java heap");
    }
  }

  /** The archive with other code in its movie. Its other entries stay as they are. */
  public static byte[] withCode(byte[] archive, List<AbcBlock> code) {
    byte[] movie = read(archive).withCode(code);
    ByteArrayOutputStream written = new ByteArrayOutputStream();
    try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(archive));
        ZipOutputStream out = new ZipOutputStream(written)) {
      int budget = SwfFile.MAX_BYTES;
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        byte[] content = in.readNBytes(budget + 1);
        budget -= content.length;
        if (budget < 0) {
          throw tooLarge();
        }
        ZipEntry copy = new ZipEntry(entry.getName());
        copy.setTime(Math.max(0, entry.getTime()));
        out.putNextEntry(copy);
        out.write(entry.getName().equals(LIBRARY) ? movie : content);
      }
    } catch (IOException | IllegalArgumentException e) {
      throw malformed("the archive is damaged: " + e.getMessage());
    }
    return written.toByteArray();
  }

  private static InputException tooLarge() {
    return SwfFile.tooLarge(
        0, "the archive unpacks past the limit of " + SwfFile.MAX_BYTES + " bytes");
  }

  private static InputException malformed(String message) {
    return new InputException(InputException.Kind.MALFORMED, Diagnostic.of(message));
  }
}
