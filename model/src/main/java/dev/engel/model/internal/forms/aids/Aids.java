package dev.engel.model.internal.forms.aids;

import dev.engel.internal.Finding;
import dev.engel.internal.Fix;
import dev.engel.internal.document.Keyword;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.stage.BaseYear;
import dev.engel.model.internal.stage.DemandForm;
import dev.engel.model.internal.stage.Extras;
import dev.engel.model.internal.stage.FittedStage;
import dev.engel.model.internal.stage.LastYear;
import dev.engel.model.internal.stage.Shares;
import dev.engel.model.internal.stage.Stage;
import dev.engel.model.internal.stage.Theory;
import dev.engel.model.internal.step.GroupEquations;
import dev.engel.model.internal.step.Method;
import dev.engel.model.internal.step.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The almost ideal demand system: shares linear in log prices and log real spending, with or without error correction.
 *
 * @param alpha0 the constant of the translog index, which the data can hardly determine and so is given
 * @param quadratic whether the square of real spending enters too, which makes it QUAIDS
 */
public record Aids(
        PriceIndex priceIndex,
        double alpha0,
        boolean quadratic,
        Imposed imposed,
        Optional<ErrorCorrection> errorCorrection,
        Fitting fitting,
        Extras extras)
        implements DemandForm {

    /** How much theory the price effects obey. Each level includes those before it. */
    public enum Imposed {
        ADDING_UP,
        HOMOGENEITY,
        SYMMETRY
    }

    private enum Dynamics {
        STATIC,
        ECM
    }

    public static Aids read(Section section, boolean quadratic) {
        boolean homogeneity = section.flag("homogeneity", true);
        boolean symmetry = section.flag("symmetry", true);
        if (symmetry && !homogeneity) {
            section.fault(
                    "homogeneity",
                    "is false, but symmetry with adding up implies homogeneity. Set symmetry = false as well.");
        }
        if (!symmetry) {
            section.refuse("concave_at", "needs symmetry.");
        }
        PriceIndex index =
                section.choice("price_index", quadratic ? List.of(PriceIndex.TRANSLOG) : List.of(PriceIndex.values()));
        if (index != PriceIndex.TRANSLOG) {
            section.refuse("alpha0", "needs price_index = \"translog\".");
        }
        Optional<ErrorCorrection> correction = section.choice("dynamics", List.of(Dynamics.values())) == Dynamics.ECM
                ? Optional.of(ErrorCorrection.read(section, homogeneity))
                : ErrorCorrection.refuseKeys(section);
        Fitting fitting = Fitting.read(section);
        if (fitting.method() != Method.ML
                && (index == PriceIndex.TRANSLOG
                        || correction.filter(ErrorCorrection::isOneStep).isPresent())) {
            section.fault(
                    "method",
                    "must be \"ml\" here: SUR and 3SLS are for equations that are linear in their parameters.");
        }
        return new Aids(
                index,
                index == PriceIndex.TRANSLOG ? section.number("alpha0").orElse(0.0) : 0,
                quadratic,
                symmetry ? Imposed.SYMMETRY : homogeneity ? Imposed.HOMOGENEITY : Imposed.ADDING_UP,
                correction,
                fitting,
                Extras.read(section));
    }

    Aids with(Imposed other) {
        return new Aids(priceIndex, alpha0, quadratic, other, errorCorrection, fitting, extras);
    }

    /** The same error-correction system, estimated in one step or in two. */
    public Aids with(ErrorCorrection.Procedure procedure) {
        ErrorCorrection own = errorCorrection.orElseThrow();
        return with(new ErrorCorrection(
                procedure, own.adjustment(), own.spending(), own.homogeneous(), own.intercept(), own.terms()));
    }

    Aids with(ErrorCorrection other) {
        return new Aids(priceIndex, alpha0, quadratic, imposed, Optional.of(other), fitting, extras);
    }

    @Override
    public String description() {
        return (quadratic ? "Quadratic almost" : "Almost") + " ideal demand system"
                + (errorCorrection.isPresent() ? " with error correction" : "");
    }

    @Override
    public Optional<String> spendingSlope() {
        return Optional.of("beta");
    }

    @Override
    public boolean hasExpenditureFunction() {
        return priceIndex == PriceIndex.TRANSLOG && imposed == Imposed.SYMMETRY && errorCorrection.isEmpty();
    }

    @Override
    public Optional<String> refusalOfPriors() {
        return Optional.of("has method = \"" + Keyword.of(fitting.method())
                        + "\", but priors need a likelihood. Use method = \"ml\".")
                .filter(why -> fitting.method() != Method.ML);
    }

    @Override
    public void write(Stage stage, GroupEquations equations) {
        if (stage.standardPriors()) {
            Aids joint = errorCorrection.map(own -> with(own.inOneStep())).orElse(this);
            joint.writeEquations(stage, equations);
            equations.setPriors(equations.steps().get(0), new AidsPriors(joint, LastYear.of(stage, equations)).all());
        } else {
            writeEquations(stage, equations);
        }
    }

    private void writeEquations(Stage stage, GroupEquations equations) {
        Shares.write(stage, equations);
        Levels levels = new Levels(this, stage, equations);
        Step step = levels.step();
        equations.setEquilibrium(step);
        equations.setConstants("alpha", step);
        if (errorCorrection.isPresent()) {
            new ShortRun(this, errorCorrection.get(), levels, equations).write(stage, step);
        } else {
            equations.estimate(step);
            Shares.simulate(step, equations);
        }
    }

    @Override
    public List<Theory> theories(Stage stage) {
        List<Theory> theories = new ArrayList<>();
        if (imposed != Imposed.ADDING_UP) {
            theories.add(new Theory(
                    "homogeneity", with(Imposed.HOMOGENEITY), with(Imposed.ADDING_UP), Theory.rowSums(stage, "gamma")));
        }
        if (imposed == Imposed.SYMMETRY && stage.goods().size() > 2) {
            theories.add(new Theory("symmetry", this, with(Imposed.HOMOGENEITY), Theory.asymmetries(stage, "gamma")));
        }
        errorCorrection.ifPresent(correction -> theories.addAll(correction.theories(this, stage)));
        return theories;
    }

    @Override
    public List<Finding> review(Stage stage, FittedStage evidence) {
        List<Finding> findings = new ArrayList<>();
        errorCorrection.ifPresent(correction -> findings.addAll(correction.review(stage, evidence)));
        if (priceIndex.dependsOnUnits()
                && !stage.standardPriors()
                && BaseYear.nearest(evidence.frame(), stage.goods())
                        .filter(base -> !base.isCommon())
                        .isPresent()) {
            findings.add(Finding.warning("The Stone index of " + stage.name()
                            + " meets prices in different units, so its estimates depend on"
                            + " those units. Set data.base, or use price_index = \"tornqvist\".")
                    .with(Fix.set(stage.name(), "price_index", "tornqvist")));
        }
        return findings;
    }
}
