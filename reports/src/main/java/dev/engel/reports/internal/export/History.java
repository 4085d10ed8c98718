package dev.engel.reports.internal.export;

import static java.util.Objects.requireNonNull;

import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Evaluator;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.observation.SampleChoice;
import dev.engel.model.internal.step.Behaviour;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.step.Measurement;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.system.OwnSeries;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How the helpers and the add-factors of an export follow from a host's own series.
 *
 * @param start the first period that the steps need
 * @param steps in order; each runs through its periods one by one, so it may read its own past
 * @param given what the host must have
 */
record History(Period start, List<Step> steps, List<Variable> given) {
    private static final double SAME = 1e-9;

    /** Sets a series from a period onwards, or up to another. */
    record Step(Variable variable, Expr formula, Period from, Optional<Period> to) {}

    /** Whether a formula gives a series' values in some rows. */
    static boolean holds(Definition one, Frame frame, Map<Parameter, Double> coefficients, int[] rows) {
        double[] made = Evaluator.series(one.formula(), frame, coefficients, rows);
        double[] known = frame.values(one.variable(), rows);
        return IntStream.range(0, rows.length)
                .allMatch(t -> Math.abs(made[t] - known[t]) <= SAME * Math.max(1, Math.abs(known[t])));
    }

    static History of(FitResult fit, List<Variable> wanted, UnaryOperator<Expr> tidy) {
        Builder builder = new Builder(fit, tidy);
        wanted.forEach(builder::make);
        return new History(builder.start, builder.steps, builder.given);
    }

    /** All that the steps name. */
    List<Variable> variables() {
        return Stream.concat(given.stream(), steps.stream().map(Step::variable))
                .distinct()
                .toList();
    }

    private static final class Builder {
        private final FitResult fit;
        private final Frame frame;
        private final UnaryOperator<Expr> tidy;
        private final Map<Variable, Definition> formulas = new HashMap<>();
        private final Set<Variable> seen = new HashSet<>();
        private final List<Step> steps = new ArrayList<>();
        private final List<Variable> given = new ArrayList<>();
        private final Period start;
        private final int perYear;

        Builder(FitResult fit, UnaryOperator<Expr> tidy) {
            this.fit = fit;
            this.tidy = tidy;
            EquationSystem system = fit.equationSystem();
            frame = fit.history().copy();
            system.fitAddFactors(frame, fit.system().coefficients(), 0);
            Stream.of(
                            system.ownSeries().derived().stream().map(DerivedSeries::asDefinition),
                            system.groups().stream().flatMap(group -> group.equations().measurements().stream()),
                            system.solution(fit.closure()).stream()
                                    .filter(one -> system.accounts().contains(one.variable())),
                            system.identities().stream()
                                    .filter(one -> one.variable().role().isEmpty()
                                            && !frame.has(OwnSeries.asRead(one.variable()))),
                            system.behaviours().stream().map(Behaviour::fittedAddFactor))
                    .<Measurement>flatMap(some -> some)
                    .forEach(
                            one -> formulas.putIfAbsent(one.variable(), new Definition(one.variable(), one.formula())));
            // A lag of a helper may itself be made from lags, and so on.
            int lags = 3
                    * formulas.values().stream()
                            .flatMap(one -> one.formula().find(LaggedVariable.class).stream())
                            .mapToInt(LaggedVariable::lag)
                            .max()
                            .orElse(0);
            start = Collections.max(
                    List.of(frame.span().first(), fit.sample().first().plus(-Math.max(1, lags))));
            perYear = frame.span().frequency().periodsPerYear();
        }

        void make(Variable variable) {
            if (!seen.add(variable)) {
                return;
            }
            double[] values = frame.column(variable);
            Definition one = formulas.get(variable);
            int first = frame.span().indexOf(start);
            if (variable.isSeason()) {
                IntStream.range(0, perYear)
                        .mapToObj(start::plus)
                        .forEach(period -> set(
                                variable, Integer.toString(period.season()).equals(variable.role()) ? 1 : 0, period));
                steps.add(new Step(variable, variable.now().lagged(perYear), start.plus(perYear), Optional.empty()));
            } else if (variable.role().isEmpty() && fit.model().data().dummies().containsKey(variable.owner())) {
                dummy(variable, requireNonNull(fit.model().data().dummies().get(variable.owner())));
            } else if (one != null && isMadeBy(one)) {
                follow(one, values, first);
            } else if (isClock(variable, values)) {
                set(variable, values[first], start);
                steps.add(new Step(
                        variable,
                        variable.now().lagged(1).plus(Expr.of(1.0 / perYear)),
                        start.plus(1),
                        Optional.empty()));
            } else {
                given.add(variable);
            }
        }

        private boolean isClock(Variable variable, double[] values) {
            return (variable.equals(Variable.TREND) || !variable.role().isEmpty())
                    && values.length > 2
                    && IntStream.range(1, values.length)
                            .allMatch(row -> Math.abs((values[row] - values[row - 1]) * perYear - 1) < SAME);
        }

        /** Some series have no formula for their history, such as the smoothed level of a random walk. */
        private boolean isMadeBy(Definition one) {
            int[] rows = fit.rows();
            double[] made = Evaluator.series(one.formula(), frame, fit.system().coefficients(), rows);
            return holds(
                    one,
                    frame,
                    fit.system().coefficients(),
                    IntStream.range(0, rows.length)
                            .filter(t -> Double.isFinite(made[t]))
                            .map(t -> rows[t])
                            .toArray());
        }

        /** A chained index or a stock starts from the value that it has in Engel. */
        private void follow(Definition one, double[] values, int first) {
            Expr formula = tidy.apply(one.formula());
            Set<LaggedVariable> reads = formula.find(LaggedVariable.class);
            reads.forEach(read -> make(read.variable()));
            int own = reads.stream()
                    .filter(read -> read.variable().equals(one.variable()))
                    .mapToInt(LaggedVariable::lag)
                    .max()
                    .orElse(0);
            int from = own == 0
                    ? first
                    : IntStream.range(first, values.length - own)
                            .filter(row -> Double.isFinite(values[row]))
                            .findFirst()
                            .orElse(first);
            IntStream.range(from, from + own)
                    .filter(row -> Double.isFinite(values[row]))
                    .forEach(
                            row -> set(one.variable(), values[row], frame.span().get(row)));
            steps.add(new Step(one.variable(), formula, frame.span().get(from).plus(own), Optional.empty()));
        }

        private void dummy(Variable variable, List<Span> spans) {
            steps.add(new Step(variable, Constant.ZERO, start, Optional.empty()));
            for (Span stated : spans) {
                Span span = SampleChoice.inFrequency(stated, start.frequency());
                // An open span ends in a far year.
                boolean open = span.last().year() > frame.span().last().year() + 500;
                if (span.last().compareTo(start) >= 0) {
                    steps.add(new Step(
                            variable,
                            Constant.ONE,
                            Collections.max(List.of(start, span.first())),
                            Optional.of(span.last()).filter(last -> !open)));
                }
            }
        }

        private void set(Variable variable, double value, Period period) {
            steps.add(new Step(variable, Expr.of(value), period, Optional.of(period)));
        }
    }
}
