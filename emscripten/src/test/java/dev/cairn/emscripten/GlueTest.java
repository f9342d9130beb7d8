package dev.cairn.emscripten;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.entry;

import dev.cairn.core.InputException;
import dev.cairn.emscripten.files.SharedFiles.Packed;
import dev.cairn.emscripten.glue.Glue;
import dev.cairn.emscripten.glue.Snippets;
import dev.cairn.wasm.Caller;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Trap;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.text.Wat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GlueTest {
  private static final WasmModule MODULE =
      Wat.load(
          """
          (import "a" "a" (memory 1 7))
          (import "a" "b" (func $max (result i32)))
          (import "a" "$" (func $own (result i32)))
          (global $made (mut i32) (i32.const 0))
          (func (export "c") (global.set $made (i32.const 1)))
          (func (export "e") (result i32)
            (i32.add (i32.add (call $max) (call $own)) (global.get $made)))
          """);
  private static final int ANSWER = (7 << 16) + 20 + 1;

  private static final String OLD =
      """
      var asmLibraryArg={"b":_emscripten_get_heap_max,"a":wasmMemory,"$":own_function};
      var info={"a":asmLibraryArg};
      var ___wasm_call_ctors=Module["___wasm_call_ctors"]=function(){
        return(___wasm_call_ctors=Module["___wasm_call_ctors"]=Module["asm"]["c"]).apply(null,arguments)};
      var _answer=Module["_answer"]=function(){
        return(_answer=Module["_answer"]=Module["asm"]["e"]).apply(null,arguments)};
      """;
  private static final String NEW =
      """
      \uFEFFvar quote = /["'{]/g, text = `}${ {a: 1, b: "`"}.b }{`; // it's {\r
      var wasmImports = {\r
      \t/** @export */ a: wasmMemory,\r
      \t/** @export */ b: _emscripten_get_heap_max, $: _own_function,\r
      };\r
      function assignWasmExports(wasmExports) { _answer = Module['_answer'] = wasmExports['e']; }\r
      wasmExports['c']();""";

  @TempDir Path temp;

  private Emscripten.Builder host(String glue) throws IOException {
    return Emscripten.builder().glue(Files.writeString(temp.resolve("a.js"), glue));
  }

  private static Imports own(String module, String name) {
    return Imports.builder().function(module, name, (Caller caller) -> 20).build();
  }

  @ParameterizedTest
  @ValueSource(strings = {OLD, NEW})
  void realNamesServeImportsExportsAndSnapshots(String glue) throws IOException {
    Instance instance = host(glue).imports(own("env", "own_function")).build().instantiate(MODULE);
    assertThat(instance.function("answer").call()).containsExactly(ANSWER);
    assertThat(instance.snapshot().instantiate().function("answer").call()).containsExactly(ANSWER);
  }

  @Test
  void mangledGlueIsReadByWhatItsFunctionsDo() throws IOException {
    String glue = "var t,x={a:t,b:()=>2147483648,$:function(){return d.cb()}};d._answer=b.e;Z.c()";
    Instance instance = host(glue).imports(own("a", "$")).build().instantiate(MODULE);
    assertThat(instance.function("answer").call()).containsExactly(ANSWER);
  }

  @Test
  void theHelpersOfMangledGlueAreKnownByTheirUse() {
    WasmModule module =
        Wat.load(
            """
            (import "a" "a" (func (param i32)))
            (func (export "b") (result i32) i32.const 0)
            (func (export "c") (param i32))
            (func (export "d") (param i32 i32))
            (func (export "e") (param i32) (result i32) i32.const 0)
            """);
    Glue glue =
        new Glue(
            "",
            """
            var k={a:q},S=()=>(S=w.b)(),R=n=>(R=w.c)(n),T=(n,m)=>(T=w.d)(n,m),A=n=>(A=w.e)(n);
            function q(n){var c=S();try{G(n)()}catch(e){R(c);if(e!==e+0)throw e;T(1,0)}}
            function m(n){var v=A(4*(n+1))}
            """);
    Glue.Names names = glue.names(module.imports(), module.exports());
    assertThat(names.imports()).containsEntry("a", "invoke_vi");
    assertThat(names.exports())
        .containsEntry("stackSave", "b")
        .containsEntry("stackRestore", "c")
        .containsEntry("setThrew", "d")
        .containsEntry("stackAlloc", "e");
  }

  /**
   * Calls on paths in the shapes that Closure Compiler leaves. {@code T} stands for a try block.
   */
  private static Glue.Names namesOfPathCalls(String entries) {
    String imports =
        entries.replaceAll(
            "T\\[(.*?)]", "function(a,b){try{$1}catch(c){if(!c.Z)throw c;return-c.Z}}");
    Glue glue =
        new Glue(
            "",
            """
            function other(){function F(){}}
            var F=a=>String.fromCharCode(a),W=(a,b)=>{w[a+32>>2]=4096},M=(a,b)=>a.mode&-4096|b,
            k={%s};
            """
                .formatted(imports));
    StringBuilder module = new StringBuilder();
    for (String entry : entries.split(", ", -1)) {
      module.append(
          "(import \"a\" \"%s\" (func (param i32 i32) (result i32)))".formatted(entry.charAt(0)));
    }
    return glue.names(Wat.load(module.toString()).imports(), List.of());
  }

  @Test
  void callsThatLookAlikeAreToldApartByTheirOrder() {
    String stat = "T[return W(S,F(a),b)||W(b,!0)]";
    assertThat(
            namesOfPathCalls("q:T[M(F(a),b)], c:T[W(R(a),b)], z:" + stat + ", b:" + stat).imports())
        .containsOnly(
            entry("q", "__syscall_chmod"),
            entry("c", "__syscall_fstat64"),
            entry("z", "__syscall_lstat64"),
            entry("b", "__syscall_stat64"));
  }

  @Test
  void aCallThatTwoNamesFitGetsNeither() {
    Glue.Names names = namesOfPathCalls("a:T[return W(S,F(a),b)||W(b,!0)]");
    assertThat(names.imports()).isEmpty();
    assertThat(names.unexplained()).containsOnlyKeys("a");
  }

  @Test
  void aMangledFunctionIsShownIfItIsMissingAndProvidedIfItIsConstant() throws IOException {
    String glue = "var t,x={a:t,b:()=>2147483648,$:%s};d._answer=b.e;Z.c()";
    Emscripten lacking = host(glue.formatted("function(){return d.cb('x')}")).build();
    assertThatThrownBy(() -> lacking.instantiate(MODULE))
        .hasMessageContainingAll("missing import a.$", "a.$ is function(){return d.cb(\"x\")}");
    Instance instance = host(glue.formatted("()=>20")).build().instantiate(MODULE);
    assertThat(instance.function("answer").call()).containsExactly(ANSWER);
  }

  private static final String TRAPS =
      """
      (import "a" "a" (memory 1 7))
      (import "a" "b" (func (result i32)))
      (import "a" "$" (func (result i32)))
      (func (export "c"))
      (func (export "e") (call 4))
      (func unreachable)
      """;

  private List<String> stackOfTrap() throws IOException {
    return stackOfTrap(WasmModule.loader());
  }

  private List<String> stackOfTrap(WasmModule.Loader loader) throws IOException {
    WasmModule module = loader.load(Files.write(temp.resolve("a.wasm"), Wat.assemble(TRAPS)));
    Instance instance = host(OLD).imports(own("a", "$")).build().instantiate(module);
    return catchThrowableOfType(Trap.class, () -> instance.function("answer").call())
        .guestStack()
        .stream()
        .map(frame -> frame.substring(0, frame.indexOf(" (byte")))
        .toList();
  }

  @Test
  void aTrapHasTheNamesOfTheGlueAndOfASymbolMap() throws IOException {
    assertThat(stackOfTrap()).containsExactly("function 4", "answer");
    Path map = temp.resolve("a.js.symbols");
    Files.writeString(map, "\uFEFF0:x\r\n1:y\r\n2:z\r\n3:ask\r\n4:geo::area\\28int\\2c\\20int\\29");
    assertThat(stackOfTrap()).containsExactly("geo::area(int, int)", "ask");
    assertThat(stackOfTrap(WasmModule.loader().name("plug-in").sourceMap(temp.resolve("b.map"))))
        .containsExactly("geo::area(int, int)", "ask");
    Files.writeString(map, "0:of\n1:another\n2:build\n3:altogether\n");
    assertThat(stackOfTrap()).containsExactly("function 4", "answer");
  }

  @Test
  void aMissingImportHasItsRealName() throws IOException {
    Emscripten host = host(OLD).build();
    assertThatThrownBy(() -> host.instantiate(MODULE)).hasMessageContaining("env.own_function");
  }

  @Test
  void absentOrForeignGlueIsNamedAsTheCause() throws IOException {
    assertThatThrownBy(() -> Emscripten.builder().build().instantiate(MODULE))
        .hasMessageContainingAll("minified", ".js", "a.b");
    Emscripten host = host("var wasmImports={a:_abort}").build();
    assertThatThrownBy(() -> host.instantiate(MODULE))
        .hasMessageContainingAll("a.js", "not built with the module");
  }

  @Test
  void shortNamesAloneAreNotMinified() {
    assertThat(Emscripten.looksMinified(MODULE)).isTrue();
    assertThat(
            Emscripten.looksMinified(
                Wat.load("(import \"env\" \"log\" (func)) (func (export \"run\"))")))
        .isFalse();
  }

  @Test
  void aSingleFileBuildHoldsItsModule() throws IOException {
    byte[] bytes = Wat.assemble("(memory 1)");
    String url =
        "data:application/octet-stream;base64," + Base64.getEncoder().encodeToString(bytes);
    Path glue = Files.writeString(temp.resolve("a.js"), "var p='data:;base64,',f='" + url + "'");
    assertThat(Emscripten.embeddedModule(glue)).isEqualTo(bytes);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\0", "\\0", "\\x00", "\\u0000"})
  void aSingleFileBuildMayHaveACharacterForEachByte(String zero) throws IOException {
    String text = "var n='wasm',b=binaryDecode('" + zero + "asm\1\\r\\n\\'\\\\\u00ff')";
    assertThat(Emscripten.embeddedModule(Files.writeString(temp.resolve("a.js"), text)))
        .containsExactly(0, 'a', 's', 'm', 1, '\r', '\n', '\'', '\\', 0xff);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "// a comment\r",
        "s='a\\\r\n';",
        "n=i++/2;",
        "n=o.in/2;",
        "n=/a/ /2;",
        "n=i--/2;"
      })
  void whatComesBeforeATableDoesNotHideIt(String before) {
    assertThat(new Glue("", before + "T={2000:()=>1}").snippets()).containsOnly(entry(2000L, "1"));
  }

  @Test
  void scriptsAtLowAddressesAreAllFound() {
    assertThat(new Glue("", "var ASM_CONSTS={16:()=>1,32:()=>2}").snippets())
        .containsOnly(entry(16L, "1"), entry(32L, "2"));
  }

  @Test
  void scriptsDifferByTheirRegularExpressions() {
    assertThat(Snippets.spelling("s.split( /[,(]/g )")).isEqualTo("s.split(/[,(]/g)");
  }

  @Test
  void theNameOfAPackedFileMayHaveAnyEscape() {
    Glue glue = new Glue("", "[{filename:'/\\xe9\\u00e9\\t\\\\',start:0,end:1}]");
    assertThat(glue.packedFiles(new byte[1])).extracting(Packed::path).containsExactly("/éé\t\\");
  }

  @Test
  void compressedFilesAreNotTakenForPlainOnes() {
    Glue glue = new Glue("", "c={'cachedOffset':9};[{filename:'/a',start:0,end:1}]");
    assertThatThrownBy(() -> glue.packedFiles(new byte[9])).hasMessageContaining("-sLZ4");
  }

  @Test
  void manyExportsOfManyObjectsAreRead() {
    StringBuilder text = new StringBuilder("v=w.c;");
    for (int i = 0; i < 100_000; i++) {
      text.append("M._f%1$d=w.e;o%1$d.e;".formatted(i));
    }
    assertThat(new Glue("", text.toString()).names(List.of(), MODULE.exports()).exports())
        .containsEntry("f99999", "e");
  }

  @Test
  void deepAndLongTextNeedsNoStack() {
    Glue glue = new Glue("", "x={a:(`${".repeat(100_000) + "y=b.e=".repeat(100_000));
    assertThat(glue.names(List.of(), MODULE.exports()).exports()).doesNotContainKey("answer");
    assertThatThrownBy(() -> glue.names(MODULE.imports(), List.of()))
        .isInstanceOf(InputException.class);
  }

  @Provide
  Arbitrary<List<String>> scraps() {
    return Arbitraries.of(
            "={a:x,b:x,$:x}",
            "{",
            "}",
            "(",
            ")",
            "[",
            "]",
            "`",
            "${",
            "'",
            "\\",
            "/",
            "/*",
            "=",
            "=>",
            ".",
            "e",
            "x",
            "function",
            ",",
            ":",
            "\n",
            "();try{",
            "={a:x,b:()=>x(),$:function(){x.y(x)}}",
            "={2000:",
            "x=x=>",
            "]=stat.mode",
            "'filename':'f',start")
        .list()
        .ofMaxSize(30);
  }

  @Property(seed = "1", tries = 2000)
  void anyTextIsReadOrRefused(@ForAll("scraps") List<String> scraps) {
    Glue glue = new Glue("", String.join("", scraps));
    assertThat(glue.names(List.of(), MODULE.exports()).exports().values()).isSubsetOf("c", "e");
    assertThat(glue.offsetOfMode() + glue.stackTop() + glue.threadStackBytes()).isEqualTo(-3);
    assertThat(glue.snippets().keySet()).allMatch(address -> address >= 2000);
    try {
      assertThat(glue.names(MODULE.imports(), List.of()).imports().keySet())
          .isSubsetOf("a", "b", "$");
      assertThat(glue.packedFiles(new byte[0])).isEmpty();
    } catch (InputException refused) {
      assertThat(refused.diagnostics()).hasSize(1);
    }
  }
}
