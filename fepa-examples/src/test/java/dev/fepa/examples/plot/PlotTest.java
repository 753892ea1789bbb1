package dev.fepa.examples.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class PlotTest {
  private static final double[] X = IntStream.rangeClosed(0, 100).asDoubleStream().toArray();

  @TempDir Path folder;

  @Test
  void aBandIsAsWideAsItsError() throws Exception {
    int narrow = bandHeight(10);
    assertThat(bandHeight(0)).isLessThan(4);
    assertThat(narrow).isGreaterThan(50);
    assertThat(bandHeight(20)).isBetween(2 * narrow - 2, 2 * narrow + 8);
  }

  @Test
  void namesStayTextInSvg() throws Exception {
    String name = "</desc><script>\"a\" & b</script>";
    Document svg = svg(Plot.withAxes("x", "y").title(name).line(name, X, X).line(name, X, X));
    assertThat(svg.getElementsByTagName("script").getLength()).isZero();
    assertThat(text(svg, "title")).isEqualTo(name);
    assertThat(text(svg, "desc")).isEqualTo("y against x: " + name + "; " + name);
  }

  @Test
  void aCrowdNamesItsExtremesAndSetsAGiantApart() throws Exception {
    Plot plot = Plot.withAxes("x", "y");
    for (int line = 0; line < 1000; line++) {
      plot.line("P" + line, X, constant(1000 + line));
    }
    Document svg = svg(plot.line("Giant", X, constant(1e6)));
    assertThat(text(svg, "desc")).startsWith("y against x: Giant; P0; ");
    assertThat(text(svg, "desc")).endsWith("; P999; 992 others");
    assertThat(svg.getElementsByTagName("line").getLength()).isLessThan(300);
  }

  @Test
  void onePointAndAFlatLineCanBeDrawn() throws Exception {
    Document svg = svg(Plot.withAxes("x", "y").line("P", new double[] {0}, new double[] {0}));
    assertThat(svg.getElementsByTagName("ellipse").getLength()).isPositive();
  }

  @Test
  void simplifyingKeepsASpike() {
    double[] y = new double[X.length];
    y[40] = 1;
    Raster raster =
        new Raster(List.of(new Curve("P", X, y, new double[X.length], -1e9, 1e9)), false);
    assertThat(raster.simplified(X, y).x).containsExactly(0, 39, 40, 41, 100);
  }

  @Test
  void aLogarithmicAxisBendsAStraightLine() {
    double[] x = {1, 10, 100};
    List<Curve> straight = List.of(new Curve("P", x, x, new double[3], 0, 100));
    assertThat(new Raster(straight, false).simplified(x, x).x).containsExactly(1, 100);
    assertThat(new Raster(straight, true).simplified(x, x).x).containsExactly(x);
    assertThatIllegalStateException()
        .isThrownBy(
            () -> Plot.withAxes("x", "y").logX().line("P", X, X).save(folder.resolve("p.svg")))
        .withMessageContaining("above 0");
  }

  @Test
  void refusesWhatItCannotDraw() throws Exception {
    Plot plot = Plot.withAxes("x", "y");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> plot.line("P", X, constant(Double.NaN)))
        .withMessage("Point 0 of P is not finite");
    Path file = Files.writeString(folder.resolve("plot.gif"), "old");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> plot.line("P", X, X).save(file))
        .withMessageContaining(".png or .svg");
    assertThat(file).hasContent("old");
  }

  @Test
  void savingKeepsLinksAndPermissions() throws Exception {
    assumeTrue(Plot.canDraw(), "Java finds no font");
    assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
    Path file = Files.writeString(folder.resolve("plot.svg"), "old");
    Set<PosixFilePermission> permissions = PosixFilePermissions.fromString("rw-r-----");
    Files.setPosixFilePermissions(file, permissions);
    Path link = Files.createSymbolicLink(folder.resolve("link.svg"), file);
    Plot.withAxes("x", "y").line("P", X, X).save(link);
    assertThat(link).isSymbolicLink();
    assertThat(file).content().contains("<svg");
    assertThat(Files.getPosixFilePermissions(file)).isEqualTo(permissions);
  }

  /** Counts the pale blue pixels above one another, around a line at half the height. */
  private int bandHeight(double error) throws Exception {
    Plot plot = Plot.withAxes("x", "y").band("P", X, constant(50), constant(error));
    BufferedImage image = ImageIO.read(save(plot.line("Top", X, constant(100)), "png").toFile());
    return (int)
        IntStream.range(0, image.getHeight())
            .map(y -> image.getRGB(image.getWidth() / 2, y))
            .filter(rgb -> (rgb & 0xFF) > (rgb >> 16 & 0xFF) + 20 && (rgb >> 16 & 0xFF) > 150)
            .count();
  }

  private Document svg(Plot plot) throws Exception {
    DocumentBuilderFactory factory = DocumentBuilderFactory.newInstance();
    factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
    return factory.newDocumentBuilder().parse(save(plot, "svg").toFile());
  }

  private Path save(Plot plot, String format) throws Exception {
    assumeTrue(Plot.canDraw(), "Java finds no font");
    Path file = folder.resolve("plot." + format);
    plot.save(file);
    assertThat(folder.toFile().list()).containsExactly("plot." + format);
    return file;
  }

  private static String text(Document svg, String tag) {
    return svg.getElementsByTagName(tag).item(0).getTextContent();
  }

  private static double[] constant(double value) {
    return Arrays.stream(X).map(x -> value).toArray();
  }
}
