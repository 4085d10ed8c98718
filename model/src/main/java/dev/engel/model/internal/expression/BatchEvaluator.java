package dev.engel.model.internal.expression;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * An {@link Evaluator} for many rows at once. Each register holds a batch of rows, so an instruction is decoded once for all of them, and
 * the processor can work on several together. It reads no lags. For one thread.
 */
public final class BatchEvaluator {
    public static final int ROWS = 48;

    private final Program program;
    private final double[][] sources;
    private final double[][] registers;
    private double[][] adjoints = new double[0][];

    /** At given values of the program's unknowns. */
    public BatchEvaluator(Program program, Frame frame, Map<Parameter, Double> coefficients, double[] unknowns) {
        this.program = program;
        double[] first = program.registers(coefficients);
        System.arraycopy(unknowns, 0, first, 0, unknowns.length);
        registers = new double[first.length][ROWS];
        IntStream.range(0, first.length).forEach(k -> Arrays.fill(registers[k], first[k]));
        sources = program.readings().stream()
                .map(slot -> frame.column(slot.leaf().variable()))
                .toArray(double[][]::new);
    }

    /** Computes the outputs for some of the rows, from a position on. The last of them fills up a short batch. */
    public void load(int[] rows, int from, int count) {
        for (int k = 0; k < sources.length; k++) {
            double[] target = registers[program.readings().get(k).register()];
            for (int t = 0; t < ROWS; t++) {
                target[t] = sources[k][rows[from + Math.min(t, count - 1)]];
            }
        }
        run(program.code(Program.Level.PERIOD));
        run(program.code(Program.Level.UNKNOWNS));
    }

    public double[] output(int index) {
        return registers[program.outputs()[index]];
    }

    private void run(int[] code) {
        for (int at = 0; at < code.length; at += Program.WIDTH) {
            double[] target = registers[code[at + 1]];
            double[] a = registers[code[at + 2]];
            double[] b = registers[code[at + 3]];
            switch (code[at]) {
                case Program.ADD -> combine(target, a, 1, b);
                case Program.SUBTRACT -> combine(target, a, -1, b);
                case Program.MULTIPLY -> multiply(target, a, b);
                case Program.MULTIPLY_ADD -> {
                    System.arraycopy(a, 0, target, 0, ROWS);
                    addProduct(target, b, registers[code[at + 4]]);
                }
                case Program.DIVIDE -> divide(target, a, b);
                default -> {
                    int[] alone = {code[at], 0, 1, 2, 0, 0};
                    double[] values = new double[3];
                    for (int t = 0; t < ROWS; t++) {
                        values[1] = a[t];
                        values[2] = b[t];
                        Program.run(alone, 0, Program.WIDTH, values);
                        target[t] = values[0];
                    }
                }
            }
        }
    }

    private static void combine(double[] target, double[] a, double sign, double[] b) {
        for (int t = 0; t < ROWS; t++) {
            target[t] = a[t] + sign * b[t];
        }
    }

    private static void multiply(double[] target, double[] a, double[] b) {
        for (int t = 0; t < ROWS; t++) {
            target[t] = a[t] * b[t];
        }
    }

    private static void divide(double[] target, double[] a, double[] b) {
        for (int t = 0; t < ROWS; t++) {
            target[t] = a[t] / b[t];
        }
    }

    private static void addProduct(double[] target, double[] a, double[] b) {
        for (int t = 0; t < ROWS; t++) {
            target[t] += a[t] * b[t];
        }
    }

    /**
     * The derivatives of a weighted sum of the outputs, which has its own weights in each row.
     *
     * @return for each unknown, and then for other registers, the derivative in each row; it is used again by the next call
     */
    public double[][] gradient(double[][] weights) {
        if (adjoints.length == 0) {
            adjoints = new double[registers.length][ROWS];
        }
        for (double[] one : adjoints) {
            Arrays.fill(one, 0);
        }
        for (int k = 0; k < weights.length; k++) {
            combine(adjoints[program.outputs()[k]], adjoints[program.outputs()[k]], 1, weights[k]);
        }
        int[] code = program.code(Program.Level.UNKNOWNS);
        for (int at = code.length - Program.WIDTH; at >= 0; at -= Program.WIDTH) {
            double[] seed = adjoints[code[at + 1]];
            double[] a = adjoints[code[at + 2]];
            double[] b = adjoints[code[at + 3]];
            switch (code[at]) {
                case Program.ADD, Program.SUBTRACT -> {
                    combine(a, a, 1, seed);
                    combine(b, b, code[at] == Program.ADD ? 1 : -1, seed);
                }
                case Program.MULTIPLY -> {
                    addProduct(a, seed, registers[code[at + 3]]);
                    addProduct(b, seed, registers[code[at + 2]]);
                }
                case Program.MULTIPLY_ADD -> {
                    combine(a, a, 1, seed);
                    addProduct(b, seed, registers[code[at + 4]]);
                    addProduct(adjoints[code[at + 4]], seed, registers[code[at + 3]]);
                }
                case Program.DIVIDE -> {
                    // The seed is spent, so it can hold its own quotient.
                    divide(seed, seed, registers[code[at + 3]]);
                    combine(a, a, 1, seed);
                    multiply(seed, seed, registers[code[at + 1]]);
                    combine(b, b, -1, seed);
                }
                case Program.EXP -> addProduct(a, seed, registers[code[at + 1]]);
                case Program.NEGATE -> combine(a, a, -1, seed);
                default -> reverseEach(code, at);
            }
        }
        return adjoints;
    }

    private void reverseEach(int[] code, int at) {
        int[] alone = {code[at], 0, 1, 2, 0, 0};
        double[] values = new double[3];
        double[] passed = new double[3];
        for (int t = 0; t < ROWS; t++) {
            for (int k = 0; k < values.length; k++) {
                values[k] = registers[code[at + 1 + k]][t];
                passed[k] = k == 0 ? adjoints[code[at + 1]][t] : 0;
            }
            Program.reverse(alone, values, passed);
            adjoints[code[at + 2]][t] += passed[1];
            adjoints[code[at + 3]][t] += passed[2];
        }
    }
}
