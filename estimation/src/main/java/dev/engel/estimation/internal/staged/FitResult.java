package dev.engel.estimation.internal.staged;

import static java.util.Objects.requireNonNull;

import dev.engel.EngelException;
import dev.engel.InputException;
import dev.engel.datasets.Dataset;
import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import dev.engel.estimation.Coefficient;
import dev.engel.estimation.Fit;
import dev.engel.internal.Finding;
import dev.engel.internal.Spelling;
import dev.engel.internal.Words;
import dev.engel.internal.document.Keyword;
import dev.engel.model.internal.expression.Evaluator;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.file.EquationFile;
import dev.engel.model.internal.observation.Observations;
import dev.engel.model.internal.stage.FittedStage;
import dev.engel.model.internal.tree.CoefficientInputs;
import dev.engel.model.internal.tree.EquationSystem;
import dev.engel.model.internal.tree.FixedCoefficients;
import dev.engel.model.internal.tree.ModelDefinition;
import dev.engel.model.internal.tree.NumericSystem;
import dev.engel.model.internal.tree.WrittenStage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * A fit with all that the reports need.
 *
 * @param history the observed series with everything that follows from them; not to be changed
 */
public record FitResult(NumericSystem system, Observations observations, List<StepFit> steps, Frame history)
        implements Fit {
    public static FitResult of(Fit fit) {
        return (FitResult) fit;
    }

    public static FitResult of(EquationSystem equationSystem, Observations observations, List<StepFit> steps) {
        NumericSystem system = new NumericSystem(equationSystem, StepFit.values(steps));
        return new FitResult(system, observations, steps, system.history(observations));
    }

    /**
     * The model fitted again to its first so many fitted periods.
     *
     * @throws EngelException if that fails
     */
    public List<StepFit> refit(StagedProcedure procedure, int periods) {
        return procedure.fit(history.copy(), Arrays.copyOf(observations.rows(), periods), Map.of());
    }

    /** The coefficients after a step's free parameters are moved, with the derived ones following unless they are pinned. */
    public NumericSystem moved(StepFit step, Map<Parameter, Double> moves) {
        Map<Parameter, Double> values = step.covariance().move(system.coefficients(), moves);
        equationSystem().stage(step.step().stage().name()).derived(step.step()).forEach((parameter, formula) -> {
            if (requireNonNull(step.estimates().get(parameter)).status() == Coefficient.Status.DERIVED) {
                values.put(parameter, formula.valueAt(values));
            }
        });
        return new NumericSystem(equationSystem(), values);
    }

    /** One stage of this fit on its own, with the prices of its goods and their joint spending as given. It cannot be stored. */
    public FitResult alone(String stage) {
        NumericSystem part = new NumericSystem(
                EquationSystem.of(
                        model().only(equationSystem().tree().stage(stage)),
                        equationSystem().frequency()),
                system.coefficients());
        Frame frame = history.copy();
        part.equationSystem().measure(frame, part.coefficients(), 0, Set.of());
        return new FitResult(part, observations, steps(stage), frame);
    }

    public EquationSystem equationSystem() {
        return system.equationSystem();
    }

    public ModelDefinition model() {
        return system.model();
    }

    @Override
    public Dataset data() {
        return observations.data();
    }

    @Override
    public Span sample() {
        return observations.sample();
    }

    @Override
    public List<Coefficient> coefficients() {
        return steps.stream().flatMap(step -> step.coefficients().stream()).toList();
    }

    @Override
    public Coefficient coefficient(String stage, String parameter) {
        for (StepFit step : steps) {
            for (Parameter candidate : step.estimates().keySet()) {
                if (candidate.stage().equals(stage) && candidate.toString().equals(parameter)) {
                    return step.coefficient(candidate);
                }
            }
        }
        List<String> names = coefficients().stream()
                .filter(one -> one.stage().equals(stage))
                .map(Coefficient::parameter)
                .toList();
        throw new InputException(
                "Stage " + stage + " has no coefficient " + parameter + "." + Spelling.hint(parameter, names));
    }

    public StepFit step(String name) {
        List<String> names = steps.stream().map(step -> step.step().name()).toList();
        if (!names.contains(name)) {
            throw new InputException("There is no step " + Words.quote(name) + "." + Spelling.hint(name, names));
        }
        return steps.get(names.indexOf(name));
    }

    public List<StepFit> steps(String stage) {
        return steps.stream()
                .filter(step -> step.step().stage().name().equals(stage))
                .toList();
    }

    @Override
    public double logLikelihood(String step) {
        return step(step).logLikelihood();
    }

    /** Whether the sample is more than the base year that a model with given coefficients needs. */
    public boolean hasHistory() {
        return observations.rows().length > equationSystem().frequency().periodsPerYear();
    }

    /** Where a coefficient came from, if not plainly from the data or its source: "inferred", "overridden" and the like. */
    public Optional<String> mark(Parameter parameter) {
        FixedCoefficients givens = equationSystem().stage(parameter.stage()).givens();
        return givens.overrides().containsKey(parameter)
                ? Optional.of("overridden")
                : Optional.ofNullable(givens.provenance().get(parameter)).map(Keyword::of);
    }

    private static List<Finding> reviewSupplied(WrittenStage stage) {
        List<Finding> findings = new ArrayList<>();
        Function<CoefficientInputs.Provenance, List<Parameter>> marked =
                provenance -> stage.givens().provenance().entrySet().stream()
                        .filter(one -> one.getValue() == provenance)
                        .map(Map.Entry::getKey)
                        .toList();
        BiConsumer<Collection<Parameter>, Function<String, Finding>> add = (parameters, finding) -> {
            if (!parameters.isEmpty()) {
                findings.add(finding.apply("In stage " + stage.name() + ", " + Words.list(parameters)
                        + (parameters.size() == 1 ? " is" : " are")));
            }
        };
        add.accept(
                marked.apply(CoefficientInputs.Provenance.MISSING),
                start -> Finding.warning(start + " missing from the source, and set to zero."));
        add.accept(
                marked.apply(CoefficientInputs.Provenance.INFERRED),
                start -> Finding.note(start + " inferred, not read from the source."));
        add.accept(
                marked.apply(CoefficientInputs.Provenance.CHOSEN),
                start -> Finding.note(start + " chosen among conflicting readings of the source."));
        add.accept(
                stage.givens().overrides().keySet(),
                start -> Finding.note(
                        start + " overridden, " + (stage.spec().supplied().recentre() ? "with" : "without")
                                + " re-centring the constants. The log-likelihoods and the"
                                + " tests of restrictions are those of the estimates before that."));
        return findings;
    }

    /** An expression over the fitted periods. */
    public double[] series(Expr expr) {
        return Evaluator.series(expr, history, system.coefficients(), observations.rows());
    }

    /** Values of the fitted periods as a series over the sample, missing where a period is left out. */
    public Series overSample(double[] values) {
        return history.series(values, observations.rows(), sample());
    }

    @Override
    public List<String> warnings() {
        return findings().stream()
                .filter(finding -> finding.severity() != Finding.Severity.NOTE)
                .map(Finding::message)
                .toList();
    }

    /** What the data checks, the forms and the searches have to say. */
    public List<Finding> findings() {
        Map<Parameter, Double> errors = new HashMap<>();
        steps.forEach(step ->
                step.estimates().forEach((parameter, estimate) -> errors.put(parameter, estimate.standardError())));
        FittedStage evidence = new FittedStage(history, observations.rows(), system.coefficients(), errors);
        List<Finding> findings = new ArrayList<>(observations.findings());
        equationSystem()
                .stages()
                .forEach(stage -> findings.addAll(stage.spec().form().review(stage.stage(), evidence)));
        equationSystem().stages().forEach(stage -> findings.addAll(reviewSupplied(stage)));
        if (EquationFile.hasEquations(model().resolved())) {
            findings.add(Finding.note("The model's own equations join the simulation of history and the export."
                    + " Everything else concerns the budget tree alone, with its total given."));
        }
        for (StepFit step : steps) {
            step.warnings().forEach(warning -> findings.add(Finding.warning(warning)));
            if (step.bindingBounds() > 0) {
                List<Parameter> held = step.estimates().keySet().stream()
                        .filter(p -> step.coefficient(p).status() == Coefficient.Status.AT_BOUND)
                        .toList();
                findings.add(Finding.note("In step " + step.step().name() + ", a bound holds "
                        + (held.isEmpty() ? "the estimates" : Words.list(held))
                        + ". The standard errors take the bound as an equality."));
            }
            if (step.hasDoubtfulErrors()) {
                findings.add(Finding.note(
                        "Step " + step.step().name() + ": " + step.step().part().caveat()));
            }
        }
        return findings;
    }
}
