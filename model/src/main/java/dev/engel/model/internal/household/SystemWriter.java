package dev.engel.model.internal.household;

import dev.engel.InputException;
import dev.engel.datasets.Frequency;
import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Equation;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.stage.DemandForm;
import dev.engel.model.internal.stage.Shares;
import dev.engel.model.internal.stage.Stage;
import dev.engel.model.internal.step.Behaviour;
import dev.engel.model.internal.step.DataShape;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.step.FittedPeriods;
import dev.engel.model.internal.step.GroupEquations;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.step.StepWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes a form for households. The form writes its share equations as for any stage, and characteristics then take the place of
 * some parameters and of the population. A control function for total spending (Blundell and Robin 1999) and the probits of
 * Shonkwiler and Yen (1999) go round the result.
 */
final class SystemWriter {
    private final Households keys;
    private final SystemKeys system;
    private final DemandForm form;
    private final DataShape shape;
    private final Map<String, Expr> characteristics = new LinkedHashMap<>();
    private final Stage stage;
    private final GroupEquations written = new GroupEquations();
    private final StepWriter more;
    private final Map<Parameter, Expr> substitutes = new HashMap<>();

    SystemWriter(Households keys, DemandForm form, DataShape shape) {
        this.keys = keys;
        this.system = keys.system().orElseThrow();
        this.form = form;
        this.shape = shape;
        shape.characteristics()
                .forEach(name ->
                        characteristics.put(name, Survey.characteristic(name).now()));
        List<String> goods = new ArrayList<>(keys.goodNames());
        shape.censoring()
                .map(DataShape.Censoring::residual)
                .filter(goods::remove)
                .ifPresent(goods::add);
        Expr scale = Constant.ONE.plus(Expr.sum(
                scaled(),
                name -> parameter("rho", name).times(Survey.characteristic(name).now())));
        stage = new Stage(
                Households.NAME,
                List.copyOf(goods),
                true,
                Frequency.ANNUAL,
                Survey.total(0),
                scale,
                Optional.empty(),
                FittedPeriods.ALL,
                false);
        more = new StepWriter(stage);
    }

    private static Parameter parameter(String family, String... indices) {
        return new Parameter(Households.NAME, family, List.of(indices));
    }

    private List<String> scaled() {
        return system.demographics() == SystemKeys.Demographics.SCALING ? shape.characteristics() : List.of();
    }

    HouseholdSystem write() {
        Optional<DemandForm> own = form.withCharacteristics(characteristics);
        DemandForm whole = own.orElse(form);
        whole.write(stage, written);
        Step plain = written.steps().get(0);
        if (!written.calibrated().keySet().stream().allMatch(written::isAnchored)
                || Expr.sum(rights(plain, true)).find(LaggedVariable.class).stream()
                        .anyMatch(read -> read.lag() > 0)) {
            throw new InputException(
                    "households.price_index needs a base period or a lag, which a survey does not have. Use translog, stone or numeraire.");
        }
        if (own.isEmpty() && !characteristics.isEmpty()) {
            addDemographics(plain);
        }
        if (!keys.instruments().isEmpty()) {
            more.declareAddingUpTo(0, "control");
            more.describe("where control times the first stage's residual of log spending is added to each share");
        }
        Map<String, Map<Parameter, Expr>> probits = new LinkedHashMap<>();
        shape.censoring().ifPresent(censoring -> censoring.goods().forEach(good -> probits.put(good, probit(good))));
        if (!probits.isEmpty()) {
            more.describe("E(w[i]) = Φ(c[i]) w[i] + delta[i] φ(c[i])");
            more.describe("where c is the index of the probit for buying the good");
        }
        List<Expr> latent = controlled(rights(plain, true));
        GroupEquations equations = new GroupEquations();
        written.calibrated()
                .forEach((parameter, formula) -> equations.anchor(
                        parameter, formula.replace(leaf -> leaf instanceof Parameter ? Constant.ZERO : leaf)));
        equations.estimate(step(plain, expected(controlled(rights(plain, false)), probits)));
        Optional<Definition> iterated = written.iterated()
                .map(variable -> new Definition(
                        variable, inlined(List.of(variable.now()), true).get(0)));
        return new HouseholdSystem(
                keys,
                form,
                shape,
                equations,
                List.of(),
                new HouseholdSystem.Formulas(latent, expected(latent, probits), firstStage(), probits, iterated),
                whole.theories(stage));
    }

    private void addDemographics(Step plain) {
        if (system.demographics() == SystemKeys.Demographics.SHIFT) {
            String family = written.constants().keySet().iterator().next();
            // Shifts of constants that sum to 1 must sum to 0. Minimum quantities are free.
            boolean addsUp = plain.theory().stream()
                    .anyMatch(theory ->
                            theory.excess().find(Parameter.class).contains(stage.parameter(family, stage.dropped())));
            if (addsUp) {
                more.declareTable("shift", shape.characteristics());
            } else {
                stage.goods()
                        .forEach(good -> characteristics.keySet().forEach(name -> more.declare("shift", good, name)));
            }
            move(family, "shift");
        } else {
            form.spendingSlope().ifPresent(family -> {
                more.declareTable("eta", shape.characteristics());
                move(family, "eta");
            });
            scaled().forEach(name -> more.declare("rho", name));
            more.describe("v = spending / (1 + Σk rho[k] z[k])");
        }
    }

    private void move(String family, String effects) {
        stage.goods()
                .forEach(good -> substitutes.put(
                        stage.parameter(family, good),
                        stage.parameter(family, good).plus(stage.row(effects, good, characteristics))));
        more.describe(family + "[i] → " + family + "[i] + Σk " + effects + "[i,k] z[k]");
    }

    /** In prices, spending, characteristics and observed shares alone, or with any iterated regressor left as it is. */
    private List<Expr> inlined(List<Expr> exprs, boolean whole) {
        Set<Variable> shares = stage.goods().stream().map(Shares::of).collect(Collectors.toSet());
        return written
                .inline(
                        exprs,
                        (variable, formula) -> !shares.contains(variable)
                                && (whole || !written.iterated().equals(Optional.of(variable))))
                .stream()
                .map(expr ->
                        expr.replace(leaf -> leaf instanceof Parameter one ? substitutes.getOrDefault(one, one) : leaf))
                .toList();
    }

    private List<Expr> rights(Step step, boolean whole) {
        return inlined(
                step.allEquations().stream().map(one -> one.equation().right()).toList(), whole);
    }

    private List<Expr> controlled(List<Expr> shares) {
        return keys.instruments().isEmpty()
                ? shares
                : IntStream.range(0, shares.size())
                        .mapToObj(k -> shares.get(k)
                                .plus(parameter("control", stage.goods().get(k)).times(HouseholdSystem.CONTROL.now())))
                        .toList();
    }

    /** The last good has what the others leave. */
    private List<Expr> expected(List<Expr> latent, Map<String, Map<Parameter, Expr>> probits) {
        List<Expr> shares = new ArrayList<>();
        for (String good : stage.kept()) {
            Expr share = latent.get(shares.size());
            Expr index = HouseholdSystem.index(probits.getOrDefault(good, Map.of()));
            shares.add(
                    probits.containsKey(good)
                            ? index.normalCdf()
                                    .times(share)
                                    .plus(more.declare("delta", good).times(index.normalDensity()))
                            : share);
        }
        shares.add(Constant.ONE.minus(Expr.sum(shares)));
        return shares;
    }

    private Map<String, Expr> exogenous() {
        Map<String, Expr> columns = new LinkedHashMap<>(Map.of("(constant)", Constant.ONE));
        keys.goodNames()
                .forEach(good ->
                        columns.put("ln " + good + " price", stage.price(good).log()));
        columns.putAll(characteristics);
        return columns;
    }

    private Map<Parameter, Expr> probit(String good) {
        Map<String, Expr> columns = exogenous();
        columns.put("ln total", stage.outlay().now().log());
        system.selection()
                .forEach(name ->
                        columns.putIfAbsent(name, SurveyExtras.selection(name).now()));
        if (!keys.instruments().isEmpty()) {
            columns.put("(control)", HouseholdSystem.CONTROL.now());
        }
        Map<Parameter, Expr> terms = new LinkedHashMap<>();
        columns.forEach((name, column) -> terms.put(parameter("probit", good, name), column));
        return terms;
    }

    private Map<Parameter, Expr> firstStage() {
        Map<String, Expr> columns = keys.instruments().isEmpty() ? new LinkedHashMap<>() : exogenous();
        keys.instruments()
                .forEach(name -> columns.put(name, Survey.instrument(name).now()));
        Map<Parameter, Expr> terms = new LinkedHashMap<>();
        columns.forEach((name, column) -> terms.put(parameter(HouseholdSystem.FIRST_STAGE, name), column));
        return terms;
    }

    private Step step(Step plain, List<Expr> shares) {
        Step added = more.finish(Step.Part.WHOLE, plain.method());
        Map<Parameter, Double> unscaled = new HashMap<>();
        added.parameters().stream().filter(one -> !one.family().equals("shift")).forEach(one -> unscaled.put(one, 0.0));
        // A form with no starts of its own begins from its linear version.
        Optional<Step> linear = plain.preliminaries().stream()
                .findFirst()
                .or(() -> Optional.of(plain).filter(step -> step.starts().isEmpty() && !scaled().isEmpty()))
                .map(simpler -> with(
                        simpler,
                        rights(simpler, true).stream()
                                .map(right -> right.with(unscaled))
                                .toList(),
                        added,
                        one -> !unscaled.containsKey(one),
                        List.of()));
        return with(plain, shares, added, one -> true, linear.stream().toList());
    }

    private Step with(Step plain, List<Expr> rights, Step added, Predicate<Parameter> kept, List<Step> preliminaries) {
        List<Behaviour> all = IntStream.range(0, rights.size())
                .mapToObj(k -> new Behaviour(
                        stage.goods().get(k),
                        "budget share",
                        new Equation(Shares.of(stage.goods().get(k)).now(), rights.get(k))))
                .toList();
        Map<Expr, Expr> volumes = new HashMap<>();
        stage.goods()
                .forEach(good -> volumes.put(
                        stage.volume(good),
                        Shares.of(good).now().times(stage.outlay().now()).over(stage.price(good))));
        List<Map<Parameter, Expr>> starts = plain.starts().stream()
                .map(start -> start.entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey,
                                one -> one.getValue()
                                        .replace(leaf -> leaf instanceof Parameter
                                                ? Constant.ZERO
                                                : volumes.getOrDefault(leaf, leaf)))))
                .toList();
        return new Step(
                Households.NAME,
                stage.goods(),
                Step.Part.WHOLE,
                plain.method(),
                all.subList(0, all.size() - 1),
                all.subList(all.size() - 1, all.size()),
                Stream.concat(
                                plain.parameters().stream(),
                                added.parameters().stream().filter(kept))
                        .toList(),
                Stream.concat(
                                plain.theory().stream(),
                                added.theory().stream()
                                        .filter(theory -> theory.excess().find(Parameter.class).stream()
                                                .allMatch(kept)))
                        .toList(),
                starts,
                preliminaries,
                List.of(),
                Stream.concat(
                                plain.notation().stream()
                                        .map(line -> line.replace(" are per head", " are a household's")
                                                .replace("spending per head", "a household's spending")),
                                added.notation().stream())
                        .toList());
    }
}
