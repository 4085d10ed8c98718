package dev.engel.model.internal.expression;

import dev.engel.datasets.Span;

/** What the rows of a frame stand for. */
public sealed interface Rows {
    int length();

    /** A row as messages name it. */
    String label(int row);

    /** Consecutive periods. */
    record Dated(Span span) implements Rows {
        @Override
        public int length() {
            return span.length();
        }

        @Override
        public String label(int row) {
            return span.get(row).toString();
        }
    }

    /** Households or other units, in no order. The source is what messages call their file. */
    record Units(String source, int length) implements Rows {
        @Override
        public String label(int row) {
            return "row " + (row + 1);
        }
    }
}
