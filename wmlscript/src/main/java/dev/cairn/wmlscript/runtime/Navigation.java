package dev.cairn.wmlscript.runtime;

import dev.cairn.wmlscript.Browser;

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

  void perform(Browser browser) {
    if (back) {
      browser.back();
    } else if (!url.isEmpty()) {
      browser.go(url);
    }
  }
}
