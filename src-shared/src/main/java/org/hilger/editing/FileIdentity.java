package org.hilger.editing;

import java.io.IOException;
import java.nio.file.Files;
import org.hilger.diagnostic.Source;

/** A file may be reached by several paths, and must be edited once. */
public final class FileIdentity {
  private FileIdentity() {}

  /** Whether two texts are of one file, also through a link. This asks the disk. */
  public static boolean areOne(Source one, Source other) {
    try {
      return one.isSameFile(other)
          || (one.path().isPresent()
              && other.path().isPresent()
              && Files.isSameFile(one.path().get(), other.path().get()));
    } catch (IOException e) {
      // No link leads to a file that does not exist.
      return false;
    }
  }
}
