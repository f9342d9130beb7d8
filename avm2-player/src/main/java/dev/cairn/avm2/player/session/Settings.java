package dev.cairn.avm2.player.session;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What the host gives a movie.
 *
 * @param home the directory of the movie's file, if it has one
 * @param calls answers {@code ExternalInterface.call}, which is not available without it
 * @param loads hears of the content that each Loader is given, with its URL
 */
public record Settings(
    @Nullable String url,
    Map<String, String> variables,
    @Nullable Path home,
    List<Grant> grants,
    @Nullable BiFunction<String, List<@Nullable Object>, @Nullable Object> calls,
    @Nullable Consumer<String> callbacks,
    @Nullable BiConsumer<String, byte[]> loads,
    @Nullable Consumer<String> warnings) {
  /** A directory of the host, and the path that URLs name it by. */
  public record Grant(Path host, String guest) {}
}
