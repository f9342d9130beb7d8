package dev.cairn.avm2.machine;

import dev.cairn.avm2.format.SwfFile;
import dev.cairn.avm2.format.SwfSymbols;
import dev.cairn.avm2.library.bytes.EmbeddedData;
import dev.cairn.avm2.link.AbcScript;
import dev.cairn.avm2.link.AbcUnit;
import dev.cairn.avm2.link.Backend;
import dev.cairn.avm2.runtime.Domain;
import dev.cairn.avm2.runtime.Errors;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A program in a domain. A movie's definitions arrive with their frames, counted from 0. */
public final class LinkedProgram {
  /** Hears what happens while the code of a frame starts. */
  public interface Listener {
    /** Runs guest code, and deals with an error that it throws. */
    void attempt(Runnable work);

    /** Links a class to its character. Looking the class up runs its script. */
    void link(SwfSymbols.Link link);
  }

  private static final class Frame {
    final List<AbcUnit> units = new ArrayList<>();
    final List<AbcUnit> eager = new ArrayList<>();
    final List<SwfSymbols.Link> links = new ArrayList<>();
  }

  public final Program program;
  public final Domain domain;

  /** One for each of the program's blocks. */
  public final List<AbcUnit> units = new ArrayList<>();

  private final Map<Integer, Frame> unstarted = new HashMap<>();

  /** Defines nothing yet. Throws a VerifyError if a file is invalid. */
  LinkedProgram(Program program, Domain domain, Backend backend) {
    this.program = program;
    this.domain = domain;
    for (Program.Block block : program.blocks) {
      AbcUnit unit = new AbcUnit(block.file(), block.namespaces(), domain, backend);
      units.add(unit);
      frame(block.frame()).units.add(unit);
      if (!block.isLazy()) {
        frame(block.frame()).eager.add(unit);
      }
    }
    SwfFile swf = program.swf;
    for (int i = 0; swf != null && i < swf.symbols().links().size(); i++) {
      SwfSymbols.Link link = swf.symbols().links().get(i);
      byte[] file = swf.symbols().binaryData().get(link.id());
      if (file != null) {
        EmbeddedData.link(domain, link.className(), file);
      }
      if (program.movie() != null) {
        frame(link.frame()).links.add(link);
      }
    }
  }

  private Frame frame(int number) {
    Frame frame = unstarted.get(number);
    if (frame == null) {
      frame = new Frame();
      unstarted.put(number, frame);
    }
    return frame;
  }

  /** Adds a frame's definitions to the domain. Nothing runs. */
  public void define(int number) {
    Frame frame = unstarted.get(number);
    for (int i = 0; frame != null && i < frame.units.size(); i++) {
      frame.units.get(i).define();
    }
  }

  /** Adds the definitions of every frame. Nothing runs. */
  public void defineAll() {
    for (AbcUnit unit : units) {
      unit.define();
    }
  }

  /**
   * Starts a frame's code, once. As in the player, the scripts of the classes that it links come
   * first, wherever their tags stand, and then the last script of each block that is not lazy.
   */
  public void start(int number, Listener listener) {
    define(number);
    Frame frame = unstarted.remove(number);
    if (frame == null) {
      return;
    }
    for (SwfSymbols.Link link : frame.links) {
      listener.link(link);
    }
    for (AbcUnit unit : frame.eager) {
      listener.attempt(
          new Runnable() {
            @Override
            public void run() {
              List<AbcScript> scripts = unit.scripts();
              if (scripts.isEmpty()) {
                throw Errors.verifyError(1047);
              }
              scripts.get(scripts.size() - 1).start();
            }
          });
    }
  }
}
