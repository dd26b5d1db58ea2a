package org.hilger.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hilger.diagnostic.Cancellation;
import org.hilger.expr.Expr;
import org.jspecify.annotations.Nullable;

/** Where a Jacobian can have entries, and what follows from that for computing and factoring it. */
final class Sparsity {
  /** A large system is solved for only if its factors keep about this many entries a state. */
  private static final int MAX_ENTRIES_PER_STATE = 100;

  private final int[][] columns;
  private int @Nullable [] order;
  private long entriesOfFactor;

  private Sparsity(int[][] columns) {
    this.columns = columns;
  }

  static Sparsity of(List<Expr> rates) {
    int[][] columns = new int[rates.size()][];
    Arrays.setAll(
        columns,
        i ->
            IntStream.concat(IntStream.of(i), Dynamics.statesIn(rates.get(i)).stream())
                .distinct()
                .toArray());
    return new Sparsity(columns);
  }

  /** Nothing if the Jacobian or its factors would take too much memory. */
  static Optional<Sparsity> ifAffordable(List<Expr> rates) {
    if (rates.size() <= Dynamics.MAX_COUPLED_STATES) {
      return Optional.of(of(rates));
    }
    long most = (long) MAX_ENTRIES_PER_STATE * rates.size();
    long entries = 0;
    for (int i = 0; i < rates.size() && entries <= most; i++) {
      entries += Dynamics.statesIn(rates.get(i)).cardinality();
    }
    if (entries > most) {
      return Optional.empty();
    }
    Sparsity sparsity = of(rates);
    sparsity.eliminationOrder();
    return sparsity.entriesOfFactor <= most ? Optional.of(sparsity) : Optional.empty();
  }

  /** Each row's columns, with the diagonal first. */
  int[][] columns() {
    return columns;
  }

  /** Groups of states of which no rate holds two, so that one evaluation differences a group. */
  List<BitSet> independentGroups() {
    BitSet[] rowsOf = emptySets();
    forEachEntry((row, column) -> rowsOf[column].set(row));
    List<BitSet> groups = new ArrayList<>();
    List<BitSet> rowsTaken = new ArrayList<>();
    for (int column = 0; column < columns.length; column++) {
      int group = 0;
      while (group < groups.size() && rowsTaken.get(group).intersects(rowsOf[column])) {
        group++;
      }
      if (group == groups.size()) {
        groups.add(new BitSet());
        rowsTaken.add(new BitSet());
      }
      groups.get(group).set(column);
      rowsTaken.get(group).or(rowsOf[column]);
    }
    return groups;
  }

  /** An order of elimination that fills in little: always the state with the fewest neighbours. */
  int[] eliminationOrder() {
    if (order == null) {
      order = byLeastDegree();
    }
    return order;
  }

  private int[] byLeastDegree() {
    BitSet[] neighbours = emptySets();
    forEachEntry(
        (row, column) -> {
          neighbours[row].set(column);
          neighbours[column].set(row);
        });
    int[] degrees = Arrays.stream(neighbours).mapToInt(BitSet::cardinality).toArray();
    int[] sequence = new int[columns.length];
    for (int place = 0; place < sequence.length; place++) {
      Cancellation.check();
      int next = 0;
      for (int i = 1; i < sequence.length; i++) {
        next = degrees[i] < degrees[next] ? i : next;
      }
      BitSet joined = neighbours[next];
      joined.clear(next);
      for (int i = joined.nextSetBit(0); i >= 0; i = joined.nextSetBit(i + 1)) {
        neighbours[i].or(joined);
        neighbours[i].clear(next);
        degrees[i] = neighbours[i].cardinality();
      }
      entriesOfFactor += degrees[next];
      degrees[next] = Integer.MAX_VALUE;
      sequence[place] = next;
    }
    return sequence;
  }

  long entries() {
    return Arrays.stream(columns).mapToLong(row -> row.length).sum();
  }

  private BitSet[] emptySets() {
    return IntStream.range(0, columns.length).mapToObj(i -> new BitSet()).toArray(BitSet[]::new);
  }

  private interface EntryAction {
    void at(int row, int column);
  }

  private void forEachEntry(EntryAction action) {
    for (int row = 0; row < columns.length; row++) {
      for (int column : columns[row]) {
        action.at(row, column);
      }
    }
  }
}
