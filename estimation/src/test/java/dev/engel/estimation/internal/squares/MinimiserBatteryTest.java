package dev.engel.estimation.internal.squares;

import static org.assertj.core.api.Assertions.assertThat;

import dev.engel.datasets.Span;
import dev.engel.estimation.internal.likelihood.ConstrainedSearch;
import dev.engel.estimation.internal.likelihood.Newton;
import dev.engel.estimation.internal.likelihood.Objective;
import dev.engel.estimation.internal.likelihood.Penalty;
import dev.engel.estimation.internal.likelihood.ScalarPenalty;
import dev.engel.estimation.internal.likelihood.SmoothFunction;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Parser;
import dev.engel.numerics.internal.Matrices;
import dev.engel.testing.HardProblem;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every minimiser on every {@link HardProblem} that it can take. Each finds a minimum, or says that it has not converged. */
class MinimiserBatteryTest {
    private static final int ITERATIONS = 1000;
    /** Far more than any search needs. It turns an endless loop into a failure. */
    private static final int MAX_EVALUATIONS = 200_000;

    private static final Frame NO_DATA = new Frame(Span.parse("2000..2000"));
    private static final List<Parameter> NAMES = Stream.of("x", "y", "z", "w")
            .map(name -> new Parameter("s", name, List.of()))
            .toList();

    static Stream<HardProblem> unconstrained() {
        return HardProblem.unconstrained().stream();
    }

    static Stream<HardProblem> sumsOfSquares() {
        return unconstrained().filter(HardProblem::squares);
    }

    static Stream<HardProblem> constrained() {
        return HardProblem.constrained().stream();
    }

    @ParameterizedTest
    @MethodSource("unconstrained")
    void newton(HardProblem problem) {
        check(problem, Newton.minimise(objective(problem), problem.start(), ITERATIONS));
    }

    @ParameterizedTest
    @MethodSource("sumsOfSquares")
    void marquardt(HardProblem problem) {
        check(
                problem,
                Marquardt.minimise(squares(problem), List.of(problem.start()), ITERATIONS)
                        .get(0));
    }

    @ParameterizedTest
    @MethodSource("constrained")
    void constrainedSearch(HardProblem problem) {
        List<Penalty> penalties = problem.constraints().stream()
                .map(text -> penalty(text, problem))
                .toList();
        check(problem, new ConstrainedSearch(objective(problem), penalties).minimise(problem.start(), ITERATIONS));
    }

    @ParameterizedTest
    @MethodSource("unconstrained")
    void constrainedSearchUnderABoundThatNeverBinds(HardProblem problem) {
        List<Penalty> slack = List.of(penalty("x <= 1e300", problem));
        check(problem, new ConstrainedSearch(objective(problem), slack).minimise(problem.start(), 5 * ITERATIONS));
    }

    private static void check(HardProblem problem, Newton.Result result) {
        String end = problem + " ended at " + Arrays.toString(result.point()) + " after " + result.iterations();
        if (result.converged()) {
            assertThat(problem.isMinimum(result.point()))
                    .as("falsely converged: " + end)
                    .isTrue();
        } else {
            assertThat(problem.duty()).as("gave up: " + end).isEqualTo(HardProblem.Duty.SOLVE_OR_GIVE_UP);
        }
    }

    private static List<Expr> sides(String text) {
        return Parser.parse(text, (name, indices) -> new Parameter("s", name, indices))
                .sides();
    }

    private static List<Expr> formulas(HardProblem problem) {
        return problem.formulas().stream().map(text -> sides(text).get(0)).toList();
    }

    private static List<Parameter> free(HardProblem problem) {
        return NAMES.subList(0, problem.start().length);
    }

    private static Function<double[], SmoothFunction.At> smooth(Expr formula, HardProblem problem) {
        return new SmoothFunction(formula, free(problem)).in(NO_DATA, 0, Map.of());
    }

    private static Penalty penalty(String text, HardProblem problem) {
        return new ScalarPenalty(smooth(sides(text).get(0).minus(sides(text).get(1)), problem), text.contains("<"));
    }

    private static LeastSquaresProblem squares(HardProblem problem) {
        return new LeastSquaresProblem(formulas(problem), free(problem), NO_DATA, new int[] {0});
    }

    /** With the exact Hessian. The information is J'J for half a sum of squares, and otherwise the identity. */
    private static Objective objective(HardProblem problem) {
        Function<double[], SmoothFunction.At> function = smooth(
                problem.squares()
                        ? Expr.sum(formulas(problem), residual -> residual.times(residual))
                                .over(Expr.of(2))
                        : formulas(problem).get(0),
                problem);
        LeastSquaresProblem squares = squares(problem);
        return new Objective() {
            private int evaluations;

            @Override
            public double value(double[] point) {
                if (evaluations++ > MAX_EVALUATIONS) {
                    throw new AssertionError(problem + " never ends");
                }
                return function.apply(point).value();
            }

            @Override
            public Expansion expand(double[] point) {
                SmoothFunction.At here = function.apply(point);
                double[][] hessian = new double[point.length][point.length];
                int[] involved = here.involved();
                for (int a = 0; a < involved.length; a++) {
                    for (int b = 0; b < involved.length; b++) {
                        hessian[involved[a]][involved[b]] = here.hessian()[a][b];
                    }
                }
                return new Expansion(
                        here.value(),
                        here.gradient(),
                        hessian,
                        problem.squares() ? squares.at(point).information() : Matrices.identity(point.length));
            }
        };
    }
}
