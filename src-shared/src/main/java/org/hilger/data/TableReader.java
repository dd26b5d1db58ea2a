package org.hilger.data;

import java.util.Optional;
import java.util.stream.IntStream;
import org.hilger.expr.Table;

/** Turns a file's text into a table: its column of times, and one other. */
final class TableReader {
  private TableReader() {}

  static Table read(String text, String column, boolean linear) {
    Header header = Header.find(text, column);
    Cells times = new Cells(header.names().get(header.timeColumn()));
    Cells values = new Cells(header.names().get(header.valueColumn()));
    String valueName = BadTable.quote(values.heading());
    int[] widest = {0};
    Records.each(
        text,
        header.separator(),
        row -> {
          if (row.number() > header.row() && !row.isComment()) {
            widest[0] = Math.max(widest[0], row.cells().size());
            requireFit(row, header);
            times.add(cell(row, header.timeColumn(), "the time"), row.number());
            values.add(cell(row, header.valueColumn(), valueName), row.number());
          }
          return true;
        });
    if (times.size() == 0) {
      throw new BadTable(header.row(), "there are no rows under this header");
    }
    if (header.names().stream().skip(widest[0]).anyMatch(name -> !name.isEmpty())) {
      throw new BadTable(
          header.row(),
          "the header has more cells than any row, so its names may not stand above their columns");
    }
    Optional<Dates.Days> days =
        Optional.of(times).filter(cells -> Dates.isDate(cells.get(0))).map(Dates::read);
    double[] t =
        days.map(Dates.Days::sinceFirst)
            .orElseGet(() -> Decimals.read(times, values, header.separator()));
    double[] x = Decimals.read(values, times, header.separator());
    if (times.heading().equalsIgnoreCase("date") && Math.min(t[0], t[t.length - 1]) > 20_000) {
      throw times.fault(
          0,
          "looks like a spreadsheet's own number for a date; format the column as dates, or give it another heading");
    }
    boolean isNewestFirst = t[0] > t[t.length - 1] && t[0] > t[1];
    requireOrder(times, t, isNewestFirst);
    return new Table(
        isNewestFirst ? reversed(t) : t,
        isNewestFirst ? reversed(x) : x,
        linear,
        days.map(Dates.Days::first).orElse(""));
  }

  private static void requireFit(Records.Row row, Header header) {
    int named = header.names().size();
    while (header.separator() == ','
        && header.names().get(named - 1).isEmpty()
        && named > Math.max(header.timeColumn(), header.valueColumn()) + 1) {
      named--;
    }
    boolean isShort = header.separator() == ' ' && row.cells().size() < named;
    if (isShort
        || (row.cells().size() > named
            && !row.cells().stream().skip(named).allMatch(String::isEmpty))) {
      throw new BadTable(
          row.number(),
          "it has "
              + row.cells().size()
              + " cells, and the header has "
              + named
              + (header.separator() == ','
                  ? "; decimal commas need semicolons between the cells"
                  : ""));
    }
  }

  private static String cell(Records.Row row, int column, String what) {
    if (column >= row.cells().size() || row.cells().get(column).isEmpty()) {
      throw new BadTable(
          row.number(),
          "there is a gap: the cell for " + what + " is empty; fill it in, or remove the row");
    }
    return row.cells().get(column);
  }

  private static void requireOrder(Cells cells, double[] t, boolean isNewestFirst) {
    for (int i = 1; i < t.length; i++) {
      if (isNewestFirst ? t[i] >= t[i - 1] : t[i] <= t[i - 1]) {
        double time = t[i];
        int first = IntStream.rangeClosed(0, i).filter(k -> t[k] == time).findFirst().orElseThrow();
        throw cells.fault(
            i,
            first < i
                ? "repeats the time of row " + cells.row(first)
                : "is out of order after "
                    + BadTable.quote(cells.get(i - 1))
                    + "; sort the rows by time");
      }
    }
  }

  private static double[] reversed(double[] values) {
    return IntStream.range(0, values.length)
        .mapToDouble(i -> values[values.length - 1 - i])
        .toArray();
  }
}
