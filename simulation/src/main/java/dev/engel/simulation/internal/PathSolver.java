package dev.engel.simulation.internal;

import dev.engel.NoSolutionException;
import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.model.internal.expression.Evaluator;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.step.DataSpec;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One pass of a solver through consecutive periods, with a watch for negative and exploding paths. */
public final class PathSolver {
    /** When Newton's method fails, the inputs are moved from the last period's in this many stages. */
    private static final int STAGES = 20;

    private static final double NEAR = 0.05;

    private final CompiledEquations equations;
    private final List<Span> excluded;
    private final Map<Parameter, Double> coefficients;
    private final PathWatch watch;

    /** The name opens any message, as in "The dynamic simulation". */
    public PathSolver(Solver solver, Map<Parameter, Double> coefficients, String name, NegativeRule negative) {
        this(solver, coefficients, name, negative, Optional.empty());
    }

    /** The reference is the solved path from which a shock makes this one depart. */
    public PathSolver(
            Solver solver,
            Map<Parameter, Double> coefficients,
            String name,
            NegativeRule negative,
            Optional<Frame> reference) {
        this.equations = solver.compiled();
        this.excluded = solver.system().model().data().excluded();
        this.coefficients = coefficients;
        this.watch = new PathWatch(solver, name, negative, reference);
    }

    /**
     * Solves a span. The run is dynamic if it reads and writes the same frame.
     *
     * @throws NoSolutionException naming the first good and period that fail
     */
    public void solve(Frame inputs, Frame results, Span span) {
        solve(new BoundEquations(equations, coefficients, inputs, results), span);
    }

    /** The same with equations that are bound already, as they can be for many runs on one frame. */
    void solve(BoundEquations bound, Span span) {
        Evaluator evaluator = bound.evaluator;
        PeriodSolver newton = bound.newton;
        double[][] columns = bound.columns;
        double[][] feedback = bound.feedback;
        watch.learnFrom(bound.inputs, span);
        double[] guess = new double[feedback.length];
        double[] found = new double[feedback.length];
        double[] moved = new double[feedback.length];
        int first = bound.inputs.span().indexOf(span.first());
        for (int row = first; row < first + span.length(); row++) {
            Period period = span.get(row - first);
            evaluator.load(row);
            if (!evaluator.hasInputs() && DataSpec.covers(excluded, period)) {
                continue; // Left-out periods may lack data. The run then starts again from the data after them.
            }
            // A frame often holds a nearby path, from which this one stays about as far as it was a period earlier.
            boolean near = true;
            for (int k = 0; k < guess.length; k++) {
                found[k] = row == 0 || Double.isFinite(feedback[k][row]) ? feedback[k][row] : feedback[k][row - 1];
                near &= Math.abs(moved[k]) < NEAR * Math.max(1, Math.abs(found[k]));
                guess[k] = found[k] + moved[k];
            }
            boolean solved = near && newton.solve(guess);
            if (!solved) {
                System.arraycopy(found, 0, guess, 0, guess.length);
                solved = newton.solve(guess);
            }
            if (!solved && row > 0) {
                for (int k = 0; k < guess.length; k++) {
                    guess[k] = feedback[k][row - 1];
                }
                solved = approach(evaluator, newton, guess, row);
            }
            watch.check(evaluator, period, solved);
            for (int k = 0; k < guess.length; k++) {
                moved[k] = guess[k] - found[k];
            }
            for (int k = 0; k < columns.length; k++) {
                columns[k][row] = evaluator.output(k);
            }
        }
    }

    private static boolean approach(Evaluator evaluator, PeriodSolver newton, double[] guess, int row) {
        for (int stage = 1; stage <= STAGES; stage++) {
            evaluator.loadPartWay(row, (double) stage / STAGES);
            if (!newton.solve(guess)) {
                return false;
            }
        }
        return true;
    }

    public List<String> warnings() {
        return watch.warnings();
    }
}
