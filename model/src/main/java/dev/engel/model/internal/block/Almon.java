package dev.engel.model.internal.block;

import dev.engel.internal.document.Keyword;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.restriction.Restriction;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Lag weights that lie on a polynomial. Each weight is a parameter, and the polynomial is a set of linear restrictions on them.
 *
 * @param zeros the ends beyond which the polynomial is zero one period out
 */
record Almon(String block, String name, int first, int last, int degree, List<End> zeros) {
    private static final int LONGEST = 60;
    private static final int HIGHEST_DEGREE = 6;

    enum End {
        NEAR,
        FAR
    }

    static Almon read(String block, String name, Section section) {
        section.require("last", "7");
        int first = section.integer("first", 0, LONGEST, 0);
        Almon almon = new Almon(
                block,
                name,
                first,
                section.integer("last", first, LONGEST, first),
                section.integer("degree", 0, HIGHEST_DEGREE, 2),
                section.parsedList("zero", text -> Keyword.parse(text, List.of(End.values()))));
        section.refuseOtherKeys();
        return almon;
    }

    List<Parameter> weights() {
        return IntStream.rangeClosed(first, last)
                .mapToObj(lag -> new Parameter(block, name, List.of(Integer.toString(lag))))
                .toList();
    }

    Parameter total() {
        return new Parameter(block, "sum_" + name, List.of());
    }

    Expr over(Expr regressor) {
        List<Parameter> weights = weights();
        return Expr.sum(IntStream.range(0, weights.size())
                .mapToObj(k -> weights.get(k).times(regressor.lagged(first + k)))
                .toList());
    }

    /** The differences of one order above the degree vanish. */
    List<Restriction> restrictions() {
        List<Expr> values = new ArrayList<>(weights());
        if (zeros.contains(End.NEAR)) {
            values.add(0, Constant.ZERO);
        }
        if (zeros.contains(End.FAR)) {
            values.add(Constant.ZERO);
        }
        for (int order = 0; order <= degree && !values.isEmpty(); order++) {
            for (int k = 0; k + 1 < values.size(); k++) {
                values.set(k, values.get(k + 1).minus(values.get(k)));
            }
            values.remove(values.size() - 1);
        }
        return values.stream()
                .map(zero -> Restriction.theory("the lag polynomial " + name, zero))
                .toList();
    }
}
