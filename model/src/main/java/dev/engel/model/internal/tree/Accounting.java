package dev.engel.model.internal.tree;

import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Equation;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.stage.ChainedPrice;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.step.GroupEquations;
import java.util.List;
import java.util.Optional;

/** The identities that tie a stage to its goods and to the stage above, whatever their forms. */
public final class Accounting {
    private final BudgetTree tree;
    private final StageDeclaration spec;
    private final Variable value;

    Accounting(BudgetTree tree, StageDeclaration spec) {
        this.tree = tree;
        this.spec = spec;
        this.value = Variable.value(spec.name());
    }

    /** The spending that a stage with a residual good does not divide by its shares. */
    public static Variable unallocated(String stage) {
        return new Variable(stage, "unallocated");
    }

    /** Value is price times volume, for a leaf and for a nest without an aggregate of its own. */
    public static Equation valueIdentity(String good) {
        return new Equation(Variable.value(good).now(), product(good));
    }

    private static Expr product(String good) {
        return Variable.price(good).now().times(Variable.volume(good).now());
    }

    /** Writes what the form builds on, and gives the variable that holds the sum of price times volume. */
    Variable open(GroupEquations equations) {
        spec.goods().stream()
                .filter(good -> !tree.isNest(good))
                .forEach(leaf -> equations.define(Variable.value(leaf), product(leaf)));
        Definition sum = new Definition(
                value, Expr.sum(spec.goods(), good -> Variable.value(good).now()));
        equations.measure(sum);
        if (aggregatesItself(spec.name())) {
            equations.solve(sum);
            return value;
        }
        Expr gap = Expr.sum(
                spec.goods().stream().filter(this::aggregatesItself).toList(),
                nest -> Variable.value(nest).now().minus(product(nest)));
        if (spec.residual().isPresent()) {
            equations.measure(new Definition(unallocated(spec.name()), gap));
            gap = unallocated(spec.name()).now();
        }
        if (gap.equals(Constant.ZERO)) {
            return value;
        }
        Variable outlay = new Variable(spec.name(), "outlay");
        equations.define(outlay, value.now().minus(gap));
        return outlay;
    }

    /** Writes the nest's price and volume, unless its form has. */
    void close(GroupEquations equations) {
        if (aggregatesItself(spec.name())) {
            return;
        }
        List<String> leaves = tree.leaves(spec.name());
        Variable price = Variable.price(spec.name());
        Expr deflator =
                value.now().over(Expr.sum(leaves, leaf -> Variable.volume(leaf).now()));
        Optional<Expr> link = spec.aggregate().link(spec.name(), leaves);
        if (link.isPresent()) {
            Expr chained = price.now().lagged(1).times(link.get());
            equations.measure(new ChainedPrice(price, chained, deflator, leaves));
            equations.solve(new Definition(price, chained));
        } else {
            equations.define(price, deflator);
        }
        equations.measure(Definition.of(Variable.volume(spec.name()), valueIdentity(spec.name())));
        if (!tree.isRoot(spec.name())) {
            equations.solve(Definition.of(value, valueIdentity(spec.name())));
        }
    }

    private boolean aggregatesItself(String good) {
        return tree.isNest(good)
                && !tree.isRoot(good)
                && tree.stage(good).form().hasOwnAggregate();
    }
}
