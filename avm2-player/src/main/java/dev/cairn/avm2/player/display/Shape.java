package dev.cairn.avm2.player.display;

import dev.cairn.avm2.player.declared.Kept;
import dev.cairn.avm2.player.drawing.Graphics;
import dev.cairn.avm2.player.geometry.Bounds;
import dev.cairn.avm2.player.geometry.Contour;
import dev.cairn.avm2.player.swf.Symbol;
import dev.cairn.avm2.runtime.Traits;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An instance of Shape or of MorphShape: a character's art, and whatever code draws on it. */
public class Shape extends DisplayObject {

  private @Nullable Graphics graphics;

  public Shape(Traits traits) {
    super(traits);
  }

  private Bounds artBounds(boolean withStrokes) {
    if (symbol() instanceof Symbol.Shape art) {
      if (withStrokes || !art.edges().equals(art.bounds())) {
        return withStrokes ? art.bounds() : art.edges();
      }
      // Only the newest kind of shape declares its edges.
      Bounds edges = Bounds.NONE;
      for (Contour contour : art.contours().get()) {
        avm().work(1L + contour.segments());
        edges = edges.union(contour.bounds());
      }
      return edges.isNone() ? art.bounds() : edges;
    }
    // The player measures a morph by its first form, whatever its ratio.
    return symbol() instanceof Symbol.Morph morph ? morph.start() : Bounds.NONE;
  }

  @Override
  protected final Bounds ownBounds(boolean withStrokes) {
    Bounds art = artBounds(withStrokes);
    return graphics == null ? art : art.union(graphics.bounds(withStrokes));
  }

  @Override
  final boolean covers(int x, int y) {
    List<Contour> contours = List.of();
    if (symbol() instanceof Symbol.Shape art && art.bounds().contains(x, y)) {
      contours = art.contours().get();
    } else if (symbol() instanceof Symbol.Morph morph) {
      contours = morph.contours().apply(ratio);
    }
    return Contour.anyCovers(contours, x, y, avm()) || (graphics != null && graphics.covers(x, y));
  }

  public final Graphics getGraphics() {
    if (graphics == null) {
      graphics = (Graphics) Kept.make(avm(), "Graphics");
    }
    return graphics;
  }
}
