package dev.engel.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A function of x, y, z and w that is hard to minimise. The named ones are from Moré, Garbow and Hillstrom, Testing Unconstrained
 * Optimization Software, 1981.
 *
 * @param formulas the residuals of a sum of squares, or else the one function
 * @param constraints bounds as {@code a <= b} and equalities as {@code a = b}
 * @param minima every strict local minimum that the search could reach; none if it has to say that there is none
 * @param tolerance the error allowed in each coordinate, relative to its size unless that is zero
 */
public record HardProblem(
        String name,
        boolean squares,
        List<String> formulas,
        List<String> constraints,
        double[] start,
        List<double[]> minima,
        double tolerance,
        Duty duty) {
    private static final String ROSENBROCK = "10*(y - x^2); 1 - x";
    private static final String BEALE = "1.5 - x*(1 - y); 2.25 - x*(1 - y^2); 2.625 - x*(1 - y^3)";

    /** What a minimiser owes a problem. It may never claim to have converged anywhere but at a minimum. */
    public enum Duty {
        SOLVE,
        SOLVE_OR_GIVE_UP
    }

    public static List<HardProblem> unconstrained() {
        return List.of(
                squares("Rosenbrock", ROSENBROCK, -1.2, 1).solvedAt(1, 1),
                squares("Rosenbrock from afar", ROSENBROCK, -120, 100).solvedAt(1, 1),
                squares("Brown badly scaled", "x - 1e6; y - 2e-6; x*y - 2", 1, 1)
                        .solvedAt(1e6, 2e-6),
                squares("Beale", BEALE, 1, 0).solvedAt(3, 0.5),
                squares("Beale from a singular Jacobian", BEALE, 1, 1).mayEndAt(3, 0.5),
                // The Hessian is singular at the minimum, so a value within 1e-11 fixes the point only to its fourth
                // root.
                squares("Powell singular", "x + 10*y; sqrt(5)*(z - w); (y - 2*z)^2; sqrt(10)*(x - w)^2", 3, -1, 0, 1)
                        .mayEndAt(0, 0, 0, 0)
                        .within(2e-3),
                squares("Freudenstein and Roth", "x - 13 + ((5 - y)*y - 2)*y; x - 29 + ((y + 1)*y - 14)*y", 6, 3)
                        .solvedAt(5, 4),
                squares("started on a saddle", "x; x^2 - 1; y", 0, 0)
                        .mayEndAt(Math.sqrt(0.5), 0)
                        .mayEndAt(-Math.sqrt(0.5), 0),
                squares("led to a saddle", "x; x^2 - 1; y", 0, 3)
                        .mayEndAt(Math.sqrt(0.5), 0)
                        .mayEndAt(-Math.sqrt(0.5), 0),
                squares("a line of minima", "x + y - 1; 2*x + 2*y - 3", 0, 0),
                squares("a curve of minima", "x*y - 1; x*y - 2", 3, 3),
                squares("a parameter with no effect", "x - 1; x - 2 + 0*y", 0, 0),
                squares("an asymptote", "exp(-x); 1", 0),
                squares("an asymptote at zero", "exp(-x)", 0),
                squares("a first step into NaN", "log(x) + 3", 10).solvedAt(Math.exp(-3)),
                squares("started in NaN", "log(x) + 3", -1).mayEndAt(Math.exp(-3)),
                squares("linear, with NaN", "x - log(-1); x - 1", 0),
                squares("lowest at the edge of NaN", "x + 1; x^1.5", 1),
                squares("lowest just inside NaN", "x + 1e-4; x^2.5", 1),
                function("a saddle", "x^2 - y^2", 1, 0),
                function("unbounded", "x + y^2", 0, 1),
                function("unbounded, ever more slowly", "-log(x)", 1),
                function("a point of inflection", "x^3", 1),
                function("started where it is concave", "-exp(-x^2)", 2).mayEndAt(0));
    }

    public static List<HardProblem> constrained() {
        return List.of(
                squares("a bound that binds", ROSENBROCK, -1.2, 1)
                        .given("x <= 0.5")
                        .solvedAt(0.5, 0.25),
                squares("a bound that is slack", ROSENBROCK, -1.2, 1)
                        .given("x <= 2")
                        .solvedAt(1, 1),
                squares("a bound through the minimum", ROSENBROCK, -1.2, 1)
                        .given("x <= 1")
                        .solvedAt(1, 1),
                squares("started outside a corner", "x - 2; y - 3", 9, 9)
                        .given("x <= 1", "y <= 1")
                        .solvedAt(1, 1),
                squares("the same bound twice", "x - 2", 0)
                        .given("x <= 1", "2*x <= 2")
                        .solvedAt(1),
                squares("badly scaled bounds", "x/1e6 - 2; 1e6*y - 2", 0, 0)
                        .given("x <= 1e6", "y <= 1e-6")
                        .solvedAt(1e6, 1e-6),
                squares("on a circle", "x - 3; y - 4", -1, 0)
                        .given("x^2 + y^2 = 1")
                        .solvedAt(0.6, 0.8),
                squares("started at the far side of a circle", "x - 3; y", -1, 0)
                        .given("x^2 + y^2 = 1")
                        .mayEndAt(1, 0),
                function("unbounded but for a bound", "x + y^2", 0, 1)
                        .given("-1 <= x")
                        .mayEndAt(-1, 0),
                function("unbounded away from a bound", "x + y^2", 0, 1).given("x <= 1"),
                squares("bounds that contradict", "x", 0).given("x <= 1", "2 <= x"),
                squares("an equality with no root", "x - 1", 1).given("x^2 = -1"),
                squares("a constraint that is NaN", "x + 1", -1).given("log(x) <= 0"));
    }

    private static HardProblem squares(String name, String residuals, double... start) {
        return new HardProblem(
                name, true, List.of(residuals.split(";")), List.of(), start, List.of(), 1e-6, Duty.SOLVE_OR_GIVE_UP);
    }

    private static HardProblem function(String name, String formula, double... start) {
        return new HardProblem(name, false, List.of(formula), List.of(), start, List.of(), 1e-6, Duty.SOLVE_OR_GIVE_UP);
    }

    private HardProblem given(String... relations) {
        return new HardProblem(name, squares, formulas, List.of(relations), start, minima, tolerance, duty);
    }

    private HardProblem within(double error) {
        return new HardProblem(name, squares, formulas, constraints, start, minima, error, duty);
    }

    private HardProblem solvedAt(double... minimum) {
        return new HardProblem(name, squares, formulas, constraints, start, List.of(minimum), tolerance, Duty.SOLVE);
    }

    private HardProblem mayEndAt(double... minimum) {
        List<double[]> all = new ArrayList<>(minima);
        all.add(minimum);
        return new HardProblem(name, squares, formulas, constraints, start, all, tolerance, duty);
    }

    public boolean isMinimum(double[] point) {
        return minima.stream()
                .anyMatch(minimum -> IntStream.range(0, point.length)
                        .allMatch(a -> Math.abs(point[a] - minimum[a])
                                <= tolerance * (minimum[a] == 0 ? 1 : Math.abs(minimum[a]))));
    }

    @Override
    public String toString() {
        return name;
    }
}
