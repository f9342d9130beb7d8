package dev.cairn.wmlscript;

import dev.cairn.core.Diagnostic;
import java.nio.charset.Charset;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/** What a script may reach outside itself, and the kind of device it runs on. Immutable. */
public final class WmlHost {
  /**
   * No services: no URL loads, the WMLBrowser, Dialogs and WTAPublic libraries give invalid, and
   * there is no certificate to sign with.
   */
  public static final WmlHost NONE = new WmlHost(new Services());

  private final Services services;

  private WmlHost(Services services) {
    this.services = services;
  }

  public WmlHost withLoader(ResourceLoader loader) {
    Services changed = services.copy();
    changed.loader = Objects.requireNonNull(loader, "loader");
    return new WmlHost(changed);
  }

  public WmlHost withBrowser(Browser browser) {
    Services changed = services.copy();
    changed.browser = Objects.requireNonNull(browser, "browser");
    return new WmlHost(changed);
  }

  public WmlHost withDialogs(Dialogs dialogs) {
    Services changed = services.copy();
    changed.dialogs = Objects.requireNonNull(dialogs, "dialogs");
    return new WmlHost(changed);
  }

  public WmlHost withSigner(Signer signer) {
    Services changed = services.copy();
    changed.signer = Objects.requireNonNull(signer, "signer");
    return new WmlHost(changed);
  }

  public WmlHost withPhone(Phone phone) {
    Services changed = services.copy();
    changed.phone = Objects.requireNonNull(phone, "phone");
    return new WmlHost(changed);
  }

  /** The encoding of loaded text that is not Unicode and declares none. The default is Latin-1. */
  public WmlHost withCharset(Charset charset) {
    Services changed = services.copy();
    changed.charset = Objects.requireNonNull(charset, "charset");
    return new WmlHost(changed);
  }

  /** Hears of what goes wrong without ending the run, such as an encoding that was guessed. */
  public WmlHost withWarnings(Consumer<Diagnostic> warnings) {
    Services changed = services.copy();
    changed.warnings = Objects.requireNonNull(warnings, "warnings");
    return new WmlHost(changed);
  }

  /** Behaves as a device that has integers alone (WAP-193, 13): each float is invalid. */
  public WmlHost withoutFloats() {
    Services changed = services.copy();
    changed.floats = false;
    return new WmlHost(changed);
  }

  public Optional<ResourceLoader> loader() {
    return Optional.ofNullable(services.loader);
  }

  public Optional<Phone> phone() {
    return Optional.ofNullable(services.phone);
  }

  public Optional<Charset> charset() {
    return Optional.ofNullable(services.charset);
  }

  /** Passes a warning to the receiver of {@link #withWarnings}, if there is one. */
  public void warn(Diagnostic warning) {
    services.warn(warning);
  }

  Services services() {
    return services;
  }
}
