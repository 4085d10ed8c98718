package dev.engel.reports.internal.html;

import static j2html.TagCreator.div;
import static j2html.TagCreator.li;
import static j2html.TagCreator.span;
import static j2html.TagCreator.ul;

import dev.engel.estimation.internal.detailed.FormComparison;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.internal.Finding;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.tree.BudgetTree;
import dev.engel.model.internal.tree.WrittenStage;
import dev.engel.reports.internal.Results;
import dev.engel.reports.internal.chart.HeatMap;
import dev.engel.reports.internal.chart.Line;
import dev.engel.reports.internal.chart.TimeChart;
import dev.engel.reports.internal.table.FitTables;
import dev.engel.reports.internal.table.GoodTables;
import dev.engel.simulation.Simulation;
import dev.engel.simulation.internal.ElasticityTable;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The report of one run. */
public final class FitPage {
    private FitPage() {}

    public static Page of(Results results) {
        return of(results, results.findings());
    }

    static Page of(Results results, List<Finding> findings) {
        FitResult fit = results.fit();
        Page page = new Page(
                fit.model().title(),
                Stream.concat(Stream.of(FitTables.scope(fit)), fit.model().note().stream())
                        .toList());
        page.addSection("What needs attention", List.of(Blocks.findings(findings)));
        results.analysis()
                .forms()
                .forEach(forms -> page.addSection(
                        "The forms side by side"
                                + (fit.equationSystem().stages().size() > 1
                                        ? ": " + forms.stage().name()
                                        : ""),
                        forms(forms)));
        DomContent tree = ul(branch(fit, results.tree().root())).withClass("tree");
        int leaves = results.tree().leaves().size();
        page.addSection(
                "Budget tree",
                List.of(
                        Blocks.explanation(
                                "Each stage divides its spending among its goods. The figures are mean shares of total spending."),
                        leaves > FitTables.MANY_GOODS ? Blocks.folded("The " + leaves + " goods", tree) : tree,
                        Blocks.grid(FitTables.steps(fit.steps()))));
        AnalysisSections analysis = new AnalysisSections(results, page);
        analysis.addTheory();
        List<WrittenStage> stages = new ArrayList<>(fit.equationSystem().stages());
        stages.sort(Comparator.comparingInt(stage -> results.tree().depth(stage.name())));
        stages.forEach(
                stage -> page.addSection("Stage " + stage.name(), new StageSection(results, stage, page).body()));
        if (!results.simulations().isEmpty()) {
            page.addSection("Tracking history", tracking(results, page));
        }
        analysis.addHoldout();
        results.table().ifPresent(table -> page.addSection("Elasticities", elasticities(results, table, page)));
        analysis.addAnalyticElasticities();
        analysis.addBootstrap();
        return page;
    }

    private static List<DomContent> forms(FormComparison comparison) {
        List<DomContent> body = new ArrayList<>(List.of(
                Blocks.explanation(
                        "Every form is fitted to every good. Wrong signs are in orange. Click a heading to sort."
                                + " Walk is the log-linear form with a random-walk constant. The standard errors are in forms.csv."),
                Blocks.grid(GoodTables.forms(comparison))));
        List<DomContent> reasons = comparison.forms().stream()
                .flatMap(form -> form.notFitted().values().stream()
                        .distinct()
                        .<DomContent>map(reason -> li(GoodTables.heading(form.demand()) + ": " + reason)))
                .toList();
        if (!reasons.isEmpty()) {
            body.add(Blocks.folded(
                    "Why some cells are empty", ul().withClass("headlines").with(reasons)));
        }
        return body;
    }

    private static DomContent branch(FitResult fit, String good) {
        BudgetTree tree = fit.equationSystem().tree();
        double share = Arrays.stream(fit.series(Variable.value(good)
                        .now()
                        .over(Variable.value(tree.root()).now())))
                .average()
                .orElseThrow();
        DomContent label = div(
                span(good).withClass("name"),
                span(tree.isNest(good) ? tree.stage(good).form().description() : "")
                        .withClass("form"),
                span(Words.percent(share, 1)).withClass("share"),
                span(span().withStyle("width:" + Words.percent(share, 1))).withClass("bar"));
        return tree.isNest(good)
                ? li(label, ul().with(tree.stage(good).goods().stream().map(inner -> branch(fit, inner))))
                        .withClass("nest")
                : li(label);
    }

    private static List<DomContent> tracking(Results results, Page page) {
        Simulation any = results.simulations().values().iterator().next();
        List<TimeChart> charts = results.tree().goods().stream()
                .map(good -> {
                    List<Line> lines = new ArrayList<>(List.of(new Line("Observed", any.observedVolume(good), 0)));
                    results.simulation(Simulation.Kind.STATIC)
                            .ifPresent(run -> lines.add(new Line("Static", run.volume(good), 2)));
                    results.simulation(Simulation.Kind.DYNAMIC)
                            .ifPresent(run -> lines.add(new Line("Dynamic", run.volume(good), 1)));
                    return new TimeChart(good + ": volume", any.span(), lines);
                })
                .toList();
        return List.of(
                Blocks.explanation("All stages are solved together from observed prices,"
                        + " population and the total, unless an equation sets it. The static run takes its"
                        + " lags from the data. The dynamic run takes them from itself,"
                        + " so its errors can build up. Relative RMSE is the root"
                        + " mean squared error of the volume over its mean."),
                Blocks.grid(FitTables.tracking(results)),
                page.figures("simulation", charts));
    }

    private static List<DomContent> elasticities(Results results, ElasticityTable table, Page page) {
        DomContent explanation = Blocks.explanation(
                "The per cent change in a year's volume after one price, or the total, rises permanently by 1%.");
        DomContent own = Blocks.grid(FitTables.elasticities(results.tree(), table));
        if (table.shocks().size() > FitTables.MANY_GOODS + 1) {
            return List.of(
                    explanation,
                    own,
                    Blocks.explanation(
                            "The cross-price elasticities are too many to map. They are in elasticities.csv."));
        }
        List<HeatMap> maps = table.horizons().stream()
                .map(horizon -> new HeatMap(
                        horizon == 0 ? "In the first year" : "After " + horizon + " years",
                        table.goods(),
                        table.shocks(),
                        table.goods().stream()
                                .map(good -> table.shocks().stream()
                                        .mapToDouble(shock -> table.value(good, shock, horizon))
                                        .toArray())
                                .toArray(double[][]::new)))
                .toList();
        return List.of(
                explanation,
                own,
                Blocks.explanation("In the maps, each row is a volume and each column a shock."
                        + " Orange is a fall and blue a rise; own-price effects are bold."),
                page.figures("elasticities", maps));
    }
}
