package dev.engel.reports.internal.table;

import dev.engel.estimation.internal.prior.PriorReview;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.restriction.Prior;
import dev.engel.reports.internal.document.Cell;
import dev.engel.reports.internal.document.DisplayTable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** The tables that show what the priors say, and what they change. */
public final class PriorTables {
    public static final String EXPLANATION =
            "A prior is what is believed before the data are seen. The free estimate is that of the same stage without"
                    + " priors, and the result weighs the two. Elasticities are those of the long run within"
                    + " the stage, in the last fitted year. The last"
                    + " column says how much of the result's precision comes from the data: near 0%, the result is the prior's. A posterior"
                    + " interval is no confidence interval: it misses the truth more often if the prior is wrong.";

    private PriorTables() {}

    public static DisplayTable sideBySide(PriorReview review) {
        DisplayTable table = new DisplayTable(
                "Priors and data in stage " + review.stage(),
                "Quantity",
                "Prior\n(sd)",
                "Free estimate\n(std. error)",
                "Result",
                "95% posterior\ninterval",
                "From\nthe data");
        for (PriorReview.Row row : review.rows()) {
            int decimals = row.named() instanceof Parameter one && one.family().equals("adjustment")
                    ? 3
                    : Math.max(
                            2,
                            CoefficientTables.decimals(List.of(row.posterior().value())) - 2);
            boolean fixed = Double.isNaN(row.lower());
            table.add(
                    row.named() + (row.own() ? " *" : ""),
                    fixed ? Cell.EMPTY : estimate(row.prior(), decimals),
                    estimate(row.free(), decimals),
                    Cell.of(row.posterior().value(), decimals).flaggedIf(review.contradicts(row)),
                    Cell.of(
                            fixed
                                    ? "fixed"
                                    : Words.fixed(row.lower(), decimals) + " to " + Words.fixed(row.upper(), decimals)),
                    fixed ? Cell.EMPTY : Cell.of(Words.percent(row.dataShare(), 0)));
        }
        if (review.rows().stream().anyMatch(PriorReview.Row::own)) {
            table.note("* Your own prior.");
        }
        review.freeFailure().ifPresent(why -> table.note("There is no free estimate. " + why));
        return table;
    }

    private static Cell estimate(Estimate one, int decimals) {
        return Double.isFinite(one.value())
                ? Cell.of(Words.fixed(one.value(), decimals)
                        + (one.standardError() > 0 ? " (" + Words.fixed(one.standardError(), decimals) + ")" : ""))
                : Cell.EMPTY;
    }

    public static DisplayTable stated(FitResult fit, String stage) {
        DisplayTable table = new DisplayTable("", "Normal prior on", "Step", "Quantities", "Mean", "sd");
        for (StepFit step : fit.steps(stage)) {
            fit.group(step).priors(step.step()).stream()
                    .collect(Collectors.groupingBy(Prior::family, LinkedHashMap::new, Collectors.toList()))
                    .forEach((family, priors) -> table.add(
                            family,
                            Cell.words(step.step().name()),
                            Cell.of(priors.size()),
                            Cell.of(priors.get(0).mean(), 3),
                            Cell.of(priors.get(0).sd(step.priorScale().orElse(1)), 3)));
        }
        return table;
    }
}
