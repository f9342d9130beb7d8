package dev.cairn.wasi;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.cairn.core.Limits;
import dev.cairn.core.files.Budget;
import dev.cairn.core.files.Grant;
import dev.cairn.core.files.Handle;
import dev.cairn.core.files.Handles;
import dev.cairn.core.files.Open;
import dev.cairn.core.files.PathLock;
import dev.cairn.core.internal.Meter;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** An interrupt closes a channel of Jimfs, and the next use opens the file again. */
@Timeout(60)
class ReopeningTest {
  @Test
  void aFileThatIsClosedWhileItIsBeingOpenedAgainStaysClosed() throws Exception {
    try (FileSystem files = Jimfs.newFileSystem(Configuration.unix())) {
      Handle file =
          new Handles()
              .open(new Grant(files.getPath("/"), "/", false))
              .at("file")
              .open(Budget.of(new Meter(Limits.DEFAULT)), Open.READ | Open.WRITE | Open.CREATE);
      Thread.currentThread().interrupt();
      assertThatThrownBy(file::size).isInstanceOf(IOException.class);
      Thread.interrupted();

      CompletableFuture<Object> pathLock = new CompletableFuture<>();
      CountDownLatch held = new CountDownLatch(1);
      Thread user =
          start(
              () -> {
                pathLock.complete(PathLock.forUse());
                held.await();
                return file.size();
              });
      Thread closer;
      synchronized (pathLock.join()) {
        held.countDown();
        awaitBlockedOrEnded(user);
        closer =
            start(
                () -> {
                  file.close();
                  return null;
                });
        awaitBlockedOrEnded(closer);
      }
      user.join();
      closer.join();
      assertThatThrownBy(file::size).isInstanceOf(IOException.class);
    }
  }

  private static Thread start(Callable<Object> task) {
    Thread thread = new Thread(new FutureTask<>(task));
    thread.start();
    return thread;
  }

  private static void awaitBlockedOrEnded(Thread thread) throws InterruptedException {
    while (thread.isAlive() && thread.getState() != Thread.State.BLOCKED) {
      Thread.sleep(1);
    }
  }
}
