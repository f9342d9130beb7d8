package dev.cairn.avm2.player.text;

import dev.cairn.avm2.runtime.Avm;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Characters, each with a format. A paragraph ends with a carriage return. */
final class StyledText {
  private static final int BYTES_PER_CHARACTER = 6;

  final StringBuilder characters = new StringBuilder();
  final List<Format> formats = new ArrayList<>();
  private final Avm avm;

  StyledText(Avm avm) {
    this.avm = avm;
  }

  int length() {
    return characters.length();
  }

  void replace(int begin, int end, String given, Format format) {
    String text = given.replace("\r\n", "\r").replace('\n', '\r');
    long added = (long) text.length() * BYTES_PER_CHARACTER;
    avm.grow((long) length() * BYTES_PER_CHARACTER + added, added);
    avm.work((length() - begin) / 16);
    characters.replace(begin, end, text);
    formats.subList(begin, end).clear();
    formats.addAll(begin, Collections.nCopies(text.length(), format));
  }

  void append(String text, Format format) {
    replace(length(), length(), text, format);
  }

  /** Where the characters that have the format of the one at a position end, up to a limit. */
  int runEnd(int start, int limit) {
    Format format = formats.get(start);
    int end = start + 1;
    while (end < limit && (formats.get(end) == format || formats.get(end).equals(format))) {
      end++;
    }
    avm.work(1 + (end - start) / 8);
    return end;
  }

  void restyle(int begin, int end, Map<String, Object> changes) {
    for (int start = begin, stop; start < end; start = stop) {
      stop = runEnd(start, end);
      avm.countObjectWith(64);
      Collections.fill(formats.subList(start, stop), formats.get(start).with(changes));
    }
  }

  /** After its carriage return, if it has one. */
  int paragraphEnd(int position) {
    int end = characters.indexOf("\r", position);
    avm.work(((end < 0 ? length() : end) - position) / 16);
    return end < 0 ? length() : end + 1;
  }
}
