package dev.cairn.wmlscript.markup;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.wmlscript.format.Bounds;
import dev.cairn.wmlscript.format.DecodedText;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A deck that has been read from either of its forms. */
public final class Document {
  private static final int SAMPLE_BYTES = 4096;

  /** The XML declaration, or else a meta element with a content type. */
  private static final String DECLARED =
      "(?i)<(?:\\?xml[^<>]{0,80}?encoding|meta[^<>]{0,200}?charset)"
          + "\\s{0,9}=\\s{0,9}[\"']?([-\\w.:]+)";

  private final Element deck;
  private final Faults faults;
  private final @Nullable DecodedText text;
  private final int size;

  private Document(Element deck, Faults faults, @Nullable DecodedText text, int size) {
    this.size = size;
    this.deck = deck;
    this.faults = faults;
    this.text = text;
  }

  public static boolean isCompiled(byte[] content) {
    return WbxmlReader.recognises(content);
  }

  /** Whether text starts with a tag, and soon has that of a deck or card. */
  public static boolean looksLikeSource(byte[] content) {
    // Dropping all but ASCII undoes a byte order mark and UTF-16 alike.
    StringBuilder ascii = new StringBuilder();
    for (int i = 0; i < Math.min(content.length, SAMPLE_BYTES); i++) {
      if (content[i] > 0) {
        ascii.append(content[i] <= ' ' || content[i] == '>' ? ' ' : (char) content[i]);
      }
    }
    String start = ascii.toString().strip().toLowerCase(Locale.ROOT);
    return start.startsWith("<")
        && (start.contains("<wml ") || start.contains("<card ") || start.contains("<!doctype wml"));
  }

  /**
   * Reads a deck.
   *
   * @param labelled the encoding that came with the content, which overrules its own
   * @param usual the encoding of source that is not Unicode and declares none
   * @throws InputException if it cannot be played at all
   */
  public static Document read(
      String name, byte[] content, @Nullable Charset labelled, @Nullable Charset usual) {
    try {
      Bounds.checkSize(content.length, Bounds.UNIT_BYTES, "the deck");
    } catch (InputException refused) {
      throw refused.inFile(name);
    }
    if (isCompiled(content) || (content.length > 1 && content[0] > 0 && content[0] <= 3)) {
      Faults faults = new Faults(name, null);
      return new Document(WbxmlReader.read(content, faults), faults, null, content.length);
    }
    DecodedText text = DecodedText.of(name, content, labelled, DECLARED, usual);
    Faults faults = new Faults(name, text.source());
    return new Document(XmlReader.read(text.source().text(), faults), faults, text, content.length);
  }

  /** The {@code wml} element. Its children are a head, templates and at least one card. */
  public Element deck() {
    return deck;
  }

  /** The bytes of the file. */
  public int size() {
    return size;
  }

  /** The legacy encoding that the source declares or was read in, or null. */
  public @Nullable Charset legacyCharset() {
    if (text == null || text.legacyCharset() != null) {
      return text == null ? null : text.legacyCharset();
    }
    String source = text.source().text();
    Matcher declared = Pattern.compile(DECLARED).matcher(source);
    return declared.region(0, Math.min(source.length(), SAMPLE_BYTES)).find()
            && !declared.group(1).toLowerCase(Locale.ROOT).startsWith("utf")
        ? DecodedText.named(declared.group(1))
        : null;
  }

  /** Says so if the encoding had to be guessed. */
  public List<Diagnostic> warnings() {
    return text == null ? List.of() : text.warnings();
  }

  /** Every fault. With the deck's folder, its links are checked against the files there. */
  public List<Diagnostic> faults(@Nullable Path folder) {
    Faults all = faults.copy();
    if (text != null && text.doubt() != null) {
      all.add(text.doubtAt(), text.doubt());
    }
    Validator.check(deck, all, new LinkedFiles(folder));
    return all.list();
  }

  /** What {@code inspect} shows. */
  public Map<String, Object> summary() {
    return Summary.of(deck, faults(null).size());
  }

  public byte[] compile() {
    return WbxmlWriter.write(deck);
  }

  public String source() {
    return XmlWriter.write(deck);
  }
}
