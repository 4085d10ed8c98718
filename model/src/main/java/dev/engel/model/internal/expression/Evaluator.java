package dev.engel.model.internal.expression;

import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A program tied to a frame and to coefficients. It looks up no names and allocates nothing as it runs. */
public final class Evaluator {
    private final double[] registers;
    private final int[] outputs;
    private final Program program;
    private final double[][] sources;
    private final int[] lags;
    private final int[] targets;

    Evaluator(Program program, Frame frame, Map<Parameter, Double> coefficients) {
        registers = program.registers(coefficients);
        this.program = program;
        outputs = program.outputs();

        List<Program.Slot<LaggedVariable>> readings = program.readings();
        sources = new double[readings.size()][];
        lags = new int[readings.size()];
        targets = new int[readings.size()];
        for (int k = 0; k < sources.length; k++) {
            sources[k] = frame.column(readings.get(k).leaf().variable());
            lags[k] = readings.get(k).leaf().lag();
            targets[k] = readings.get(k).register();
        }
    }

    /** The values of one expression in the given rows of a frame. */
    public static double[] series(Expr expr, Frame frame, Map<Parameter, Double> coefficients, int[] rows) {
        if (expr instanceof LaggedVariable read && read.lag() == 0) {
            return frame.values(read.variable(), rows);
        }
        Evaluator evaluator = Program.of(List.of(expr)).bind(frame, coefficients);
        return Arrays.stream(rows).mapToDouble(evaluator::valueIn).toArray();
    }

    /** Loads a row of the frame, and computes all that does not depend on the unknowns. */
    public void load(int row) {
        for (int k = 0; k < sources.length; k++) {
            registers[targets[k]] = row >= lags[k] ? sources[k][row - lags[k]] : Double.NaN;
        }
        program.forPeriod().run(registers);
    }

    /** Loads a point on the way from the row before to this one, where 1 is all the way. */
    public void loadPartWay(int row, double way) {
        load(row);
        for (int k = 0; k < sources.length; k++) {
            if (row > lags[k] && !Double.isNaN(sources[k][row - lags[k] - 1])) {
                registers[targets[k]] = way * registers[targets[k]] + (1 - way) * sources[k][row - lags[k] - 1];
            }
        }
        program.forPeriod().run(registers);
    }

    /** Computes the rest, for unknowns in the order in which they were given to the program. */
    public void solveAt(double[] unknowns) {
        System.arraycopy(unknowns, 0, registers, 0, unknowns.length);
        program.forLeading().run(registers);
    }

    /** Computes the outputs that follow the leading ones, at the unknowns last given. */
    public void complete() {
        program.forOthers().run(registers);
    }

    /** An array for {@link #gradient} to work in. */
    public double[] adjoints() {
        return new double[registers.length];
    }

    /**
     * Leaves, at the start of the adjoints, the derivative of a weighted sum of the outputs by each unknown, where they were last solved.
     */
    public void gradient(double[] weights, double[] adjoints) {
        Arrays.fill(adjoints, 0);
        for (int k = 0; k < weights.length; k++) {
            adjoints[outputs[k]] += weights[k];
        }
        Program.reverse(program.code(Program.Level.UNKNOWNS), registers, adjoints);
    }

    public double output(int index) {
        return registers[outputs[index]];
    }

    /** The first output in a row, for a program without unknowns. */
    public double valueIn(int row) {
        load(row);
        return output(0);
    }

    /** Whether everything that the loaded row supplied is a number. */
    public boolean hasInputs() {
        for (int target : targets) {
            if (Double.isNaN(registers[target])) {
                return false;
            }
        }
        return true;
    }
}
