package dev.engel.reports.internal.table;

import dev.engel.datasets.internal.Periods;
import dev.engel.estimation.internal.diagnostic.EquationChecks;
import dev.engel.estimation.internal.diagnostic.Holdout;
import dev.engel.estimation.internal.diagnostic.LaterResiduals;
import dev.engel.estimation.internal.diagnostic.Regularity;
import dev.engel.estimation.internal.diagnostic.Stability;
import dev.engel.estimation.internal.diagnostic.UnitRoot;
import dev.engel.estimation.internal.hypothesis.TestedRestriction;
import dev.engel.estimation.internal.step.Statistic;
import dev.engel.internal.Words;
import dev.engel.reports.internal.document.Cell;
import dev.engel.reports.internal.document.DisplayTable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The tables of tests and diagnostics. */
public final class DiagnosticTables {
    private static final List<String> MARKS = List.of("a", "b", "c", "d", "e", "f", "g", "h");

    private DiagnosticTables() {}

    /** Bootstrap p-values come first if there are any. */
    public static DisplayTable restrictions(String caption, List<TestedRestriction> tests) {
        boolean drawn = tests.stream().anyMatch(test -> test.bootstrap().isPresent());
        List<String> columns =
                new ArrayList<>(List.of("Step", "LR", "df", "p", "Corrected\np", "Wald", "Wald\np", "Note"));
        boolean grid = tests.stream()
                .anyMatch(test -> test.statistic(TestedRestriction.GRID).isPresent());
        if (grid) {
            columns.add(1, "Grid\np");
        }
        if (drawn) {
            columns.add(1, "Bootstrap\np");
        }
        DisplayTable table = new DisplayTable(caption, "Restriction", columns);
        List<String> notes = tests.stream()
                .map(TestedRestriction::note)
                .filter(note -> !note.isEmpty())
                .distinct()
                .toList();
        IntFunction<String> mark = k -> k < 0 ? "" : k < MARKS.size() ? MARKS.get(k) : Integer.toString(k + 1);
        for (TestedRestriction test : tests) {
            Function<String, Cell> value = name ->
                    test.statistic(name).map(one -> Cell.of(one.value(), 2)).orElse(Cell.EMPTY);
            Function<String, Cell> p = name -> test.statistic(name)
                    .map(one -> probability(one).mutedIf(test.isUnreliable()))
                    .orElse(Cell.EMPTY);
            List<Cell> cells = new ArrayList<>(List.of(
                    Cell.words(test.hypothesis().step().name()),
                    value.apply(TestedRestriction.LR),
                    test.statistics().stream()
                            .findFirst()
                            .map(one -> Cell.of(one.df(), 0))
                            .orElse(Cell.EMPTY),
                    p.apply(TestedRestriction.LR),
                    p.apply(TestedRestriction.CORRECTED),
                    value.apply(TestedRestriction.WALD),
                    p.apply(TestedRestriction.WALD),
                    Cell.words(mark.apply(notes.indexOf(test.note())))));
            if (grid) {
                cells.add(
                        1,
                        test.statistic(TestedRestriction.GRID)
                                .map(DiagnosticTables::probability)
                                .orElse(Cell.EMPTY));
            }
            if (drawn) {
                cells.add(1, test.bootstrap().map(DiagnosticTables::probability).orElse(Cell.EMPTY));
            }
            table.add(test.hypothesis().inWords(), 0, cells);
        }
        IntStream.range(0, notes.size())
                .forEach(k -> table.note(
                        mark.apply(k) + ": " + notes.get(k) + (notes.get(k).endsWith(".") ? "" : ".")));
        return tests.size() > FitTables.MANY_GOODS ? table.sortable() : table;
    }

    private static Cell probability(Statistic statistic) {
        return Cell.probability(statistic.pValue()).flaggedIf(statistic.rejects());
    }

    public static DisplayTable residuals(List<EquationChecks> equations) {
        DisplayTable table = new DisplayTable(
                "Residual diagnostics; p-values in brackets",
                "Equation",
                "R²",
                "Durbin-\nWatson",
                "Breusch-\nGodfrey",
                "Jarque-\nBera",
                "ARCH");
        Function<Statistic, Cell> cell = one -> Double.isNaN(one.value())
                ? Cell.EMPTY
                : Cell.of(Words.fixed(one.value(), 1) + " ("
                                + Cell.probability(one.pValue()).text() + ")")
                        .flaggedIf(one.rejects());
        equations.forEach(one -> table.add(
                one.good(),
                Cell.of(one.rSquared(), 3),
                Cell.of(one.durbinWatson(), 2),
                cell.apply(one.breuschGodfrey()),
                cell.apply(one.jarqueBera()),
                cell.apply(one.arch())));
        return table;
    }

    public static DisplayTable unitRoots(List<UnitRoot> roots) {
        DisplayTable table = new DisplayTable(
                "Unit roots in the long run: augmented Dickey-Fuller statistics",
                "Equation",
                "Fitted\ngap",
                "Free\nregression",
                "5% critical\nvalue",
                "Unit root");
        roots.forEach(root -> table.add(
                root.good(),
                Cell.of(root.gap(), 2),
                Cell.of(root.engleGranger(), 2),
                Cell.of(root.criticalValue(), 2),
                Cell.words(Double.isNaN(root.criticalValue()) ? "" : root.rejects() ? "rejected" : "not rejected")));
        table.note("No tabulated critical values apply to the fitted gaps, which"
                + " come from a restricted system. MacKinnon's apply to the free"
                + " regression of each share on the same variables (Engle-Granger).");
        roots.stream()
                .map(UnitRoot::note)
                .filter(note -> !note.isEmpty())
                .distinct()
                .forEach(note -> table.note("For the free regression too, " + note + "."));
        return table;
    }

    public static DisplayTable regularity(List<Regularity> checks) {
        DisplayTable table =
                new DisplayTable("Regularity in every period", "Condition", "Stage", "Holds in", "Fails in");
        checks.forEach(check -> table.add(
                check.condition(),
                Cell.words(check.stage()),
                Cell.of((check.margins().length - check.failures().size()) + " of " + check.margins().length)
                        .flaggedIf(!check.failures().isEmpty()),
                Cell.words(Periods.list(check.failures()))));
        return table;
    }

    public static String stability(Stability roots) {
        if (roots.moduli().length == 0) {
            return "The system is static, so it has no dynamics to be unstable.";
        }
        return "The whole system's dynamics are " + (roots.isStable() ? "stable" : "not stable")
                + ": the largest root has modulus " + Words.fixed(roots.largest(), 3)
                + (roots.isStable() && roots.largest() > 0
                        ? ", a half-life of " + Words.fixed(roots.halfLife(), 1) + " years."
                        : ".");
    }

    public static DisplayTable holdout(Holdout holdout) {
        List<Boolean> byShares = holdout.forecasts().stream()
                .map(one -> one.constantShare().isPresent())
                .distinct()
                .toList();
        boolean goodsOnly = byShares.equals(List.of(true));
        DisplayTable table = new DisplayTable(
                "Out of sample, " + holdout.span() + ": relative RMSE" + (goodsOnly ? " of volumes" : "")
                        + ", per cent",
                goodsOnly ? "Good" : "Series",
                "Model",
                goodsOnly ? "Constant shares" : byShares.size() == 1 ? "No change" : "Rival",
                "Ratio");
        holdout.forecasts()
                .forEach(one -> table.add(
                        one.outcome().label(),
                        Cell.of(100 * one.model().error(), 1),
                        Cell.of(100 * one.rival().error(), 1),
                        Cell.of(one.model().error() / one.rival().error(), 2)
                                .flaggedIf(one.model().error() > one.rival().error())));
        if (byShares.size() > 1) {
            table.note("The rival is constant shares for the goods of the tree, and no change for the other series.");
        }
        return table;
    }

    public static DisplayTable laterResiduals(List<LaterResiduals> all) {
        DisplayTable table = new DisplayTable(
                "Residuals after the sample", "Equation", "Step", "Periods", "Mean", "RMSE over that\nin the sample");
        all.forEach(one -> table.add(
                one.good(),
                Cell.words(one.step().shownName()),
                Cell.words(one.residuals().span().toString()),
                Cell.of(one.mean(), CoefficientTables.decimals(List.of(one.mean()))),
                Cell.of(one.ratio(), 1).flaggedIf(one.ratio() > 2)));
        return all.size() > FitTables.MANY_GOODS ? table.sortable() : table;
    }
}
