package dev.engel.estimation.internal;

import dev.engel.NoSolutionException;
import dev.engel.estimation.internal.bootstrap.Bootstrap;
import dev.engel.estimation.internal.bootstrap.Draws;
import dev.engel.estimation.internal.bootstrap.GridIntervals;
import dev.engel.estimation.internal.bootstrap.NullDraws;
import dev.engel.estimation.internal.detailed.FormComparison;
import dev.engel.estimation.internal.diagnostic.EquationChecks;
import dev.engel.estimation.internal.diagnostic.Holdout;
import dev.engel.estimation.internal.diagnostic.LaterResiduals;
import dev.engel.estimation.internal.diagnostic.RecursiveEstimates;
import dev.engel.estimation.internal.diagnostic.Regularity;
import dev.engel.estimation.internal.diagnostic.Stability;
import dev.engel.estimation.internal.diagnostic.UnitRoot;
import dev.engel.estimation.internal.elasticity.AnalyticElasticities;
import dev.engel.estimation.internal.hypothesis.Hypothesis;
import dev.engel.estimation.internal.hypothesis.HypothesisSequence;
import dev.engel.estimation.internal.hypothesis.TestedRestriction;
import dev.engel.estimation.internal.prior.PriorReview;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.Background;
import dev.engel.internal.Finding;
import dev.engel.model.internal.block.Block;
import dev.engel.model.internal.step.Step;
import dev.engel.simulation.internal.ElasticityTable;
import dev.engel.simulation.internal.NegativeRule;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/**
 * What is worked out from a fit beyond its coefficients. A part that was not asked for is empty.
 *
 * @param remarks what was left out, or went partly wrong
 */
public record Analysis(
        List<TestedRestriction> tests,
        List<HypothesisSequence> hypotheses,
        List<LaterResiduals> laterResiduals,
        List<EquationChecks> equations,
        List<UnitRoot> unitRoots,
        List<Regularity> regularity,
        Optional<Stability> stability,
        List<RecursiveEstimates> recursions,
        List<AnalyticElasticities> elasticities,
        List<FormComparison> forms,
        Optional<Holdout> holdout,
        Optional<Bootstrap> bootstrap,
        List<PriorReview> priors,
        List<GridIntervals> grids,
        List<Finding> remarks) {
    public Optional<GridIntervals> grid(StepFit step) {
        return grids.stream()
                .filter(grid -> grid.step().equals(step.step().name()))
                .findFirst();
    }

    public List<TestedRestriction> tests(String stage) {
        return tests.stream()
                .filter(test -> test.hypothesis().step().group().equals(stage))
                .toList();
    }

    public List<EquationChecks> equations(Step step) {
        return equations.stream()
                .filter(checks -> checks.step().name().equals(step.name()))
                .toList();
    }

    public List<UnitRoot> unitRoots(String stage) {
        return unitRoots.stream()
                .filter(root -> root.step().group().equals(stage))
                .toList();
    }

    public Optional<HypothesisSequence> hypotheses(Block block) {
        return hypotheses.stream()
                .filter(sequence -> sequence.block().name().equals(block.name()))
                .findFirst();
    }

    /** Gathers an analysis, part by part. */
    public static final class Builder {
        private final FitResult fit;
        private List<TestedRestriction> tests = List.of();
        private List<HypothesisSequence> hypotheses = List.of();
        private List<LaterResiduals> laterResiduals = List.of();
        private List<EquationChecks> equations = List.of();
        private List<UnitRoot> unitRoots = List.of();
        private List<Regularity> regularity = List.of();
        private Optional<Stability> stability = Optional.empty();
        private List<RecursiveEstimates> recursions = List.of();
        private List<AnalyticElasticities> elasticities = List.of();
        private List<FormComparison> forms = List.of();
        private Optional<Holdout> holdout = Optional.empty();
        private Optional<Bootstrap> bootstrap = Optional.empty();
        private List<PriorReview> priors = List.of();
        private List<GridIntervals> grids = List.of();
        private final List<Finding> remarks = new ArrayList<>();

        public Builder(FitResult fit) {
            this.fit = fit;
        }

        /** Adds the tests of restrictions, residuals, regularity and stability. */
        public Builder tests() {
            try (Background<List<TestedRestriction>> restrictions =
                    Background.start("tests of restrictions", () -> TestedRestriction.all(fit, hypothesis -> true))) {
                diagnose();
                tests = restrictions.get();
            }
            return this;
        }

        private void diagnose() {
            priors();
            grids = GridIntervals.all(fit);
            hypotheses = HypothesisSequence.all(fit);
            equations = EquationChecks.all(fit);
            unitRoots = fit.hasHistory() ? UnitRoot.all(fit) : List.of();
            regularity = Regularity.all(fit);
            if (fit.isDated()) {
                attempt(
                        fit.tree().isEmpty() ? Finding.Severity.NOTE : Finding.Severity.WARNING,
                        () -> stability = Optional.of(Stability.of(fit)));
            }
        }

        public Builder priors() {
            priors = PriorReview.all(fit);
            return this;
        }

        public Builder laterResiduals() {
            laterResiduals = LaterResiduals.all(fit);
            return this;
        }

        /** Adds only the tests of the user's own restrictions. */
        public Builder testsOfImposedValues() {
            tests = TestedRestriction.all(
                    fit,
                    hypothesis -> hypothesis.kind() == Hypothesis.Kind.EQUALITY
                            || hypothesis.kind() == Hypothesis.Kind.BOUND);
            return this;
        }

        public Builder recursions() {
            recursions = RecursiveEstimates.all(fit);
            return this;
        }

        public Builder elasticities(AnalyticElasticities.Choice choice) {
            elasticities = AnalyticElasticities.all(fit, choice);
            forms = FormComparison.all(fit);
            if (elasticities.stream().filter(table -> !table.wholeTree()).count()
                    < fit.equationSystem().stages().stream()
                            .filter(stage -> !stage.spec().form().fitsEachGood())
                            .count()) {
                remarks.add(Finding.note(
                        "Some analytic elasticities are missing: a stage has a unit root, and so no long run."));
            }
            return this;
        }

        public Builder holdout(int periods, NegativeRule negative) {
            attempt(Finding.Severity.FAILURE, () -> holdout = Optional.of(Holdout.of(fit, periods, negative)));
            return this;
        }

        /** How many of the tests so far have a statistic to bootstrap. */
        public int drawableTests() {
            return (int) tests.stream()
                    .filter(test -> NullDraws.applies(test, fit.history()))
                    .count();
        }

        /** Adds intervals for the coefficients and the given elasticities. */
        public Builder bootstrap(Optional<ElasticityTable> table, Draws draws) {
            attempt(
                    Finding.Severity.FAILURE,
                    () -> bootstrap = Optional.of(
                            fit.steps().stream().anyMatch(StepFit::isPosterior)
                                    ? Bootstrap.ofPosterior(fit, table, draws)
                                    : Bootstrap.of(
                                            fit.procedure(), fit.steps(), fit.history(), fit.rows(), table, draws)));
            bootstrap
                    .filter(done -> done.failed() > 0)
                    .ifPresent(done -> remarks.add(
                            Finding.warning("The bootstrap intervals describe only the draws that could be fitted: "
                                    + done.failures())));
            return this;
        }

        /** Adds bootstrap p-values to the tests so far. */
        public Builder bootstrapTests(Draws draws) {
            List<TestedRestriction> drawn = new ArrayList<>();
            Iterator<NullDraws.Result> results = NullDraws.of(
                            tests.stream()
                                    .filter(test -> NullDraws.applies(test, fit.history()))
                                    .toList(),
                            fit.history(),
                            draws)
                    .iterator();
            for (TestedRestriction test : tests) {
                NullDraws.Result result = NullDraws.applies(test, fit.history())
                        ? results.next()
                        : new NullDraws.Result(test, Optional.empty());
                result.failures().map(Finding::note).ifPresent(remarks::add);
                drawn.add(result.test());
            }
            tests = drawn;
            return this;
        }

        private void attempt(Finding.Severity severity, Runnable part) {
            try {
                part.run();
            } catch (NoSolutionException failure) {
                remarks.add(new Finding(severity, String.valueOf(failure.getMessage())));
            }
        }

        public Analysis build() {
            return new Analysis(
                    tests,
                    hypotheses,
                    laterResiduals,
                    equations,
                    unitRoots,
                    regularity,
                    stability,
                    recursions,
                    elasticities,
                    forms,
                    holdout,
                    bootstrap,
                    priors,
                    grids,
                    List.copyOf(remarks));
        }
    }
}
