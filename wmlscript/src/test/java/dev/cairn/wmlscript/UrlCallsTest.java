package dev.cairn.wmlscript;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.cairn.core.Limits;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Calls by URL and access control (WAP-193, 6.4.2.2, 6.7 and 8.3). */
class UrlCallsTest {
  private static final WmlUnit ECHO =
      Scripts.unit(
          """
          function show(v) { return typeof v + ":" + String.toString(v) + " "; }
          extern function foo(a, b, c) { return show(a) + show(b) + show(c); }
          """);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          `#foo(1,-3,'hello')`                  | 0:1 0:-3 2:hello
          `#foo( +007 , .5e1 ,%09-2. )`         | 0:7 1:5.0 1:-2.0
          `#foo(true,false,invalid)`            | 3:true 3:false 4:invalid
          `#foo('Test%20argument',"a,'b)",'')`  | 2:Test argument 2:a,'b) 2:
          `#%66oo(%22%c3%a9%22,'%e9','5%\\n#')` | 2:é 2:é 2:5%\\n#
          """)
  void aFragmentPassesLiterals(String url, String expected) {
    assertThat(ECHO.instantiate().callUrl(url)).isEqualTo(expected + " ");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "http://www.host.com/scr#bar(1,-3+1,'good')",
        "http://www.host.com/scr#test(foo(1,-3,'hello'))",
        "#foo",
        "foo()",
        "#()",
        "#foo(1,)",
        "#foo(,)",
        "#foo('a)",
        "#foo(')",
        "#foo('a'b')",
        "#foo(0x10)",
        "#foo(2147483648)",
        "#foo(1e39)",
        "#foo(name)",
        "#foo()x",
        "a b#foo()"
      })
  void anythingElseIsNotACall(String url) {
    assertThatIllegalArgumentException().isThrownBy(() -> ECHO.instantiate().callUrl(url));
  }

  @Test
  void aFloatIsNotALiteralOnAnIntegerOnlyDevice() {
    WmlInstance instance = ECHO.instantiate(WmlHost.NONE.withoutFloats(), Limits.DEFAULT);
    assertThatIllegalArgumentException().isThrownBy(() -> instance.callUrl("#foo(1,2,3.0)"));
  }

  @Test
  void theHostCallsAnotherUnit() {
    WmlHost host =
        Scripts.serving(
            Map.of(
                "http://www.x.com/myScripts.scr",
                "extern function testFunc(s, n) { return s + n; }"));
    String url = "http://www.x.com/myScripts.scr#testFunc('Test%20argument',-8)";
    assertThat(ECHO.instantiate(host, Limits.DEFAULT).callUrl(url)).isEqualTo("Test argument-8");
  }

  @Test
  void unitsFunctionsAndVariablesHaveTheirOwnNameSpaces() {
    WmlUnit unit =
        Scripts.unit(
            """
            use url myTest "http://www.host.com/script";
            use url OtherScript "http://www.host.com/app/script";
            function myTest(myTest) {
              var value = myTest#myTest(myTest);
              return value;
            };
            function test3(param) { return OtherScript#test2(param+1); };
            function test(par1, par2) { return OtherScript#check(par1-par2); };
            extern function main() { return myTest(4) + test3(1) + test(9, 2); }
            """);
    WmlHost host =
        Scripts.serving(
            Map.of(
                "http://www.host.com/script",
                "extern function myTest(x) { return 'a' + x; }",
                "http://www.host.com/app/script",
                "extern function test2(x) { return 'b' + x; } extern function check(x) { return 'c' + x; }"));
    assertThat(Scripts.run(unit, host)).isEqualTo("a4b2c7");
  }

  @Test
  void eachUnitIsLoadedOnceAndKnowsItsBaseAndReferer() {
    List<String> loaded = new ArrayList<>();
    byte[] library =
        """
        use url back "../app/main";
        function local() { return URL.getBase() + " " + URL.getReferer(); }
        extern function where() { return local() + " " + back#referer(); }
        """
            .getBytes(StandardCharsets.UTF_8);
    WmlHost host =
        WmlHost.NONE.withLoader(
            url -> {
              loaded.add(url);
              return Resource.of("", library);
            });
    WmlUnit unit =
        Scripts.unit(
                """
                use url a "../lib/x?q"; use url b "HTTP://h.test/lib/./x?q";
                extern function referer() { return URL.getReferer(); }
                extern function main() { a#where(); return b#where() + " [" + referer() + "]"; }
                """)
            .withUrl("http://h.test/app/main");
    assertThat(Scripts.run(unit, host)).isEqualTo("http://h.test/lib/x?q /app/main /lib/x?q []");
    assertThat(loaded).containsExactly("http://h.test/lib/x?q");
  }

  @Test
  void aCharsetThatComesWithSourceDecidesItsEncoding() {
    byte[] source = "extern function f() { return 'да'; }".getBytes(Charset.forName("KOI8-R"));
    WmlHost host =
        WmlHost.NONE.withLoader(
            url -> Resource.of("text/vnd.wap.wmlscript; Charset=\"koi8-r\"", source));
    assertThat(ECHO.instantiate(host, Limits.DEFAULT).callUrl("other#f()")).isEqualTo("да");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          domain "wapforum.org" path "/finance" | http://wapforum.org/finance/money.cgi | true
          domain "wapforum.org" path "/finance" | https://www.wapforum.org/finance/markets.cgi | true
          domain "wapforum.org" path "/finance" | http://www.wapforum.org/finance/demos/packages.cgi?x=123&y=456 | true
          domain "wapforum.org" path "/finance" | http://www.test.net/finance | false
          domain "wapforum.org" path "/finance" | http://www.wapforum.org/internal/foo.wml | false
          domain "wapforum.org" | http://WWW.WapForum.org:8080/ | true
          domain "forum.org"    | http://www.wapforum.org/ | false
          domain "wapforum.org" | http://wapforum.org@evil.test/ | false
          domain "wapforum.org" | http://wapforum.org.evil.test/ | false
          path "/X"      | http://home.test/X/Y | true
          path "/X"      | http://home.test/X | true
          path "/X"      | http://home.test/XZ | false
          path "/X"      | http://home.test/x/Y | false
          path "/X"      | http://away.test/X/Y | false
          path "/X"      | http://home.test/X/../Y | false
          path "/X"      | http://home.test/X/..;p/Y | false
          path "/X"      | http://home.test/X/%2e%2E%2fY | false
          path "/"       | http://sub.home.test | true
          path "../app/" | http://home.test/app/main | true
          path "."       | http://home.test/lib/other | true
          path "."       | http://home.test/app/main | false
          """)
  void accessDependsOnTheCallersUrl(String rule, String caller, boolean allowed) {
    String url = "http://home.test/lib/unit";
    String source = "use access " + rule + "; extern function main() { return true; }";
    WmlUnit calling =
        Scripts.unit("use url u '" + url + "'; extern function main() { return u#main(); }");
    assertThat(isAllowed(calling.withUrl(caller), Scripts.serving(Map.of(url, source))))
        .isEqualTo(allowed);

    WmlUnit guarded = Scripts.unit(source).withUrl(url);
    assertThat(isAllowed(guarded, WmlHost.NONE.withBrowser(new MemoryBrowser(caller))))
        .isEqualTo(allowed);
    assertThat(isAllowed(guarded, WmlHost.NONE)).isTrue();
  }

  private static boolean isAllowed(WmlUnit unit, WmlHost host) {
    try {
      return (Boolean) Scripts.run(unit, host);
    } catch (WmlException fatal) {
      assertThat(fatal.error()).isEqualTo(FatalError.ACCESS_VIOLATION);
      return false;
    }
  }
}
