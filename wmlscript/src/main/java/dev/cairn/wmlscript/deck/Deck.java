package dev.cairn.wmlscript.deck;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.Limits;
import dev.cairn.core.internal.InputFiles;
import dev.cairn.wmlscript.WmlHost;
import dev.cairn.wmlscript.format.Bounds;
import dev.cairn.wmlscript.markup.Document;
import dev.cairn.wmlscript.url.Escapes;
import dev.cairn.wmlscript.url.Url;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A WML deck, from source or WBXML. It need not be well-formed. It is immutable and thread-safe.
 *
 * <pre>{@code
 * Player player = Deck.load(Path.of("shop.wml")).player(host, Limits.DEFAULT, server);
 * player.start("");
 * player.follow("Tea");
 * String shown = player.card().text();
 * }</pre>
 */
public final class Deck {
  private final Document document;
  private final Url url;
  private final @Nullable Path folder;

  private Deck(Document document, Url url, @Nullable Path folder) {
    this.document = document;
    this.url = url;
    this.folder = folder;
  }

  /**
   * Reads a file. The deck's URL is the file's.
   *
   * @throws InputException if it holds no deck, or is past a limit
   */
  public static Deck load(Path file) throws IOException {
    byte[] content = InputFiles.read(file, Bounds.UNIT_BYTES);
    return new Deck(
        Document.read(file.toString(), content, null, null),
        Url.absolute(Escapes.fileUrl(file)),
        file.toAbsolutePath().getParent());
  }

  /**
   * Reads a deck. The name appears in messages, and the deck's URL is {@code file:///NAME}.
   *
   * @throws InputException if it is no deck, or is past a limit
   */
  public static Deck load(String name, byte[] content) {
    return new Deck(Document.read(name, content, null, null), urlOf(name), null);
  }

  /**
   * Like {@link #load(String, byte[])}, with the encoding of source that is not Unicode and
   * declares none.
   */
  public static Deck load(String name, byte[] content, Charset charset) {
    return new Deck(Document.read(name, content, null, charset), urlOf(name), null);
  }

  private static Url urlOf(String name) {
    return Url.absolute("file:///" + Escapes.escapePath(name)).canonical();
  }

  /** This deck at another absolute URL, against which its links are resolved. */
  public Deck withUrl(String url) {
    return new Deck(document, Url.absolute(url).canonical(), folder);
  }

  public String url() {
    return url.toString();
  }

  /** Each place where the deck breaks the rules of XML or WML. A player puts up with them all. */
  public List<Diagnostic> faults() {
    return List.copyOf(document.faults(folder));
  }

  /** The deck as WBXML, of type {@code application/vnd.wap.wmlc}. */
  public byte[] compile() {
    return document.compile();
  }

  /** The deck as well-formed source. */
  public String source() {
    return document.source();
  }

  /**
   * A player that has not started yet. It is the browser of its scripts, in place of the host's.
   *
   * @param host its loader supplies the other decks and the scripts
   * @param limits fuel and allocation are shared by all scripts, and time bounds each action
   * @param server gets the requests that the loader cannot answer
   */
  public Player player(WmlHost host, Limits limits, Server server) {
    return new Player(new Page(url, document), host, limits, server);
  }
}
