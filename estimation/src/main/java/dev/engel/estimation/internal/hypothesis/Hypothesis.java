package dev.engel.estimation.internal.hypothesis;

import dev.engel.NoSolutionException;
import dev.engel.estimation.internal.staged.Sample;
import dev.engel.estimation.internal.staged.StagedProcedure;
import dev.engel.estimation.internal.staged.StepFit;
import dev.engel.internal.Faults;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.restriction.Restriction;
import dev.engel.model.internal.stage.DemandForm;
import dev.engel.model.internal.stage.Theory;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.tree.EquationSystem;
import dev.engel.model.internal.tree.ModelDefinition;
import dev.engel.model.internal.tree.StageDeclaration;
import dev.engel.model.internal.tree.WrittenStage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A restriction on one step, as two versions of its stage. The stage stands alone: the prices of its goods and their joint
 * spending are as the fit measured them, so both versions see the same data.
 *
 * @param index the position of the step in its stage
 * @param zeros what the restriction sets to zero, or for a bound keeps below it, among the free version's parameters
 */
public record Hypothesis(
        String subject, Kind kind, StagedProcedure restricted, StagedProcedure free, int index, List<Expr> zeros) {
    private static final double ROUNDING = 1e-6;

    /** Where a restriction comes from, and whether it has a chi-square distribution. */
    public enum Kind {
        THEORY,
        /** A theory of the short run, tested with a one-step long run held at its restricted estimate. */
        THEORY_GIVEN_LONG_RUN,
        EQUALITY,
        BOUND
    }

    /**
     * The step under both versions.
     *
     * @param restrictedSteps the restricted version's steps, up to the one that is tested; one good's step stands alone
     * @param values the free step's estimates, with those of the steps before it
     */
    public record Fits(List<StepFit> restrictedSteps, StepFit free, Map<Parameter, Double> values) {
        public StepFit restricted() {
            return restrictedSteps.get(restrictedSteps.size() - 1);
        }

        double likelihoodRatio() {
            return 2 * (free.logLikelihood() - restricted().logLikelihood());
        }
    }

    /** Every restriction of a stage that can be tested: its form's, each of the user's alone, and the user's together. */
    public static List<Hypothesis> of(ModelDefinition model, WrittenStage stage) {
        List<Hypothesis> hypotheses = new ArrayList<>();
        StageDeclaration spec = stage.spec();
        // One restriction on every good of a stage concerns hundreds of steps, which share its two versions.
        Map<StageDeclaration, StagedProcedure> versions = new HashMap<>();
        BiFunction<DemandForm, List<Restriction.Origin>, StagedProcedure> version =
                (form, origins) -> versions.computeIfAbsent(
                        spec.with(form.atMaximum(), origins),
                        one -> new StagedProcedure(
                                EquationSystem.of(model.only(one), stage.stage().frequency())));
        List<Step> steps = stage.equations().steps();
        for (int index = 0; index < steps.size(); index++) {
            Step step = steps.get(index);
            List<Restriction> all = stage.restrictions(step).stream()
                    .filter(restriction -> restriction.origin().kind() == Restriction.Kind.USER)
                    .toList();
            List<Restriction.Origin> own =
                    all.stream().map(Restriction::origin).distinct().toList();
            List<Restriction.Origin> others = spec.restrictions().stream()
                    .filter(origin -> !own.contains(origin))
                    .toList();
            for (Theory theory : spec.form().theories(stage.stage())) {

                // A given value that the free form has no parameter for leaves nothing to test.
                if (concerns(theory, step)
                        && (spec.supplied().given().isEmpty()
                                || canBeWritten(model, spec.with(theory.free(), others), stage))) {
                    hypotheses.add(new Hypothesis(
                            theory.subject(),
                            theory.holdsLongRun() ? Kind.THEORY_GIVEN_LONG_RUN : Kind.THEORY,
                            version.apply(theory.restricted(), others),
                            version.apply(theory.free(), others),
                            index,
                            theory.zeros()));
                }
            }
            for (List<Restriction.Origin> group : aloneAndTogether(own)) {
                List<Restriction> tested = all.stream()
                        .filter(restriction -> group.contains(restriction.origin()))
                        .toList();
                // The steps of a tree share their restrictions, and may have no maximum without them, so the rest stay
                // in force.
                List<Restriction.Origin> kept = step.part() == Step.Part.BRANCH
                        ? spec.restrictions().stream()
                                .filter(origin -> !group.contains(origin))
                                .toList()
                        : others;
                hypotheses.add(new Hypothesis(
                        group.size() > 1 ? "all restrictions" : group.get(0).text(),
                        tested.stream().anyMatch(Restriction::bound) ? Kind.BOUND : Kind.EQUALITY,
                        version.apply(
                                spec.form(),
                                Stream.concat(kept.stream(), group.stream()).toList()),
                        version.apply(spec.form(), kept),
                        index,
                        tested.stream().map(Restriction::excess).toList()));
            }
            if (index == 0 && spec.concaveAt().isPresent()) {
                hypotheses.add(new Hypothesis(
                        "concavity in " + spec.concaveAt().get(),
                        Kind.BOUND,
                        new StagedProcedure(EquationSystem.of(
                                model.only(spec), stage.stage().frequency())),
                        version.apply(spec.form(), spec.restrictions()),
                        index,
                        List.of()));
            }
        }
        return hypotheses;
    }

    private static boolean concerns(Theory theory, Step step) {
        Set<String> families = Expr.sum(theory.zeros()).find(Parameter.class).stream()
                .map(Parameter::family)
                .collect(Collectors.toSet());
        return step.parameters().stream().anyMatch(parameter -> families.contains(parameter.family()));
    }

    private static List<List<Restriction.Origin>> aloneAndTogether(List<Restriction.Origin> origins) {
        return Stream.concat(origins.stream().map(List::of), Stream.of(origins).filter(all -> all.size() > 1))
                .toList();
    }

    private static boolean canBeWritten(ModelDefinition model, StageDeclaration version, WrittenStage stage) {
        Faults faults = new Faults("");
        WrittenStage.of(model.only(version), version, stage.stage().frequency(), faults);
        return faults.count() == 0;
    }

    public Step step() {
        return restricted.equationSystem().steps().get(index);
    }

    /** Fits both versions to a frame, which is changed. The guess, which may be empty, is for the restricted one. */
    public Fits fit(Frame frame, int[] rows, Map<Parameter, Double> guess) {
        if (step().part() == Step.Part.GOOD) {
            Sample sample = new Sample(frame, rows, Map.of(), Map.of());
            if (index > 0) {
                restricted.equationSystem().measure(frame, Map.of(), 0, Set.of());
            }
            StepFit freed = free.fitStep(index, sample);
            return new Fits(List.of(restricted.fitStep(index, sample)), freed, freed.values());
        }
        List<StepFit> fits = restricted.fitFirst(index + 1, frame, rows, guess);
        Map<Parameter, Double> known = StepFit.values(fits.subList(0, index));
        Map<Parameter, Double> near = StepFit.values(fits);
        if (kind == Kind.THEORY_GIVEN_LONG_RUN) {
            StepFit freed = free.fitShortRun(index, frame, rows, fits.get(index));
            near.putAll(freed.values());
            return new Fits(fits, freed, near);
        }
        StepFit freed = free.fitStep(index, new Sample(frame, rows, known, guess.isEmpty() ? guess : near));
        if (step().method().maximisesLikelihood()
                && freed.logLikelihood() < fits.get(index).logLikelihood() - ROUNDING) {
            freed = free.fitStep(index, new Sample(frame, rows, known, near));
            if (freed.logLikelihood() < fits.get(index).logLikelihood() - ROUNDING) {
                throw new NoSolutionException("The free search ended at a lower likelihood than the restricted one.");
            }
        }
        known.putAll(freed.values());
        return new Fits(fits, freed, known);
    }

    public double wald(Fits fits) {
        return Wald.statistic(zeros, fits.free().covariance(), fits.values());
    }

    /** What a bootstrap resamples: the likelihood ratio where there is one, otherwise the Wald statistic. */
    public double statistic(Fits fits) {
        return step().method().maximisesLikelihood() ? fits.likelihoodRatio() : wald(fits);
    }
}
