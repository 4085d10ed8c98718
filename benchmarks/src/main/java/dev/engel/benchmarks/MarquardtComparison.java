package dev.engel.benchmarks;

import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.estimation.internal.likelihood.Newton;
import dev.engel.estimation.internal.squares.LeastSquaresProblem;
import dev.engel.estimation.internal.squares.Marquardt;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Parser;
import dev.engel.model.internal.expression.Variable;
import dev.engel.numerics.internal.Matrices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;

/** Engel's Levenberg-Marquardt against that of Commons Math, on NIST's nonlinear problems, with the same exact Jacobian. */
public final class MarquardtComparison {
    private static final int ITERATIONS = 10_000;
    /** Just above the rounding unit, at which Commons Math refuses to go on. */
    private static final double TIGHTEST = 3e-16;

    private record Run(String name, LeastSquaresProblem problem, double[] start, double[] certified) {}

    private MarquardtComparison() {}

    public static void main(String[] args) throws IOException {
        List<Run> runs = new ArrayList<>();
        try (Stream<Path> files = Files.list(Path.of("../shared/reference/nist/nonlinear"))) {
            for (Path file : files.sorted().toList()) {
                runs.addAll(read(file));
            }
        }
        LevenbergMarquardtOptimizer plain = new LevenbergMarquardtOptimizer();
        LevenbergMarquardtOptimizer tight = plain.withCostRelativeTolerance(TIGHTEST)
                .withParameterRelativeTolerance(TIGHTEST)
                .withOrthoTolerance(TIGHTEST);
        report(
                "Engel, all searches",
                runs,
                run -> point(Marquardt.minimise(run.problem, List.of(run.start), ITERATIONS)
                        .get(0)));
        report("Engel, one search", runs, run -> point(Marquardt.search(run.problem, run.start, ITERATIONS)));
        report("Commons Math, defaults", runs, run -> library(plain, run));
        report("Commons Math, tightest", runs, run -> library(tight, run));
    }

    private static Optional<double[]> point(Newton.Result result) {
        return result.converged() ? Optional.of(result.point()) : Optional.empty();
    }

    private static Optional<double[]> library(LevenbergMarquardtOptimizer optimizer, Run run) {
        LeastSquaresBuilder builder = new LeastSquaresBuilder()
                .model(run.problem::residuals, point -> Matrices.transpose(run.problem.jacobian(point)))
                .target(new double[run.problem.residuals(run.start).length])
                .start(run.start)
                .lazyEvaluation(true)
                .maxIterations(ITERATIONS)
                .maxEvaluations(10 * ITERATIONS);
        try {
            return Optional.of(optimizer.optimize(builder.build()).getPoint().toArray());
        } catch (MathIllegalStateException gaveUp) {
            return Optional.empty();
        }
    }

    private static void report(String name, List<Run> runs, Function<Run, Optional<double[]>> solver) {
        List<Double> digits = new ArrayList<>();
        for (Run run : runs) {
            double correct =
                    solver.apply(run).map(point -> digits(point, run.certified)).orElse(Double.NaN);
            digits.add(correct >= 0 ? correct : 0);
            if (!(correct >= 4)) {
                System.out.println(
                        "  " + run.name + (Double.isNaN(correct) ? ": gave up" : ": converged at a wrong point"));
            }
        }
        Collections.sort(digits);
        System.out.printf(
                Locale.ROOT,
                "%s: of %d runs, %d have 10 digits and %d have 6; median %.1f digits; %.0f ms%n",
                name,
                runs.size(),
                digits.stream().filter(correct -> correct >= 10).count(),
                digits.stream().filter(correct -> correct >= 6).count(),
                digits.get(digits.size() / 2),
                1e3 * Stopwatch.warm(() -> runs.stream().map(solver).toList()));
    }

    private static double digits(double[] point, double[] certified) {
        return IntStream.range(0, point.length)
                .mapToDouble(a -> -Math.log10(Math.abs(point[a] / certified[a] - 1)))
                .min()
                .orElseThrow();
    }

    /** A problem from each of its two starts. */
    private static List<Run> read(Path file) throws IOException {
        String text = Files.readString(file).replace("\r", "");
        List<String[]> parameters =
                cells(text.lines().filter(line -> line.matches("\\s*b\\d+ *=(\\s+[-\\d.E+e]+){4}\\s*")));
        List<String[]> data = cells(
                text.substring(text.lastIndexOf("Data:") + "Data:".length()).lines());
        int[] rows = IntStream.range(0, data.size() - 1).toArray();
        Period first = Period.parse("2000");
        Frame frame = new Frame(new Span(first, first.plus(rows.length - 1)));
        for (int k = 0; k < data.get(0).length; k++) {
            double[] values = column(data.subList(1, data.size()), k);
            System.arraycopy(values, 0, frame.column(Variable.column(data.get(0)[k])), 0, values.length);
        }
        String formula = Pattern.compile("(?s)\\n\\s+((?:y|log\\[y]) +=.*?)\\+ +e\\s")
                .matcher(text.substring(text.indexOf("Model:")))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        List<Expr> sides = Parser.parse(
                        formula.replace('[', '(').replace(']', ')'),
                        (name, indices) -> name.equals("pi")
                                ? Expr.of(Math.PI)
                                : name.startsWith("b")
                                        ? parameter(name)
                                        : Variable.column(name).now(),
                        (name, arguments) -> call(name, arguments.get(0)))
                .sides();
        LeastSquaresProblem problem = new LeastSquaresProblem(
                List.of(sides.get(0).minus(sides.get(1))),
                parameters.stream().map(row -> parameter(row[0])).toList(),
                frame,
                rows);
        return Stream.of(1, 2)
                .map(start -> new Run(
                        file.getFileName() + ", start " + start,
                        problem,
                        column(parameters, start),
                        column(parameters, 3)))
                .toList();
    }

    private static Expr call(String function, Expr argument) {
        return switch (function) {
            case "sin" -> argument.sin();
            case "cos" -> argument.cos();
            case "arctan" -> argument.atan();
            default -> throw new IllegalArgumentException(function);
        };
    }

    private static Parameter parameter(String name) {
        return new Parameter("nist", name, List.of());
    }

    private static List<String[]> cells(Stream<String> lines) {
        return lines.filter(line -> !line.isBlank())
                .map(line -> line.strip().split("[\\s=]+", -1))
                .toList();
    }

    private static double[] column(List<String[]> rows, int k) {
        return rows.stream().mapToDouble(row -> Double.parseDouble(row[k])).toArray();
    }
}
