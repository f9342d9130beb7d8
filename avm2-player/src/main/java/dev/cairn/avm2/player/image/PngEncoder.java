package dev.cairn.avm2.player.image;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** Writes an image as a PNG of eight bits a channel, without filters. */
public final class PngEncoder {
  private PngEncoder() {}

  public static byte[] encode(Image image, boolean isFast, ImageBudget budget) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(new byte[] {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'});
    ByteBuffer header = ByteBuffer.allocate(13).putInt(image.width()).putInt(image.height());
    header.put((byte) 8).put((byte) (image.isTransparent() ? 6 : 2));
    chunk(file, "IHDR", header.array());
    chunk(file, "IDAT", rows(image, isFast, budget));
    chunk(file, "IEND", new byte[0]);
    return file.toByteArray();
  }

  private static byte[] rows(Image image, boolean isFast, ImageBudget budget) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(isFast ? Deflater.BEST_SPEED : Deflater.DEFAULT_COMPRESSION);
    int channels = image.isTransparent() ? 4 : 3;
    byte[] row = new byte[1 + image.width() * channels];
    try (DeflaterOutputStream out = new DeflaterOutputStream(packed, deflater)) {
      for (int y = 0; y < image.height(); y++) {
        budget.work(row.length);
        for (int x = 0; x < image.width(); x++) {
          int rgba =
              Integer.rotateLeft(Colors.straighten(image.pixels()[y * image.width() + x]), 8);
          for (int i = 0; i < channels; i++) {
            row[1 + x * channels + i] = (byte) (rgba >> (24 - 8 * i));
          }
        }
        out.write(row);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      deflater.end();
    }
    return packed.toByteArray();
  }

  private static void chunk(ByteArrayOutputStream file, String name, byte[] body) {
    ByteBuffer chunk = ByteBuffer.allocate(body.length + 12).putInt(body.length);
    chunk.put(name.getBytes(StandardCharsets.US_ASCII)).put(body);
    CRC32 sum = new CRC32();
    sum.update(chunk.array(), 4, body.length + 4);
    file.writeBytes(chunk.putInt((int) sum.getValue()).array());
  }
}
