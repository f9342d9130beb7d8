package dev.cairn.avm2.player.catalog;

import dev.cairn.avm2.catalog.Catalog;
import dev.cairn.avm2.player.bitmap.BitmapData;
import dev.cairn.avm2.player.bitmap.Canvas;
import dev.cairn.avm2.player.bitmap.Filtering;
import dev.cairn.avm2.player.bitmap.Noise;
import dev.cairn.avm2.player.bitmap.Readings;
import dev.cairn.avm2.player.bitmap.Transfers;
import dev.cairn.avm2.player.declared.Declarations;
import dev.cairn.avm2.player.display.Bitmap;
import dev.cairn.avm2.player.display.ClipMembers;
import dev.cairn.avm2.player.display.Container;
import dev.cairn.avm2.player.display.DisplayObject;
import dev.cairn.avm2.player.display.Extents;
import dev.cairn.avm2.player.display.Loader;
import dev.cairn.avm2.player.display.LoaderInfo;
import dev.cairn.avm2.player.display.PoseMembers;
import dev.cairn.avm2.player.display.Shape;
import dev.cairn.avm2.player.display.SimpleButton;
import dev.cairn.avm2.player.display.Sprite;
import dev.cairn.avm2.player.display.Stage;
import dev.cairn.avm2.player.display.Transform;
import dev.cairn.avm2.player.display.Video;
import dev.cairn.avm2.player.drawing.Figures;
import dev.cairn.avm2.player.drawing.Graphics;
import dev.cairn.avm2.player.external.ExternalInterface;
import dev.cairn.avm2.player.external.Surroundings;
import dev.cairn.avm2.player.net.Connections;
import dev.cairn.avm2.player.net.Download;
import dev.cairn.avm2.player.net.LocalConnection;
import dev.cairn.avm2.player.net.Requests;
import dev.cairn.avm2.player.net.SharedObjects;
import dev.cairn.avm2.player.session.Timer;
import dev.cairn.avm2.player.spatial.Matrix3D;
import dev.cairn.avm2.player.spatial.Projections;
import dev.cairn.avm2.player.spatial.Rotations;
import dev.cairn.avm2.player.text.Elements;
import dev.cairn.avm2.player.text.Font;
import dev.cairn.avm2.player.text.Lines;
import dev.cairn.avm2.player.text.Locales;
import dev.cairn.avm2.player.text.StyleSheet;
import dev.cairn.avm2.player.text.TextField;
import dev.cairn.avm2.player.xml.LegacyNode;
import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.Library;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The machine's library, with the player's classes in place of its stand-ins and beside the rest.
 */
public final class PlayerCatalog implements Library {
  private static final List<String> FILES =
      List.of("display", "drawing", "events", "media", "net", "system", "text");

  /** Apart, so that code which names nothing of {@code flash} reads no file. */
  private static final class Index {
    static final Declarations DECLARATIONS =
        new Declarations(FILES.stream().map(Index::read).toList(), PlayerCatalog::javaClass);

    private static String read(String name) {
      try (InputStream in = PlayerCatalog.class.getResourceAsStream(name + ".txt")) {
        return new String(in.readAllBytes(), StandardCharsets.UTF_8);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private final Catalog machine = new Catalog();

  public PlayerCatalog() {
    exportTo(Catalog.class.getModule());
  }

  /** The local names of all that the player declares. */
  public static Set<String> names() {
    return Index.DECLARATIONS.names();
  }

  @Override
  public @Nullable Definition find(String localName) {
    Definition found = Catalog.findTopLevel(localName);
    if (found == null) {
      found = Index.DECLARATIONS.find(localName);
    }
    return found != null ? found : machine.find(localName);
  }

  /** What a host supplied because Cairn lacked it stays in use, now that the player has it. */
  @Override
  public boolean mayBeReplaced(String localName) {
    return machine.find(localName) == null;
  }

  @Override
  public void exportTo(Module caller) {
    Module own = PlayerCatalog.class.getModule();
    if (own.isNamed()) {
      for (String packageName : own.getPackages()) {
        own.addExports(packageName, caller);
      }
    }
  }

  /** A switch loads a class only when it is asked for. */
  private static Class<?> javaClass(String name) {
    return switch (name) {
      case "Bitmap" -> Bitmap.class;
      case "BitmapData" -> BitmapData.class;
      case "Canvas" -> Canvas.class;
      case "ClipMembers" -> ClipMembers.class;
      case "Connections" -> Connections.class;
      case "Container" -> Container.class;
      case "DisplayObject" -> DisplayObject.class;
      case "Download" -> Download.class;
      case "Elements" -> Elements.class;
      case "Extents" -> Extents.class;
      case "ExternalInterface" -> ExternalInterface.class;
      case "Figures" -> Figures.class;
      case "Filtering" -> Filtering.class;
      case "Font" -> Font.class;
      case "Graphics" -> Graphics.class;
      case "LegacyNode" -> LegacyNode.class;
      case "Lines" -> Lines.class;
      case "Loader" -> Loader.class;
      case "LoaderInfo" -> LoaderInfo.class;
      case "LocalConnection" -> LocalConnection.class;
      case "Locales" -> Locales.class;
      case "Matrix3D" -> Matrix3D.class;
      case "Noise" -> Noise.class;
      case "PoseMembers" -> PoseMembers.class;
      case "Projections" -> Projections.class;
      case "Readings" -> Readings.class;
      case "Requests" -> Requests.class;
      case "Rotations" -> Rotations.class;
      case "Shape" -> Shape.class;
      case "SharedObjects" -> SharedObjects.class;
      case "SimpleButton" -> SimpleButton.class;
      case "Sprite" -> Sprite.class;
      case "Stage" -> Stage.class;
      case "StyleSheet" -> StyleSheet.class;
      case "Surroundings" -> Surroundings.class;
      case "TextField" -> TextField.class;
      case "Timer" -> Timer.class;
      case "Transfers" -> Transfers.class;
      case "Transform" -> Transform.class;
      case "Video" -> Video.class;
      default -> throw new IllegalArgumentException("no Java class " + name);
    };
  }
}
