package dev.cairn.wmlscript.library;

import dev.cairn.wmlscript.format.CharacterSets;
import dev.cairn.wmlscript.format.Export;
import dev.cairn.wmlscript.format.LibraryFunction;
import dev.cairn.wmlscript.runtime.Host;
import dev.cairn.wmlscript.runtime.Invalid;
import dev.cairn.wmlscript.runtime.Machine;
import dev.cairn.wmlscript.url.Escapes;
import dev.cairn.wmlscript.url.Url;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** URL: the parts of a URL, escaping, and loading text. */
public final class UrlLibrary {
  private static final int BAD_REQUEST = 400;
  private static final int NOT_ACCEPTABLE = 406;

  private UrlLibrary() {}

  static Object call(LibraryFunction function, Arguments in, Machine machine) {
    return switch (function) {
      case IS_VALID -> Url.parse(in.string(0)) != null;
      case GET_BASE -> machine.base().toString();
      case GET_REFERER -> referer(machine);
      case RESOLVE -> resolve(Url.parse(in.string(0)), Url.parse(in.string(1)));
      case ESCAPE_STRING -> escape(in.string(0));
      case UNESCAPE_STRING -> unescape(in.string(0));
      case LOAD_STRING -> load(in.string(0), in.string(1).toLowerCase(Locale.ROOT), machine);
      default -> part(function, Url.parse(in.string(0)));
    };
  }

  private static Object part(LibraryFunction function, @Nullable Url url) {
    if (url == null) {
      return Invalid.VALUE;
    }
    String part =
        switch (function) {
          case GET_SCHEME -> url.scheme();
          case GET_HOST -> url.host();
          case GET_PORT -> url.port();
          case GET_PATH -> url.plainPath();
          case GET_PARAMETERS -> url.parameters();
          case GET_QUERY -> url.query();
          case GET_FRAGMENT -> url.fragment();
          default -> throw Libraries.misrouted(function);
        };
    return Objects.requireNonNullElse(part, "");
  }

  private static String referer(Machine machine) {
    Url referer = machine.referer();
    return referer == null ? "" : relative(referer, machine);
  }

  /** A URL as the running unit would write it. */
  public static String relative(Url target, Machine machine) {
    machine.chargeCharacters(machine.base().length());
    return machine.base().relativize(target).toString();
  }

  private static Object resolve(@Nullable Url base, @Nullable Url reference) {
    return base == null || reference == null || !(base.isAbsolute() || reference.isAbsolute())
        ? Invalid.VALUE
        : base.resolve(reference).toString();
  }

  private static Object escape(String text) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 0xff) {
        return Invalid.VALUE;
      }
      Escapes.append(out, text.charAt(i));
    }
    return out.toString();
  }

  private static Object unescape(String text) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < text.length(); ) {
      if (text.charAt(i) > 0x7f) {
        return Invalid.VALUE;
      }
      int escaped = Escapes.valueAt(text, i);
      out.append(escaped < 0 ? text.charAt(i) : (char) escaped);
      i += escaped < 0 ? 1 : 3;
    }
    return out.toString();
  }

  private static Object load(String reference, String type, Machine machine) {
    if (!isOneTextType(type)) {
      return Invalid.VALUE;
    }
    Url url = Url.parse(reference);
    if (url == null) {
      return BAD_REQUEST;
    }
    Url absolute = machine.base().resolve(url).canonical();
    Host.Loaded found = machine.linker().fetch(absolute);
    if (!found.isFound()) {
      return found.status();
    }
    machine.chargeCharacters(found.content().length);
    return found.type().type().equals(type) ? text(absolute, found, machine) : NOT_ACCEPTABLE;
  }

  /** The line ends stay as they are, and a byte order mark is dropped. */
  private static String text(Url url, Host.Loaded found, Machine machine) {
    byte[] content = found.content();
    Charset charset = found.type().charset();
    boolean utf16 = content.length >= 2 && (content[0] | 1) == -1 && (content[0] ^ content[1]) == 1;
    String text =
        charset != null || utf16
            ? new String(content, charset != null ? charset : StandardCharsets.UTF_16)
            : CharacterSets.decode(content, CharacterSets.UTF_8);
    if (text == null) {
      return machine.host().legacyText(url, content);
    }
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  private static boolean isOneTextType(String type) {
    int start = "text/".length();
    for (int i = start; i < type.length(); i++) {
      if (!Export.isNamePart(type.charAt(i)) && "-+.!#$&^".indexOf(type.charAt(i)) < 0) {
        return false;
      }
    }
    return type.startsWith("text/") && type.length() > start;
  }
}
