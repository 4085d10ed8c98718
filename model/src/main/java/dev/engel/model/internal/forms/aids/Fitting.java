package dev.engel.model.internal.forms.aids;

import dev.engel.InputException;
import dev.engel.internal.Words;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parser;
import dev.engel.model.internal.stage.Extras;
import dev.engel.model.internal.step.Method;
import java.util.List;

/**
 * How an AIDS is estimated.
 *
 * @param instruments expressions of data columns that stand in for total spending under 3SLS
 */
public record Fitting(Method method, List<Expr> instruments) {

    static Fitting read(Section section) {
        Method method = section.choice("method", List.of(Method.ML, Method.SUR, Method.THREE_STAGE));
        if (method != Method.THREE_STAGE) {
            section.refuse("instruments", "needs method = \"3sls\".");
            return new Fitting(method, List.of());
        }
        List<Expr> instruments = section.parsedList("instruments", Fitting::instrument);
        if (section.texts("instruments").isEmpty()) {
            section.fault(
                    "instruments", "is missing, and 3SLS needs one. Add a line like instruments = [\"ln(income)\"].");
        }
        return new Fitting(method, instruments);
    }

    private static Expr instrument(String text) {
        Parser.Chain chain =
                Parser.parse(text, (name, indices) -> Extras.column(indices.isEmpty() ? name : name + indices));
        if (!chain.relations().isEmpty()) {
            throw new InputException(
                    Words.quote(text) + " must be a column or an expression of columns, not an equation.");
        }
        return chain.sides().get(0);
    }
}
