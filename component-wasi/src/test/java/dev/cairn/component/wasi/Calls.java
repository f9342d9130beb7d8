package dev.cairn.component.wasi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.component.value.Variant;
import dev.cairn.component.wasi.io.Arguments;
import dev.cairn.component.wasi.io.Callee;
import dev.cairn.component.wasi.io.Poller;
import dev.cairn.component.wasi.io.Refusal;
import dev.cairn.component.wasi.net.NetworkPolicy;
import dev.cairn.core.Limits;
import dev.cairn.core.internal.Meter;
import dev.cairn.wasi.Wasi;
import dev.cairn.wasi.internal.NetworkGrant;
import dev.cairn.wasi.internal.Preview1;
import java.io.ByteArrayOutputStream;
import java.net.InetAddress;
import java.util.stream.Stream;

/** Calls WASI's host objects as a guest's imports do, with values in the dynamic form. */
final class Calls {
  private Calls() {}

  static Poller poller() {
    return new Poller(
        new Meter(Limits.DEFAULT), Preview1.open(Wasi.builder().build()).settings().clock());
  }

  static Object call(Object callee, String name, Object... arguments) {
    return ((Callee) callee).call(name, new Arguments(arguments, 0));
  }

  /** The error of a call that must fail. */
  static Object error(Object callee, String name, Object... arguments) {
    try {
      throw new AssertionError(name + " gave " + call(callee, name, arguments));
    } catch (Refusal refusal) {
      return refusal.error();
    }
  }

  static void await(Object resource) {
    call(call(resource, "subscribe"), "block");
  }

  static String readAll(Object stream) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    try {
      while (true) {
        all.writeBytes((byte[]) call(stream, "blocking-read", 10_000L));
      }
    } catch (Refusal end) {
      assertThat(end.error()).isEqualTo(Variant.of("closed"));
      return all.toString(UTF_8);
    }
  }

  static NetworkPolicy loopbackPolicy(String... grants) {
    return new NetworkPolicy(
        Stream.of(grants).map(NetworkGrant::parse).toList(),
        name -> InetAddress.getAllByName("127.0.0.1"));
  }

  static void drop(Object resource) {
    try {
      ((AutoCloseable) resource).close();
    } catch (Exception e) {
      throw new AssertionError(e);
    }
  }
}
