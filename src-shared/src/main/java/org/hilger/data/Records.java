package org.hilger.data;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.hilger.diagnostic.Cancellation;

/** Splits a text into rows of cells, leaving out empty rows. */
final class Records {
  private static final Pattern FAULT = Pattern.compile("#{3,}|#N/?[AV]|#\\S+[!?]");

  record Row(long number, List<String> cells) {
    /** A spreadsheet's own error mark beside a value is no comment. */
    boolean isComment() {
      return cells.get(0).startsWith("#")
          && !(cells.size() > 1 && FAULT.matcher(cells.get(0)).matches());
    }
  }

  private Records() {}

  /** As many of the first rows as this separator can split. */
  static List<Row> first(String text, char separator, int count) {
    List<Row> rows = new ArrayList<>();
    try {
      each(text, separator, row -> rows.add(row) && rows.size() < count);
      return rows;
    } catch (BadTable unclosedQuote) {
      return rows;
    }
  }

  /** Goes on while the reader answers true. */
  static void each(String text, char separator, Predicate<Row> reader) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(separator != ' ' && separator != '\t')
            .setTrailingData(true)
            .get();
    long number = 0;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        Cancellation.check();
        number = record.getRecordNumber();
        List<String> cells = new ArrayList<>(record.size());
        boolean isEmpty = true;
        for (String written : record.values()) {
          String cell = written.replace('\u00A0', ' ').strip();
          isEmpty &= cell.isEmpty();
          if (separator != ' ' || !cell.isEmpty()) {
            cells.add(cell);
          }
        }

        if (!isEmpty && !reader.test(new Row(number, cells))) {
          return;
        }
      }
    } catch (IOException | UncheckedIOException e) {
      throw new BadTable(number + 1, "a quote is never closed");
    }
  }
}
