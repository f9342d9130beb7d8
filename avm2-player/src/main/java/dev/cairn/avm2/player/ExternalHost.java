package dev.cairn.avm2.player;

import dev.cairn.avm2.Avm2Exception;
import dev.cairn.avm2.Avm2Instance;
import dev.cairn.avm2.Avm2Undefined;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The page around a movie, as ExternalInterface reaches it.
 *
 * <p>Values cross as copies. From the movie come null, {@link Avm2Undefined#VALUE}, Boolean,
 * String, Integer, Double, a List for an Array or a Vector, a {@code byte[]} for a ByteArray, the
 * text of a Date or of XML, and a Map of any other object's dynamic properties. To the movie goes
 * whatever an {@link Avm2Instance} takes.
 */
@FunctionalInterface
public interface ExternalHost {
  /**
   * Answers {@code ExternalInterface.call}. It may {@linkplain Avm2Player#invoke invoke} callbacks.
   * An {@link Avm2Exception} makes the call answer null, or throw if the movie has set {@code
   * marshallExceptions}. Any other exception passes through the movie to the host's own call.
   */
  @Nullable Object call(String name, List<@Nullable Object> arguments);

  /** Hears of {@code ExternalInterface.addCallback}. */
  default void callbackAdded(String name) {}
}
