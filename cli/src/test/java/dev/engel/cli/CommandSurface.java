package dev.engel.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The commands and their options as {@code --help} shows them, in lines like those of {@link ApiSurface}. */
final class CommandSurface {
    private static final Pattern COMMAND = Pattern.compile("(?m)^  ([a-z][\\w-]*)");
    private static final Pattern OPTION = Pattern.compile("(?m)^  (?:(-\\w), |    )(--[\\w-]+)(\\[?=)?");
    private static final Pattern SYNOPSIS = Pattern.compile("(?m)^Usage: engel [\\w-]+(.*(?:\\n {7,}.*)*)");
    private static final Pattern OPTIONAL = Pattern.compile("\\[[^\\[\\]]*](\\.\\.\\.)?");

    private CommandSurface() {}

    static List<String> facts() {
        String top = help("--help");
        List<String> facts = new ArrayList<>(options("engel", top));
        COMMAND.matcher(top.substring(top.indexOf("Commands:"))).results().forEach(found -> {
            String command = "engel " + found.group(1);
            String help = help("help", found.group(1));
            facts.add("engel: has the command " + found.group(1));
            facts.addAll(options(command, help));
            facts.addAll(arguments(command, help));
        });
        return facts;
    }

    private static String help(String... arguments) {
        StringWriter text = new StringWriter();
        if (Main.execute(new PrintWriter(text), new PrintWriter(text), arguments) != 0) {
            throw new AssertionError(text);
        }
        return text.toString().replace("\r", "").replaceAll("\\e\\[[\\d;]*m", "");
    }

    private static List<String> options(String command, String help) {
        return OPTION.matcher(help)
                .results()
                .flatMap(found -> Stream.of(found.group(1), found.group(2))
                        .filter(Objects::nonNull)
                        .map(name -> command + ": has the " + (found.group(3) == null ? "flag " : "option ") + name))
                .toList();
    }

    /** What is left of the synopsis without its brackets is required. Arguments count by position, since their labels may change. */
    private static List<String> arguments(String command, String help) {
        String synopsis =
                SYNOPSIS.matcher(help).results().findFirst().orElseThrow().group(1);
        // The help may wrap a line inside an option's brackets, so those go before the words are counted.
        synopsis = synopsis.replaceAll("\\[-[^\\[\\]]*(\\[[^\\[\\]]*][^\\[\\]]*)*]", "")
                .replaceAll("(?<=[=\\[])\\s+", "");
        String required = synopsis;
        while (OPTIONAL.matcher(required).find()) {
            required = OPTIONAL.matcher(required).replaceAll("");
        }
        List<String> facts = new ArrayList<>();
        words(required)
                .filter(word -> word.startsWith("-"))
                .forEach(word -> facts.add(command + ": requires " + word.replaceFirst("=.*", "")));
        IntStream.rangeClosed(1, positions(required)).forEach(k -> facts.add(command + ": requires argument " + k));
        IntStream.rangeClosed(1, positions(synopsis)).forEach(k -> facts.add(command + ": takes argument " + k));
        return facts;
    }

    private static int positions(String synopsis) {
        return (int)
                words(synopsis).filter(word -> word.matches("\\[*[<\\w].*")).count();
    }

    private static Stream<String> words(String text) {
        return Arrays.stream(text.strip().split("\\s+"));
    }
}
