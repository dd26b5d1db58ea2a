package org.hilger.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hilger.syntax.Names;

/**
 * The row that names the columns, and how the file separates them.
 *
 * @param row from 1, as a spreadsheet counts
 */
record Header(char separator, long row, List<String> names, int timeColumn, int valueColumn) {
  private static final int ROWS_SEARCHED = 200;
  private static final List<Character> SEPARATORS = List.of('\t', ';', ',', '|', ' ');

  /** A title may hold the column's name too, so a header with numbers under it comes first. */
  static Header find(String text, String column) {
    Supplier<Header> labelled = null;
    Header doubtful = null;
    List<String> likeliest = List.of();
    for (char separator : SEPARATORS) {
      List<Records.Row> rows = Records.first(text, separator, ROWS_SEARCHED);
      for (int i = 0; i < rows.size(); i++) {
        List<List<String>> data =
            rows.stream()
                .skip(i + 1)
                .filter(next -> !next.isComment())
                .map(Records.Row::cells)
                .toList();
        List<String> below = data.isEmpty() ? List.of() : data.get(0);
        Records.Row row = aligned(rows.get(i), below, separator);
        boolean isAboveData = holdsData(below) && !holdsData(row.cells());
        List<Integer> matches = matches(row.cells(), column);
        boolean isRemark = rows.get(i).isComment() && row.cells().size() != below.size();
        if (!matches.isEmpty() && holdsData(below) && !isRemark) {
          return of(separator, row, data, matches);
        }
        // The rows may start with a label, such as a region's name.
        if (labelled == null
            && !matches.isEmpty()
            && !rows.get(i).isComment()
            && matches.get(0) < below.size()
            && below.size() > 1
            && isData(below.get(matches.get(0)))) {
          labelled = () -> of(separator, row, data, matches);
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
    if (labelled != null) {
      return labelled.get();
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
        && TimeColumn.isHeading(names.get(0))
        && !below.get(names.size()).isEmpty()) {
      names.add(0, "");
    }
    return new Records.Row(row.number(), names);
  }

  private static boolean holdsData(List<String> cells) {
    return cells.size() > 1
        && cells.stream().filter(cell -> !cell.isEmpty()).limit(1).anyMatch(Header::isData);
  }

  static boolean isData(String cell) {
    return Dates.isDate(cell)
        || Arrays.stream(Decimals.values()).anyMatch(way -> !Double.isNaN(way.parse(cell)));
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
      char separator, Records.Row row, List<List<String>> data, List<Integer> matches) {
    List<String> names = row.cells();
    int value = matches.get(0);
    if (matches.size() > 1) {
      throw new BadTable(
          row.number(), "two columns are called " + BadTable.quote(names.get(value)));
    }
    return new Header(
        separator, row.number(), names, new TimeColumn(row, data, value).find(), value);
  }
}
