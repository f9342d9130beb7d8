package dev.cairn.wmlscript.deck;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.Limits;
import dev.cairn.core.internal.Meter;
import dev.cairn.wmlscript.Phone;
import dev.cairn.wmlscript.Resource;
import dev.cairn.wmlscript.WmlHost;
import dev.cairn.wmlscript.markup.Element;
import dev.cairn.wmlscript.markup.Tag;
import dev.cairn.wmlscript.url.Url;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Performs tasks, and then those of the events that they raise. */
final class Navigator {
  /** Cards can send each other on for ever. */
  private static final int MOST_TASKS = 1000;

  final History history;
  private final WmlHost host;
  private final Server server;
  private final Context context;
  private final Site site;
  private final Scripts scripts;

  /** Whether a card was entered or refreshed, which starts its timer. The player resets it. */
  boolean entered;

  /** Whether a script ran, which may have changed what the inputs hold. The player resets it. */
  boolean scripted;

  Navigator(Page first, WmlHost host, Limits limits, Server server, Context context) {
    this.history = new History(new Visit(first, first.firstCard));
    this.host = host;
    this.server = server;
    this.context = context;
    this.site = new Site(host, first, context);
    this.scripts = new Scripts(host, limits, context, history);
  }

  void perform(@Nullable Element first, Meter clock) {
    Element task = first;
    for (int done = 0; task != null; done++) {
      if (done == MOST_TASKS) {
        warn("the cards sent each other on " + MOST_TASKS + " times, so this one stays");
        return;
      }
      clock.poll();
      task = performOne(task);
    }
  }

  /** Each of these returns the task of the event that it raises, or null. */
  private @Nullable Element performOne(Element task) {
    List<Map.Entry<String, String>> settings = context.pairs(task, Tag.SETVAR);
    return switch (task.tag()) {
      case GO, A -> {
        Link link = new Link(context.url(task.get("href")));
        Url url = link.resolve(history.current().page().url);
        String address = url == null ? link.text() : url.toString();
        boolean post = task.is("method", "post");
        List<Map.Entry<String, String>> fields = context.pairs(task, Tag.POSTFIELD);
        yield go(link, url, new Server.Request(link.text(), address, post, fields), settings);
      }
      case PREV -> back(settings);
      case REFRESH -> {
        context.setAll(settings);
        entered = true;
        yield null;
      }
      default -> null;
    };
  }

  @Nullable Element start(String id) {
    Element task = enter(history.current().page(), id, List.of());
    history.forget();
    return task;
  }

  @Nullable Element back(List<Map.Entry<String, String>> settings) {
    if (!history.pop()) {
      return null;
    }
    context.setAll(settings);
    entered = true;
    return handler("onenterbackward");
  }

  @Nullable Element handler(String event) {
    return history.current().page().handler(history.current().card(), event);
  }

  private @Nullable Element go(
      Link link,
      @Nullable Url url,
      Server.Request request,
      List<Map.Entry<String, String>> settings) {
    Phone phone = host.phone().orElse(null);
    if (phone != null && Wtai.isLink(link)) {
      context.setAll(settings);
      Wtai.follow(link, phone, context);
      return null;
    }
    Page here = history.current().page();
    Page page = link.isLocal() ? here : url == null ? null : site.page(url);
    if (page == null && url != null && site.hasScript(url)) {
      context.setAll(settings);
      return call(link, url);
    }
    if (page == null) {
      Resource answer = server.answer(request).filter(Resource::isFound).orElse(null);
      if (answer == null) {
        return null;
      }
      page = site.read(url == null ? here.url : url, answer);
    }
    if (!link.isLocal() && !page.admits(here.url)) {
      warn(page.url + " does not admit this deck");
      return null;
    }
    return enter(page, link.card(), settings);
  }

  private @Nullable Element enter(Page page, String id, List<Map.Entry<String, String>> settings) {
    Element card = page.card(id);
    context.setAll(settings);
    history.push(new Visit(page, card == null ? page.firstCard : card));
    if (card == null) {
      warn("the deck has no card " + id + ", so its first is shown");
    }
    if (history.current().card().is("newcontext", "true")) {
      scripts.newContext();
    }
    entered = true;
    return handler("onenterforward");
  }

  private @Nullable Element call(Link link, Url script) {
    scripted = true;
    Scripts.Wishes wishes = scripts.run(link.call(script));
    entered |= wishes.refresh;
    if (wishes.destination == null) {
      return wishes.back ? back(List.of()) : null;
    }
    // The URL is relative to the card. Some phones took it to be relative to the script.
    Link next = new Link(wishes.destination.strip());
    Url fromCard = next.resolve(history.current().page().url);
    Url fromScript = next.resolve(script);
    boolean besideScript =
        !next.isLocal() && !exists(fromCard) && fromScript != null && exists(fromScript);
    return Element.go(besideScript ? fromScript + next.fragmentPart() : next.text());
  }

  private boolean exists(@Nullable Url url) {
    return url != null && (site.page(url) != null || site.hasScript(url));
  }

  private void warn(String message) {
    host.warn(Diagnostic.of("warning: " + message).inFile(history.current().page().url.toString()));
  }
}
