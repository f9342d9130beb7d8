package dev.cairn.cli;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** WebAssembly: binary modules, WAT and Wasmin. */
final class WasmFormat implements Format {
  @Override
  public String name() {
    return "WebAssembly";
  }

  @Override
  public List<String> extensions() {
    return List.of("wasm", "wat", "wsmn");
  }

  @Override
  public boolean recognises(Input input) {
    return input.startsWith(0, 'a', 's', 'm');
  }

  @Override
  public Set<Option> options() {
    return Set.of(Option.INVOKE, Option.DIR, Option.DIR_RO, Option.ENV, Option.SYNTAX);
  }

  @Override
  public int run(Input input, Invocation invocation) {
    return new WasmRun(invocation).run(input, invocation.libraries(this));
  }

  @Override
  public void check(Input input, Invocation invocation) {
    WasmTools.check(input);
  }

  @Override
  public void disassemble(Input input, Invocation invocation, Writer out) throws IOException {
    WasmTools.disassemble(input, invocation, out);
  }

  @Override
  public byte[] assemble(Input input, Invocation invocation) {
    return WasmTools.assemble(input);
  }

  @Override
  public Map<String, Object> inspect(Input input, Invocation invocation) {
    return WasmTools.inspect(input);
  }
}
