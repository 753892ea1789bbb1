package dev.fepa.examples.plot;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.xml.XmlEscapers;
import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import dev.fepa.internal.AtomicFiles;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import javax.imageio.ImageIO;

/** The kinds of file that a figure is saved as. */
enum ImageFormat {
  PNG,
  SVG;

  /** Pixels of a PNG for each unit of the figure, so that it is sharp on a dense screen. */
  private static final double DENSITY = 1.5;

  static Optional<ImageFormat> of(Path file) {
    String name = file.toString().toUpperCase(Locale.ROOT);
    return Arrays.stream(values()).filter(format -> name.endsWith("." + format)).findFirst();
  }

  void save(Figure figure, Path file) throws IOException {
    AtomicFiles.replace(file, this == PNG ? png(figure) : svg(figure));
  }

  private static byte[] png(Figure figure) throws IOException {
    BufferedImage image =
        new BufferedImage(
            (int) (Raster.WIDTH * DENSITY),
            (int) (Raster.HEIGHT * DENSITY),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(DENSITY, DENSITY);
    figure.paint(graphics);
    graphics.dispose();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageIO.write(image, "png", bytes);
    return bytes.toByteArray();
  }

  private static byte[] svg(Figure figure) throws IOException {
    VectorGraphics2D graphics = new VectorGraphics2D();
    figure.paint(graphics);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new SVGProcessor()
        .getDocument(graphics.getCommands(), new PageSize(Raster.WIDTH, Raster.HEIGHT))
        .writeTo(bytes);
    String drawn = bytes.toString(UTF_8);
    // The library's own opening names a DTD on the web and sizes the picture in millimetres. XChart
    // draws letters as outlines, so the description is what a search or a screen reader finds.
    String body = drawn.substring(drawn.indexOf('>', drawn.indexOf("<svg")) + 1);
    String opening =
        String.format(
            Locale.ROOT,
            """
            <?xml version="1.0" encoding="UTF-8"?>
            <svg xmlns="http://www.w3.org/2000/svg" width="%1$d" height="%2$d" viewBox="0 0 %1$d %2$d">
            <title>%3$s</title>
            <desc>%4$s</desc>\
            """,
            Raster.WIDTH,
            Raster.HEIGHT,
            XmlEscapers.xmlContentEscaper().escape(figure.title),
            XmlEscapers.xmlContentEscaper().escape(figure.description()));
    return (opening + body).getBytes(UTF_8);
  }
}
