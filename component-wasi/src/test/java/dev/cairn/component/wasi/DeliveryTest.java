package dev.cairn.component.wasi;

import static dev.cairn.component.wasi.Calls.call;
import static dev.cairn.component.wasi.Calls.error;
import static dev.cairn.component.wasi.Calls.loopbackPolicy;
import static dev.cairn.component.wasi.Calls.poller;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.component.value.Result;
import dev.cairn.component.value.Variant;
import dev.cairn.component.wasi.http.Body;
import dev.cairn.component.wasi.http.HttpHost;
import dev.cairn.component.wasi.http.Reply;
import dev.cairn.component.wasi.io.Allowance;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class DeliveryTest {
  private final HttpHost host = new HttpHost(loopbackPolicy(), poller(), new Allowance(1 << 20));

  /** The status and headers that a client gets for a response with a length of 5 and no body. */
  private String answer(String method, int status, InputStream requestBody) throws Exception {
    Object fields = call(host, "[constructor]fields");
    call(fields, "append", "content-length", new byte[] {'5'});
    Object response = call(host, "[constructor]outgoing-response", fields);
    call(response, "set-status-code", status);
    assertThat(
            error(host, "[static]outgoing-body.finish", call(response, "body"), Optional.empty()))
        .isEqualTo(new Variant("HTTP-response-body-size", Optional.of(0L)));
    Reply reply = new Reply();
    call(host, "[static]response-outparam.set", reply, Result.ok(response));
    StringBuilder head = new StringBuilder();
    Exchange exchange =
        new Exchange() {
          @Override
          public String method() {
            return method;
          }

          @Override
          public String target() {
            return "/";
          }

          @Override
          public List<Map.Entry<String, String>> headers() {
            return List.of();
          }

          @Override
          public InputStream body() {
            return requestBody;
          }

          @Override
          public OutputStream respond(
              int code, List<Map.Entry<String, String>> headers, long length) {
            head.append(code).append(headers);
            return OutputStream.nullOutputStream();
          }
        };
    new Delivery(exchange, new Body(), task -> new Thread(task).start(), Duration.ZERO)
        .send(reply, failure -> {});
    return head.toString();
  }

  @Test
  void aResponseWithoutABodyMayStateALength() throws Exception {
    assertThat(answer("HEAD", 200, null)).isEqualTo("200[content-length=5]");
    assertThat(answer("GET", 304, null)).isEqualTo("304[content-length=5]");
    assertThat(answer("GET", 204, null)).isEqualTo("204[]");
    assertThat(answer("GET", 200, null)).startsWith("500");
  }

  @Test
  @Timeout(60)
  void aClientCannotDripAnUnwantedBodyForEver() throws Exception {
    InputStream dripping =
        new InputStream() {
          @Override
          public int read() {
            return 0;
          }

          @Override
          public int read(byte[] bytes, int offset, int length) {
            LockSupport.parkNanos(1_000_000);
            return 1;
          }
        };
    assertThat(answer("POST", 204, dripping)).isEqualTo("204[]");
  }
}
