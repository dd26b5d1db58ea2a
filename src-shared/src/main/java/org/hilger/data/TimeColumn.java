package org.hilger.data;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Decides which column of a file holds the times. */
final class TimeColumn {
  private static final Pattern COUNTER =
      Pattern.compile("(?i)#|unnamed: 0|index|id|row|n[or]\\.?|x|");
  private static final String WORD = "(t|(time|date|hour|day|week|month|year)s?)";
  private static final Pattern TIME = Pattern.compile("(?i)" + WORD + "( ?[(\\[].*)?");
  private static final Pattern MENTIONS_TIME =
      Pattern.compile("(?i)(?<!\\p{L})" + WORD + "(?!\\p{L})");

  /** Months of 28 and of 31 days still count as equal steps. */
  private static final double UNEVENNESS = 1.15;

  private final Records.Row header;
  private final List<List<String>> rows;
  private final int value;

  /** The rows are the first few under the header, and there is at least one. */
  TimeColumn(Records.Row header, List<List<String>> rows, int value) {
    this.header = header;
    this.rows = rows;
    this.value = value;
  }

  static boolean isHeading(String name) {
    return TIME.matcher(name).matches();
  }

  /** The first column if it can hold times, and else the only one that says that it does. */
  int find() {
    int first = 0;
    while (name(first).isEmpty() && first < value && top(first).isEmpty()) {
      first++;
    }
    boolean isCounter = COUNTER.matcher(name(first)).matches() && !Dates.isDate(top(first));
    // R and pandas write row numbers first, and those are no times.
    if (isCounter && first + 1 < value && claimsTimes(first + 1)) {
      return first + 1;
    }
    List<Integer> others =
        IntStream.range(first + 1, header.cells().size())
            .filter(column -> column != value && claimsTimes(column))
            .boxed()
            .toList();
    boolean isNamed = MENTIONS_TIME.matcher(name(first)).find() || Dates.isDate(top(first));
    boolean isUnfit = first == value || (!isNamed && !Header.isData(top(first)));
    if (isUnfit && others.size() == 1 && !(first == value && claimsTimes(first))) {
      return others.get(0);
    }
    if (first == value) {
      throw new BadTable(
          header.number(), quoted(value) + " is the first column, which must hold the times");
    }
    if (isCounter && first + 1 < value && name(first).isEmpty()) {
      throw new BadTable(
          header.number(),
          "the first column has no heading, so it may hold row numbers; name it, or remove it");
    }
    for (int other : others) {
      if (!isNamed && disagree(first, other)) {
        throw new BadTable(
            header.number(),
            "the times could be in the first column, %s, or in %s; move the column of times to the front, and call it \"time\""
                .formatted(quoted(first), quoted(other)));
      }
    }
    return first;
  }

  private boolean claimsTimes(int column) {
    return isHeading(name(column)) || Dates.isDate(top(column));
  }

  /** Whether the other column could be the times, and is not the first in another unit. */
  private boolean disagree(int first, int other) {
    double[] own = stepsOf(first).orElse(null);
    double[] rival = stepsOf(other).orElse(null);
    if (own == null
        || rival == null
        || rival.length == 0
        || !Arrays.stream(rival).allMatch(step -> step * rival[0] > 0)) {
      return false;
    }
    DoubleSummaryStatistics units =
        IntStream.range(0, own.length).mapToDouble(i -> own[i] / rival[i]).summaryStatistics();
    return !(units.getMin() > 0 && units.getMax() <= UNEVENNESS * units.getMin());
  }

  private Optional<double[]> stepsOf(int column) {
    Cells cells = new Cells(name(column));
    rows.forEach(row -> cells.add(cell(row, column), 0));
    try {
      double[] times =
          Dates.isDate(top(column))
              ? Dates.read(cells).sinceFirst()
              : Arrays.stream(Decimals.values())
                  .map(way -> Reading.of(cells, way::parse))
                  .filter(Reading::isWhole)
                  .findFirst()
                  .map(Reading::values)
                  .orElse(null);
      return Optional.ofNullable(times)
          .map(t -> IntStream.range(1, t.length).mapToDouble(i -> t[i] - t[i - 1]).toArray());
    } catch (BadTable noTimes) {
      return Optional.empty();
    }
  }

  private String name(int column) {
    return header.cells().get(column);
  }

  private String quoted(int column) {
    return BadTable.quote(name(column));
  }

  private String top(int column) {
    return cell(rows.get(0), column);
  }

  private static String cell(List<String> row, int column) {
    return column < row.size() ? row.get(column) : "";
  }
}
