package dev.cairn.wmlscript.deck;

import dev.cairn.core.Diagnostic;
import dev.cairn.wmlscript.Resource;
import dev.cairn.wmlscript.ResourceLoader;
import dev.cairn.wmlscript.WmlHost;
import dev.cairn.wmlscript.markup.Document;
import dev.cairn.wmlscript.runtime.ContentType;
import dev.cairn.wmlscript.url.Url;
import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the host's loader has: decks, of which the latest are kept, and scripts. */
final class Site {
  private static final int LONGEST_URL = 8192;
  private static final int KEPT_PAGES = 16;
  private static final int KEPT_SCRIPT_URLS = 1000;

  private final WmlHost host;
  private final Page first;
  private final Context context;
  private final Map<String, Page> pages = new LinkedHashMap<>();
  private final Set<String> scripts = new HashSet<>();

  Site(WmlHost host, Page first, Context context) {
    this.host = host;
    this.first = first;
    this.context = context;
  }

  /** Whether a script is at that URL, by its extension or its type. */
  boolean hasScript(Url url) {
    if (scripts.contains(url.toString())) {
      return true;
    }
    Resource found = load(url);
    boolean isScript =
        found.isFound()
            && (typeOf(found).contains("wmlscript") || extension(url).startsWith("wmls"));
    if (isScript && scripts.size() < KEPT_SCRIPT_URLS) {
      scripts.add(url.toString());
    }
    return isScript;
  }

  /** The deck at a URL, or null. The source of a program for a server, such as PHP, is none. */
  @Nullable Page page(Url url) {
    if (url.path().endsWith("/") || url.path().isEmpty()) {
      Page index =
          pageAt(
              new Url(
                  url.scheme(), url.authority(), url.directory() + "index.wml", url.query(), null));
      if (index != null) {
        return index;
      }
    }
    return pageAt(url);
  }

  private @Nullable Page pageAt(Url url) {
    Page known = url.equals(first.url) ? first : pages.get(url.toString());
    if (known != null || scripts.contains(url.toString())) {
      return known;
    }
    Resource found = load(url);
    String type = typeOf(found);
    String extension = extension(url);
    boolean isDeck =
        type.endsWith("vnd.wap.wml")
            || type.endsWith("vnd.wap.wmlc")
            || extension.equals("wml")
            || extension.equals("wmlc")
            || (extension.matches("xml|txt|html?|wbxml|")
                && (Document.looksLikeSource(found.content())
                    || Document.isCompiled(found.content())));
    if (!found.isFound() || !isDeck) {
      return null;
    }
    if (pages.size() == KEPT_PAGES) {
      pages.remove(pages.keySet().iterator().next());
    }
    Page page = read(url, found);
    pages.put(url.toString(), page);
    return page;
  }

  Page read(Url url, Resource resource) {
    byte[] content = resource.content();
    context.spend(content.length);
    Document document =
        Document.read(
            url.toString(),
            content,
            ContentType.parse(resource.contentType()).charset(),
            host.charset().orElse(null));
    document.warnings().forEach(host::warn);
    return new Page(url, document);
  }

  private Resource load(Url url) {
    ResourceLoader loader = host.loader().orElse(null);
    if (loader == null || url.length() > LONGEST_URL) {
      return Resource.failure(404, "");
    }
    try {
      return loader.load(url.toString());
    } catch (IOException failure) {
      host.warn(
          Diagnostic.of("warning: cannot read: " + failure.getMessage()).inFile(url.toString()));
      return Resource.failure(500, "");
    }
  }

  private static String typeOf(Resource resource) {
    return ContentType.parse(resource.contentType()).type();
  }

  private static String extension(Url url) {
    String name = url.lastSegment().split(";", 2)[0].toLowerCase(Locale.ROOT);
    return name.indexOf('.') < 0 ? "" : name.substring(name.lastIndexOf('.') + 1);
  }
}
