package dev.fepa.internal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/** Replaces a file whole or not at all, keeping its permissions and any link to it. */
public final class AtomicFiles {
  /** As many as Linux follows. */
  private static final int MAX_LINKS = 40;

  private AtomicFiles() {}

  /** Writes beside the file and then renames, so that a failure leaves the old contents. */
  public static void replace(Path path, byte[] bytes) throws IOException {
    checkReplaceable(path);
    try {
      if (isDevice(path)) {
        Files.write(path, bytes);
      } else {
        writeAndRename(target(path), bytes);
      }
    } catch (IOException e) {
      // The cause names the draft, or no file at all.
      String reason = e instanceof FileSystemException named ? named.getReason() : e.getMessage();
      IOException failure =
          new FileSystemException(
              path.toString(), null, reason == null ? "It cannot be written" : reason);
      failure.initCause(e);
      throw failure;
    }
  }

  /** Throws what {@link #replace} can be foreseen to throw, and changes nothing. */
  public static void checkReplaceable(Path path) throws IOException {
    String name = path.toString();
    if (Files.isDirectory(path)) {
      throw new FileSystemException(name, null, "It is a folder. Name a file");
    }
    if (Files.exists(path) && !Files.isWritable(path)) {
      throw new AccessDeniedException(name, null, "It is read-only");
    }
    if (isDevice(path)) {
      return;
    }
    Path folder = target(path).resolveSibling("");
    if (!Files.isDirectory(folder)) {
      throw new NoSuchFileException(
          name, null, "There is no folder " + folder + ". Create it first");
    }
    if (!Files.isWritable(folder)) {
      throw new AccessDeniedException(name, null, "The folder " + folder + " is read-only");
    }
  }

  /** A device or a pipe must not be renamed over. */
  private static boolean isDevice(Path path) {
    return Files.exists(path) && !Files.isRegularFile(path);
  }

  /** Where the path's links lead, whether or not a file is there yet. */
  private static Path target(Path path) throws IOException {
    Path target = path.toAbsolutePath();
    for (int links = 0; Files.isSymbolicLink(target); links++) {
      if (links == MAX_LINKS) {
        throw new FileSystemException(path.toString(), null, "Its links form a loop");
      }
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    return target;
  }

  private static void writeAndRename(Path target, byte[] bytes) throws IOException {
    Path draft = Files.createFile(target.resolveSibling(".fepa-" + UUID.randomUUID()));
    try {
      PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
      if (view != null && Files.exists(target)) {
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
