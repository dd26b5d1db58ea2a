package org.hilger.math;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** A directed graph on 0, …, n − 1, given by the sources of each vertex's incoming edges. */
public record Digraph(List<? extends Collection<Integer>> sources) {
  /** The strongly connected components, each after all that have an edge into it (Tarjan). */
  public List<List<Integer>> components() {
    Search search = new Search(sources);
    IntStream.range(0, sources.size()).forEach(search::visit);
    return search.found;
  }

  /** A vertex and all that have a path to it. */
  public Set<Integer> upstreamOf(int vertex) {
    Set<Integer> reached = new TreeSet<>();
    Deque<Integer> open = new ArrayDeque<>(List.of(vertex));
    while (!open.isEmpty()) {
      int next = open.remove();
      if (reached.add(next)) {
        open.addAll(sources.get(next));
      }
    }
    return reached;
  }

  private static final class Search {
    private final List<? extends Collection<Integer>> sources;
    private final int[] lowest;
    private final Deque<Integer> path = new ArrayDeque<>();
    private final List<List<Integer>> found = new ArrayList<>();
    private int visited;

    Search(List<? extends Collection<Integer>> sources) {
      this.sources = sources;
      lowest = new int[sources.size()];
    }

    void visit(int vertex) {
      if (lowest[vertex] != 0) {
        return;
      }
      int order = ++visited;
      lowest[vertex] = order;
      path.push(vertex);
      for (int source : sources.get(vertex)) {
        visit(source);
        lowest[vertex] = Math.min(lowest[vertex], lowest[source]);
      }
      if (lowest[vertex] == order) {
        List<Integer> component = new ArrayList<>();
        while (lowest[vertex] != Integer.MAX_VALUE) {
          component.add(path.element());
          lowest[path.pop()] = Integer.MAX_VALUE;
        }
        Collections.sort(component);
        found.add(component);
      }
    }
  }
}
