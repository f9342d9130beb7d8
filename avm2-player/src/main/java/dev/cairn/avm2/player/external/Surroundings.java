package dev.cairn.avm2.player.external;

import dev.cairn.avm2.library.bytes.ByteArrayObject;
import dev.cairn.avm2.library.events.Dispatcher;
import dev.cairn.avm2.library.system.SystemClasses;
import dev.cairn.avm2.player.declared.Kept;
import dev.cairn.avm2.player.session.Events;
import dev.cairn.avm2.player.session.Session;
import dev.cairn.avm2.player.session.Urls;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.ErrorObject;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.VectorObject;
import dev.cairn.core.internal.StackRoom;
import java.security.SecureRandom;
import org.jspecify.annotations.Nullable;

/** What Capabilities and Security say, and the functions that would reach out of the player. */
public final class Surroundings {
  private static final int MOST_RANDOM_BYTES = 1024;

  private Surroundings() {}

  public static String getPlayerType(Avm avm) {
    return ExternalInterface.getAvailable(avm) ? "PlugIn" : "StandAlone";
  }

  public static @Nullable String getPageDomain(Avm avm) {
    String url = Session.of(avm).url;
    return Urls.host(url).isEmpty() ? null : Urls.origin(url) + "/";
  }

  public static void fscommand(Avm avm, @Nullable String command, @Nullable String arguments) {
    Session.of(avm).hasQuit |= "quit".equals(command);
    Session.of(avm).warn(("fscommand " + command + " " + arguments).strip());
  }

  public static ByteArrayObject generateRandomBytes(Avm avm, int count) {
    if (count < 1 || count > MOST_RANDOM_BYTES) {
      throw Errors.of("Error", 2004);
    }
    StackRoom.require();
    byte[] bytes = new byte[count];
    new SecureRandom().nextBytes(bytes);
    return ByteArrayObject.of(avm, bytes);
  }

  /** How far a SoundTransform leans to the right, from the shares of its two channels. */
  public static double getPan(ScriptObject self) {
    if (Kept.number(self, "leftToRight") != 0 || Kept.number(self, "rightToLeft") != 0) {
      return 0;
    }
    double left = Kept.number(self, "leftToLeft");
    return 1 - left * left;
  }

  public static void setPan(ScriptObject self, double pan) {
    Kept.put(self, "leftToLeft", Math.sqrt(1 - pan));
    Kept.put(self, "rightToRight", Math.sqrt(1 + pan));
    Kept.put(self, "leftToRight", 0);
    Kept.put(self, "rightToLeft", 0);
  }

  public static void hideBuiltInItems(ScriptObject menu) {
    if (Kept.get(menu, "builtInItems") instanceof ScriptObject items) {
      for (String item : "forwardAndBack loop play print quality rewind save zoom".split(" ", -1)) {
        Kept.put(items, item, false);
      }
    }
  }

  /** There is no graphics device. */
  public static void requestContext(Dispatcher self, @Nullable Object[] wishes) {
    Session.of(self.avm())
        .later(() -> Events.send(self, "ErrorEvent", "error", Errors.message(3702), 3702));
  }

  public static VectorObject getStage3Ds(ScriptObject stage) {
    Avm avm = stage.avm();
    if (Kept.get(stage, "layers") instanceof VectorObject known) {
      return known;
    }
    VectorObject layers = VectorObject.of(avm.vectorType(avm.type("Stage3D")));
    for (int i = 0; i < 4; i++) {
      layers.push(Kept.make(avm, "Stage3D"));
    }
    Kept.put(stage, "layers", layers);
    return layers;
  }

  public static void initDrmError(ErrorObject self, @Nullable String message, int id, int subId) {
    SystemClasses.initError(self, message, id);
    Kept.put(self, "subErrorID", subId);
  }
}
