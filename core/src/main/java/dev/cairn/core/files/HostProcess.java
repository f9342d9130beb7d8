package dev.cairn.core.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Console;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What a command needs to know of its own process, and Java hides. The JVM decodes its command line
 * as the locale says, and loses the bytes that do not fit. Linux still has them.
 */
public final class HostProcess {
  private static final char LOST = 0xfffd;

  private HostProcess() {}

  /** The arguments of {@code main}. Each that lost bytes is given as {@link GuestText}. */
  public static List<String> arguments(String[] decoded) {
    String[] words = decoded.clone();
    List<byte[]> line = null;
    for (int i = 0; i < words.length; i++) {
      if (words[i].indexOf(LOST) >= 0) {
        line = line == null ? commandLine() : line;
        int at = line.size() - words.length + i;
        if (at >= 0 && isDecodedAs(line.get(at), words[i])) {
          words[i] = GuestText.decode(line.get(at));
        }
      }
    }
    return List.of(words);
  }

  /** A system property as {@code NAME=value}, with the bytes that its {@code -D} option had. */
  public static String property(String name) {
    String pair = name + "=" + System.getProperty(name, "");
    if (pair.indexOf(LOST) >= 0) {
      for (byte[] word : commandLine()) {
        if (isDecodedAs(word, "-D" + pair)) {
          return GuestText.decode(word).substring(2);
        }
      }
    }
    return bytesOf(pair);
  }

  /** One of the {@link #arguments} as the {@link GuestText} of its bytes, in any locale. */
  public static String bytesOf(String word) {
    if (HostNames.isAscii(word) || File.separatorChar != '/') {
      return word;
    }
    Charset locale = locale();
    return locale.equals(UTF_8) || !locale.newEncoder().canEncode(word)
        ? word
        : GuestText.decode(word.getBytes(locale));
  }

  /** The file that one of the {@link #arguments} names. */
  public static Path path(String word) {
    return pathOfBytes(bytesOf(word));
  }

  /** The file that has the bytes of this {@link GuestText} for its name. */
  public static Path pathOfBytes(String text) {
    Path path = HostNames.path(FileSystems.getDefault(), text);
    // The JVM resolves a relative path against its own, damaged, name for the current directory.
    return System.getProperty("user.dir", "").indexOf(LOST) >= 0 && new File("/proc/self").exists()
        ? Path.of("/proc/self/cwd").resolve(path)
        : path;
  }

  /** Whether standard input (0), output (1) or error (2) is a terminal, where the host tells. */
  public static boolean isTerminal(int descriptor) {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return device.startsWith("/dev/pts/")
          || device.startsWith("/dev/tty")
          || device.equals("/dev/console");
    } catch (IOException notLinux) {
      return descriptor < 2 && hasConsole();
    }
  }

  /** It has one if both input and output are terminals. JDK 22 to 24 always have one, and say. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasConsole() {
    Console console = System.console();
    try {
      return console != null && (boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException before22) {
      return true;
    }
  }

  private static boolean isDecodedAs(byte[] bytes, String word) {
    // Decoders differ in how many marks they leave for one bad sequence.
    String mark = String.valueOf(LOST);
    return new String(bytes, locale()).replace(mark, "").equals(word.replace(mark, ""));
  }

  private static Charset locale() {
    String name = System.getProperty("sun.jnu.encoding", "UTF-8");
    return Charset.isSupported(name) ? Charset.forName(name) : UTF_8;
  }

  private static List<byte[]> commandLine() {
    List<byte[]> entries = new ArrayList<>();
    try (InputStream in = new FileInputStream("/proc/self/cmdline")) {
      byte[] all = in.readAllBytes();
      for (int start = 0, end = 0; end < all.length; end++) {
        if (all[end] == 0) {
          entries.add(Arrays.copyOfRange(all, start, end));
          start = end + 1;
        }
      }
    } catch (IOException notLinux) {
      // The bytes stay lost.
    }
    return entries;
  }
}
