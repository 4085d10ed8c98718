package dev.engel.model.internal.household;

import dev.engel.internal.Faults;
import dev.engel.internal.Finding;
import dev.engel.internal.Words;
import dev.engel.internal.document.Keyword;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Turns the columns of goods into amounts, and checks that they are what the model says. */
final class Budgets {
    /** How far rounding may take a sum of goods from the total, as a share of it. */
    private static final double ROUNDING = 0.02;

    /** Above this mean total, goods that never pass 1 are more likely shares than amounts. */
    private static final double LARGE_TOTAL = 5;

    private final Households model;
    private final SurveyRows rows;
    private final Faults faults;
    private final List<double[]> columns;

    Budgets(Households model, SurveyRows rows, Faults faults) {
        this.model = model;
        this.rows = rows;
        this.faults = faults;
        this.columns = model.goods().values().stream().map(rows::numbers).toList();
    }

    private boolean areAmounts() {
        return model.recorded() == Households.Recorded.AMOUNTS;
    }

    private double recordedSum(int row) {
        return columns.stream().mapToDouble(column -> column[row]).sum();
    }

    /** The amount that one recorded unit stands for. */
    private double unit(int row) {
        return areAmounts()
                ? 1
                : rows.numbers(model.total().orElseThrow())[row]
                        / model.recorded().whole();
    }

    Survey.Wave wave(int[] chosen) {
        double[] units = Arrays.stream(chosen).mapToDouble(this::unit).toArray();
        double[][] spending = columns.stream()
                .map(column -> IntStream.range(0, chosen.length)
                        .mapToDouble(h -> units[h] * column[chosen[h]])
                        .toArray())
                .toArray(double[][]::new);
        // The panel model adds up exactly, so it cannot use a total that is off by rounding.
        Optional<double[]> stated =
                model.total().filter(name -> model.panel().isEmpty()).map(rows::numbers);
        return new Survey.Wave(
                spending,
                Arrays.stream(chosen)
                        .mapToDouble(row -> stated.isPresent() ? stated.get()[row] : unit(row) * recordedSum(row))
                        .toArray());
    }

    void check(int[] used, List<Finding> findings) {
        if (areAmounts()) {
            checkAmounts(used, findings);
        } else {
            checkShares(used);
        }
        faults.throwIfAny();
        model.total().ifPresent(name -> checkAgainstTotal(name, used, findings));
        List<String> negative = model.goods().values().stream()
                .filter(name -> Arrays.stream(used).anyMatch(row -> rows.numbers(name)[row] < 0))
                .toList();
        if (!negative.isEmpty()) {
            findings.add(Finding.warning("Some spending is negative in " + Words.list(negative)
                    + ". It is taken as net sales. If it is a code for no answer, empty those cells."));
        }
    }

    private boolean allSumTo(double whole, int[] used) {
        return Arrays.stream(used).allMatch(row -> Math.abs(recordedSum(row) / whole - 1) <= ROUNDING);
    }

    private void checkAmounts(int[] used, List<Finding> findings) {
        for (Households.Recorded other : List.of(Households.Recorded.SHARES, Households.Recorded.PERCENT)) {
            if (allSumTo(other.whole(), used)) {
                faults.add("the goods sum to " + Words.number(other.whole(), 3)
                        + " in every row, so they are not amounts. Write recorded = \"" + Keyword.of(other)
                        + "\" under [households], and name the total.");
            }
        }
        double meanTotal = model.total()
                .map(rows::numbers)
                .map(total -> Arrays.stream(used)
                        .mapToDouble(row -> total[row])
                        .average()
                        .orElse(0))
                .orElse(0.0);
        if (meanTotal > LARGE_TOTAL
                && columns.stream().allMatch(column -> Arrays.stream(used).allMatch(row -> column[row] <= 1))) {
            findings.add(Finding.warning("No good passes 1 in any row, yet they are read as"
                    + " amounts. If they are shares, write recorded = \"shares\"."));
        }
    }

    private void checkShares(int[] used) {
        double whole = model.recorded().whole();
        if (model.recorded() == Households.Recorded.PERCENT && allSumTo(1, used)) {
            faults.add("the goods sum to 1 in every row, so they are not per cent. Write recorded = \"shares\".");
        }
        for (String name : model.goods().values()) {
            rows.refuse(
                    name,
                    row -> rows.numbers(name)[row] > whole * (1 + ROUNDING),
                    "which is more than the whole budget. Correct it, or set"
                            + " recorded to what the columns hold: amounts, shares or percent.");
        }
    }

    private void checkAgainstTotal(String name, int[] used, List<Finding> findings) {
        double[] total = rows.numbers(name);
        rows.refuse(
                name,
                row -> model.system().isEmpty() && (total[row] < 0 || (total[row] == 0 && !areAmounts())),
                "but a total must be positive. Correct it, or empty the cell.");
        faults.throwIfAny();
        IntToDoubleFunction excess = row -> unit(row) * recordedSum(row) - total[row];
        int[] off = Arrays.stream(used)
                .filter(row -> Math.abs(excess.applyAsDouble(row)) > ROUNDING * total[row])
                .toArray();
        if (model.panel().isPresent() && off.length > 0) {
            throw faults.fatal(
                    0,
                    "the goods do not add up to " + name + " on " + rows.lines(off)
                            + ". The panel model needs the whole budget: add a good"
                            + " for the rest, or give amounts and leave total out.");
        }
        if (model.system().isPresent() && off.length > 0) {
            throw faults.fatal(
                    0,
                    "the goods do not add up to " + name + " on " + rows.lines(off)
                            + ". A demand system divides all of its total: add a good for the rest, or give amounts and leave total out.");
        }
        int[] above =
                Arrays.stream(off).filter(row -> excess.applyAsDouble(row) > 0).toArray();
        if (above.length > 0) {
            findings.add(Finding.warning("The goods sum to more than " + name + " on " + rows.lines(above)
                    + ". Unless some goods are parts of others, check that all have the same unit and period."));
        }
    }
}
