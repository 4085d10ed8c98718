package dev.engel.reports.internal.section;

import dev.engel.estimation.internal.detailed.FormComparison;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.internal.Background;
import dev.engel.model.internal.block.Block;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.EquationGroup;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.system.Labels;
import dev.engel.model.internal.tree.BudgetTree;
import dev.engel.model.internal.tree.WrittenStage;
import dev.engel.reports.internal.chart.HeatMap;
import dev.engel.reports.internal.chart.Line;
import dev.engel.reports.internal.chart.TimeChart;
import dev.engel.reports.internal.data.FitData;
import dev.engel.reports.internal.document.DataTable;
import dev.engel.reports.internal.document.DisplayTable;
import dev.engel.reports.internal.document.Document;
import dev.engel.reports.internal.document.DotChart;
import dev.engel.reports.internal.document.Element;
import dev.engel.reports.internal.document.ReportSection;
import dev.engel.reports.internal.table.BlockTables;
import dev.engel.reports.internal.table.CoefficientTables;
import dev.engel.reports.internal.table.ElasticityTables;
import dev.engel.reports.internal.table.FitTables;
import dev.engel.reports.internal.table.GoodTables;
import dev.engel.reports.internal.table.SurveyTables;
import dev.engel.reports.internal.table.SystemTables;
import dev.engel.reports.internal.table.UncertaintyTables;
import dev.engel.simulation.internal.ElasticityTable;
import dev.engel.simulation.internal.SimulatedHistory;
import dev.engel.simulation.internal.SimulationMode;
import dev.engel.workflow.internal.FitResults;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The report of a fit. It has a section for whatever the model holds, and for whatever has been computed. */
public final class FitReport {
    private final FitResults results;
    private final FitResult fit;
    private final Overview overview;
    private final List<ReportSection> sections = new ArrayList<>();

    private FitReport(FitResults results, Overview overview) {
        this.overview = overview;
        this.results = results;
        this.fit = results.fit();
    }

    public static Document of(FitResults results) {
        if (results.job() != FitResults.Job.RUN) {
            return new Document(FitSummary.of(results), Optional.empty(), FitData.of(results));
        }
        // The verdict fits the model once more, to try its forecasts.
        try (Background<Overview> judging = Background.start("verdict", () -> Overview.of(results))) {
            List<Element> tables = FitSummary.of(results);
            List<DataTable> data = FitData.of(results);
            Overview overview = judging.get();
            return new Document(
                    Stream.concat(tables.stream(), overview.brief().stream()).toList(),
                    Stream.concat(tables.stream().limit(1), overview.brief().stream())
                            .toList(),
                    Optional.of(() -> new FitReport(results, overview).page()),
                    data);
        }
    }

    /** The page alone. */
    public static Document.Page page(FitResults results) {
        return new FitReport(results, Overview.of(results)).page();
    }

    /** Every table of coefficients, under the name of its step. */
    public static List<DisplayTable> coefficients(FitResult fit, EquationGroup group) {
        if (group instanceof Block block) {
            return BlockTables.estimates(fit, block).stream()
                    .filter(DisplayTable.class::isInstance)
                    .map(DisplayTable.class::cast)
                    .map(table -> table.under(group.name()))
                    .toList();
        }
        if (!(group instanceof WrittenStage stage)) {
            return SurveyTables.of(fit).coefficients();
        }
        return stage.spec().form().fitsEachGood()
                ? GoodTables.coefficients(fit, stage.name()).stream()
                        .map(table -> table.under(stage.name()))
                        .toList()
                : fit.steps(stage.name()).stream()
                        .flatMap(step -> {
                            CoefficientTables tables = new CoefficientTables(step, fit::mark);
                            return Stream.concat(tables.main().stream(), tables.tables().stream())
                                    .map(table -> table.under(step.step().name()));
                        })
                        .toList();
    }

    private Map<String, List<DisplayTable>> papers() {
        List<DisplayTable> elasticities = new ArrayList<>(
                overview.elasticities().map(DotChart::asTable).stream().toList());
        results.elasticities().ifPresent(table -> elasticities.addAll(ElasticityTables.main(table)));
        results.analysis().elasticities().stream()
                .filter(table -> !table.unstable())
                .limit(1)
                .forEach(table -> elasticities.addAll(List.of(
                        UncertaintyTables.analytic("Marshallian", table, table::marshallian),
                        UncertaintyTables.analytic("Hicksian", table, table::hicksian))));
        fit.survey().ifPresent(survey -> elasticities.add(SurveyTables.of(fit).elasticities()));
        fit.householdSystem().ifPresent(system -> elasticities.addAll(new SystemTables(fit).crossElasticities()));
        return new TreeMap<>(Map.of(
                "coefficients",
                fit.equationSystem().groups().stream()
                        .flatMap(group -> coefficients(fit, group).stream())
                        .toList(),
                "elasticities",
                elasticities));
    }

    private void add(String heading, List<? extends Element> body) {
        sections.add(new ReportSection(heading, body));
    }

    private Document.Page page() {
        EquationSystem system = fit.equationSystem();
        AnalysisSections analysis = new AnalysisSections(results, this::add);
        add("Verdict", overview.elements());
        add("What needs attention", List.of(new Element.Findings(results.findings())));
        results.elasticities().ifPresent(table -> add("Elasticities", elasticities(table)));
        analysis.addAnalyticElasticities();
        List<Element> besideFree = ElasticityCharts.besideFree(results);
        if (!besideFree.isEmpty()) {
            add(
                    "Free and restricted",
                    Stream.concat(
                                    Stream.of(Element.explanation(
                                            "Long-run elasticities in the last fitted year, with the stage's own"
                                                    + " spending given, and their 95% intervals.")),
                                    besideFree.stream())
                            .toList());
        }
        results.analysis()
                .forms()
                .forEach(forms -> add(
                        "The forms side by side"
                                + (system.stages().size() > 1
                                        ? ": " + forms.stage().name()
                                        : ""),
                        forms(forms)));
        fit.engelCurves()
                .ifPresent(curves -> sections.addAll(
                        new SurveySections(fit, curves, fit.survey().orElseThrow()).all()));
        fit.householdSystem().ifPresent(households -> sections.addAll(SystemSections.of(fit, households)));
        if (!fit.tree().isEmpty()) {
            add("Budget tree", tree());
        } else if (!system.blocks().isEmpty()) {
            add("Estimation steps", List.of(FitTables.steps(fit)));
        }
        analysis.addPriors();
        analysis.addTheory();
        system.stages().stream()
                .sorted(Comparator.comparingInt(stage -> fit.tree().depth(stage.name())))
                .forEach(stage -> add("Stage " + stage.name(), new StageSection(results, stage).body()));
        system.blocks().forEach(block -> sections.addAll(new BlockSections(results).of(block)));
        if (!results.simulations().isEmpty()) {
            add("Tracking history", tracking());
        }
        analysis.addLaterResiduals();
        analysis.addHoldout();
        analysis.addBootstrap();
        return new Document.Page(
                fit.model().title(),
                Stream.concat(Stream.of(FitTables.scope(fit)), fit.model().note().stream())
                        .toList(),
                sections,
                fit.model().labels(),
                1,
                papers());
    }

    private static List<Element> forms(FormComparison comparison) {
        List<Element> body = new ArrayList<>(List.of(
                Element.explanation(
                        "Every form is fitted to every good. Wrong signs are in orange. Click a heading to sort."
                                + " Walk is the log-linear form with a random-walk constant. The standard errors are in forms.csv."),
                GoodTables.forms(comparison)));
        List<String> reasons = comparison.forms().stream()
                .flatMap(one -> one.notFitted().values().stream()
                        .distinct()
                        .map(reason -> one.form().label() + ": " + reason))
                .toList();
        if (!reasons.isEmpty()) {
            body.add(Element.folded("Why some cells are empty", new Element.Bullets(reasons)));
        }
        return body;
    }

    private List<Element> tree() {
        List<Element> tops =
                fit.tree().roots().stream().<Element>map(this::branch).toList();
        int leaves = fit.tree().leaves().size();
        List<Element> body = new ArrayList<>(List.of(
                Element.explanation("Each stage divides its spending among its goods. The figures are mean shares of "
                        + (fit.equationSystem().hasDurablesOnTop()
                                ? "the spending that the durables leave to the stages."
                                : "total spending."))));
        body.addAll(
                leaves > FitTables.MANY_GOODS ? List.of(new Element.Folded("The " + leaves + " goods", tops)) : tops);
        body.add(FitTables.steps(fit));
        return body;
    }

    private Element.Branch branch(String good) {
        BudgetTree tree = fit.tree();
        double share = Arrays.stream(fit.series(Variable.value(good).now().over(tree.spending())))
                .average()
                .orElseThrow();
        return tree.isNest(good)
                ? new Element.Branch(
                        good,
                        tree.stage(good).form().description(),
                        share,
                        tree.stage(good).goods().stream().map(this::branch).toList())
                : new Element.Branch(good, "", share, List.of());
    }

    private List<Element> tracking() {
        SimulatedHistory any = results.simulations().values().iterator().next();
        List<TimeChart> charts = fit.equationSystem().outcomes().stream()
                .map(outcome -> {
                    List<Line> lines =
                            new ArrayList<>(List.of(new Line("Observed", any.observed(outcome.variable()), 0)));
                    results.simulation(SimulationMode.STATIC)
                            .ifPresent(run -> lines.add(new Line("Static", run.simulated(outcome.variable()), 2)));
                    results.simulation(SimulationMode.DYNAMIC)
                            .ifPresent(run -> lines.add(new Line("Dynamic", run.simulated(outcome.variable()), 1)));
                    return new TimeChart(FitTables.title(outcome), any.span(), lines);
                })
                .toList();
        List<Element> body = new ArrayList<>(
                List.of(Element.explanation("All the equations are solved together from their observed inputs."
                        + " The static run takes its lags from the data. The dynamic run takes them from"
                        + " itself, so its errors can build up."
                        + " Relative RMSE is the root mean squared error over the observed mean.")));
        body.addAll(FitTables.tracking(results));
        body.add(Element.charts("simulation", charts));
        if (fit.equationSystem().hasOwnEquations()) {
            body.add(StageSection.simulated(
                    fit.equationSystem().ownSolution(), fit.system().coefficients()));
        }
        return body;
    }

    private List<Element> elasticities(ElasticityTable table) {
        List<Element> body = new ArrayList<>(List.of(
                Element.explanation("The per cent change in a year's volume or other series, after one price, the"
                        + " total or another input rises permanently by 1%.")));
        body.addAll(ElasticityTables.main(table));
        if (table.shocks().size() > FitTables.MANY_GOODS + 1 || table.goods().size() > 2 * FitTables.MANY_GOODS) {
            body.add(Element.explanation(
                    "The cross-price elasticities are too many to map. They are in elasticities.csv."));
            return body;
        }
        body.add(Element.charts("response", ElasticityCharts.responses(table)));
        Labels labels = fit.model().labels();
        body.add(Element.explanation(
                "In the maps, each row is a series and each column a shock. Orange is a fall and blue a"
                        + " rise; own-price effects are bold."));
        body.add(Element.charts(
                "elasticities",
                table.horizons().stream()
                        .map(horizon -> new HeatMap(
                                horizon == 0 ? "In the first year" : "After " + horizon + " years",
                                table.goods().stream().map(labels::of).toList(),
                                table.shocks().stream().map(labels::of).toList(),
                                table.goods().stream()
                                        .map(good -> table.shocks().stream()
                                                .mapToDouble(shock -> table.value(good, shock, horizon))
                                                .toArray())
                                        .toArray(double[][]::new)))
                        .toList()));
        return body;
    }
}
