package dev.fepa.io;

import static dev.fepa.Synchronisation.MIN;
import static dev.fepa.io.Texts.model;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.primitives.Bytes;
import dev.fepa.Model;
import dev.fepa.io.internal.Limit;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StorageTest {
  private static final String TEXT =
      """
      // Müller’s café… costs 5 €
      %rate = 1.5E-3;
      Idle = (initialise, rate).Prêt; /* naïve */
      Prêt = (finish, infty).Idle;
      Init = (finish, 2.25).Init;
      Idle[1000.5] <finish> Init // ends here""";

  private static final Model MODEL = model(TEXT);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
  void everyWayOfSavingGivesOneModel(String encoding) throws IOException {
    Charset charset = Charset.forName(encoding);
    for (String mark : encoding.startsWith("UTF") ? List.of("", "\uFEFF") : List.of("")) {
      for (String lineEnd : List.of("\n", "\r\n", "\r")) {
        for (String space : List.of(" ", "\t", "\u00A0")) {
          for (String end : List.of("", lineEnd, lineEnd + "\u001A")) {
            String text = mark + TEXT.replace("\n", lineEnd).replace(" ", space) + end;
            assertThat(read(text.getBytes(charset))).isEqualTo(MODEL);
          }
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void aWideFileMayEndInOneByteOfCtrlZ(String encoding) throws IOException {
    byte[] text = (TEXT + "\r\n").getBytes(Charset.forName(encoding));
    assertThat(read(Bytes.concat(text, new byte[] {0x1A}))).isEqualTo(MODEL);
  }

  @Test
  void aLegacyCommentLeavesUtf8NamesAlone() throws IOException {
    byte[] comment = "// Größe\n".getBytes(Charset.forName("windows-1252"));
    assertThat(read(Bytes.concat(comment, TEXT.getBytes(UTF_8)))).isEqualTo(MODEL);
  }

  @ParameterizedTest
  @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
  void theLocaleChangesNothing(String language) throws IOException {
    String written = MODEL.toString();
    Locale original = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(language));
    try {
      assertThat(read(TEXT.getBytes(UTF_8))).isEqualTo(MODEL).hasToString(written);
      assertThat(Limit.STATES.refusal()).contains("4,000,000");
    } finally {
      Locale.setDefault(original);
    }
  }

  @Test
  void writingReplacesTheFileAndLeavesNothingElse() throws IOException {
    Path file = Files.writeString(folder.resolve("m.pepa"), "old");
    ModelFile.write(MODEL, file);
    assertThat(file).usingCharset(UTF_8).hasContent(MODEL + "\n");
    assertThat(folder.toFile().list()).containsExactly("m.pepa");
  }

  @Test
  void writingKeepsLinksAndPermissions() throws IOException {
    assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
    Path file = Files.writeString(folder.resolve("m.pepa"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
    Path link = Files.createSymbolicLink(folder.resolve("link.pepa"), file);
    ModelFile.write(MODEL, link);
    assertThat(link).isSymbolicLink();
    assertThat(ModelFile.read(file).model(MIN)).isEqualTo(MODEL);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-r-----");
  }

  @Test
  void writingFollowsALinkToAFileThatIsNotThereYet() throws IOException {
    assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
    Path link = Files.createSymbolicLink(folder.resolve("link.pepa"), Path.of("m.pepa"));
    ModelFile.write(MODEL, link);
    assertThat(link).isSymbolicLink();
    assertThat(ModelFile.read(folder.resolve("m.pepa")).model(MIN)).isEqualTo(MODEL);
    Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
    assertThatIOException()
        .isThrownBy(() -> ModelFile.write(MODEL, loop))
        .withMessageContaining("form a loop");
  }

  @Test
  void aFailureNamesTheFileAndNotItsDraft() {
    Path file = folder.resolve("m".repeat(1000));
    assertThatIOException()
        .isThrownBy(() -> ModelFile.write(MODEL, file))
        .withMessageStartingWith(file + ": ");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aModelThatWouldNotReadBackIsNotWritten() throws IOException {
    Path file = Files.writeString(folder.resolve("m.pepa"), "old");
    assertThatIllegalArgumentException().isThrownBy(() -> ModelFile.write(MODEL.par(MODEL), file));
    assertThat(file).hasContent("old");
  }

  @Test
  void aBadPathIsNamed() {
    assertThatIOException()
        .isThrownBy(() -> ModelFile.read(folder))
        .withMessageContainingAll(folder.toString(), "folder");
    assertThatIOException()
        .isThrownBy(() -> ModelFile.write(MODEL, folder.resolve("none").resolve("m.pepa")))
        .withMessageContainingAll("m.pepa", "no folder");
  }

  private Model read(byte[] bytes) throws IOException {
    return ModelFile.read(Files.write(folder.resolve("m.pepa"), bytes)).model(MIN);
  }
}
