package dev.engel.model.internal.stage;

import dev.engel.internal.document.Section;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.StepWriter;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The options that every form has.
 *
 * @param lag the length of lags and differences
 * @param terms the dummies and data columns that enter each equation
 */
public record Extras(int lag, boolean seasonal, List<String> terms) {
    private static final int LONGEST_LAG = 60;

    public static Extras read(Section section) {
        return new Extras(lag(section), section.flag("seasonal", false), terms(section, "terms"));
    }

    public static int lag(Section section) {
        return section.integer("lag", 1, LONGEST_LAG, 1);
    }

    public static List<String> terms(Section section, String key) {
        List<String> terms = section.parsedList(key, String::strip);
        if (new HashSet<>(terms).size() < terms.size()) {
            section.fault(key, "names a term twice. Remove one.");
        }
        return terms;
    }

    /** The seasons that get a dummy beside a constant or a minimum: all but the first. */
    public List<String> seasons(Stage stage) {
        return seasonal ? stage.seasonsFrom(2) : List.of();
    }

    /** Declares each good's dummies and terms, which sum to zero over the goods. */
    public void declareShifts(Stage stage, StepWriter step) {
        step.declareTable("season", seasons(stage));
        step.declareTable("shift", terms);
    }

    /** What they add to a good's share. */
    public Expr shifts(Stage stage, String good) {
        return stage.row("season", good, dummies(seasons(stage))).plus(stage.row("shift", good, columns(terms)));
    }

    public static Expr dummy(String season) {
        return Variable.season(Integer.parseInt(season)).now();
    }

    public static Expr column(String term) {
        return Variable.column(term).now();
    }

    public static Map<String, Expr> dummies(List<String> seasons) {
        return regressors(seasons, Extras::dummy);
    }

    public static Map<String, Expr> columns(List<String> terms) {
        return regressors(terms, Extras::column);
    }

    private static Map<String, Expr> regressors(List<String> names, Function<String, Expr> regressor) {
        Map<String, Expr> regressors = new LinkedHashMap<>();
        names.forEach(name -> regressors.put(name, regressor.apply(name)));
        return regressors;
    }

    /** How the extra terms end an equation in the report. */
    public String notation() {
        return (seasonal ? " + season" : "") + (terms.isEmpty() ? "" : " + Σk shift[k] z[k]");
    }
}
