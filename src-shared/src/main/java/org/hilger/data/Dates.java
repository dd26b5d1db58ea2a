package org.hilger.data;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a column of dates, as days since the earliest. */
final class Dates {
  /** Where the year, the month and the day stand. */
  private enum Order {
    YEAR_FIRST(0, 1, 2),
    DAY_FIRST(2, 1, 0),
    MONTH_FIRST(2, 0, 1);

    private final int year;
    private final int month;
    private final int day;

    Order(int year, int month, int day) {
      this.year = year;
      this.month = month;
      this.day = day;
    }
  }

  private static final double SECONDS_A_DAY = 86_400;
  private static final Pattern CLOCK =
      Pattern.compile(
          "[t ,]+(\\d\\d?):(\\d\\d)(?::(\\d\\d(?:\\.\\d+)?))? ?([ap]m)?(?:z| ?utc|([-+]\\d\\d:?\\d\\d))?$");
  private static final Pattern WEEKDAY =
      Pattern.compile("^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? +");
  private static final Pattern COMPACT = Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)");
  private static final Pattern MONTH_ALONE = Pattern.compile("\\d{4}[-/]\\d\\d");
  private static final Pattern MONTH_AND_YEAR =
      Pattern.compile("([a-z]+|\\d\\d)[-/. ]((?:19|20)\\d\\d)");
  private static final Pattern FIELDS =
      Pattern.compile(
          "(\\d{1,4}|[a-z]+)(?:st|nd|rd|th)?([-/., ])[ ]?(\\d\\d?|[a-z]+)(?:st|nd|rd|th)?[-/., ][ ]?(\\d{1,4})");

  private Dates() {}

  static boolean isDate(String cell) {
    return Arrays.stream(Order.values()).anyMatch(order -> !Double.isNaN(seconds(cell, order)));
  }

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Days(String first, double[] sinceFirst) {}

  static Days read(Cells cells) {
    if (cells.heading().toLowerCase(Locale.ROOT).contains("week")
        && MONTH_ALONE.matcher(cells.get(0)).matches()) {
      throw cells.fault(0, "could be a week or a month; write the date of its first day");
    }
    List<Reading> readings =
        Arrays.stream(Order.values())
            .map(order -> Reading.of(cells, cell -> seconds(cell, order)))
            .toList();
    double[] days =
        Reading.agreed(
            cells,
            readings.stream().map(Dates::sinceEarliest).toList(),
            "is no date like those above it",
            "is an ambiguous date, since day and month could be either way round; write dates as 2020-03-01");
    double earliest =
        readings.stream()
            .filter(Reading::isWhole)
            .limit(1)
            .flatMapToDouble(reading -> Arrays.stream(reading.values()))
            .min()
            .orElseThrow();
    return new Days(
        LocalDate.ofEpochDay((long) Math.floor(earliest / SECONDS_A_DAY)).toString(), days);
  }

  private static Reading sinceEarliest(Reading seconds) {
    double earliest = Arrays.stream(seconds.values()).min().orElse(0);
    return new Reading(
        Arrays.stream(seconds.values()).map(time -> (time - earliest) / SECONDS_A_DAY).toArray(),
        seconds.fitting());
  }

  /** NaN if the cell is no date in this order. */
  private static double seconds(String cell, Order order) {
    String text = WEEKDAY.matcher(cell.toLowerCase(Locale.ROOT)).replaceFirst("");
    Matcher clock = CLOCK.matcher(text);
    try {
      double time = clock.find() ? secondsOf(clock) : 0;
      return dateOf(clock.replaceFirst(""), order)
          .map(date -> date.toEpochDay() * SECONDS_A_DAY + time)
          .orElse(Double.NaN);
    } catch (DateTimeException | NumberFormatException e) {
      return Double.NaN;
    }
  }

  private static double secondsOf(Matcher clock) {
    int hour = Integer.parseInt(clock.group(1));
    LocalTime time =
        LocalTime.of(
            clock.group(4) == null ? hour : hour % 12 + (clock.group(4).equals("pm") ? 12 : 0),
            Integer.parseInt(clock.group(2)));
    return time.toSecondOfDay()
        + (clock.group(3) == null ? 0 : Double.parseDouble(clock.group(3)))
        - (clock.group(5) == null ? 0 : ZoneOffset.of(clock.group(5)).getTotalSeconds());
  }

  private static Optional<LocalDate> dateOf(String text, Order order) {
    Matcher fields = FIELDS.matcher(inFull(text));
    if (!fields.matches()) {
      return Optional.empty();
    }
    List<String> parts = List.of(fields.group(1), fields.group(3), fields.group(4));
    String year = parts.get(order.year);
    String sign = fields.group(2);
    boolean hasMonthName = Character.isLetter(parts.get(order.month).charAt(0));
    // Nobody writes 03.31.2020, and a short year comes first only as in 20-03-31.
    boolean isUnusual =
        (order == Order.MONTH_FIRST && sign.equals(".") && !hasMonthName)
            || (order == Order.YEAR_FIRST
                && year.length() == 2
                && (hasMonthName || !sign.equals("-")));
    if (isUnusual || year.length() % 2 != 0) {
      return Optional.empty();
    }
    int number = Integer.parseInt(year);
    return Optional.of(
        LocalDate.of(
            year.length() == 4 ? number : number + (number < 69 ? 2000 : 1900),
            monthOf(parts.get(order.month)),
            Integer.parseInt(parts.get(order.day))));
  }

  /** A month alone stands for its first day. */
  private static String inFull(String text) {
    Matcher compact = COMPACT.matcher(text);
    Matcher month = MONTH_AND_YEAR.matcher(text);
    if (compact.matches()) {
      return compact.replaceFirst("$1-$2-$3");
    }
    return month.matches()
        ? month.replaceFirst("$2-$1-1")
        : MONTH_ALONE.matcher(text).matches() ? text + "-1" : text;
  }

  private static int monthOf(String text) {
    return Arrays.stream(Month.values())
        .filter(
            month -> text.length() >= 3 && month.name().toLowerCase(Locale.ROOT).startsWith(text))
        .map(Month::getValue)
        .findFirst()
        .orElseGet(() -> Integer.parseInt(text));
  }
}
