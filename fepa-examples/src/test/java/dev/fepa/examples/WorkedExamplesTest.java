package dev.fepa.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.examples.plot.Plot;
import dev.fepa.lump.Lumping;
import dev.fepa.ode.FluidOde;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkedExamplesTest {
  @TempDir Path folder;

  private interface Example {
    void run(PrintStream out, Path plot) throws IOException;
  }

  @Test
  void eachPoolObeysTheLawsOfAClosedNetwork() {
    Model lumped = Lumping.ordinary().lump(ServerPool.model(), Synchronisation.MIN).lumpedModel();

    assertThat(ServerPool.sweep(lumped))
        .hasSize(11)
        .allSatisfy(
            pool -> {
              // Each pattern of use has 5,500 clients, and all wait equally long.
              double wait = pool.responseTime();
              double demand = 5500 * (1 / (5 + wait) + 1 / (20 + wait) + 1 / (60 + wait));
              assertThat(pool.throughput()).isCloseTo(demand, within(1e-5));
              assertThat(pool.utilisation()).isCloseTo(demand / 5 / pool.servers(), within(1e-8));
              // Either the servers are saturated, or nobody queues.
              assertThat(Math.min(4 * pool.servers() - demand, wait - 0.05))
                  .isCloseTo(0, within(1e-5));
            });
  }

  @Test
  void theEventIsFoundAtItsClosedFormTime() {
    Model model = OwnSynchronisation.model();

    // Workers offer 60 jobs a minute and each job offers 1/4, so min has its kink at 240 jobs.
    assertThat(OwnSynchronisation.clearingTime(FluidOde.of(model, Synchronisation.MIN)))
        .isCloseTo(760 / 60.0 + 4 * Math.log(240 / 50.0), within(1e-6));
    assertThat(OwnSynchronisation.clearingTime(FluidOde.of(model, OwnSynchronisation.IN_TURN)))
        .isCloseTo(950 / 60.0 + 4 * Math.log(1000 / 50.0), within(1e-6));
  }

  @Test
  void serverPoolPrintsAndDraws() throws IOException {
    assertThat(printed(ServerPool::run))
        .contains(
            "6002 ODEs lump to 8.", "has 350 servers", "which confirms", "The ODEs say 0.90 s");
  }

  @Test
  void epidemicPrintsAndDraws() throws IOException {
    assertThat(printed(Epidemic::run)).contains("1502 ODEs lump to 5.", "on day 34");
  }

  @Test
  void ownSynchronisationPrintsAndDraws() throws IOException {
    assertThat(printed(OwnSynchronisation::run)).contains("18.9411 minutes", "27.8163 minutes");
  }

  private String printed(Example example) throws IOException {
    assumeTrue(Plot.canDraw(), "Java has no font to draw with");
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    Path plot = folder.resolve("plot.png");
    example.run(new PrintStream(text, true, UTF_8), plot);
    assertThat(ImageIO.read(plot.toFile())).isNotNull();
    return text.toString(UTF_8);
  }
}
