package org.hilger.data;

import java.util.Arrays;

/** One column's texts, packed so that millions of them cost little more than the file. */
final class Cells {
  private final String heading;
  private final StringBuilder texts = new StringBuilder();
  private int[] ends = new int[64];
  private int[] rows = new int[64];
  private int size;

  Cells(String heading) {
    this.heading = heading;
  }

  void add(String text, long row) {
    if (size == ends.length) {
      ends = Arrays.copyOf(ends, size + size / 2);
      rows = Arrays.copyOf(rows, ends.length);
    }
    ends[size] = texts.append(text).length();
    rows[size++] = (int) row;
  }

  String heading() {
    return heading;
  }

  int size() {
    return size;
  }

  boolean hasAny(String characters) {
    return characters.chars().anyMatch(c -> texts.indexOf(Character.toString(c)) >= 0);
  }

  String get(int i) {
    return texts.substring(i == 0 ? 0 : ends[i - 1], ends[i]);
  }

  int row(int i) {
    return rows[i];
  }

  BadTable fault(int i, String complaint) {
    return new BadTable(rows[i], BadTable.quote(get(i)) + " " + complaint);
  }
}
