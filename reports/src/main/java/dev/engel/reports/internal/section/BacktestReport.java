package dev.engel.reports.internal.section;

import static java.util.Objects.requireNonNull;

import dev.engel.estimation.internal.backtest.Backtest;
import dev.engel.internal.Words;
import dev.engel.reports.internal.chart.HorizonChart;
import dev.engel.reports.internal.document.Cell;
import dev.engel.reports.internal.document.DataTable;
import dev.engel.reports.internal.document.DisplayTable;
import dev.engel.reports.internal.document.Document;
import dev.engel.reports.internal.document.Element;
import dev.engel.reports.internal.document.ReportSection;
import dev.engel.workflow.internal.Backtests;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The report of a backtest: the errors of all the goods together, and then of each. */
public final class BacktestReport {
    /** Beyond so many goods, there is no chart for each. */
    private static final int MAX_CHARTS = 60;

    private static final String EXPLANATION =
            "Each model is fitted again at every origin, and simulated over the following years from their prices, spending"
                    + " and other inputs. A figure is the root mean squared error of a year's volume, in per"
                    + " cent, so lower is better. For goods"
                    + " it is of the logarithm, and weighted by the budget shares.";

    private final Backtests tests;

    /** By model and horizon, since the chart of every good needs them. */
    private final Map<List<Integer>, List<Backtest.Forecast>> common = new HashMap<>();

    private final List<Integer> horizons;
    private final List<Entrant> entrants = new ArrayList<>();

    /** A model, or a rule that is applied to a model's goods. */
    private record Entrant(String label, int model, Backtest.Forecaster forecaster) {}

    private BacktestReport(Backtests tests) {
        this.tests = tests;
        this.horizons = tests.horizons();
        tests.usable().forEach(k -> entrants.add(new Entrant(tests.names().get(k), k, Backtest.Forecaster.MODEL)));
        Map<List<String>, Integer> byGoods = new LinkedHashMap<>();
        tests.usable()
                .forEach(k -> byGoods.putIfAbsent(series(k).stream().sorted().toList(), k));
        byGoods.values()
                .forEach(k -> tests.all()
                        .get(k)
                        .rivals()
                        .forEach(rival -> entrants.add(new Entrant(
                                Backtests.label(rival)
                                        + (byGoods.size() > 1
                                                ? ", for " + tests.names().get(k)
                                                : ""),
                                k,
                                rival))));
    }

    public static Document of(Backtests tests) {
        BacktestReport report = new BacktestReport(tests);
        List<Element> summary = new ArrayList<>(List.of(Element.text(String.join("\n", report.scope()))));
        summary.addAll(report.overall());
        summary.add(Element.text(EXPLANATION));
        return new Document(summary, Optional.of(report::page), List.of(report.forecasts(), report.errors()));
    }

    private List<String> series(int model) {
        return tests.all().get(model).forecasts().stream()
                .map(Backtest.Forecast::series)
                .distinct()
                .toList();
    }

    private List<String> scope() {
        return IntStream.range(0, tests.all().size())
                .mapToObj(k -> {
                    Backtest one = tests.all().get(k);
                    return tests.names().get(k) + ": " + one.model().title()
                            + (one.model().hasStandardPriors() ? ". Standard priors" : "") + ". Samples from "
                            + one.sample().first() + " to "
                            + Words.count(one.origins().size(), "origin")
                            + (one.origins().isEmpty()
                                    ? "."
                                    : ", " + one.origins().get(0) + ".."
                                            + one.origins().get(one.origins().size() - 1) + ".");
                })
                .toList();
    }

    private double[] rmse(Entrant entrant, Predicate<String> series) {
        return horizons.stream()
                .mapToDouble(horizon -> Backtest.rmse(
                        common
                                .computeIfAbsent(
                                        List.of(entrant.model, horizon), key -> tests.common(entrant.model, horizon))
                                .stream()
                                .filter(one -> series.test(one.series()))
                                .toList(),
                        entrant.forecaster))
                .toArray();
    }

    private DisplayTable table(String caption) {
        return new DisplayTable(
                caption, "Years ahead", horizons.stream().map(String::valueOf).toList());
    }

    private static List<Cell> cells(double[] values) {
        return Arrays.stream(values)
                .mapToObj(value -> Double.isFinite(value) ? Cell.of(value, 2) : Cell.EMPTY)
                .toList();
    }

    private static int origins(List<Backtest.Forecast> forecasts) {
        return (int)
                forecasts.stream().map(Backtest.Forecast::origin).distinct().count();
    }

    private List<Element> overall() {
        if (entrants.isEmpty()) {
            return List.of();
        }
        DisplayTable together = table("Forecast errors, per cent");
        entrants.forEach(entrant -> together.add(entrant.label, 0, cells(rmse(entrant, series -> true))));
        together.add(
                "Origins",
                0,
                horizons.stream()
                        .map(horizon -> Cell.of(origins(tests.common(entrants.get(0).model, horizon))))
                        .toList());
        if (tests.usable().stream()
                .allMatch(k -> horizons.stream()
                        .allMatch(horizon -> tests.own(k, horizon).size()
                                == tests.common(k, horizon).size()))) {
            return List.of(together);
        }
        together.note("Only the origins at which every model has a forecast are counted.");
        DisplayTable apart = table("Each model at all its own origins");
        for (int k : tests.usable()) {
            Stream.concat(Stream.of(Backtest.Forecaster.MODEL), tests.all().get(k).rivals().stream())
                    .forEach(who -> apart.add(
                            who == Backtest.Forecaster.MODEL ? tests.names().get(k) : Backtests.label(who),
                            who == Backtest.Forecaster.MODEL ? 0 : 1,
                            cells(horizons.stream()
                                    .mapToDouble(horizon -> Backtest.rmse(tests.own(k, horizon), who))
                                    .toArray())));
            apart.add(
                    "Origins",
                    1,
                    horizons.stream()
                            .map(horizon -> Cell.of(origins(tests.own(k, horizon))))
                            .toList());
        }
        return List.of(together, apart);
    }

    private HorizonChart chart(String title, Predicate<String> series, boolean large) {
        Map<String, double[]> errors = new LinkedHashMap<>();
        entrants.stream()
                .filter(entrant -> series(entrant.model).stream().anyMatch(series))
                .forEach(entrant -> errors.put(entrant.label, rmse(entrant, series)));
        return new HorizonChart(title, "Years ahead", horizons, errors, large);
    }

    private Document.Page page() {
        List<Element> answer = new ArrayList<>(List.of(Element.explanation(EXPLANATION)));
        answer.addAll(overall());
        List<ReportSection> sections = new ArrayList<>(List.of(
                new ReportSection("Forecast errors", answer),
                new ReportSection("What needs attention", List.of(new Element.Findings(tests.findings())))));
        List<String> goods = tests.usable().stream()
                .flatMap(k -> series(k).stream())
                .distinct()
                .toList();
        if (!goods.isEmpty()) {
            answer.add(Element.charts(
                    "backtest", List.of(chart("All together: error in per cent", series -> true, true))));
            List<HorizonChart> charts = goods.stream()
                    .map(good -> chart(good + ": error in per cent", good::equals, false))
                    .toList();
            DisplayTable each = table("");
            for (int g = 0; g < goods.size(); g++) {
                String good = goods.get(g);
                charts.get(g).lines().forEach((label, values) -> each.add(good + ": " + label, 0, cells(values)));
            }
            sections.add(new ReportSection(
                    "Errors by good",
                    goods.size() > MAX_CHARTS
                            ? List.of(each.sortable())
                            : List.of(Element.charts("backtest", charts), Element.folded("The figures", each))));
        }
        return new Document.Page(
                "Backtest: " + Words.list(tests.names()),
                scope(),
                sections,
                tests.all().get(0).model().labels());
    }

    private DataTable forecasts() {
        DataTable data = new DataTable(
                "backtest",
                "fit",
                "origin",
                "horizon",
                "good",
                "weight",
                "observed",
                "model",
                "constant_share",
                "constant_mix",
                "no_change");
        IntStream.range(0, tests.all().size())
                .forEach(k -> tests.all()
                        .get(k)
                        .forecasts()
                        .forEach(one -> data.row()
                                .text(tests.names().get(k), one.origin().toString())
                                .number(one.horizon())
                                .text(one.series())
                                .number(one.weight(), one.observed())
                                .number(Stream.of(Backtest.Forecaster.values())
                                        .mapToDouble(who -> one.values().getOrDefault(who, Double.NaN))
                                        .toArray())));
        return data;
    }

    /** Each model at its own origins. The rows for all the goods together have no good. */
    private DataTable errors() {
        DataTable data = new DataTable(
                "backtest_errors",
                "fit",
                "good",
                "horizon",
                "origins",
                "model",
                "constant_share",
                "constant_mix",
                "no_change");
        for (int k : tests.usable()) {
            int model = k;
            Map<Integer, List<Backtest.Forecast>> own = horizons.stream()
                    .collect(Collectors.toMap(horizon -> horizon, horizon -> tests.own(model, horizon)));
            for (String good : Stream.concat(Stream.of(""), series(k).stream()).toList()) {
                for (int horizon : horizons) {
                    List<Backtest.Forecast> some = requireNonNull(own.get(horizon)).stream()
                            .filter(one -> good.isEmpty() || one.series().equals(good))
                            .toList();
                    data.row()
                            .text(tests.names().get(k), good)
                            .number(horizon, origins(some))
                            .number(Stream.of(Backtest.Forecaster.values())
                                    .mapToDouble(who -> Backtest.rmse(some, who))
                                    .toArray());
                }
            }
        }
        return data;
    }
}
