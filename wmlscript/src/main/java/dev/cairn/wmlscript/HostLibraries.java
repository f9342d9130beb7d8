package dev.cairn.wmlscript;

import dev.cairn.core.internal.StackRoom;
import dev.cairn.wmlscript.format.Export;
import dev.cairn.wmlscript.format.LibraryFunction;
import dev.cairn.wmlscript.library.Arguments;
import dev.cairn.wmlscript.library.Libraries;
import dev.cairn.wmlscript.library.UrlLibrary;
import dev.cairn.wmlscript.runtime.Invalid;
import dev.cairn.wmlscript.runtime.Machine;
import dev.cairn.wmlscript.url.Dialling;
import dev.cairn.wmlscript.url.Url;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * WMLBrowser, Dialogs, Crypto and WTAPublic, which check their arguments and pass them to the host.
 */
final class HostLibraries {
  private HostLibraries() {}

  static Object call(LibraryFunction function, Arguments in, Services services, Machine machine) {
    StackRoom.require();
    Object result =
        switch (function) {
          case PROMPT, CONFIRM, ALERT -> dialog(function, in, services.dialogs);
          case SIGN_TEXT -> sign(in, services.signer);
          case MAKE_CALL, SEND_DTMF, ADD_PB_ENTRY -> dial(function, in, services.phone);
          default -> browse(function, in, services, machine);
        };
    machine.afterHost();
    return Objects.requireNonNull(result, "the host returned null");
  }

  private static Object browse(
      LibraryFunction function, Arguments in, Services services, Machine machine) {
    Browser browser = services.browser;
    if (browser == null) {
      return Invalid.VALUE;
    }
    return switch (function) {
      case GET_VAR -> Export.isName(in.string(0)) ? browser.variable(in.string(0)) : Invalid.VALUE;
      case SET_VAR ->
          Export.isName(in.string(0)) && isXmlText(in.string(1))
              ? browser.setVariable(in.string(0), in.string(1))
              : Invalid.VALUE;
      case GO -> {
        machine.navigation().go(in.string(0));
        yield "";
      }
      case PREV -> {
        machine.navigation().back();
        yield "";
      }
      case NEW_CONTEXT -> {
        browser.newContext();
        machine.navigation().clearHistory();
        yield "";
      }
      case GET_CURRENT_CARD -> {
        Url card = services.currentCard();
        yield card == null ? Invalid.VALUE : UrlLibrary.relative(card, machine);
      }
      case REFRESH -> {
        Optional<String> outcome = browser.refresh();
        yield outcome.isPresent() ? outcome.get() : Invalid.VALUE;
      }
      default -> throw Libraries.misrouted(function);
    };
  }

  /** Whether each character matches XML's production Char. */
  private static boolean isXmlText(String text) {
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      i += Character.charCount(c);
      boolean control = c < ' ' && c != '\t' && c != '\n' && c != '\r';
      if (control || (c >= 0xd800 && c <= 0xdfff) || c == 0xfffe || c == 0xffff) {
        return false;
      }
    }
    return true;
  }

  private static Object dialog(LibraryFunction function, Arguments in, @Nullable Dialogs dialogs) {
    if (dialogs == null) {
      return Invalid.VALUE;
    }
    return switch (function) {
      case PROMPT -> dialogs.prompt(in.string(0), in.string(1));
      case CONFIRM -> dialogs.confirm(in.string(0), in.string(1), in.string(2));
      default -> {
        dialogs.alert(in.string(0));
        yield "";
      }
    };
  }

  private static Object dial(LibraryFunction function, Arguments in, @Nullable Phone phone) {
    if (phone == null) {
      return Invalid.VALUE;
    }
    String digits = in.string(0);
    if (!(function == LibraryFunction.SEND_DTMF
        ? Dialling.isTones(digits)
        : Dialling.isNumber(digits))) {
      return Invalid.VALUE;
    }
    int outcome =
        switch (function) {
          case MAKE_CALL -> phone.makeCall(digits);
          case SEND_DTMF -> phone.sendTones(digits);
          default -> phone.addPhoneBookEntry(digits, in.string(1));
        };
    return outcome == Phone.DONE ? "" : outcome;
  }

  private static Object sign(Arguments in, @Nullable Signer signer) {
    int options = in.integer(1);
    int keyIdType = in.integer(2);
    if (options < 0 || options > 7 || keyIdType < 0 || keyIdType > 2) {
      return Invalid.VALUE;
    }
    return signer == null
        ? Signer.NO_CERTIFICATE
        : signer.signText(in.string(0), options, keyIdType, in.string(3));
  }
}
