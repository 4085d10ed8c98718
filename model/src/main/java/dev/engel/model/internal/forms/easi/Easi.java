package dev.engel.model.internal.forms.easi;

import dev.engel.internal.Finding;
import dev.engel.internal.document.Keyword;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.stage.DemandForm;
import dev.engel.model.internal.stage.FittedStage;
import dev.engel.model.internal.stage.Shares;
import dev.engel.model.internal.stage.Stage;
import dev.engel.model.internal.stage.Theory;
import dev.engel.model.internal.step.GroupEquations;
import dev.engel.model.internal.step.Method;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.step.StepWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The EASI system of Lewbel and Pendakur (2009): shares are a polynomial in implicit utility y, which is log spending deflated by
 * Stone's index and a correction. Given y they are linear in the parameters.
 *
 * @param alpha0 is taken from log spending, so that the powers of y are not collinear
 */
public record Easi(
        int powers, Set<Interaction> interactions, double alpha0, boolean symmetry, Map<String, Expr> characteristics)
        implements DemandForm {
    private static final int MAX_POWERS = 8;
    private static final int USUAL_POWERS = 3;
    private static final String BY_UTILITY = "theta";

    /** The products of regressors that the system may have. */
    public enum Interaction {
        CHARACTERISTICS_SPENDING,
        CHARACTERISTICS_PRICES,
        PRICES_SPENDING
    }

    public static Easi read(Section section) {
        List<Interaction> all = List.of(Interaction.values());
        List<Interaction> listed = section.parsedList("interactions", text -> Keyword.parse(text, all));
        return new Easi(
                section.integer("powers", 1, MAX_POWERS, USUAL_POWERS),
                Set.copyOf(section.has("interactions") ? listed : all),
                section.number("alpha0").orElse(0.0),
                section.flag("symmetry", true),
                Map.of());
    }

    @Override
    public Optional<DemandForm> withCharacteristics(Map<String, Expr> others) {
        return Optional.of(new Easi(powers, interactions, alpha0, symmetry, others));
    }

    @Override
    public String description() {
        return "Exact affine Stone index (EASI) demand system";
    }

    @Override
    public boolean hasExpenditureFunction() {
        return symmetry;
    }

    @Override
    public Optional<String> advice() {
        return Optional.of("Set alpha0 near the mean of log spending, or use fewer powers or interactions.");
    }

    /** The tables of price effects beside theta, each with what multiplies it. */
    private Map<String, Expr> priceTables() {
        Map<String, Expr> tables = new LinkedHashMap<>(Map.of("gamma", Constant.ONE));
        if (interactions.contains(Interaction.CHARACTERISTICS_PRICES)) {
            characteristics.forEach((name, value) -> {
                String family = "gamma_" + name.replaceAll("[^\\p{L}\\p{N}]", "_");
                tables.put(tables.containsKey(family) ? family + "_" + tables.size() : family, value);
            });
        }
        return tables;
    }

    private List<String> families() {
        return Stream.concat(
                        priceTables().keySet().stream(),
                        Stream.of(BY_UTILITY).filter(family -> interactions.contains(Interaction.PRICES_SPENDING)))
                .toList();
    }

    @Override
    public void write(Stage stage, GroupEquations equations) {
        Shares.write(stage, equations);
        Map<String, Expr> prices = new LinkedHashMap<>();
        stage.kept()
                .forEach(good -> prices.put(
                        good,
                        stage.price(good).over(stage.price(stage.dropped())).log()));
        Function<String, Expr> halfSquare = family -> Expr.of(0.5)
                .times(Expr.sum(
                        stage.kept(),
                        good -> stage.row(family, good, prices).times(prices.getOrDefault(good, Constant.ZERO))));
        Expr stone = stage.price(stage.dropped())
                .log()
                .plus(Expr.sum(
                        prices.entrySet(),
                        price -> Shares.of(price.getKey()).now().times(price.getValue())));
        Variable utility = new Variable(stage.name(), "utility");
        Expr y = equations.define(
                utility,
                stage.outlay()
                        .now()
                        .log()
                        .minus(Expr.of(alpha0))
                        .minus(stone)
                        .plus(Expr.sum(
                                priceTables().entrySet(),
                                table -> table.getValue().times(halfSquare.apply(table.getKey()))))
                        .over(
                                interactions.contains(Interaction.PRICES_SPENDING)
                                        ? Constant.ONE.minus(halfSquare.apply(BY_UTILITY))
                                        : Constant.ONE));
        equations.setIterated(utility);

        Map<String, Map<String, Expr>> regressors = new LinkedHashMap<>();
        Map<String, Expr> polynomial = new LinkedHashMap<>();
        Expr power = Constant.ONE;
        for (int r = 1; r <= powers; r++) {
            power = power.times(y);
            polynomial.put(Integer.toString(r), power);
        }
        regressors.put("beta", polynomial);
        regressors.put("shift", characteristics);
        regressors.put(
                "eta",
                interactions.contains(Interaction.CHARACTERISTICS_SPENDING) ? times(characteristics, y) : Map.of());
        StepWriter step = new StepWriter(stage);
        step.declareAddingUpTo(1, "alpha");
        regressors.forEach((family, columns) -> step.declareTable(family, List.copyOf(columns.keySet())));
        for (String family : families()) {
            step.declareTable(family, stage.goods());
            Theory.rowSums(stage, family).forEach(zero -> step.impose("homogeneity", zero));
            Theory.asymmetries(stage, family).stream()
                    .filter(zero -> symmetry)
                    .forEach(zero -> step.impose("symmetry", zero));
            regressors.put(family, times(prices, priceTables().getOrDefault(family, y)));
        }
        stage.goods()
                .forEach(good -> step.explain(
                        good,
                        "budget share",
                        Shares.of(good).now(),
                        stage.parameter("alpha", good)
                                .plus(Expr.sum(
                                        regressors.entrySet(),
                                        table -> stage.row(table.getKey(), good, table.getValue())))));
        describe(step);
        Step finished = step.finish(Step.Part.WHOLE, Method.THREE_STAGE);
        equations.estimate(finished);
        equations.setEquilibrium(finished);
    }

    private static Map<String, Expr> times(Map<String, Expr> columns, Expr factor) {
        Map<String, Expr> products = new LinkedHashMap<>();
        columns.forEach((name, column) -> products.put(name, column.times(factor)));
        return products;
    }

    private void describe(StepWriter step) {
        boolean byUtility = interactions.contains(Interaction.PRICES_SPENDING);
        step.describe("w[i] = alpha[i] + Σr beta[i,r] y^r"
                + (characteristics.isEmpty()
                        ? ""
                        : " + Σk shift[i,k] z[k]"
                                + (interactions.contains(Interaction.CHARACTERISTICS_SPENDING)
                                        ? " + Σk eta[i,k] z[k] y"
                                        : ""))
                + " + Σj A[i,j] ln p[j]" + (byUtility ? " + Σj theta[i,j] y ln p[j]" : ""));
        step.describe("y = (ln v − alpha0 − Σj w[j] ln p[j] + ½ Σj Σk A[j,k] ln p[j] ln p[k])"
                + (byUtility ? " / (1 − ½ Σj Σk theta[j,k] ln p[j] ln p[k])" : ""));
        step.describe("where w is budget share, p is price, v is spending, and A is gamma"
                + (priceTables().size() > 1 ? " plus each characteristic z times its own table of gammas" : ""));
    }

    @Override
    public List<Theory> theories(Stage stage) {
        return symmetry && stage.goods().size() > 2
                ? List.of(new Theory(
                        "symmetry",
                        this,
                        new Easi(powers, interactions, alpha0, false, characteristics),
                        families().stream()
                                .flatMap(family -> Theory.asymmetries(stage, family).stream())
                                .toList()))
                : List.of();
    }

    @Override
    public List<Finding> review(Stage stage, FittedStage evidence) {
        return List.of();
    }
}
