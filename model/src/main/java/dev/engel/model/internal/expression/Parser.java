package dev.engel.model.internal.expression;

import dev.engel.InputException;
import dev.engel.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads chains such as {@code 0 <= habit[food] = 1 - ln(2) / 3}. */
public final class Parser {
    private static final int LONGEST = 20_000;
    private static final int DEEPEST = 100;
    private static final Pattern NUMBER = Pattern.compile("(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?+\\d++)?+");
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*+");
    private static final Pattern INDEX = Pattern.compile("'([^']*+)'|\"([^\"]*+)\"|([^,\\[\\]]++)");

    /** Expressions with a relation between each two neighbours. */
    public record Chain(List<Expr> sides, List<Relation> relations) {}

    private final String text;
    private final BiFunction<String, List<String>, Expr> names;
    private final Optional<BiFunction<String, List<Expr>, Expr>> calls;
    private int at;
    private int depth;

    private Parser(
            String text,
            BiFunction<String, List<String>, Expr> names,
            Optional<BiFunction<String, List<Expr>, Expr>> calls) {
        if (text.length() > LONGEST) {
            throw new InputException("it is longer than the limit of " + LONGEST + " characters.");
        }
        this.calls = calls;
        this.text = text.replace('−', '-');
        this.names = names;
    }

    /**
     * Parses a chain, which may be a single expression.
     *
     * @param names gives the meaning of a name with its indices
     * @throws InputException with the place of the first syntax error
     */
    public static Chain parse(String text, BiFunction<String, List<String>, Expr> names) {
        return new Parser(text, names, Optional.empty()).chain();
    }

    /** Parses a chain that may call further functions, whose meaning the last argument gives. */
    public static Chain parse(
            String text, BiFunction<String, List<String>, Expr> names, BiFunction<String, List<Expr>, Expr> calls) {
        return new Parser(text, names, Optional.of(calls)).chain();
    }

    private Chain chain() {
        List<Expr> sides = new ArrayList<>(List.of(sum()));
        List<Relation> relations = new ArrayList<>();
        while (skipSpaces() < text.length()) {
            relations.add(relation());
            sides.add(sum());
        }
        return new Chain(sides, relations);
    }

    private Relation relation() {
        if (accept("==") || accept("=")) {
            return Relation.EQUAL;
        }
        if (accept("<=") || accept("<") || accept("≤")) {
            return Relation.AT_MOST;
        }
        if (accept(">=") || accept(">") || accept("≥")) {
            return Relation.AT_LEAST;
        }
        throw expected(text.charAt(at) == ',' ? "a decimal point, not a comma," : "an operator (+ - * / ^ = <= >=)");
    }

    private Expr sum() {
        List<Expr> terms = new ArrayList<>(List.of(product()));
        while (true) {
            if (accept("+")) {
                terms.add(product());
            } else if (accept("-")) {
                terms.add(product().negate());
            } else {
                return Expr.sum(terms);
            }
        }
    }

    private Expr product() {
        int outer = depth;
        Expr product = signed();
        for (boolean times = accept("*"); times || accept("/"); times = accept("*")) {
            deepen(); // Each factor nests the ones before it.
            product = times ? product.times(signed()) : product.over(signed());
        }
        depth = outer;
        return product;
    }

    private Expr signed() {
        deepen();
        Expr result;
        if (accept("-")) {
            result = signed().negate();
        } else if (accept("+")) {
            result = signed();
        } else {
            Expr base = atom();
            result = accept("^") || accept("**") ? base.pow(signed()) : base;
        }
        depth--;
        return result;
    }

    private Expr atom() {
        if (accept("(")) {
            return bracketed();
        }
        Matcher number = match(NUMBER);
        if (number != null) {
            return Expr.of(Double.parseDouble(number.group()));
        }
        Matcher name = match(NAME);
        if (name == null) {
            throw expected("a number, a name or a bracket");
        }
        if (accept("(")) {
            return call(name.group());
        }
        return names.apply(name.group(), accept("[") ? indices() : List.of());
    }

    private Expr call(String function) {
        return switch (function) {
            case "ln", "log" -> bracketed().log();
            case "exp" -> bracketed().exp();
            case "sqrt" -> bracketed().pow(Expr.of(0.5));
            default ->
                calls.orElseThrow(
                                () -> new InputException(
                                        Words.quote(function)
                                                + " is not a function. The functions are ln, exp and sqrt; indices go in square brackets."))
                        .apply(function, arguments());
        };
    }

    private List<Expr> arguments() {
        List<Expr> arguments = new ArrayList<>();
        while (!accept(")")) {
            if (!arguments.isEmpty() && !accept(",")) {
                throw expected("a closing )");
            }
            arguments.add(sum());
        }
        return arguments;
    }

    private Expr bracketed() {
        Expr inner = sum();
        if (!accept(")")) {
            throw expected("a closing )");
        }
        return inner;
    }

    private List<String> indices() {
        List<String> indices = new ArrayList<>();
        do {
            Matcher index = match(INDEX);
            if (index == null) {
                throw expected("the name of a good");
            }
            indices.add(index.group(3) != null ? index.group().strip() : index.group(index.group(1) != null ? 1 : 2));
        } while (accept(","));
        if (!accept("]")) {
            throw expected("a closing ]");
        }
        return indices;
    }

    private void deepen() {
        if (++depth > DEEPEST) {
            throw new InputException("it is nested more deeply than the limit of " + DEEPEST + " levels.");
        }
    }

    private int skipSpaces() {
        while (at < text.length()
                && (Character.isWhitespace(text.charAt(at)) || Character.isSpaceChar(text.charAt(at)))) {
            at++;
        }
        return at;
    }

    private boolean accept(String token) {
        boolean found = text.startsWith(token, skipSpaces());
        at += found ? token.length() : 0;
        return found;
    }

    private @Nullable Matcher match(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(skipSpaces(), text.length());
        if (!matcher.lookingAt()) {
            return null;
        }
        at = matcher.end();
        return matcher;
    }

    private InputException expected(String what) {
        return new InputException(
                "expected " + what + (at < text.length() ? " at character " + (at + 1) : " at the end") + ".");
    }
}
