package dev.cairn.wmlscript;

import dev.cairn.core.AllocationLimitException;
import dev.cairn.core.DeadlineExceededException;
import dev.cairn.core.Diagnostic;
import dev.cairn.core.FuelExhaustedException;
import dev.cairn.core.GuestException;
import dev.cairn.core.GuestInterruptedException;
import dev.cairn.core.MemoryLimitException;
import dev.cairn.core.StackExhaustedException;
import dev.cairn.jvm.FreshStack;
import dev.cairn.wmlscript.compile.CompiledUnit;
import dev.cairn.wmlscript.format.DecodedText;
import dev.cairn.wmlscript.format.LibraryFunction;
import dev.cairn.wmlscript.format.Unit;
import dev.cairn.wmlscript.library.Arguments;
import dev.cairn.wmlscript.runtime.ContentType;
import dev.cairn.wmlscript.runtime.Fatal;
import dev.cairn.wmlscript.runtime.Host;
import dev.cairn.wmlscript.runtime.Machine;
import dev.cairn.wmlscript.runtime.Program;
import dev.cairn.wmlscript.source.UnitReader;
import dev.cairn.wmlscript.url.Url;
import dev.cairn.wmlscript.verify.Verifier;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What the host offers, with null for what it does not, in the form that the machine asks for.
 * {@link WmlHost} changes only a fresh copy.
 */
final class Services implements Host {
  @Nullable ResourceLoader loader;
  @Nullable Browser browser;
  @Nullable Dialogs dialogs;
  @Nullable Signer signer;
  @Nullable Phone phone;
  @Nullable Charset charset;
  @Nullable Consumer<Diagnostic> warnings;
  boolean floats = true;

  Services copy() {
    Services copy = new Services();
    copy.loader = loader;
    copy.browser = browser;
    copy.dialogs = dialogs;
    copy.signer = signer;
    copy.phone = phone;
    copy.charset = charset;
    copy.warnings = warnings;
    copy.floats = floats;
    return copy;
  }

  @Override
  public boolean floats() {
    return floats;
  }

  @Override
  public Loaded load(Url url) throws IOException {
    Resource found =
        loader == null
            ? Resource.failure(404, "the host has no loader")
            : Objects.requireNonNull(loader.load(url.toString()), "the loader returned null");
    return new Loaded(
        found.status(), found.reason(), ContentType.parse(found.contentType()), found.content());
  }

  /** A charset that comes with source decides its encoding (WAP-193, 7.1.7). */
  @Override
  public Program compile(Url url, Loaded loaded) {
    List<Diagnostic> doubts = new ArrayList<>();
    Program program =
        FreshStack.call(
            () -> {
              Charset label = loaded.type().charset();
              Unit unit = UnitReader.read(url.toString(), loaded.content(), label, charset, doubts);
              return new CompiledUnit(Verifier.verify(unit));
            });
    for (Diagnostic doubt : doubts) {
      warn(doubt);
    }
    return program;
  }

  @Override
  public String legacyText(Url url, byte[] content) {
    if (charset == null) {
      warn(Diagnostic.of("warning: " + DecodedText.GUESSED).inFile(url.toString()));
    }
    return new String(content, charset == null ? StandardCharsets.ISO_8859_1 : charset);
  }

  void warn(Diagnostic warning) {
    if (warnings != null) {
      warnings.accept(warning);
    }
  }

  @Override
  public @Nullable Url currentCard() {
    String text = browser == null ? null : browser.currentCard().orElse(null);
    return text == null ? null : Url.absolute(text);
  }

  @Override
  public Object call(LibraryFunction function, Object[] arguments, Machine machine) {
    return HostLibraries.call(function, new Arguments(arguments, machine), this, machine);
  }

  @Override
  public void go(String url) {
    if (browser != null) {
      browser.go(url);
    }
  }

  @Override
  public void back() {
    if (browser != null) {
      browser.back();
    }
  }

  /** A limit keeps the type that it has in every format, and its message gains the code. */
  @Override
  public GuestException publish(GuestException failure) {
    if (failure instanceof Fatal fatal) {
      String detail = String.valueOf(fatal.getMessage());
      return new WmlException(FatalError.values()[fatal.code - 1], detail, fatal.getCause());
    }
    String message = FatalError.of(failure).description() + ": " + failure.getMessage();
    if (failure instanceof StackExhaustedException) {
      return new StackExhaustedException(message);
    } else if (failure instanceof MemoryLimitException) {
      return new MemoryLimitException(message);
    } else if (failure instanceof AllocationLimitException) {
      return new AllocationLimitException(message);
    } else if (failure instanceof GuestInterruptedException) {
      return new GuestInterruptedException(message);
    } else if (failure instanceof FuelExhaustedException) {
      return new FuelExhaustedException(message);
    } else if (failure instanceof DeadlineExceededException) {
      return new DeadlineExceededException(message);
    }
    return failure;
  }
}
