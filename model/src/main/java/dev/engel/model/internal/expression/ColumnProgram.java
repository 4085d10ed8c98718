package dev.engel.model.internal.expression;

import dev.engel.numerics.internal.Matrices;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One formula, compiled to fill a column of a frame. Each instruction works through all the rows before the next is decoded, and an
 * array is used again once its register has been read for the last time. Immutable.
 */
public final class ColumnProgram {
    private static final int OPERANDS = Program.WIDTH - 2;

    private final Program program;
    private final int[] code;
    private final int longestLag;
    private final List<Variable> inputs;

    /** By register, the array that holds it; -1 unless an instruction of the rows writes it. */
    private final int[] arrays;

    private final int arrayCount;

    public ColumnProgram(Expr formula) {
        program = Program.of(List.of(formula));
        code = program.code(Program.Level.PERIOD);
        longestLag = program.readings().stream()
                .mapToInt(slot -> slot.leaf().lag())
                .max()
                .orElse(0);
        inputs = program.readings().stream().map(slot -> slot.leaf().variable()).toList();
        arrays = new int[program.registers().length];
        Arrays.fill(arrays, -1);
        // Walking backwards, a register takes an array where it is last read, and gives it up where it is written.
        Deque<Integer> unused = new ArrayDeque<>();
        boolean[] written = new boolean[arrays.length];
        for (int at = 0; at < code.length; at += Program.WIDTH) {
            written[code[at + 1]] = true;
        }
        int count = 0;
        for (int at = code.length - Program.WIDTH; at >= 0; at -= Program.WIDTH) {
            for (int k = 1; k < Program.WIDTH; k++) {
                int register = code[at + k];
                if (written[register] && arrays[register] < 0) {
                    arrays[register] = unused.isEmpty() ? count++ : unused.pop();
                }
            }
            unused.push(arrays[code[at + 1]]);
        }
        arrayCount = count;
    }

    /** Fills a column from a row onwards. If the formula reads that column's own past, it goes row by row. */
    public void fill(double[] column, int from, Frame frame, Map<Parameter, Double> coefficients) {
        if (program.lacksParameter(coefficients)) {
            Arrays.fill(column, Math.min(from, column.length), column.length, Double.NaN);
            return;
        }
        int first = Math.max(from, Math.min(longestLag, column.length));
        Run run = new Run(program.registers(coefficients), Math.max(0, column.length - first));
        double[][] sources = frame.columns(inputs);
        for (int k = 0; k < sources.length; k++) {
            if (sources[k] == column) {
                fillInTurn(column, from, program.bind(frame, coefficients));
                return;
            }
            Program.Slot<LaggedVariable> slot = program.readings().get(k);
            run.sources[slot.register()] = sources[k];
            run.starts[slot.register()] = first - slot.leaf().lag();
        }
        for (int row = from; row < first; row++) {
            column[row] = Double.NaN;
        }
        for (int at = 0; at < code.length; at += Program.WIDTH) {
            run.execute(at);
        }
        run.copy(program.outputs()[0], column, first);
    }

    private static void fillInTurn(double[] column, int from, Evaluator evaluator) {
        for (int row = from; row < column.length; row++) {
            column[row] = evaluator.valueIn(row);
        }
    }

    /** A register is a stretch of an array or, if it has none, a number that is the same in every row. */
    private final class Run {
        final double[] numbers;
        final double[] @Nullable [] sources;
        final int[] starts;
        final int rows;
        final double[][] work;

        Run(double[] numbers, int rows) {
            this.numbers = numbers;
            this.rows = rows;
            sources = new double[numbers.length][];
            starts = new int[numbers.length];
            work = Matrices.zeros(arrayCount, rows);
        }

        double value(int register, int t) {
            double[] source = sources[register];
            return source == null ? numbers[register] : source[starts[register] + t];
        }

        void execute(int at) {
            double[] target = work[arrays[code[at + 1]]];
            int a = code[at + 2];
            int b = code[at + 3];
            switch (code[at]) {
                case Program.ADD, Program.SUBTRACT -> {
                    copy(a, target, 0);
                    addMultiple(code[at] == Program.ADD ? 1 : -1, b, target);
                }
                case Program.MULTIPLY_ADD -> {
                    copy(a, target, 0);
                    int c = code[at + 4];
                    if (sources[b] == null) {
                        addMultiple(numbers[b], c, target);
                    } else {
                        for (int t = 0; t < target.length; t++) {
                            target[t] += value(b, t) * value(c, t);
                        }
                    }
                }
                case Program.MULTIPLY -> {
                    for (int t = 0; t < target.length; t++) {
                        target[t] = value(a, t) * value(b, t);
                    }
                }
                case Program.DIVIDE -> {
                    for (int t = 0; t < target.length; t++) {
                        target[t] = value(a, t) / value(b, t);
                    }
                }
                case Program.NEGATE -> {
                    for (int t = 0; t < target.length; t++) {
                        target[t] = -value(a, t);
                    }
                }
                case Program.LOG -> {
                    for (int t = 0; t < target.length; t++) {
                        target[t] = Math.log(value(a, t));
                    }
                }
                default -> eachRow(at, target);
            }
            sources[code[at + 1]] = target;
        }

        void copy(int register, double[] target, int first) {
            double[] source = sources[register];
            if (rows == 0) {
                return;
            }
            if (source == null) {
                Arrays.fill(target, first, target.length, numbers[register]);
            } else {
                System.arraycopy(source, starts[register], target, first, rows);
            }
        }

        private void addMultiple(double factor, int register, double[] target) {
            double[] source = sources[register];
            int start = starts[register];
            for (int t = 0; t < target.length; t++) {
                target[t] += factor * (source == null ? numbers[register] : source[start + t]);
            }
        }

        private void eachRow(int at, double[] target) {
            int[] alone = {code[at], 0, 1, 2, 3, 4};
            double[] values = new double[1 + OPERANDS];
            for (int t = 0; t < target.length; t++) {
                for (int k = 1; k <= OPERANDS; k++) {
                    values[k] = value(code[at + 1 + k], t);
                }
                Program.run(alone, 0, Program.WIDTH, values);
                target[t] = values[0];
            }
        }
    }
}
