package dev.cairn.avm2.format;

import dev.cairn.core.internal.ByteReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a movie's classes are linked to: the root, embedded files and other characters. */
public final class SwfSymbols {
  public static final int SYMBOL_CLASS = 76;
  private static final int MAX_LINKS = 1_000_000;

  private static final int DEFINE_BINARY_DATA = 87;

  /** A character's id, and four reserved bytes. */
  private static final int BINARY_HEADER = 6;

  /** The tags that define a character, such as a shape or a sound. Each begins with its id. */
  private static final Set<Integer> DEFINITIONS =
      Set.of(
          2, 6, 7, 10, 11, 14, 20, 21, 22, 32, 33, 34, 35, 36, 37, 39, 46, 48, 60, 75, 83, 84, 87,
          90, 91);

  /** A class, as in {@code com.example.Main}, and the character that it stands for. */
  public record Link(int frame, int id, String className) {}

  private final List<Link> links = new ArrayList<>();
  private final Map<Integer, SwfFile.Tag> characters = new HashMap<>();
  private final Map<Integer, byte[]> binaryData = new LinkedHashMap<>();

  void add(SwfFile.Tag tag, byte[] movie) {
    ByteReader body = new ByteReader(movie, tag.bodyStart(), tag.end());
    if (body.remaining() < 2) {
      return;
    }
    int first = body.u16le();
    if (tag.code() == SYMBOL_CLASS) {
      for (int count = first; count > 0 && body.remaining() > 2; count--) {
        if (links.size() == MAX_LINKS) {
          throw SwfFile.tooLarge(
              body.position(), "the movie links more classes than the limit of " + MAX_LINKS);
        }
        links.add(new Link(tag.frame(), body.u16le(), SwfFile.string(body, movie)));
      }
    } else if (DEFINITIONS.contains(tag.code())
        && characters.putIfAbsent(first, tag) == null
        && tag.code() == DEFINE_BINARY_DATA) {
      int start = Math.min(tag.bodyStart() + BINARY_HEADER, tag.end());
      binaryData.put(first, Arrays.copyOfRange(movie, start, tag.end()));
    }
  }

  /** In the order of the file. */
  public List<Link> links() {
    return links;
  }

  /** The tag that defines a character. Of two with one id, the first counts. */
  public SwfFile.@Nullable Tag character(int id) {
    return characters.get(id);
  }

  /** The embedded files, by their ids. */
  public Map<Integer, byte[]> binaryData() {
    return binaryData;
  }

  /** The class that is linked to id 0, or else the first that is linked to no character. */
  public @Nullable Link root() {
    Link unattached = null;
    for (Link link : links) {
      if (link.id() == 0) {
        return link;
      }
      if (unattached == null && !characters.containsKey(link.id())) {
        unattached = link;
      }
    }
    return unattached;
  }
}
