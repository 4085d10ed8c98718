package dev.engel.workbench.internal;

import dev.engel.InputException;
import dev.engel.internal.Fix;
import dev.engel.internal.Words;
import dev.engel.internal.document.Node;
import dev.engel.internal.document.TomlEditor;
import dev.engel.model.internal.system.ModelDefinition;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** What a click does to the text of a model. */
final class Edits {
    private static final String RESTRICT = "restrict";
    private static final String PRIOR = "prior";
    private static final String NUMBER = "[-+]?[\\d.]+(?:[eE][-+]?\\d+)?";

    /** The kinds of click. */
    enum Action {
        FIX,
        BOUND,
        PRIOR,
        FREE,
        REMEDY,
        MOVE
    }

    private Edits() {}

    /** The keys are those of the text. */
    static String apply(String text, Node.Table keys, Question click) {
        TomlEditor editor = new TomlEditor(text);
        List<String> table = ModelDefinition.tableOf(keys, click.text("group"));
        String name = click.text("quantity");
        return (switch (click.choice("action", Action.values())) {
                    case FIX ->
                        freed(editor, table, name)
                                .append(table, RESTRICT, name + " = " + written(click.number("value")));
                    case BOUND ->
                        freed(editor, table, name)
                                .append(
                                        table,
                                        RESTRICT,
                                        bound(name, click.optionalNumber("lower"), click.optionalNumber("upper")));
                    case PRIOR ->
                        freed(editor, table, name)
                                .append(
                                        table,
                                        PRIOR,
                                        name + " ~ normal(" + written(click.number("mean")) + ", "
                                                + written(click.number("sd")) + ")");
                    case FREE -> freed(editor, table, name);
                    case REMEDY ->
                        editor.apply(new Fix(
                                click.choice("kind", Fix.Kind.values()),
                                click.texts("table"),
                                click.text("key"),
                                click.text("value")));
                    case MOVE -> moved(editor, keys, click.text("good"), click.text("stage"));
                })
                .text();
    }

    private static String written(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    private static String bound(String name, Optional<Double> lower, Optional<Double> upper) {
        if (lower.isEmpty() && upper.isEmpty()) {
            throw new InputException("Give a lower bound, an upper bound, or both.");
        }
        return upper.isEmpty()
                ? name + " >= " + written(lower.orElseThrow())
                : lower.map(end -> written(end) + " <= ").orElse("") + name + " <= " + written(upper.get());
    }

    /** Without the values, bounds and priors that are on this quantity alone. */
    private static TomlEditor freed(TomlEditor editor, List<String> table, String name) {
        Pattern alone = Pattern.compile(
                "(" + NUMBER + "[<>=]+)?" + Pattern.quote(name.replace(" ", "")) + "([<>=]+" + NUMBER + "|~.*)?");
        Predicate<String> test = entry -> alone.matcher(entry.replace(" ", "")).matches();
        return editor.remove(table, RESTRICT, test).remove(table, PRIOR, test);
    }

    /** The restrictions and priors of its old stage that name the good are removed. */
    private static TomlEditor moved(TomlEditor editor, Node.Table keys, String good, String stage) {
        if (!keys.table("stage").entries().containsKey(stage)) {
            throw new InputException("There is no stage " + Words.quote(stage) + ".");
        }
        Pattern naming = Pattern.compile("[\\[,]\\s*['\"]?" + Pattern.quote(good) + "['\"]?\\s*[,\\]]");
        TomlEditor changed = editor;
        for (String other : keys.table("stage").entries().keySet()) {
            List<String> table = List.of("stage", other);
            if (!other.equals(stage)) {
                changed = changed.remove(table, "goods", entry -> entry.strip().equals(good))
                        .remove(table, RESTRICT, naming.asPredicate())
                        .remove(table, PRIOR, naming.asPredicate());
            }
        }
        return changed.append(List.of("stage", stage), "goods", good);
    }
}
