package dev.cairn.wmlscript;

import dev.cairn.wmlscript.runtime.Services;
import java.util.Objects;

/** What a script may reach outside itself, and the kind of device it runs on. Immutable. */
public final class WmlHost {
  /**
   * No services: no URL loads, the WMLBrowser and Dialogs libraries give invalid, and there is no
   * certificate to sign with.
   */
  public static final WmlHost NONE = new WmlHost(new Services(null, null, null, null, true));

  private final Services services;

  private WmlHost(Services services) {
    this.services = services;
  }

  public WmlHost withLoader(ResourceLoader loader) {
    Objects.requireNonNull(loader, "loader");
    Services s = services;
    return new WmlHost(new Services(loader, s.browser(), s.dialogs(), s.signer(), s.floats()));
  }

  public WmlHost withBrowser(Browser browser) {
    Objects.requireNonNull(browser, "browser");
    Services s = services;
    return new WmlHost(new Services(s.loader(), browser, s.dialogs(), s.signer(), s.floats()));
  }

  public WmlHost withDialogs(Dialogs dialogs) {
    Objects.requireNonNull(dialogs, "dialogs");
    Services s = services;
    return new WmlHost(new Services(s.loader(), s.browser(), dialogs, s.signer(), s.floats()));
  }

  public WmlHost withSigner(Signer signer) {
    Objects.requireNonNull(signer, "signer");
    Services s = services;
    return new WmlHost(new Services(s.loader(), s.browser(), s.dialogs(), signer, s.floats()));
  }

  /** Behaves as a device that has integers alone (WAP-193, 13): each float is invalid. */
  public WmlHost withoutFloats() {
    Services s = services;
    return new WmlHost(new Services(s.loader(), s.browser(), s.dialogs(), s.signer(), false));
  }

  Services services() {
    return services;
  }
}
