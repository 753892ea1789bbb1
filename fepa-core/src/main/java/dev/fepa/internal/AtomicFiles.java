package dev.fepa.internal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/** Replaces a file whole or not at all, keeping its permissions and any link to it. */
public final class AtomicFiles {
  private AtomicFiles() {}

  /** Writes beside the file and then renames, so that a failure leaves the old contents. */
  public static void replace(Path path, byte[] bytes) throws IOException {
    boolean exists = Files.exists(path);
    if (exists && !Files.isRegularFile(path)) {
      Files.write(path, bytes); // A device or a pipe must not be renamed over.
      return;
    }
    Path target = exists ? path.toRealPath() : path.toAbsolutePath();
    Path draft = target.resolveSibling(".fepa-" + UUID.randomUUID());
    if (exists && !Files.isWritable(target)) {
      throw new AccessDeniedException(path.toString());
    }
    try {
      Files.createFile(draft);
    } catch (NoSuchFileException e) {
      throw new NoSuchFileException(path.toString(), null, "Its folder does not exist");
    } catch (AccessDeniedException e) {
      throw new AccessDeniedException(path.toString(), null, "Its folder cannot be written");
    }
    try {
      PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
      if (exists && view != null) {
        view.setPermissions(Files.getPosixFilePermissions(target));
      }
      Files.write(draft, bytes);
      try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
        channel.force(true);
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
