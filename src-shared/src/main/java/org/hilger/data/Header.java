package org.hilger.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hilger.syntax.Names;

/**
 * The row that names the columns, and how the file separates them.
 *
 * @param row from 1, as a spreadsheet counts
 */
record Header(char separator, long row, List<String> names, int timeColumn, int valueColumn) {
  private static final Pattern COUNTER =
      Pattern.compile("(?i)#|unnamed: 0|index|id|row|n[or]\\.?|x|");
  private static final int ROWS_SEARCHED = 200;
  private static final List<Character> SEPARATORS = List.of('\t', ';', ',', '|', ' ');
  private static final Pattern TIME = Pattern.compile("(?i)t|(time|date|day|week|month|year)s?");

  /** A title may hold the column's name too, so a header with numbers under it comes first. */
  static Header find(String text, String column) {
    Header doubtful = null;
    List<String> likeliest = List.of();
    for (char separator : SEPARATORS) {
      List<Records.Row> rows = Records.first(text, separator, ROWS_SEARCHED);
      for (int i = 0; i < rows.size(); i++) {
        List<String> below =
            rows.stream()
                .skip(i + 1)
                .filter(next -> !next.isComment())
                .findFirst()
                .map(Records.Row::cells)
                .orElse(List.of());
        Records.Row row = aligned(rows.get(i), below, separator);
        boolean isAboveData = holdsData(below) && !holdsData(row.cells());
        List<Integer> matches = matches(row.cells(), column);
        boolean isRemark = rows.get(i).isComment() && row.cells().size() != below.size();
        if (!matches.isEmpty() && holdsData(below) && !isRemark) {
          return of(separator, row, below, matches);
        }
        if (!matches.isEmpty()
            && doubtful == null
            && row.cells().size() > 1
            && !rows.get(i).isComment()) {
          doubtful = new Header(separator, row.number(), row.cells(), 0, matches.get(0));
        }
        likeliest = isAboveData && likeliest.isEmpty() ? row.cells() : likeliest;
      }
    }
    if (doubtful != null) {
      return doubtful;
    }
    throw new BadTable(
        "it has no column "
            + BadTable.quote(column)
            + Names.suggestion(column, likeliest)
            + (likeliest.isEmpty()
                ? ""
                : " (its columns are "
                    + likeliest.stream()
                        .limit(12)
                        .map(BadTable::quote)
                        .collect(Collectors.joining(", "))
                    + ")"));
  }

  /** NumPy puts a # before the names, and R leaves out the one above its row numbers. */
  private static Records.Row aligned(Records.Row row, List<String> below, char separator) {
    List<String> names = new ArrayList<>(row.cells());
    if (names.get(0).equals("#") && names.size() == below.size() + 1) {
      names.remove(0);
    } else if (names.size() + 1 == below.size()
        && below.get(0).equals("1")
        && (separator == ' ' || separator == '\t')
        && TIME.matcher(names.get(0)).matches()
        && !below.get(names.size()).isEmpty()) {
      names.add(0, "");
    }
    return new Records.Row(row.number(), names);
  }

  private static boolean holdsData(List<String> cells) {
    return cells.size() > 1
        && cells.stream()
            .filter(cell -> !cell.isEmpty())
            .limit(1)
            .anyMatch(
                cell ->
                    Dates.isDate(cell)
                        || Arrays.stream(Decimals.values())
                            .anyMatch(way -> !Double.isNaN(way.parse(cell))));
  }

  private static List<Integer> matches(List<String> names, String column) {
    List<Integer> exact =
        IntStream.range(0, names.size()).filter(i -> names.get(i).equals(column)).boxed().toList();
    return !exact.isEmpty()
        ? exact
        : IntStream.range(0, names.size())
            .filter(i -> loosely(names.get(i)).equals(loosely(column)))
            .boxed()
            .toList();
  }

  private static String loosely(String name) {
    return Names.spelledOut(name.strip().replaceAll("[\\s_]+", " ")).toLowerCase(Locale.ROOT);
  }

  private static Header of(
      char separator, Records.Row row, List<String> below, List<Integer> matches) {
    List<String> names = row.cells();
    int value = matches.get(0);
    if (matches.size() > 1) {
      throw new BadTable(
          row.number(), "two columns are called " + BadTable.quote(names.get(value)));
    }
    int time = 0;
    while (names.get(time).isEmpty()
        && time < value
        && time < below.size()
        && below.get(time).isEmpty()) {
      time++;
    }
    if (time == value) {
      throw new BadTable(
          row.number(),
          BadTable.quote(names.get(value)) + " is the first column, which must hold the times");
    }
    // R and pandas write row numbers first, and those are no times.
    boolean isNumbered =
        COUNTER.matcher(names.get(time)).matches()
            && time + 1 < Math.min(value, below.size())
            && !Dates.isDate(below.get(time));
    boolean hasTimesNext =
        isNumbered
            && (TIME.matcher(names.get(time + 1)).matches() || Dates.isDate(below.get(time + 1)));
    if (isNumbered && !hasTimesNext && names.get(time).isEmpty()) {
      throw new BadTable(
          row.number(),
          "the first column has no heading, so it may hold row numbers; name it, or remove it");
    }
    return new Header(separator, row.number(), names, hasTimesNext ? time + 1 : time, value);
  }
}
