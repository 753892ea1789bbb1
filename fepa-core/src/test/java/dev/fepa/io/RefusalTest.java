package dev.fepa.io;

import static dev.fepa.io.Texts.CYCLES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalTest {
  /** An @ marks where the error must point. P, Q and R are defined on the lines before. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          Client = (a, 1).@Cleint; Client => Cleint is not defined. Did you mean Client?
          X = (a, @speed).X; P => speed is not defined. Correct the name
          X = (a, 1).@T; X => T is not defined as a process
          @P = Q; P => P is defined twice, here and on line 1
          %r = 1; %@r = 2;\\nP[r] => r is defined twice
          %X = (a, 1).P;\\n@X => X is not defined
          %@X = P;\\nX => defined only in this comment
          X = (a, 1).X + @X; X => unguarded
          X = Y; Y = P || @X; X => unguarded
          r = s; s = 2 * @r; P => in terms of itself
          X = (a, @-1).X; X => The rate of a is -1
          X = (a, 0@/0).X; X => The rate of a is NaN
          X = (a, 1@/0).X; X => The rate of a is Infinity
          X = (a, -2@*T).X; X => The weight of a is -2
          P[1 @- 2] => This population is -1
          P[@infty] => cannot be a passive rate
          P[@1e999] => out of range
          P[@1e-999] => out of range
          (P[2] <a> Q)[@2.5] => Give a whole number
          P[@0][a] => Give a whole number
          n = 2; P@[3][n] => write (P[n])[n]
          G{P} || @G{Q} => G is used twice
          G{P[2] || Q@[3]} => Separate members with '|'
          @G{P[1e308] | P[1e308]} => add up to infinity
          P @| Q => Write '||'
          X = (a, 1).(P @|| Q); X => cannot stand after a prefix
          S = P[2]; X = (a, 1).@S; X => S is a cooperation
          X = P + Q@/<a>; X => cannot stand in a choice
          X = @a.P; X => immediate actions
          X = (a, 2 * @P).X; X => cannot depend on one
          X = @(a, 1, 2).X; X => priorities
          X = (a, 1 @+ T).X; X => can only be scaled
          X = (a, 1@,5).X; X => decimal comma
          X = (a, 2 * T * 1@,5).X; X => decimal comma
          X = (a, T, 1@,5).X; X => decimal comma
          r = 1@,5; P => decimal comma
          P[1@,5] => decimal comma
          r = @min(1,5, 2); P => decimal comma
          r = @max(2, 1,5); P => decimal comma
          r = @min(1); P => two arguments
          p = 5@%;\\nP[p] => hides the ';'
          m = 10; n = m @% 3; // 1\\nP[n] => hides the ';'
          r = 1 @000; P => found the number 0
          r = 1; @r => r is a rate
          P || @2 => a process is needed
          X = (a, 1).X\\n@(b, 1).X;\\nX => Put '+' before it
          X = (a, 1).X @Y = X; X => ';' to end the definition of X
          X = (a, 1)@X; X => Expected '.'
          G{P}\\n@H{Q} => the end of the system equation that starts on line 4
          P\\n@(Q || R) => the end of the system equation
          (P || Q@ => ')' to close the bracket on line 4
          P <a @b> Q => ',' or '>'
          r = 1;@ => no system equation
          P @/* Q => never closed
          P || @"Q => not closed
          P || @"" => must not be empty
          X = (a, 1).X + (a, T).X; (X <a> P)@[2] => both actively and passively
          X = @(a, T).X; Y = (a, 1e300).Y; X <a> Y[1e300] => overflows
          """)
  void anErrorGivesPlaceAndCause(String marked, String cause) {
    String text = CYCLES + marked.replace("\\n", "\n");
    String before = text.substring(0, text.indexOf('@'));
    int line = before.split("\n", -1).length;
    int column = before.length() - before.lastIndexOf('\n');
    assertThatExceptionOfType(ModelFileException.class)
        .isThrownBy(() -> ModelFile.parse(text.replace("@", "")))
        .withMessageStartingWith("<text>:" + line + ":" + column + ": ")
        .withMessageContaining(cause);
  }

  @Test
  void placesCountEveryLineEndingAndWholeCharacters() {
    assertThatExceptionOfType(ModelFileException.class)
        .isThrownBy(() -> ModelFile.parse("\r\n\r\n\n\r𝒫 = (a, 1).\0"))
        .satisfies(
            e -> {
              assertThat(e.file()).isEqualTo("<text>");
              assertThat(e.line()).isEqualTo(5);
              assertThat(e.column()).isEqualTo(12);
              assertThat(e.reason()).startsWith("Expected a name").contains("U+0000");
            });
  }

  @Test
  void readingStopsWhenInterrupted() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> ModelFile.parse("Stop")).isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
