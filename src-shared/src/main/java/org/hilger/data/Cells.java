package org.hilger.data;

import java.util.ArrayList;
import java.util.List;

/** One column's texts, packed so that millions of them cost little more than the file. */
final class Cells {
  private static final int PER_BLOCK = 1024;

  /** Blocks spare the copy that one growing array needs, which would double the memory. */
  private static final class Block {
    final StringBuilder texts = new StringBuilder();
    final int[] ends = new int[PER_BLOCK];
    final int[] rows = new int[PER_BLOCK];
  }

  private final String heading;
  private final List<Block> blocks = new ArrayList<>();
  private int size;

  Cells(String heading) {
    this.heading = heading;
  }

  void add(String text, long row) {
    int at = size % PER_BLOCK;
    if (at == 0) {
      blocks.add(new Block());
    }
    Block block = blockOf(size++);
    block.ends[at] = block.texts.append(text).length();
    block.rows[at] = (int) row;
    if (at == PER_BLOCK - 1) {
      block.texts.trimToSize();
    }
  }

  private Block blockOf(int i) {
    return blocks.get(i / PER_BLOCK);
  }

  String heading() {
    return heading;
  }

  int size() {
    return size;
  }

  boolean hasAny(String characters) {
    return characters
        .chars()
        .mapToObj(Character::toString)
        .anyMatch(c -> blocks.stream().anyMatch(block -> block.texts.indexOf(c) >= 0));
  }

  String get(int i) {
    Block block = blockOf(i);
    int at = i % PER_BLOCK;
    return block.texts.substring(at == 0 ? 0 : block.ends[at - 1], block.ends[at]);
  }

  int row(int i) {
    return blockOf(i).rows[i % PER_BLOCK];
  }

  BadTable fault(int i, String complaint) {
    return new BadTable(row(i), BadTable.quote(get(i)) + " " + complaint);
  }
}
