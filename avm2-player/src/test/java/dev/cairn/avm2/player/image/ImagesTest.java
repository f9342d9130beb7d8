package dev.cairn.avm2.player.image;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.avm2.catalog.Catalog;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.core.Limits;
import dev.cairn.core.MemoryLimitException;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The JDK's codecs are the reference. */
class ImagesTest {
  private static final int WIDTH = 61;
  private static final int HEIGHT = 37;

  private final ImageBudget budget =
      new ImageBudget(new Avm(new Catalog(), Limits.DEFAULT, 30, null));

  private static BufferedImage picture(int type) {
    BufferedImage picture = new BufferedImage(WIDTH, HEIGHT, type);
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
      int x = i % WIDTH;
      int y = i / WIDTH;
      int ripple = x * y % 5 * 8;
      picture.setRGB(
          x,
          y,
          (255 - x) << 24 | (3 * x + ripple) << 16 | (5 * y + ripple) << 8 | (x + y + ripple));
    }
    return picture;
  }

  private static byte[] write(BufferedImage picture, String format, boolean isProgressive)
      throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName(format).next();
    ImageWriteParam settings = writer.getDefaultWriteParam();
    settings.setProgressiveMode(
        isProgressive ? ImageWriteParam.MODE_DEFAULT : ImageWriteParam.MODE_DISABLED);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(picture, null, null), settings);
    }
    return bytes.toByteArray();
  }

  private static int worstDifference(Image image, byte[] file) throws IOException {
    BufferedImage reference = ImageIO.read(new ByteArrayInputStream(file));
    int worst = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
      int expected = Colors.premultiply(reference.getRGB(i % WIDTH, i / WIDTH));
      for (int shift = 0; shift < 32; shift += 8) {
        worst =
            Math.max(
                worst, Math.abs((expected >> shift & 0xff) - (image.pixels()[i] >> shift & 0xff)));
      }
    }
    return worst;
  }

  /** The types are those of BufferedImage: RGB, ARGB, one bit, and a palette. */
  @ParameterizedTest
  @CsvSource({"png,1,0", "png,2,0", "png,12,0", "png,13,0", "gif,13,0", "gif,12,0", "jpeg,1,8"})
  void decodesWhatTheJdkWrites(String format, int type, int tolerance) throws IOException {
    for (boolean isProgressive : new boolean[] {false, true}) {
      byte[] file = write(picture(type), format, isProgressive);
      assertThat(worstDifference(Images.decode(file, budget), file)).isLessThanOrEqualTo(tolerance);
    }
  }

  @Test
  void theJdkDecodesWhatIsWritten() throws IOException {
    Image image = Images.decode(write(picture(BufferedImage.TYPE_INT_RGB), "png", false), budget);
    assertThat(worstDifference(image, PngEncoder.encode(image, false, budget))).isZero();
    assertThat(worstDifference(image, JpegEncoder.encode(image, 100, budget)))
        .isLessThanOrEqualTo(4);
    assertThat(worstDifference(image, JpegEncoder.encode(image, 30, budget)))
        .isLessThanOrEqualTo(60);
  }

  @ParameterizedTest
  @CsvSource({"png,2", "gif,13", "jpeg,1"})
  void damageGivesAnImageOrNone(String format, int type) throws IOException {
    ImageBudget small =
        new ImageBudget(new Avm(new Catalog(), Limits.DEFAULT.withMemory(1 << 18), 30, null));
    byte[] whole = write(picture(type), format, true);
    Random random = new Random(3);
    int decoded = 0;
    for (int round = 0; round < 1500; round++) {
      byte[] file =
          Arrays.copyOf(whole, round % 4 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
      for (int i = 0; i < 3; i++) {
        file[random.nextInt(Math.min(file.length, round % 2 == 0 ? 250 : 9000))] =
            (byte) random.nextInt();
      }
      try {
        decoded += Images.decode(file, small) == null ? 0 : 1;
      } catch (MemoryLimitException vast) {
        // The damage was in its size.
      }
    }
    assertThat(decoded).isBetween(100, 1499);
  }
}
