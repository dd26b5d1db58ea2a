package org.hilger.cli;

import com.google.gson.Gson;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.hilger.math.Numbers;
import org.hilger.solve.RowSink;

/** Streams a run as JSON. A value that is infinite or missing is null. */
final class JsonRows implements RowSink {
  private final Writer out;
  private String separator = "\n";

  JsonRows(Writer out, List<String> columns) throws IOException {
    this.out = out;
    out.write("{\"columns\": " + new Gson().toJson(columns) + ",\n\"rows\": [");
  }

  @Override
  public void row(double t, double[] x, boolean afterGap) {
    try {
      out.write(
          DoubleStream.concat(DoubleStream.of(t), Arrays.stream(x))
              .mapToObj(value -> Double.isFinite(value) ? Numbers.roundTrip(value) : "null")
              .collect(Collectors.joining(", ", separator + "[", "]")));
      separator = ",\n";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void finish(List<String> notes) throws IOException {
    out.write("],\n\"notes\": " + new Gson().toJson(notes) + "}\n");
  }
}
