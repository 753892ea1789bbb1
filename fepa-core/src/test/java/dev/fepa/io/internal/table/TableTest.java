package dev.fepa.io.internal.table;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.fepa.io.ModelFileException;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "name,rate\na,0.5\nb,1.234\nc,inf",
        "Name;RATE\r\na;0,5\r\nb;1,234\r\nc;Inf\r\n",
        "name\trate\tnote\na\t0,5\tx;y,z\nb\t1,234\nc\t∞\n",
        "sep=|\nname|rate\na|.5\nb|1234e-3\nc|+Infinity\n",
        "Rates,,\n,,\nname,rate,,\na,\"0,5\",,\n\n,,\nb,\"1,234\",,\nc,inf,,\n",
        "Rates, by class\n\nname,rate\na,0.5\nb,1.234\nc,inf\n",
        "Rates, by class\nname;rate\na;0,5\nb;1,234\nc;inf\n",
        "```csv\nname,rate\na,0.5\nb,1.234\nc,inf\n```\n",
        ",name,rate\r,a,0.5\r,b,1.234\r,c,inf\r",
        "\"name\", \"rate\"\n a , 0.5\nb,\u00A01.234\nc, \"inf\"\n"
      })
  void readsWhatSpreadsheetsSave(String text, @TempDir Path folder) throws IOException {
    Path path = Files.writeString(folder.resolve("t.csv"), "\uFEFF" + text, UTF_16LE);
    Table table = Table.read(path);
    assertThat(table.texts(table.column("name"))).containsExactly("a", "b", "c");
    assertThat(table.numbers(table.column("rate")))
        .containsExactly(0.5, 1.234, Double.POSITIVE_INFINITY);
    assertThat(table.warnings()).isEmpty();
  }

  @Test
  void oneColumnMayHaveDecimalCommas() {
    assertThat(Table.parse("x\n1,5\n2,25\n").numbers(0)).containsExactly(1.5, 2.25);
  }

  @Test
  void aTotalAndSkippedNumbersAreWarnedOf() {
    assertThat(Table.parse("Year,2024\nname,n,k\na,1,2\nTotal,1,2").warnings())
        .containsExactly(
            "<text>:1:1: This row is above the header, and is skipped",
            "<text>:4:1: This row is read as data. If it is a total, delete it");
  }

  @Test
  void shortDecimalsAreReadToTheLastBit() {
    Random random = new Random(1);
    List<String> cells =
        Stream.generate(
                () ->
                    BigDecimal.valueOf(
                            random.nextLong(1L << (1 + random.nextInt(55))), random.nextInt(16))
                        .toPlainString())
            .limit(2000)
            .toList();
    assertThat(Table.parse("x\n" + String.join("\n", cells)).numbers(0))
        .containsExactly(cells.stream().mapToDouble(Double::parseDouble).toArray());
  }

  @Test
  void emptyCellsAreToldFromZeros() {
    assertThat(Table.parse("t,x\n1,0\n2,\n3\n4,NA\n").numbersWithGaps(1))
        .containsExactly(0, Double.NaN, Double.NaN, Double.NaN);
  }

  @Test
  void theExactCaseComesFirst() {
    Table table = Table.parse("s,S,1,2\n1,2,3,4");
    assertThat(table.column("S")).isEqualTo(1);
    assertThat(table.column("2")).isEqualTo(3);
    assertThat(table.find("t")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "t;rate/1;1,234        | 2:3: 1,234 is ambiguous",
        "t;rate/1;1.234        | 2:3: 1.234 is ambiguous",
        "t\trate/0,5\t1.234    | 2:5: 1.234 is ambiguous",
        "t,rate/0.5,\"1,234\"  | 2:5: 1,234 is ambiguous",
        "t;rate/1;1.234,5      | 2:3: '1.234,5' has marks between its thousands",
        "t,rate/1,0,5/2,1,5    | 2:5: This row has 3 cells, but the header names 2",
        "t,rate/1,1//\"a,b\",2d| 4:7: '2d' is no number",
        "t,rate/1,1e-999       | 2:3: '1e-999' is out of range",
        "t,rate/1,2/2          | 3:2: This row has no 'rate'",
        "rate,t/1,\"a/2,b      | 2:3: This quote is never closed",
        "t,rates/1,2           | 1:1: No column is named 'rate'. Did you mean rates?",
        "Rate,RATE/1,2         | 1:6: Two columns are named",
        "1,2/3,4               | 1:1: The table has no header",
        "/ /                   | 1:1: The table is empty"
      })
  void aFaultHasItsPlaceAndCause(String lines, String message) {
    assertThatExceptionOfType(ModelFileException.class)
        .isThrownBy(
            () -> {
              Table table = Table.parse(lines.replace('/', '\n'));
              table.numbers(table.column("rate"));
            })
        .withMessageStartingWith("<text>:" + message);
  }

  @Test
  void anyTextGivesWholeColumnsOrAPlacedRefusal() {
    Random random = new Random(1);
    String alphabet = "ab1105.,,;\t\n\n\r\" ";
    int read = 0;
    for (int trial = 0; trial < 3000; trial++) {
      StringBuilder text = new StringBuilder();
      random
          .ints(random.nextInt(24), 0, alphabet.length())
          .forEach(i -> text.append(alphabet.charAt(i)));
      try {
        Table table = Table.parse(text.toString());
        assertThat(table.texts(0)).as("%s", text).hasSize(table.rowCount());
        assertThat(table.numbersWithGaps(0)).hasSize(table.rowCount());
        read++;
      } catch (ModelFileException refusal) {
        assertThat(refusal.line()).isBetween(1, text.toString().split("\\R", -1).length);
      }
    }
    assertThat(read).isGreaterThan(300);
  }
}
