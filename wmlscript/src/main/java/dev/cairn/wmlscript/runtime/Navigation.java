package dev.cairn.wmlscript.runtime;

/** Where the browser is to go when the script has ended. The last request wins. */
public final class Navigation {
  private String url = "";
  private boolean back;

  /** Requests a URL. The empty string cancels any request. */
  public void go(String url) {
    this.url = url;
    this.back = false;
  }

  public void back() {
    url = "";
    back = true;
  }

  /** Without a history there is no card to go back to. */
  public void clearHistory() {
    back = false;
  }

  void perform(Host host) {
    if (back) {
      host.back();
    } else if (!url.isEmpty()) {
      host.go(url);
    }
  }
}
