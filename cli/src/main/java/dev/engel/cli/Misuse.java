package dev.engel.cli;

import dev.engel.workflow.Suggestions;
import java.io.PrintWriter;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Says what is wrong with a command line, in a user's words and not the parser's. */
final class Misuse {
    private Misuse() {}

    /** Gives the exit code. */
    static int explain(CommandLine.ParameterException fault, PrintWriter err) {
        CommandSpec command = fault.getCommandLine().getCommandSpec();
        if (fault instanceof CommandLine.UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            unknown(unmatched.getUnmatched().get(0), command, err);
        } else if (fault instanceof CommandLine.MissingParameterException missing
                && !missing.getMissing().isEmpty()) {
            ArgSpec first = missing.getMissing().get(0);
            String wanted = first instanceof OptionSpec option
                    ? option.longestName() + " " + first.paramLabel()
                    : (first.arity().min() > 1 ? "at least " + first.arity().min() + " of " : "") + first.paramLabel();
            err.println("error: " + command.qualifiedName() + " needs " + wanted + ". "
                    + String.join(" ", first.description()));
        } else {
            err.println("error: " + fault.getMessage());
        }
        err.println("See: " + command.qualifiedName() + " --help");
        return Main.BAD_INPUT;
    }

    private static void unknown(String word, CommandSpec command, PrintWriter err) {
        boolean isOption = word.startsWith("-");
        String name = isOption ? word.replaceFirst("=.*", "") : word;
        err.println("error: "
                + (isOption
                        ? command.qualifiedName() + " has no option " + name
                        : command.subcommands().isEmpty()
                                ? command.qualifiedName() + " does not expect " + Keywords.quote(word)
                                : "there is no command " + Keywords.quote(word))
                + ".");
        Set<String> valid =
                isOption ? command.optionsMap().keySet() : command.subcommands().keySet();
        valid.stream()
                .filter(other -> other.startsWith(name))
                .findFirst()
                .or(() -> Suggestions.nearest(name, valid))
                .ifPresent(other -> err.println("Did you mean: " + command.qualifiedName() + " " + other));
    }
}
