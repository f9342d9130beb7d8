package dev.cairn.wmlscript.runtime;

import dev.cairn.wmlscript.format.DecodedText;
import java.nio.charset.Charset;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A content type in lower case, and its charset if it names one that is known. */
public record ContentType(String type, @Nullable Charset charset) {
  public static ContentType parse(String header) {
    String[] parts = header.toLowerCase(Locale.ROOT).split(";", -1);
    Charset charset = null;
    for (int i = 1; i < parts.length; i++) {
      String parameter = parts[i].strip();
      if (parameter.startsWith("charset=")) {
        charset = DecodedText.named(parameter.substring("charset=".length()).replace("\"", ""));
      }
    }
    return new ContentType(parts[0].strip(), charset);
  }
}
