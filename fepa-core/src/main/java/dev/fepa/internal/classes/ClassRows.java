package dev.fepa.internal.classes;

import java.util.List;

/** A table with a class in each row. Rows and columns count from 0. It is immutable. */
public interface ClassRows {
  /** The number of rows, which is at least 1. */
  int size();

  /** The name of each column but that of the ids. */
  List<String> header();

  /** A column's finite numbers. The array must not be written. */
  double[] numbers(int column);

  /** The name of a row's class. */
  String id(int row);

  /** The row of that name, or −1. */
  int find(String id);

  /** A refusal that says where the cell is. Row −1 is the header. */
  RuntimeException fault(int row, int column, String reason);
}
