package dev.engel.simulation.internal;

import dev.engel.EngelException;
import dev.engel.InputException;
import dev.engel.NoSolutionException;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.system.NumericSystem;
import dev.engel.model.internal.system.Outcome;
import dev.engel.model.internal.system.OwnInputs;
import dev.engel.model.internal.tree.Closure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Simulated elasticities: {@code 100 (shocked / reference - 1)} for a year's sum of each series, after an input is raised for
 * good by 1% on a path that repeats the last year. Prepared once, for any coefficients. Safe to share.
 */
public final class ElasticityExperiment {
    private static final double SHOCK = 1.01;

    private final EquationSystem system;
    private final Closure closure;
    private final ReferenceDesign design;
    private final List<Outcome> outcomes;
    private final List<ElasticityShock> shocks;
    private final Collection<Round> rounds;

    /**
     * The shocks that are run on the same equations.
     * @param responding the positions of the outcomes that these equations determine
     * @param gaps what each identity lacks on the reference path, where a series that accumulates is held like any other
     */
    private record Round(Solver solver, List<Definition> gaps, int[] responding, List<Integer> shocks) {}

    private static Round solving(Solver solver, List<Definition> gaps, List<Outcome> all) {
        Set<Variable> solved = Set.copyOf(solver.compiled().variables());
        return new Round(
                solver,
                gaps,
                IntStream.range(0, all.size())
                        .filter(g -> solved.contains(all.get(g).variable()))
                        .toArray(),
                new ArrayList<>());
    }

    /** Takes the solver of the whole system. */
    public ElasticityExperiment(Solver whole, ReferenceDesign design) {
        this.system = whole.system();
        this.closure = whole.closure();
        this.design = design;
        if (design.grows() && system.tree().isEmpty()) {
            throw new InputException(
                    "A reference path can grow only in a budget tree, where the volumes say what grows. Leave growth out.");
        }
        outcomes = outcomes(system);
        shocks = ElasticityShock.all(system, closure);
        Map<List<Variable>, Round> byEquations = new LinkedHashMap<>();
        for (int s = 0; s < shocks.size(); s++) {
            List<Definition> own = ownEquations(shocks.get(s));
            byEquations
                    .computeIfAbsent(own.stream().map(Definition::variable).toList(), key -> round(whole, own))
                    .shocks
                    .add(s);
        }
        rounds = byEquations.values();
    }

    /** The purchases of the durables' goods go by the names of those goods, as in a tree. */
    private static List<Outcome> outcomes(EquationSystem system) {
        Map<Variable, Outcome> all = new LinkedHashMap<>();
        system.market()
                .ifPresent(market -> market.goods()
                        .forEach(good ->
                                all.put(good.volume(), new Outcome(good.name(), good.volume(), 0, Outcome.Kind.GOOD))));
        system.outcomes().forEach(outcome -> all.putIfAbsent(outcome.variable(), outcome));
        return List.copyOf(all.values());
    }

    private List<Definition> ownEquations(ElasticityShock shock) {
        return shock.ofTreeAlone()
                ? List.of()
                : Stream.concat(
                                system.ownSolution().stream()
                                        .filter(one -> !shock.given().contains(one.variable())),
                                new OwnInputs(system).following(shock.inputs()).stream())
                        .toList();
    }

    private Round round(Solver whole, List<Definition> own) {
        if (own.isEmpty()) {
            return solving(
                    system.hasOwnEquations() ? new Solver(system.treeAlone(), closure) : whole, List.of(), outcomes);
        }
        Set<Variable> behavioural = system.blocks().stream()
                .flatMap(block -> block.explained().stream())
                .collect(Collectors.toSet());
        List<Definition> gaps = new ArrayList<>();
        List<Definition> equations = new ArrayList<>();
        for (Definition one : own) {
            Variable gap = new Variable(one.variable().toString(), "identity_gap");
            if (behavioural.contains(one.variable())) {
                equations.add(one);
            } else {
                equations.add(new Definition(one.variable(), one.formula().plus(gap.now())));
                gaps.add(new Definition(gap, one.variable().now().minus(one.formula())));
            }
        }
        return solving(new Solver(system, closure, system.solution(closure, equations)), gaps, outcomes);
    }

    /**
     * Takes a measured history, and the rows whose last year the path repeats.
     *
     * @throws NoSolutionException if the budget tree has no solution under a shock, or no shock at all has one
     */
    public ElasticityTable simulate(
            Map<Parameter, Double> coefficients, Frame history, int[] rows, NegativeRule negative) {
        if (shocks.isEmpty()) {
            throw new NoSolutionException(
                    "There are no elasticities: the equations have no input but dummies and the trend.");
        }
        double[] values =
                new double[outcomes.size() * shocks.size() * design.horizons().size()];
        Arrays.fill(values, Double.NaN);
        List<String> warnings = new ArrayList<>();
        Set<String> failures = new LinkedHashSet<>();
        Map<String, ElasticityTable.Response> responses = new LinkedHashMap<>();
        for (Round round : rounds) {
            try {
                List<String> own = simulate(round, coefficients, history, rows, negative, values, responses);
                warnings.addAll(warnings.isEmpty() ? own : List.of());
            } catch (EngelException failure) {
                if (!round.solver.system().hasOwnEquations()) {
                    throw failure;
                }
                failures.add(String.valueOf(failure.getMessage()));
            }
        }
        if (!failures.isEmpty() && Arrays.stream(values).allMatch(Double::isNaN)) {
            throw new NoSolutionException(
                    "There are no elasticities. " + failures.iterator().next());
        }
        failures.stream().limit(1).forEach(failure -> warnings.add("Some elasticities are missing. " + failure));
        return new ElasticityTable(
                outcomes,
                outcomes.stream().map(Outcome::label).toList(),
                shocks.stream().map(ElasticityShock::name).toList(),
                Optional.of(closure).filter(given -> !system.tree().isEmpty() && !system.hasDurablesOnTop()),
                design,
                values,
                warnings,
                responses);
    }

    /** Fills in the values of one round, and gives the first warnings. */
    private List<String> simulate(
            Round round,
            Map<Parameter, Double> coefficients,
            Frame history,
            int[] rows,
            NegativeRule negative,
            double[] values,
            Map<String, ElasticityTable.Response> responses) {
        EquationSystem solved = round.solver.system();
        int[] held = solved.hasOwnEquations()
                ? Arrays.stream(rows)
                        .filter(Solver.hasInputs(solved, solved.solution(closure), history))
                        .toArray()
                : rows;
        ReferencePath path = ReferencePath.holding(new NumericSystem(solved, coefficients), history, held, design);
        round.gaps.forEach(gap -> gap.measure(path.frame(), coefficients, path.start()));
        PathSolver reference = new PathSolver(round.solver, coefficients, "The reference path", negative);
        reference.solve(path.frame(), path.frame(), path.span());
        List<String> warnings = reference.warnings();
        Frame shocked = path.frame().copy();
        BoundEquations bound = new BoundEquations(round.solver.compiled(), coefficients, shocked, shocked);
        double[][] solution = path.frame().columns(round.solver.compiled().variables());
        for (int s : round.shocks) {
            double[][] raised = shocked.columns(shocks.get(s).inputs());
            for (double[] column : raised) {
                for (int row = path.start(); row < column.length; row++) {
                    column[row] *= SHOCK;
                }
            }
            PathSolver run = new PathSolver(
                    round.solver, coefficients, "A 1% rise in " + shocks.get(s).words(), negative);
            run.solve(bound, path.span());
            warnings = warnings.isEmpty() ? run.warnings() : warnings;
            for (int g : round.responding) {
                record(g, s, response(outcomes.get(g).variable(), shocked, path), values, responses);
            }
            copy(path.frame().columns(shocks.get(s).inputs()), raised);
            copy(solution, bound.columns);
        }
        return warnings;
    }

    private static void copy(double[][] from, double[][] to) {
        for (int k = 0; k < from.length; k++) {
            System.arraycopy(from[k], 0, to[k], 0, from[k].length);
        }
    }

    /** The per cent change of a series in each year. */
    private double[] response(Variable variable, Frame shocked, ReferencePath path) {
        int perYear = system.frequency().periodsPerYear();
        int start = path.start();
        double[] after = shocked.column(variable);
        double[] before = path.frame().column(variable);
        double[] years = new double[path.span().length() / perYear];
        for (int year = 0; year < years.length; year++) {
            years[year] = 100
                    * (sum(after, start + year * perYear, perYear) / sum(before, start + year * perYear, perYear) - 1);
        }
        return years;
    }

    private void record(
            int outcome, int shock, double[] years, double[] values, Map<String, ElasticityTable.Response> responses) {
        List<Integer> horizons = design.horizons();
        for (int h = 0; h < horizons.size(); h++) {
            values[(outcome * shocks.size() + shock) * horizons.size() + h] = years[horizons.get(h)];
        }
        String good = outcomes.get(outcome).label();
        boolean own = shocks.get(shock).name().equals(good);
        if (outcomes.get(outcome).kind() == Outcome.Kind.GOOD
                && own != shocks.get(shock).name().equals(ElasticityTable.TOTAL)) {
            ElasticityTable.Response response = responses.computeIfAbsent(
                    good, key -> new ElasticityTable.Response(unknownYears(), unknownYears()));
            System.arraycopy(years, 0, own ? response.ownPrice() : response.total(), 0, years.length);
        }
    }

    private static double sum(double[] values, int first, int count) {
        double sum = 0;
        for (int row = first; row < first + count; row++) {
            sum += values[row];
        }
        return sum;
    }

    private double[] unknownYears() {
        double[] years = new double[Collections.max(design.horizons()) + 1];
        Arrays.fill(years, Double.NaN);
        return years;
    }
}
