package dev.engel.estimation.internal.diagnostic;

import dev.engel.NoSolutionException;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.simulation.internal.Linearised;
import dev.engel.simulation.internal.ReferencePath;
import dev.engel.simulation.internal.Solver;
import java.util.Arrays;

/**
 * The roots of the whole system's dynamics, linearised at a steady state at the means of the last fitted year.
 *
 * @param moduli per period and largest first; none for a static system
 */
public record Stability(double[] moduli, int periodsPerYear) {
    private static final double ROUNDING = 1e-9;

    public static Stability of(FitResult fit) {
        int perYear = fit.equationSystem().frequency().periodsPerYear();
        EquationSystem system = fit.equationSystem();
        int[] rows = system.hasOwnEquations()
                ? Arrays.stream(fit.rows())
                        .filter(Solver.hasInputs(system, system.solution(fit.closure()), fit.history()))
                        .toArray()
                : fit.rows();
        if (rows.length == 0) {
            throw new NoSolutionException(
                    "The stability of the system is not examined: no fitted period has the inputs of all its equations.");
        }
        ReferencePath point = ReferencePath.atMeans(
                fit.system(),
                fit.history(),
                Arrays.copyOfRange(rows, Math.max(0, rows.length - perYear), rows.length),
                1);
        return new Stability(
                new Linearised(fit.equationSystem(), fit.closure(), Linearised.Formula.B1)
                        .roots(point, fit.system().coefficients()),
                perYear);
    }

    /** Whether a fit has a root beyond 1, and so no long run. */
    public static boolean explodes(FitResult fit) {
        try {
            return of(fit).largest() > 1 + ROUNDING;
        } catch (NoSolutionException unknown) {
            return false;
        }
    }

    public double largest() {
        return moduli.length == 0 ? 0 : moduli[0];
    }

    public boolean isStable() {
        return largest() < 1 - ROUNDING;
    }

    /** The years in which the slowest movement halves. */
    public double halfLife() {
        return Math.log(0.5) / Math.log(largest()) / periodsPerYear;
    }
}
