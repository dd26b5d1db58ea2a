package org.hilger.data;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.hilger.diagnostic.Cancellation;

/** Splits a text into rows of cells, leaving out empty rows and comments. */
final class Records {
  record Row(long number, List<String> cells) {}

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
        List<String> cells =
            record.stream()
                .map(cell -> cell.replace('\u00A0', ' ').strip())
                .filter(cell -> separator != ' ' || !cell.isEmpty())
                .toList();
        boolean isComment =
            !cells.isEmpty()
                && cells.get(0).startsWith("#")
                && !cells.get(0).matches("#+|#[A-Z/0]+[!?]?");
        if (!isComment
            && !cells.stream().allMatch(String::isEmpty)
            && !reader.test(new Row(number, cells))) {
          return;
        }
      }
    } catch (IOException | UncheckedIOException e) {
      throw new BadTable(number + 1, "a quote is never closed");
    }
  }
}
