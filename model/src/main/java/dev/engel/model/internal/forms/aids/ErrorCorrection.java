package dev.engel.model.internal.forms.aids;

import dev.engel.internal.Finding;
import dev.engel.internal.Words;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.stage.Extras;
import dev.engel.model.internal.stage.FittedStage;
import dev.engel.model.internal.stage.Shares;
import dev.engel.model.internal.stage.Stage;
import dev.engel.model.internal.stage.Theory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The options of an AIDS short run.
 *
 * @param terms dummies and data columns that enter the short run as they are
 */
public record ErrorCorrection(
        Procedure procedure,
        Adjustment adjustment,
        Spending spending,
        boolean homogeneous,
        boolean intercept,
        List<String> terms) {
    static final String ADJUSTMENT = "adjustment";
    private static final List<String> KEYS =
            List.of("procedure", ADJUSTMENT, "short_spending", "short_homogeneity", "intercept", "short_terms");
    /** Closing less of the gap than this a step, the shares barely feel the long run. */
    private static final double SLOW = 0.05;
    /** A target is far off if it misses the share by both of these. */
    private static final double FAR_IN_POINTS = 0.01;

    private static final double FAR_IN_PROPORTION = 0.25;

    /** Whether the long run is fitted first on its own, or together with the short run. */
    public enum Procedure {
        TWO_STEP,
        ONE_STEP
    }

    /** Whether each share closes its own gap at one speed, or responds to every gap. */
    public enum Adjustment {
        COMMON,
        MATRIX
    }

    /** Whether the change in spending is deflated. */
    public enum Spending {
        REAL,
        NOMINAL
    }

    static ErrorCorrection read(Section section, boolean longRunHomogeneous) {
        Spending spending = section.choice("short_spending", List.of(Spending.values()));
        ErrorCorrection options = new ErrorCorrection(
                section.choice("procedure", List.of(Procedure.values())),
                section.choice(ADJUSTMENT, List.of(Adjustment.values())),
                spending,
                section.flag("short_homogeneity", longRunHomogeneous && spending == Spending.REAL),
                section.flag("intercept", false),
                Extras.terms(section, "short_terms"));
        if (options.isOneStep() && options.intercept) {
            section.fault("intercept", "cannot be told apart from alpha in one step. Remove it.");
        }
        if (options.homogeneous && spending == Spending.NOMINAL) {
            section.fault("short_homogeneity", "needs short_spending = \"real\".");
        }
        return options;
    }

    static Optional<ErrorCorrection> refuseKeys(Section section) {
        KEYS.forEach(key -> section.refuse(key, "belongs to the short run, so it needs dynamics = \"ecm\"."));
        return Optional.empty();
    }

    /** In one step, alpha takes the place of any intercept. */
    ErrorCorrection inOneStep() {
        return new ErrorCorrection(Procedure.ONE_STEP, adjustment, spending, homogeneous, false, terms);
    }

    boolean isOneStep() {
        return procedure == Procedure.ONE_STEP;
    }

    List<Theory> theories(Aids form, Stage stage) {
        List<Theory> theories = new ArrayList<>();
        if (homogeneous) {
            Aids free = form.with(new ErrorCorrection(procedure, adjustment, spending, false, intercept, terms));
            theories.add(new Theory("short_homogeneity", form, free, Theory.rowSums(stage, "short_gamma")));
        }
        if (adjustment == Adjustment.COMMON && stage.goods().size() > 2) {
            String first = stage.goods().get(0);
            List<Expr> zeros = stage.kept().stream()
                    .flatMap(good -> stage.kept().stream()
                            .map(other -> stage.parameter(ADJUSTMENT, good, other)
                                    .minus(
                                            good.equals(other)
                                                    ? stage.parameter(ADJUSTMENT, first, first)
                                                    : Constant.ZERO)))
                    .toList();
            // A free matrix can turn singular, and a long run fitted with it then runs off to infinity.
            Aids free = form.with(
                    new ErrorCorrection(procedure, Adjustment.MATRIX, spending, homogeneous, intercept, terms));
            theories.add(new Theory("common_adjustment", form, free, zeros, isOneStep()));
        }
        return theories;
    }

    List<Finding> review(Stage stage, FittedStage evidence) {
        return Stream.concat(reviewTargets(stage, evidence).stream(), reviewSpeed(stage, evidence).stream())
                .toList();
    }

    /** Looks at the last fitted year, from which projections start. */
    private static List<Finding> reviewTargets(Stage stage, FittedStage evidence) {
        ToDoubleFunction<Variable> lastYear = variable -> {
            double[] values = evidence.series(variable.now());
            return Arrays.stream(
                            values,
                            Math.max(0, values.length - stage.frequency().periodsPerYear()),
                            values.length)
                    .average()
                    .orElseThrow();
        };
        List<Finding> findings = new ArrayList<>();
        List<String> distant = new ArrayList<>();
        for (String good : stage.goods()) {
            double share = lastYear.applyAsDouble(Shares.of(good));
            double target = share - lastYear.applyAsDouble(ShortRun.gap(good));
            if (target < 0) {
                findings.add(Finding.unsound(
                        stage.name(),
                        "The long-run target share of " + good + " is negative: "
                                + Words.percent(target, target < -0.1 ? 0 : 1) + ", against an observed "
                                + Words.percent(share, 1) + ". Without add-factors its volume will turn negative.",
                        "If a slope was changed after estimation, re-centre the constants."));
            } else if (Math.abs(target - share) > Math.max(FAR_IN_POINTS, FAR_IN_PROPORTION * share)) {
                distant.add(good + " (" + Words.percent(target, 1) + " against " + Words.percent(share, 1) + ")");
            }
        }
        if (!distant.isEmpty()) {
            String drift = "In the last fitted year, the long-run target share is far from the observed one for "
                    + Words.list(distant) + ". Without add-factors, a projection will drift there.";
            // At the prior's slow speed, a distant target is how the model carries on a trend.
            findings.add(stage.standardPriors() ? Finding.note(drift) : Finding.unsound(stage.name(), drift, ""));
        }
        return findings;
    }

    private List<Finding> reviewSpeed(Stage stage, FittedStage evidence) {
        if (adjustment == Adjustment.MATRIX) {
            return List.of();
        }
        double speed = evidence.value(stage.parameter(ADJUSTMENT));
        String subject = "The adjustment of " + stage.name() + " is " + Words.fixed(speed, 3);
        if (speed >= 0 || speed <= -2) {
            return List.of(Finding.unsound(
                    stage.name(),
                    subject + ": the shares never return to their long run. It should lie between -2 and 0.",
                    ""));
        }
        return speed > -SLOW && !stage.standardPriors()
                ? List.of(
                        Finding.unsound(stage.name(), subject + ": the shares barely move towards their long run.", ""))
                : List.of();
    }
}
