package dev.engel.model.internal.block;

import dev.engel.InputException;
import dev.engel.datasets.Frequency;
import dev.engel.internal.Spelling;
import dev.engel.internal.Words;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Equation;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Parser;
import dev.engel.model.internal.expression.Relation;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.SystemDraft;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads the formulas of a model file. A name is a parameter only if it is declared as one; any other is a series. */
public final class Formulas {
    private static final int LONGEST_LAG = 400;
    private static final int MAX_TERMS = 200_000;
    private static final List<String> FUNCTIONS =
            List.of("ln", "log", "exp", "sqrt", "sin", "cos", "atan", "pi", "lag", "diff", "dlog", "season");

    private final Function<String, Variable> series;
    private final Frequency frequency;
    private final Map<String, Parameter> parameters;
    private final Map<String, Almon> lagPolynomials;

    /** For formulas without parameters. */
    public static Formulas of(SystemDraft draft) {
        return new Formulas(draft::variable, draft.shape().frequency(), Map.of(), Map.of());
    }

    private Formulas(
            Function<String, Variable> series,
            Frequency frequency,
            Map<String, Parameter> parameters,
            Map<String, Almon> lagPolynomials) {
        this.series = series;
        this.frequency = frequency;
        this.parameters = parameters;
        this.lagPolynomials = lagPolynomials;
    }

    Formulas with(Map<String, Parameter> declared, Map<String, Almon> polynomials) {
        return new Formulas(series, frequency, declared, polynomials);
    }

    public Frequency frequency() {
        return frequency;
    }

    public Variable variable(String name) {
        return series.apply(name);
    }

    public Expr expression(String text) {
        Parser.Chain chain = Parser.parse(text, this::name, this::call);
        if (!chain.relations().isEmpty()) {
            throw new InputException(Words.quote(text) + " must be an expression, not an equation.");
        }
        return chain.sides().get(0);
    }

    /** The expression under a key, which may also be a plain number. */
    public Optional<Expr> expression(Section section, String key) {
        return section.isNumber(key) ? section.number(key).map(Expr::of) : section.parsed(key, this::expression);
    }

    Equation equation(String text) {
        Parser.Chain chain = Parser.parse(text, this::name, this::call);
        if (!chain.relations().equals(List.of(Relation.EQUAL))) {
            throw new InputException("it needs one =, as in \"c = a + b * y\".");
        }
        return new Equation(chain.sides().get(0), chain.sides().get(1));
    }

    private Expr name(String name, List<String> indices) {
        if (!indices.isEmpty()) {
            throw new InputException(name + " has square brackets. Write a lag as " + name + "(-1).");
        }
        Parameter parameter = parameters.get(name);
        return parameter != null ? parameter : series.apply(name).now();
    }

    private Expr call(String name, List<Expr> arguments) {
        Almon polynomial = lagPolynomials.get(name);
        Expr result = polynomial != null
                ? polynomial.over(only(name, arguments))
                : switch (name) {
                    case "sin" -> only(name, arguments).sin();
                    case "cos" -> only(name, arguments).cos();
                    case "atan" -> only(name, arguments).atan();
                    case "lag" -> first(name, arguments).lagged(length(name, arguments));
                    case "diff" -> first(name, arguments).change(length(name, arguments));
                    case "dlog" -> first(name, arguments).log().change(length(name, arguments));
                    case "season" -> season(only(name, arguments));
                    default -> name.equals("pi") && arguments.isEmpty() ? Expr.of(Math.PI) : lagged(name, arguments);
                };
        // Each difference doubles its argument, so a few nested ones would otherwise never finish.
        if (termsLeft(result, MAX_TERMS) < 0) {
            throw new InputException("written out, it has more than the limit of " + MAX_TERMS + " terms.");
        }
        return result;
    }

    private static int termsLeft(Expr expr, int allowance) {
        int left = allowance - 1;
        for (int k = 0; left >= 0 && k < expr.operands().size(); k++) {
            left = termsLeft(expr.operands().get(k), left);
        }
        return left;
    }

    private Expr lagged(String name, List<Expr> arguments) {
        if (parameters.containsKey(name)) {
            throw new InputException("the parameter " + name + " stands before a bracket. Put * between them.");
        }
        if (arguments.size() != 1 || !(arguments.get(0) instanceof Constant offset)) {
            throw new InputException(Words.quote(name) + " is not a function."
                    + Spelling.hint(
                            name,
                            Stream.concat(FUNCTIONS.stream(), lagPolynomials.keySet().stream())
                                    .toList()));
        }
        if (offset.value() > 0) {
            throw new InputException(Words.quote(name)
                    + " is not a function. If it is a series, this is a lead, which cannot be simulated: write a lag as "
                    + name + "(-1). The functions are " + String.join(", ", FUNCTIONS) + ".");
        }
        return series.apply(name).now().lagged(whole(offset.negate(), 0, LONGEST_LAG, "the lag of " + name));
    }

    private Expr season(Expr number) {
        if (frequency == Frequency.ANNUAL) {
            throw new InputException("season() needs quarterly or monthly data.");
        }
        return Variable.season(whole(number, 1, frequency.periodsPerYear(), "the season"))
                .now();
    }

    private static Expr only(String function, List<Expr> arguments) {
        if (arguments.size() != 1) {
            throw new InputException(function + " takes one argument.");
        }
        return arguments.get(0);
    }

    private static Expr first(String function, List<Expr> arguments) {
        if (arguments.isEmpty() || arguments.size() > 2) {
            throw new InputException(function + " takes an expression and, if it is not 1, a number of periods.");
        }
        return arguments.get(0);
    }

    private static int length(String function, List<Expr> arguments) {
        return arguments.size() < 2
                ? 1
                : whole(arguments.get(1), 1, LONGEST_LAG, "the number of periods in " + function);
    }

    private static int whole(Expr expr, int least, int most, String what) {
        double value = expr.valueAt(Map.of());
        if (value % 1 != 0 || value < least || value > most) {
            throw new InputException(what + " must be a whole number from " + least + " to " + most + ".");
        }
        return (int) value;
    }
}
