package dev.engel.reports.internal.html;

import static j2html.TagCreator.p;

import dev.engel.estimation.internal.household.HouseholdFit;
import dev.engel.estimation.internal.household.Quantity;
import dev.engel.internal.Words;
import dev.engel.model.internal.household.HouseholdModel;
import dev.engel.reports.internal.chart.EngelChart;
import dev.engel.reports.internal.household.HouseholdTables;
import j2html.tags.DomContent;
import java.util.List;
import java.util.stream.Stream;

/** The report of a household fit. */
public final class HouseholdPage {
    /** A survey's finest classification has hundreds of goods, and a page with as many charts is of no use. */
    private static final int MAX_CHARTS = 100;

    private HouseholdPage() {}

    public static Page of(HouseholdFit fit) {
        HouseholdTables grids = new HouseholdTables(fit);
        Page page = new Page(
                fit.model().title(),
                Stream.concat(Stream.of(grids.scope()), fit.model().note().stream())
                        .toList());
        page.addSection("What needs attention", List.of(Blocks.findings(fit.findings())));
        page.addSection(
                "Elasticities",
                List.of(
                        Blocks.explanation("A good with a spending elasticity above 1 is a luxury, and"
                                + " one below 1 a necessity. Standard errors are in brackets, and "
                                + (fit.model().errors() == HouseholdModel.Errors.ROBUST
                                        ? "include the sampling error of the means."
                                        : "hold the means fixed.")),
                        Blocks.grid(grids.elasticities())));
        page.addSection("Engel curves", curves(fit, page));
        page.addSection(
                "Estimates",
                Stream.concat(
                                Stream.of(p(grids.method()), notation(fit.model())),
                                grids.coefficients().stream().map(Blocks::grid))
                        .toList());
        page.addSection("Tests", grids.tests().stream().map(Blocks::grid).toList());
        return page;
    }

    private static List<DomContent> curves(HouseholdFit fit, Page page) {
        HouseholdModel model = fit.model();
        String ranking = model.panel().isPresent()
                ? "their total spending in the other wave"
                : model.instruments().isEmpty()
                        ? "total spending"
                        : "the total spending that the instruments and characteristics predict";
        List<EngelChart> charts = fit.curves().stream()
                .limit(MAX_CHARTS)
                .map(curve -> new EngelChart(
                        curve.good() + ": elasticity "
                                + Words.fixed(
                                                curve.get(Quantity.SPENDING_ELASTICITY)
                                                        .value(),
                                                2)
                                        .replace('-', '−'),
                        fit.coverage().groupTotals(),
                        curve.groupMeans(),
                        total -> fit.along(curve, total)))
                .toList();
        return List.of(
                Blocks.explanation("Each line is spending on a good at the mean characteristics."
                        + " Each dot is the mean of a group of households, ranked by " + ranking
                        + " and adjusted to those characteristics. Dots that bend"
                        + " away from the line suggest that the curve is not straight."
                        + (fit.curves().size() > MAX_CHARTS
                                ? " The first " + MAX_CHARTS + " goods are drawn, and engel_curves.csv has all."
                                : "")),
                page.figures("engel", charts));
    }

    private static DomContent notation(HouseholdModel model) {
        List<String> lines = model.panel().isPresent()
                ? List.of(
                        "y[i,t] = a[i] + b[i] ξ[t] + Σ c[i,k] z[k] + μ[i] + v[i,t]",
                        "μ[i] = α[i] − b[i] Σ α[j]",
                        "where y is a household's recorded spending on good i in wave t, ξ its true"
                                + " total, z its characteristics, α its preferences and v measurement error")
                : List.of(
                        "y[i] = a[i] + b[i] x + Σ c[i,k] z[k] + u[i]",
                        "where y is a household's spending on good i, x its total spending and z its characteristics");
        return Blocks.notation(lines);
    }
}
