package dev.cairn.wmlscript.runtime;

import dev.cairn.core.Limits;
import dev.cairn.jvm.FreshStack;
import dev.cairn.wmlscript.MemoryBrowser;
import dev.cairn.wmlscript.Resource;
import dev.cairn.wmlscript.WmlHost;
import dev.cairn.wmlscript.WmlUnit;

/**
 * Initialises the classes that a script can reach, ours and the JDK's, before any script recurses
 * deeply. A stack overflow inside a class initialiser breaks that class for the whole JVM.
 */
final class Priming {
  /** The depth of guest calls from which it is needed. Most scripts never get there. */
  static final int DEPTH = 150;

  private static final String SCRIPT =
      """
      use url self "";
      use access path "/";
      extern function digits(x) {
        return x + " " + x * "1.00000005960464477539062500001" + String.format("%.60f", x);
      }
      extern function main() {
        self#digits(Float.pow(1.5, 200.5));
        self#digits(Float.minFloat() * Lang.random(9));
        URL.loadString(URL.unescapeString(URL.escapeString("a;b")), "text/plain");
        Dialogs.alert(WMLBrowser.getCurrentCard());
        Lang.exit(String.elementAt("a", 0, ",") + self#digits(Float.minFloat()));
      }
      """;

  private static volatile boolean done;

  private Priming() {}

  static void ensureDone() {
    if (!done) {
      FreshStack.call(Priming::runScript);
      done = true;
    }
  }

  private static Object runScript() {
    WmlHost host =
        WmlHost.NONE
            .withBrowser(new MemoryBrowser("file:///card"))
            .withLoader(url -> Resource.of("text/plain; charset=utf-16", new byte[0]));
    return WmlUnit.compile("priming", SCRIPT).instantiate(host, Limits.DEFAULT).call("main");
  }
}
