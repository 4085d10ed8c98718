package dev.engel.workflow.internal;

import dev.engel.datasets.Period;
import dev.engel.datasets.internal.Periods;
import dev.engel.estimation.internal.Analysis;
import dev.engel.estimation.internal.detailed.FormComparison;
import dev.engel.estimation.internal.diagnostic.EquationChecks;
import dev.engel.estimation.internal.diagnostic.Holdout;
import dev.engel.estimation.internal.diagnostic.Regularity;
import dev.engel.estimation.internal.diagnostic.Stability;
import dev.engel.estimation.internal.diagnostic.UnitRoot;
import dev.engel.estimation.internal.hypothesis.Hypothesis;
import dev.engel.estimation.internal.hypothesis.TestedRestriction;
import dev.engel.estimation.internal.prior.PriorReview;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.Statistic;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.Finding;
import dev.engel.internal.Fix;
import dev.engel.internal.Words;
import dev.engel.model.internal.step.EquationGroup;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.system.ModelDefinition;
import dev.engel.model.internal.tree.StageDeclaration;
import dev.engel.model.internal.tree.WrittenStage;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/** What the tests and diagnostics say that needs attention. */
final class AnalysisFindings {
    /** Among many equations some fail a test at 5% by chance, so the summary asks for more. */
    private static final double CLEAR_REJECTION = 0.01;

    private static final double BEYOND_ONE = 1.001;

    private final FitResult fit;
    private final Analysis analysis;
    private final List<Finding> findings = new ArrayList<>();

    private AnalysisFindings(FitResult fit, Analysis analysis) {
        this.fit = fit;
        this.analysis = analysis;
    }

    static List<Finding> of(FitResult fit, Analysis analysis) {
        AnalysisFindings review = new AnalysisFindings(fit, analysis);
        review.findings.addAll(analysis.remarks());
        analysis.stability().filter(roots -> explodes(fit, roots)).ifPresent(review::unstable);
        analysis.priors().forEach(review::priors);
        fit.equationSystem().groups().forEach(review::restrictions);
        analysis.hypotheses().forEach(sequence -> review.findings.addAll(sequence.findings()));
        analysis.regularity().stream()
                .filter(check -> !check.failures().isEmpty())
                .collect(Collectors.groupingBy(
                        check -> Map.entry(check.stage(), check.failures()), LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(review::irregular);
        StepFit.grouped(fit.steps()).forEach(review::autocorrelation);
        analysis.forms().forEach(review::forms);
        review.unitRoots();
        analysis.holdout().ifPresent(review::forecasts);
        return review.findings;
    }

    /** A system in differences has roots of 1 by design, and so may an equation or an identity of the user's. */
    static boolean explodes(FitResult fit, Stability roots) {
        return !roots.isStable()
                && ((fit.equationSystem().drifts().isEmpty()
                                && !fit.equationSystem().hasOwnEquations())
                        || roots.largest() > BEYOND_ONE);
    }

    /** The stage that is unstable by itself is the cause, if there is one. */
    private void unstable(Stability roots) {
        findings.add(new Finding(
                Finding.Severity.WARNING,
                "The system's dynamics are not stable: the largest root is " + Words.fixed(roots.largest(), 3)
                        + ", so a shock never dies out.",
                "",
                fit.equationSystem().stages().stream()
                        .map(WrittenStage::name)
                        .filter(stage ->
                                !fit.tree().stage(stage).form().fitsEachGood() && Stability.explodes(fit.alone(stage)))
                        .findFirst()));
    }

    private void priors(PriorReview review) {
        for (boolean own : new boolean[] {true, false}) {
            List<String> contradicted = review.rows().stream()
                    .filter(row -> row.own() == own && review.contradicts(row))
                    .map(row ->
                            row.named() + " (prior " + Words.fixed(row.prior().value(), 2) + ", result "
                                    + Words.fixed(row.posterior().value(), 2) + ")")
                    .toList();
            if (!contradicted.isEmpty()) {
                findings.add(Finding.warning("In stage " + review.stage() + ", the data contradict "
                        + (own ? "your" : "the standard") + " prior on " + Words.list(contradicted)
                        + ", so the result is a compromise that neither supports. "
                        + (own
                                ? "Check the prior, or widen its sd."
                                : "Look for a break or a trend in these goods, or give them a"
                                        + " wider prior in the stage's prior list.")));
            }
        }
    }

    private void restrictions(EquationGroup group) {
        List<TestedRestriction> tests = analysis.tests(group.name());
        List<String> rejected = tests.stream()
                .flatMap(test -> test.verdict().filter(Statistic::rejects).stream()
                        .map(verdict -> test.hypothesis().inWords()
                                + (test.hypothesis().step().part() == Step.Part.GOOD
                                        ? " for "
                                                + test.hypothesis()
                                                        .step()
                                                        .equations()
                                                        .get(0)
                                                        .good()
                                        : "")
                                + " (" + verdict.inWords() + ")"))
                .toList();
        if (!rejected.isEmpty()) {
            findings.add(new Finding(
                    Finding.Severity.WARNING,
                    "In " + (group instanceof WrittenStage ? "stage " : "") + group.name() + ", the data reject "
                            + Words.list(rejected) + ".",
                    "",
                    Optional.empty(),
                    tests.stream()
                            .filter(test -> test.hypothesis().kind() == Hypothesis.Kind.EQUALITY
                                    && test.verdict().filter(Statistic::rejects).isPresent())
                            .map(test -> new Fix(
                                    Fix.Kind.REMOVE,
                                    ModelDefinition.tableOf(fit.model().resolved(), group.name()),
                                    "restrict",
                                    test.hypothesis().subject()))
                            .distinct()
                            .toList()));
        }
        if (tests.stream()
                .anyMatch(test -> test.isUnreliable()
                        && test.bootstrap().isEmpty()
                        && test.verdict().isEmpty())) {
            findings.add(Finding.note("The asymptotic tests of stage " + group.name()
                    + " reject far too often under error correction. For p-values to go by, add --bootstrap 999."));
        }
    }

    /** The conditions of one stage that fail in the same periods. */
    private void irregular(List<Regularity> checks) {
        Regularity first = checks.get(0);
        StageDeclaration stage = fit.equationSystem().tree().stage(first.stage());
        List<String> conditions = checks.stream().map(Regularity::condition).toList();
        List<Period> failures = first.failures();
        String symptom = "In " + failures.size() + " of " + first.margins().length + " periods ("
                + Periods.list(failures) + "), stage " + stage.name() + " breaks the "
                + (conditions.size() == 1 ? "condition" : "conditions") + " of consumer theory that "
                + String.join(" and that ", conditions) + ".";
        // The standard priors look after the last year, from which projections start.
        if (stage.priors().standard() && !failures.contains(fit.sample().last())) {
            findings.add(Finding.note(symptom + " The end of the sample is not among those periods."));
        } else if (conditions.contains(Regularity.CONCAVE)
                && stage.concaveAt().isEmpty()
                && !fit.steps(stage.name()).get(0).isGiven()) {
            String period = failures.get(failures.size() - 1).toString();
            String offer = "To impose concavity in one period, add concave_at = \"" + period + "\" to the stage.";
            findings.add(
                    Finding.unsound(stage.name(), symptom, offer).with(Fix.set(stage.name(), "concave_at", period)));
        } else {
            findings.add(Finding.unsound(stage.name(), symptom, ""));
        }
    }

    private void forms(FormComparison comparison) {
        BiConsumer<FormComparison.Flag, String> add = (flag, what) -> {
            List<String> goods = comparison.goods(flag);
            if (!goods.isEmpty()) {
                findings.add(Finding.note("In stage " + comparison.stage().name() + ", " + what + " for " + goods.size()
                        + " of " + comparison.stage().goods().size() + " goods: " + Words.list(goods) + "."));
            }
        };
        add.accept(FormComparison.Flag.NEGATIVE_ENGEL, "some form gives a negative Engel elasticity");
        add.accept(FormComparison.Flag.POSITIVE_PRICE, "some form gives a positive own-price elasticity");
        add.accept(FormComparison.Flag.ENGEL_DISAGREES, "the forms disagree on the Engel elasticity");
        add.accept(FormComparison.Flag.PRICE_DISAGREES, "the forms disagree on the own-price elasticity");
    }

    private void autocorrelation(List<StepFit> steps) {
        Step step = steps.get(0).step();
        List<String> goods = steps.stream()
                .flatMap(one -> analysis.equations(one.step()).stream())
                .filter(one -> one.breuschGodfrey().pValue() < CLEAR_REJECTION)
                .map(EquationChecks::good)
                .toList();
        if (!goods.isEmpty() && step.part() != Step.Part.LONG_RUN) {
            findings.add(Finding.note("In step " + step.shownName() + ", the residuals of " + Words.list(goods)
                    + " are autocorrelated (p < 0.01), so the standard errors are doubtful."));
        }
    }

    private void unitRoots() {
        for (WrittenStage stage : fit.equationSystem().stages()) {
            List<UnitRoot> tested = analysis.unitRoots(stage.name()).stream()
                    .filter(root -> !Double.isNaN(root.criticalValue())
                            && !stage.spec().priors().standard())
                    .toList();
            long doubtful = tested.stream().filter(root -> !root.rejects()).count();
            if (doubtful > 0) {
                findings.add(Finding.note("In stage " + stage.name() + ", a unit root is not rejected in " + doubtful
                        + " of " + tested.size()
                        + " long-run equations: the data alone do not show that those shares have a long run."));
            }
        }
    }

    private void forecasts(Holdout holdout) {
        for (boolean byShares : new boolean[] {true, false}) {
            List<Holdout.Forecast> all = holdout.forecasts().stream()
                    .filter(one -> one.constantShare().isPresent() == byShares)
                    .toList();
            List<String> beaten = all.stream()
                    .filter(one -> one.model().error() > one.rival().error())
                    .map(one -> one.outcome().label())
                    .toList();
            if (!beaten.isEmpty()) {
                findings.add(new Finding(
                        2 * beaten.size() > all.size() ? Finding.Severity.WARNING : Finding.Severity.NOTE,
                        "Over " + holdout.span() + (byShares ? ", constant shares forecast" : ", no change forecasts")
                                + " better than the model for " + Words.list(beaten) + "."));
            }
        }
    }
}
