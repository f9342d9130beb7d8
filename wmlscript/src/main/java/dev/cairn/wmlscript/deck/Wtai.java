package dev.cairn.wmlscript.deck;

import dev.cairn.wmlscript.Phone;
import dev.cairn.wmlscript.url.Dialling;
import dev.cairn.wmlscript.url.Escapes;
import java.util.Locale;

/** WTAI's public functions as links: {@code wtai://wp/mc;NUMBER!VARIABLE} (WAP-268). */
final class Wtai {
  private static final String PREFIX = "wtai://wp/";
  private static final int INVOCATION_ERROR = -200;

  private Wtai() {}

  static boolean isLink(Link link) {
    return link.text().regionMatches(true, 0, PREFIX, 0, PREFIX.length());
  }

  /** Calls the phone, and stores the result in the variable if the link names one. */
  static void follow(Link link, Phone phone, Context context) {
    String call = link.text().substring(PREFIX.length());
    int mark = call.lastIndexOf('!');
    int outcome = dial((mark < 0 ? call : call.substring(0, mark)).split(";", 3), phone);
    if (mark >= 0) {
      context.set(call.substring(mark + 1).strip(), outcome == Phone.DONE ? "" : "" + outcome);
    }
  }

  private static int dial(String[] parts, Phone phone) {
    String digits = parts.length > 1 ? Escapes.unescape(parts[1]).strip() : "";
    String name = parts.length > 2 ? Escapes.unescape(parts[2]).strip() : "";
    return switch (parts[0].strip().toLowerCase(Locale.ROOT)) {
      case "mc" -> Dialling.isNumber(digits) ? phone.makeCall(digits) : INVOCATION_ERROR;
      case "sd" -> Dialling.isTones(digits) ? phone.sendTones(digits) : INVOCATION_ERROR;
      case "ap" ->
          Dialling.isNumber(digits) ? phone.addPhoneBookEntry(digits, name) : INVOCATION_ERROR;
      default -> INVOCATION_ERROR;
    };
  }
}
