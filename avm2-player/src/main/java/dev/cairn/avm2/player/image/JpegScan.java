package dev.cairn.avm2.player.image;

import dev.cairn.core.internal.ByteReader;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads the coefficients of one scan. A baseline scan is the case of a progressive one that has all
 * the terms and all their bits: ITU T.81, annexes F and G.
 */
final class JpegScan {
  private static final int LONGEST_CODE = 16;

  /** The number of codes of each length, and the symbols in the order of their codes. */
  @SuppressWarnings("ArrayRecordComponent")
  record Huffman(byte[] counts, byte[] symbols) {
    static Huffman read(ByteReader in) {
      byte[] counts = in.bytes(LONGEST_CODE);
      int total = 0;
      for (byte count : counts) {
        total += count & 0xff;
      }
      return new Huffman(counts, in.bytes(total));
    }
  }

  private static final class Channel {
    final JpegDecoder.Plane plane;
    final int tables;
    int level;

    Channel(JpegDecoder.Plane plane, int tables) {
      this.plane = plane;
      this.tables = tables;
    }
  }

  private final JpegDecoder frame;
  private final byte[] file;
  private final List<Channel> channels = new ArrayList<>();
  private final int firstTerm;
  private final int lastTerm;
  private final boolean refines;
  private final int lowBit;
  private int at;
  private int buffer;
  private int buffered;

  /** Blocks that still have no new terms. */
  private int emptyBlocks;

  JpegScan(JpegDecoder frame, ByteReader header, byte[] file, int start) {
    this.frame = frame;
    this.file = file;
    this.at = start;
    for (int count = header.u8(); count > 0; count--) {
      int id = header.u8();
      int tables = header.u8();
      frame.planes.stream()
          .filter(plane -> plane.id == id)
          .findFirst()
          .ifPresent(plane -> channels.add(new Channel(plane, tables)));
    }
    firstTerm = header.u8();
    lastTerm = Math.min(Dct.BLOCK - 1, header.u8());
    int bits = header.u8();
    refines = bits >= 16;
    lowBit = bits & 15;
    Images.require(!channels.isEmpty() && channels.size() <= frame.planes.size(), "bad scan");
  }

  /** Answers where the scan ends. */
  int read(ImageBudget budget) {
    boolean isAlone = channels.size() == 1;
    JpegDecoder.Plane only = channels.get(0).plane;
    int across = isAlone ? only.across : 1;
    int down = isAlone ? only.down : 1;
    int columns = JpegDecoder.units(frame.width * across, frame.mostAcross);
    int rows = JpegDecoder.units(frame.height * down, frame.mostDown);
    for (int unit = 0; unit < columns * rows; unit++) {
      if (unit > 0 && frame.restartInterval > 0 && unit % frame.restartInterval == 0) {
        restart();
      }
      for (Channel channel : channels) {
        int wide = isAlone ? 1 : channel.plane.across;
        int high = isAlone ? 1 : channel.plane.down;
        budget.work((long) wide * high * Dct.BLOCK);
        for (int i = 0; i < wide * high; i++) {
          int row = unit / columns * high + i / wide;
          int column = unit % columns * wide + i % wide;
          readBlock(channel, (row * channel.plane.blocksPerRow + column) * Dct.BLOCK);
        }
      }
    }
    return at;
  }

  private void restart() {
    buffered = 0;
    emptyBlocks = 0;
    channels.forEach(channel -> channel.level = 0);
    if (at + 1 < file.length && file[at] == (byte) 0xff && (file[at + 1] & 0xf8) == 0xd0) {
      at += 2;
    }
  }

  private void readBlock(Channel channel, int start) {
    short[] terms = channel.plane.blocks;
    if (firstTerm == 0 && refines) {
      terms[start] = (short) (terms[start] | bits(1) << lowBit);
    } else if (firstTerm == 0) {
      channel.level += signed(symbol(channel.tables >> 4 & 3) & 15);
      terms[start] = (short) (channel.level << lowBit);
    }
    int term = Math.max(1, firstTerm);
    while (term <= lastTerm && emptyBlocks == 0) {
      int symbol = symbol(4 + (channel.tables & 3));
      int zeros = symbol >> 4;
      int size = symbol & 15;
      if (size == 0 && zeros < 15) {
        emptyBlocks = (1 << zeros) + bits(zeros);
        break;
      }
      int value = signed(size) << lowBit;
      term = refines ? refine(terms, start, term, zeros) : term + zeros;
      if (term <= lastTerm && size > 0) {
        terms[start + term] = (short) value;
      }
      term++;
    }
    if (emptyBlocks > 0) {
      emptyBlocks--;
      if (refines) {
        refine(terms, start, term, Dct.BLOCK);
      }
    }
  }

  /** Passes so many zero terms, giving each other term one more bit. Answers the next zero. */
  private int refine(short[] terms, int start, int from, int zeros) {
    int term = from;
    for (int left = zeros; term <= lastTerm; term++) {
      int known = terms[start + term];
      if (known == 0 && left-- == 0) {
        break;
      }
      if (known != 0 && bits(1) != 0) {
        terms[start + term] = (short) (known + (Integer.signum(known) << lowBit));
      }
    }
    return term;
  }

  private int symbol(int which) {
    Huffman table = frame.tables[which];
    int code = 0;
    int index = 0;
    for (int length = 0; table != null && length < LONGEST_CODE; length++) {
      int count = table.counts[length] & 0xff;
      code = code << 1 | bits(1);
      if (code < count) {
        return table.symbols[index + code] & 0xff;
      }
      code -= count;
      index += count;
    }
    return 0;
  }

  private int signed(int size) {
    int value = bits(size);
    return size > 0 && value < 1 << (size - 1) ? value - (1 << size) + 1 : value;
  }

  /** At a marker or the end of the file, all further bits are zero. */
  private int bits(int count) {
    while (buffered < count) {
      int next = 0;
      if (at < file.length && file[at] != (byte) 0xff) {
        next = file[at++] & 0xff;
      } else if (at + 1 < file.length && file[at + 1] == 0) {
        next = 0xff;
        at += 2;
      }
      buffer = buffer << 8 | next;
      buffered += 8;
    }
    buffered -= count;
    return (buffer >> buffered) & ((1 << count) - 1);
  }
}
