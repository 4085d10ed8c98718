package dev.engel.cli;

import dev.engel.InputException;
import dev.engel.workflow.Examples;
import dev.engel.workflow.Request;
import dev.engel.workflow.Setting;
import dev.engel.workflow.Suggestions;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;

/** Turns a MODEL argument and the options beside it into a request. */
final class ModelArgument {
    static final String HELP = "A model file, a stored fit.json, or the name of a bundled example.";

    private ModelArgument() {}

    /** Refuses the options that were given, but would do nothing for this model. */
    static Request request(String argument, CommandLine.ParseResult given, RequestOptions... options) {
        Request request = open(argument);
        for (RequestOptions some : options) {
            request = some.applyTo(request);
        }
        Map<Setting, String> idle = request.idleSettings();
        if (!idle.isEmpty()) {
            String reason = idle.values().iterator().next();
            List<String> flags = given.matchedOptions().stream()
                    .map(option -> option.longestName())
                    .filter(flag -> idle.keySet().stream()
                            .anyMatch(setting -> reason.equals(idle.get(setting))
                                    && flags(setting).contains(flag)))
                    .distinct()
                    .toList();
            int last = flags.size() - 1;
            throw new InputException(
                    reason + ", so " + (last == 0 ? "" : String.join(", ", flags.subList(0, last)) + " and ")
                            + flags.get(last) + " would do nothing. Run it without.");
        }
        return request;
    }

    private static List<String> flags(Setting setting) {
        return switch (setting) {
            case SAMPLE -> List.of("--sample");
            case MAX_ITERATIONS -> List.of("--max-iterations");
            case TOTAL -> List.of("--total");
            case NEGATIVE_VOLUMES -> List.of("--allow-negative");
            case BASELINE -> List.of("--growth", "--population-growth", "--add-factors", "--horizons");
            case GROWTH -> List.of("--growth", "--population-growth");
            case ANALYTIC_ELASTICITIES -> List.of("--at", "--formula");
            case PRIORS -> List.of("--priors");
            case HOLDOUT -> List.of("--holdout");
        };
    }

    private static Request open(String argument) {
        Path path;
        try {
            path = Path.of(argument);
        } catch (InvalidPathException e) {
            throw new InputException(Keywords.quote(argument) + " is not a valid path.", e);
        }
        if (!Files.isRegularFile(path) && Examples.names().contains(argument)) {
            return Request.of(Examples.model(argument));
        }
        if (!Files.exists(path)) {
            throw new InputException("there is no file " + argument + ", and no bundled example of that name."
                    + Suggestions.hint(argument, Examples.names()));
        }
        return Request.open(path);
    }
}
