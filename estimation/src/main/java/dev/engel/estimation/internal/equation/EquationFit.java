package dev.engel.estimation.internal.equation;

import dev.engel.NoSolutionException;
import dev.engel.datasets.Dataset;
import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import dev.engel.estimation.internal.staged.BlockEstimator;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.staged.Sample;
import dev.engel.estimation.internal.staged.StepFit;
import dev.engel.internal.Finding;
import dev.engel.internal.Words;
import dev.engel.model.Total;
import dev.engel.model.internal.block.Block;
import dev.engel.model.internal.block.EquationHistory;
import dev.engel.model.internal.block.EquationModel;
import dev.engel.model.internal.expression.Evaluator;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.observation.SampleChoice;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.step.Measurement;
import dev.engel.simulation.internal.JointSimulator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A model's own equations, fitted, with the fit of its budget tree if it has one.
 *
 * @param history the observed series with everything that follows from them; not to be changed
 */
public record EquationFit(
        EquationModel model, Dataset data, Optional<FitResult> tree, Frame history, List<BlockFit> blocks) {
    /** An identity that misses history by more than this share of its size is worth a warning. */
    private static final double ROUNDING = 0.005;

    /** Fits every block. The model must be written for the frequency of the data. */
    public static EquationFit of(EquationModel model, Dataset data, Optional<FitResult> tree, int maxIterations) {
        EquationHistory source = new EquationHistory(model, data, tree.map(FitResult::history));
        Map<Parameter, Double> settings = new HashMap<>();
        Map<String, List<Double>> searches = new HashMap<>();
        for (Block block : model.blocks()) {
            block.search().ifPresent(search -> {
                List<Double> likelihoods = search.values().size() == 1
                        ? List.of()
                        : likelihoods(model, source, block, search, maxIterations);
                searches.put(block.name(), likelihoods);
                settings.put(
                        search.parameter(),
                        search.values()
                                .get(likelihoods.stream()
                                        .filter(Double::isFinite)
                                        .max(Double::compare)
                                        .map(likelihoods::indexOf)
                                        .orElse(0)));
            });
        }
        Frame history = source.measure(settings);
        List<BlockFit> blocks = model.blocks().stream()
                .map(block -> {
                    int[] rows = rows(model, source, history, block);
                    StepFit fit = new BlockEstimator(
                                    block.step(),
                                    block.restrictions(),
                                    new Sample(history, rows, Map.of(), Map.of()),
                                    maxIterations)
                            .fit(block, model.identities(), List.of());
                    return new BlockFit(
                            block,
                            block.search().isPresent() ? fit.withImposed(settings) : fit,
                            rows,
                            searches.getOrDefault(block.name(), List.of()));
                })
                .toList();
        return new EquationFit(model, data, tree, history, blocks);
    }

    private static int[] rows(EquationModel model, EquationHistory source, Frame history, Block block) {
        return source.rows(
                history,
                block.readings(),
                block.terms().sample().or(() -> model.data().sample()),
                "equation " + block.name());
    }

    private static List<Double> likelihoods(
            EquationModel model, EquationHistory source, Block block, Block.Search search, int maxIterations) {
        List<Double> likelihoods = new ArrayList<>();
        String failure = "";
        for (double value : search.values()) {
            Frame frame = source.measure(Map.of(search.parameter(), value));
            Sample sample = new Sample(frame, rows(model, source, frame, block), Map.of(), Map.of());
            try {
                likelihoods.add(new BlockEstimator(search.criterion(), block.restrictions(), sample, maxIterations)
                        .fit(block, model.identities(), List.of())
                        .logLikelihood());
            } catch (NoSolutionException failed) {
                likelihoods.add(Double.NaN);
                failure = String.valueOf(failed.getMessage());
            }
        }
        if (likelihoods.stream().noneMatch(Double::isFinite)) {
            throw new NoSolutionException(
                    "No value of " + search.parameter() + " gave a fit. At the last one: " + failure);
        }
        return likelihoods;
    }

    public List<StepFit> steps() {
        return blocks.stream().map(BlockFit::fit).toList();
    }

    /** Those of the tree too. */
    public Map<Parameter, Double> coefficients() {
        Map<Parameter, Double> all = StepFit.values(steps());
        tree.ifPresent(fit -> all.putAll(fit.system().coefficients()));
        return all;
    }

    /** The periods that a simulation of history may cover. */
    public Span span() {
        Span all = history.span();
        return tree.map(FitResult::sample)
                .or(() -> blocks.stream().map(this::sample).reduce(Span::join))
                .or(() -> model.data()
                        .sample()
                        .map(given -> given.frequency() == all.frequency()
                                ? given
                                : SampleChoice.inFrequency(given, all.frequency())))
                .orElse(all);
    }

    public Span sample(BlockFit block) {
        return new Span(history.span().get(block.rows()[0]), history.span().get(block.rows()[block.rows().length - 1]));
    }

    public double[] series(BlockFit block, Expr expr) {
        return Evaluator.series(expr, history, block.fit().values(), block.rows());
    }

    /** An expression over a block's sample, missing where a period is left out. */
    public Series overSample(BlockFit block, Expr expr) {
        return history.series(series(block, expr), block.rows(), sample(block));
    }

    public double atMeans(BlockFit block, Block.Ratio ratio) {
        return Arrays.stream(series(block, ratio.numerator())).sum()
                / Arrays.stream(series(block, ratio.denominator())).sum();
    }

    public JointSimulator simulator(Optional<Total> total) {
        return new JointSimulator(model, tree.map(FitResult::equationSystem), total, history, coefficients());
    }

    /** What the searches and the data have to say. */
    public List<Finding> findings() {
        List<Finding> findings = new ArrayList<>();
        for (BlockFit block : blocks) {
            String name = block.block().name();
            block.fit().warnings().forEach(warning -> findings.add(Finding.warning(warning)));
            int left = history.span().length() - block.rows().length;
            if (!model.dated() && left > 0) {
                findings.add(Finding.warning("Equation " + name + " leaves out " + Words.count(left, "row")
                        + " in which a value is missing."));
            }
            if (block.fit().bindingBounds() > 0) {
                findings.add(Finding.note(
                        "In " + name + ", a bound holds the estimates. The standard errors take it as an equality."));
            }
            block.block().search().filter(search -> !block.search().isEmpty()).ifPresent(search -> {
                double chosen = block.fit().values().getOrDefault(search.parameter(), Double.NaN);
                boolean edge = chosen == Collections.min(search.values()) || chosen == Collections.max(search.values());
                findings.add(Finding.note("The search chose " + search.parameter() + " = " + Words.number(chosen, 4)
                        + (edge ? ", at the end of its list" : "") + ". The standard errors take it as known."));
                if (!block.search().stream().allMatch(Double::isFinite)) {
                    findings.add(Finding.warning(
                            "Some values of " + search.parameter() + " gave no fit, and were passed over."));
                }
            });
        }
        if (model.dated()) {
            model.identities().forEach(identity -> reviewIdentity(identity).ifPresent(findings::add));
            reviewDerived().ifPresent(findings::add);
        }
        return findings;
    }

    private Optional<Finding> reviewIdentity(Definition identity) {
        int[] rows = span().periods().stream()
                .filter(history.span()::contains)
                .mapToInt(history.span()::indexOf)
                .toArray();
        double[] actual = history.values(identity.variable(), rows);
        double[] implied = Evaluator.series(identity.formula(), history, Map.of(), rows);
        double size = Arrays.stream(actual)
                .filter(Double::isFinite)
                .map(Math::abs)
                .average()
                .orElse(0);
        return IntStream.range(0, rows.length)
                .boxed()
                .filter(t -> Math.abs(actual[t] - implied[t]) > ROUNDING * size)
                .max(Comparator.comparingDouble(t -> Math.abs(actual[t] - implied[t])))
                .map(t -> Finding.warning(
                        "The identity for " + identity.variable() + " does not hold in the data. It misses most in "
                                + history.span().get(rows[t]) + ", where it gives " + Words.number(implied[t], 6)
                                + " for " + Words.number(actual[t], 6) + "."));
    }

    /** A derived series does not follow the simulated ones that it was made from, which is easily overlooked. */
    private Optional<Finding> reviewDerived() {
        Set<Variable> moving = new HashSet<>(model.endogenous());
        Set<LaggedVariable> read =
                Expr.sum(model.solution(), Definition::formula).find(LaggedVariable.class);
        List<Variable> held = model.derived().stream()
                .filter(one -> !moving.contains(one.variable())
                        && read.stream().anyMatch(reading -> reading.variable().equals(one.variable())))
                .filter(one -> one.formula().find(LaggedVariable.class).stream()
                        .anyMatch(reading -> moving.contains(reading.variable())))
                .map(Measurement::variable)
                .toList();
        return Optional.of(held)
                .filter(list -> !list.isEmpty())
                .map(list -> Finding.note("A simulation keeps " + Words.list(list)
                        + " as observed, though made from simulated series. Only identities follow the simulation."));
    }
}
