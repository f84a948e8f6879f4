package io.certifront.service.daemon.store;

import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** The data folder could not be read or written, as when its disk is full. */
public final class StorageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  StorageException(String message) {
    super(message);
  }

  StorageException(String what, Exception cause) {
    super(what + ": " + reason(cause) + ".", cause);
  }

  /** Without the file's path, which is nothing to a client. */
  static String reason(Exception cause) {
    if (cause instanceof AccessDeniedException) {
      return "Permission denied";
    } else if (cause instanceof NoSuchFileException) {
      return "No such file or folder";
    } else if (cause instanceof FileAlreadyExistsException) {
      return "A file is in the place of a folder";
    }
    return String.valueOf(
        cause instanceof FileSystemException named ? named.getReason() : cause.getMessage());
  }
}
