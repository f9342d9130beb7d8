package dev.cairn.component.wasi;

import dev.cairn.component.runtime.Store;
import dev.cairn.component.wasi.files.FileSystemHost;
import dev.cairn.component.wasi.http.HttpHost;
import dev.cairn.component.wasi.io.Allowance;
import dev.cairn.component.wasi.io.Poller;
import dev.cairn.component.wasi.net.NetworkHost;
import dev.cairn.component.wasi.net.NetworkPolicy;
import dev.cairn.core.files.Budget;
import dev.cairn.wasi.internal.Preview1;
import dev.cairn.wasi.internal.RelativeGrants;
import dev.cairn.wasi.internal.Settings;
import org.jspecify.annotations.Nullable;

/** What WASI holds for one guest. Each part is made when it is first used. */
final class GuestState {
  final Poller poller;
  final ProcessHost process;
  private final Settings settings;
  private final NetworkPolicy policy;
  private final Store store;
  private final Allowance allowance;
  private final Budget budget;
  private @Nullable FileSystemHost files;
  private @Nullable NetworkHost network;
  private @Nullable HttpHost http;

  GuestState(Preview1 shared, NetworkPolicy policy, Store store) {
    this.settings = shared.settings();
    this.policy = policy;
    this.store = store;
    allowance = new Allowance(store.bufferLimit());
    budget = Budget.of(store.meter);
    poller = new Poller(store.meter, settings.clock());
    process = new ProcessHost(shared, store, poller, budget);
  }

  FileSystemHost files() {
    if (files == null) {
      files =
          new FileSystemHost(
              RelativeGrants.withAbsoluteNames(settings.grants()),
              poller,
              budget,
              settings.clock());
    }
    return files;
  }

  NetworkHost network() {
    if (network == null) {
      network = new NetworkHost(policy, poller, store.meter, allowance);
    }
    return network;
  }

  HttpHost http() {
    if (http == null) {
      http = new HttpHost(policy, poller, allowance);
    }
    return http;
  }

  void close() {
    try {
      poller.linger();
    } finally {
      closeParts();
    }
  }

  private void closeParts() {
    if (network != null) {
      network.close();
    }
    if (http != null) {
      http.close();
    }
    if (files != null) {
      files.close();
    }
    process.close();
  }
}
