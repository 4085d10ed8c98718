package dev.engel.model.internal.stage;

import dev.engel.internal.Finding;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.step.GroupEquations;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A way to divide one stage's spending among its goods, with the options that the model file chose. */
public interface DemandForm {
    /** The family of parameters that multiplies real spending, if households' characteristics may change it under scaling. */
    default Optional<String> spendingSlope() {
        return Optional.empty();
    }

    /** This form with households' characteristics in it, if it has its own way to take them. */
    default Optional<DemandForm> withCharacteristics(Map<String, Expr> characteristics) {
        return Optional.empty();
    }

    /** The form in words, for headings. */
    String description();

    /** Writes the stage's equations. This is the only place where the form's algebra is stated. */
    void write(Stage stage, GroupEquations equations);

    /**
     * Whether the form defines the price and volume of its nest. Their product may then differ from actual spending,
     * and the form divides the volume that its parent sets, not the spending.
     */
    default boolean hasOwnAggregate() {
        return false;
    }

    /** Whether the form's equations read the price and volume of its nest, which are then measured first. */
    default boolean readsItsAggregate() {
        return false;
    }

    /** Whether each good is a step of its own, and a simulation scales the goods to add up. */
    default boolean fitsEachGood() {
        return false;
    }

    /** This form without any rule that moves its estimates off the maximum of the likelihood. Tests compare these. */
    default DemandForm atMaximum() {
        return this;
    }

    /** What to try when a step cannot be fitted. */
    default Optional<String> advice() {
        return Optional.empty();
    }

    /** Whether the demands come from an expenditure function, so that a price change has an exact cost. */
    boolean hasExpenditureFunction();

    /** Why the stage has no aggregate at these coefficients, if it has none. */
    default Optional<String> obstacle(Stage stage, Map<Parameter, Double> coefficients) {
        return Optional.empty();
    }

    /** Each good's budget share once all has adjusted. Only its derivatives are used, so it may be off by a constant. */
    default List<Expr> longRunShares(LastYear last) {
        return last
                .equations()
                .equilibrium()
                .orElseThrow(() -> new IllegalStateException(
                        description() + " must call setEquilibrium, or override longRunShares"))
                .allEquations()
                .stream()
                .map(one -> one.equation().right())
                .toList();
    }

    /** Why the form, with its options, can have no priors. It continues "stage NAME". */
    default Optional<String> refusalOfPriors() {
        return Optional.empty();
    }

    /** The restrictions that this form imposes and that can be tested. */
    default List<Theory> theories(Stage stage) {
        return List.of();
    }

    /** What a user should know about these estimates. */
    List<Finding> review(Stage stage, FittedStage evidence);

    /** The stage's goods, given those in its list. They differ if the form has nests of its own. */
    default List<String> leaves(String stage, List<String> listed) {
        return listed;
    }

    /** The nests that the form keeps within its stage. */
    default List<String> innerNests() {
        return List.of();
    }

    /** Why no estimate of the form can be overridden, if none can. It continues "stage NAME". */
    default Optional<String> refusalOfOverrides() {
        return Optional.empty();
    }

    /** This form with what a stored fit has added to its stage's table. */
    default DemandForm withStoredKeys(Section section, List<String> goods) {
        return this;
    }
}
