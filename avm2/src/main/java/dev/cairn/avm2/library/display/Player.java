package dev.cairn.avm2.library.display;

import dev.cairn.avm2.library.events.EventObject;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.ClassObject;
import dev.cairn.avm2.runtime.FunctionObject;
import dev.cairn.avm2.runtime.Method;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Values;
import org.jspecify.annotations.Nullable;

/** Starts a movie, and keeps what its display objects share. */
public final class Player {
  @Nullable DisplayObject root;

  private final Avm avm;
  private @Nullable LoaderInfo loaderInfo;
  private int instances;

  private Player(Avm avm) {
    this.avm = avm;
  }

  static Player of(Avm avm) {
    Player player = avm.state(Player.class);
    if (player == null) {
      player = new Player(avm);
      avm.setState(Player.class, player);
    }
    return player;
  }

  /** Puts a new Sprite on a stage, runs its constructor there, and plays its first frame. */
  public static ScriptObject start(ClassObject rootClass) {
    Avm avm = rootClass.avm();
    Stage stage = new Stage(avm.type("Stage"));
    DisplayObject root = (DisplayObject) rootClass.instanceTraits.allocate();
    root.name = "root1";
    of(avm).root = root;
    stage.attach(root, 0);
    Method initializer = rootClass.instanceTraits.initializer();
    if (initializer != null) {
      initializer.invoke(root, Values.NO_ARGUMENTS);
    }
    root.dispatchEvent(EventObject.of(avm, "added", true));
    root.dispatchEvent(EventObject.of(avm, "addedToStage", false));
    if (root instanceof MovieClip clip && clip.firstFrameScript instanceof FunctionObject script) {
      script.call(root);
    }
    LoaderInfo info = of(avm).loaderInfo;
    if (info != null) {
      info.dispatchEvent(EventObject.of(avm, "init", false));
      info.dispatchEvent(EventObject.of(avm, "complete", false));
    }
    return root;
  }

  int nextInstanceNumber() {
    return instances++;
  }

  LoaderInfo loaderInfo() {
    if (loaderInfo == null) {
      loaderInfo = new LoaderInfo(avm.type("LoaderInfo"));
    }
    return loaderInfo;
  }
}
