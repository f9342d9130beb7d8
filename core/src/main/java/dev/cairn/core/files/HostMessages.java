package dev.cairn.core.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Java gives no error number, only the C library's words, and glibc's are in the user's language.
 * This turns them back into English with the catalogue that translated them.
 */
final class HostMessages {
  private static final List<String> CATALOGUES =
      List.of("/usr/share/locale", "/usr/share/locale-langpack");
  private static final int MAGIC = 0x950412de;
  private static final int LONGEST_ERROR = 60;

  static final HostMessages OF_PROCESS = new HostMessages(CATALOGUES, System.getenv());

  private final Map<String, String> originals = new HashMap<>();

  HostMessages(List<String> directories, Map<String, String> environment) {
    for (String language : languages(environment)) {
      for (String directory : directories) {
        File file = new File(directory + "/" + language + "/LC_MESSAGES/libc.mo");
        if (file.isFile()) {
          try (InputStream in = new FileInputStream(file)) {
            read(in.readAllBytes());
          } catch (IOException | IndexOutOfBoundsException | IllegalArgumentException damaged) {
            // The C library could not use it either.
          }
        }
      }
    }
  }

  /** From {@code pt_BR.UTF-8@euro}, each of pt_BR@euro, pt_BR, pt@euro and pt. */
  private static List<String> languages(Map<String, String> environment) {
    List<String> names = new ArrayList<>();
    for (String variable : List.of("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")) {
      for (String locale : environment.getOrDefault(variable, "").split(":", -1)) {
        String modifier = locale.contains("@") ? locale.substring(locale.indexOf('@')) : "";
        String regional = before(before(locale, '@'), '.');
        for (String name : List.of(regional, before(regional, '_'))) {
          for (String candidate : List.of(name + modifier, name)) {
            if (!name.isEmpty() && !names.contains(candidate)) {
              names.add(candidate);
            }
          }
        }
      }
    }
    return names;
  }

  private static String before(String text, char mark) {
    return text.indexOf(mark) < 0 ? text : text.substring(0, text.indexOf(mark));
  }

  /** A catalogue has two tables of lengths and offsets. Its first entry names the encoding. */
  private void read(byte[] bytes) {
    ByteBuffer file = ByteBuffer.wrap(bytes);
    if (file.getInt(0) != MAGIC) {
      file.order(ByteOrder.LITTLE_ENDIAN);
    }
    int english = file.getInt(12);
    int translated = file.getInt(16);
    String header =
        new String(bytes, file.getInt(translated + 4), file.getInt(translated), ISO_8859_1);
    String named = header.substring(header.indexOf("charset=") + "charset=".length());
    Charset charset = Charset.forName(before(named, '\n').strip());
    for (int i = 1; i < file.getInt(8); i++) {
      int from = english + 8 * i;
      int to = translated + 8 * i;
      if (file.getInt(from) <= LONGEST_ERROR) {
        originals.putIfAbsent(
            new String(bytes, file.getInt(to + 4), file.getInt(to), charset),
            new String(bytes, file.getInt(from + 4), file.getInt(from), charset));
      }
    }
  }

  /**
   * The English for the longest message that begins the reason: the JDK may add words of its own.
   */
  String english(String reason) {
    for (int end = reason.length();
        end > 0 && !originals.isEmpty();
        end = reason.lastIndexOf(' ', end - 1)) {
      String original = originals.get(reason.substring(0, end));
      if (original != null) {
        return original + reason.substring(end);
      }
    }
    return reason;
  }
}
