package dev.cairn.wasm.compiler.differential;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.util.Base64;
import java.util.List;

/** A process of node that makes the {@link Calls} on V8. */
final class Node implements AutoCloseable {
  private static final String COMMAND = System.getProperty("differential.node", "node");

  /** The first versions with tail calls, and with all that a modern module uses. */
  private static final int OLDEST = 20;

  private static final int MODERN = 24;

  private static final String SCRIPT =
      """
      const table = Int32Array.from({ length: 256 }, (_, n) => {
        for (let k = 0; k < 8; k++) n = n & 1 ? 0xedb88320 ^ (n >>> 1) : n >>> 1;
        return n;
      });
      const crc32 = require('zlib').crc32 ?? ((bytes, sum) =>
        ~bytes.reduce((crc, byte) => table[(crc ^ byte) & 255] ^ (crc >>> 8), ~sum) >>> 0);
      const checksum = exports => Object.keys(exports).filter(name => /^m\\d$/.test(name))
        .reduce((sum, name) => crc32(new Uint8Array(exports[name].buffer), sum), 0);
      const ending = e => {
        if (e instanceof WebAssembly.Exception) return 'throws';
        if (!(e instanceof WebAssembly.RuntimeError)) throw e;
        if (/memory access|unaligned|data segment/.test(e.message)) return 'traps-memory';
        if (/by zero/.test(e.message)) return 'traps-zero';
        return /unreachable/.test(e.message) ? 'traps-unreachable' : 'traps';
      };
      require('readline').createInterface({ input: process.stdin }).on('line', line => {
        const [calls, binary] = line.split(' ');
        const module = new WebAssembly.Module(Buffer.from(binary, 'base64'));
        let exports;
        const grow = () => {
          if (exports.m0.buffer.byteLength >> 16 >= exports.most.value) return;
          try { exports.m0.grow(1); } catch (wantsBigInt) { exports.m0.grow(1n); }
        };
        const outcomes = [];
        for (let call = 0; call < Number(calls); ) {
          if (call %% %d == 0) exports = new WebAssembly.Instance(module, { host: { grow } }).exports;
          let end = 'returns';
          try {
            exports.run(call, BigInt(call) * %dn);
          } catch (e) {
            end = ending(e);
          }
          outcomes.push(end + ':' + exports.state() + (++call %% %d ? '' : ':' + checksum(exports)));
        }
        console.log(outcomes.join(' '));
      });
      """
          .formatted(Calls.PER_INSTANCE, Calls.INPUT_STEP, Calls.PER_CHECKSUM);

  private final int version = installedVersion();
  private Process process;

  /** Zero if there is none. */
  private static int installedVersion() {
    try {
      Process asked = new ProcessBuilder(COMMAND, "--version").start();
      String version = new String(asked.getInputStream().readAllBytes(), UTF_8);
      return Integer.parseInt(version.substring(1, version.indexOf('.')));
    } catch (IOException absent) {
      return 0;
    }
  }

  boolean runs(boolean modern) {
    return version >= (modern ? MODERN : OLDEST);
  }

  List<String> outcomes(byte[] binary, int calls) throws IOException {
    if (process == null) {
      process =
          new ProcessBuilder(COMMAND, "--no-warnings", "-e", SCRIPT)
              .redirectErrorStream(true)
              .start();
    }
    Writer requests = process.outputWriter(UTF_8);
    requests.write(calls + " " + Base64.getEncoder().encodeToString(binary) + "\n");
    requests.flush();
    String line = process.inputReader(UTF_8).readLine();
    assertThat(line)
        .as(() -> "node failed: " + process.inputReader(UTF_8).lines().toList())
        .containsPattern("^(returns|throws|traps)");
    return List.of(line.split(" ", -1));
  }

  @Override
  public void close() {
    if (process != null) {
      process.destroy();
    }
  }
}
