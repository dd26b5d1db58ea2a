package org.hilger;

import java.nio.file.Path;

/** The jar that users run. */
public final class Packaged {
  public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  public static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();
  public static final String JAR = ROOT.resolve("server/target/hilger.jar").toString();

  private Packaged() {}
}
