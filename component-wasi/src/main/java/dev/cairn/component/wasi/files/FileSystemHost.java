package dev.cairn.component.wasi.files;

import dev.cairn.component.wasi.io.Arguments;
import dev.cairn.component.wasi.io.Callee;
import dev.cairn.component.wasi.io.Poller;
import dev.cairn.component.wasi.io.StreamError;
import dev.cairn.core.files.Budget;
import dev.cairn.core.files.Directory;
import dev.cairn.core.files.Grant;
import dev.cairn.core.files.Handles;
import dev.cairn.wasi.internal.GuestClock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** One guest's files. */
public final class FileSystemHost implements Callee {
  final Poller poller;
  final Budget budget;
  final GuestClock clock;
  private final List<Grant> grants;
  private final Handles handles = new Handles();

  /** Each is opened once, and stays open however often the guest asks for it and drops it. */
  private final List<Directory> granted = new ArrayList<>();

  public FileSystemHost(List<Grant> grants, Poller poller, Budget budget, GuestClock clock) {
    this.grants = grants;
    this.poller = poller;
    this.budget = budget;
    this.clock = clock;
  }

  @Override
  public Object call(String name, Arguments arguments) {
    return switch (name) {
      case "get-directories" -> directories();
      case "filesystem-error-code" -> {
        StreamError error = arguments.get(0, StreamError.class);
        yield error.code() == null ? Optional.of(FileErrors.code(error.errno())) : Optional.empty();
      }
      default -> throw Callee.unknown(name);
    };
  }

  private List<Object> directories() {
    List<Object> directories = new ArrayList<>();
    for (int i = 0; i < grants.size(); i++) {
      if (i == granted.size()) {
        granted.add(handles.open(grants.get(i)));
      }
      directories.add(
          List.of(new Descriptor(this, granted.get(i), Set.of()), grants.get(i).guestPath()));
    }
    return directories;
  }

  public void close() {
    handles.close();
  }
}
