package dev.engel.model.internal.restriction;

import dev.engel.InputException;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parser;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the user's priors, such as {@code own_price[*] ~ normal(-0.4, 0.1)}. */
public final class PriorReader {
    private static final Pattern NORMAL = Pattern.compile("(?i)normal\\s*+\\((.*),([^,]*)\\)");

    private PriorReader() {}

    /** One prior, or one for each good if the text holds {@code [*]}. */
    public static List<Prior> read(Restriction.Origin origin, String stage, RestrictionReader names) {
        try {
            int tilde = origin.text().lastIndexOf('~');
            Matcher normal = NORMAL.matcher(origin.text().substring(tilde + 1).strip());
            if (tilde < 0 || !normal.matches()) {
                throw new InputException(
                        "write a quantity, a ~, and normal(MEAN, SD), as in \"sigma ~ normal(0.5, 0.2)\".");
            }
            double mean = number(normal.group(1));
            double sd = number(normal.group(2));
            if (!(sd > 0)) {
                throw new InputException(
                        "the standard deviation must be positive. To fix a value, use the restrict list.");
            }
            return names.quantities(origin.text().substring(0, tilde)).stream()
                    .map(named -> new Prior(named, origin.text(), names.spelt(named), mean, sd, Prior.Kind.USER))
                    .toList();
        } catch (InputException fault) {
            throw new InputException(
                    "in the prior " + origin + " of stage " + stage + ", " + fault.getMessage(), fault);
        }
    }

    private static double number(String text) {
        List<Expr> sides =
                Parser.parse(text, (name, indices) -> Expr.of(Double.NaN)).sides();
        double value = sides.get(0).valueAt(Map.of());
        if (sides.size() > 1 || !Double.isFinite(value)) {
            throw new InputException(Words.quote(text.strip()) + " is not a number.");
        }
        return value;
    }
}
