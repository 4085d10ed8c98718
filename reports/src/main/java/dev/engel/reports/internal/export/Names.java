package dev.engel.reports.internal.export;

import static java.util.Objects.requireNonNull;

import dev.engel.InputException;
import dev.engel.internal.Spelling;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.system.HostNames;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A name for each variable and coefficient: the host's, or else one of lower-case ASCII letters, digits and single underscores. Engel's own
 * end in an underscore and a word, which no target's reserved words do, and which sets them apart from the {@code x_0} and
 * {@code x_a} of EViews.
 */
final class Names {
    /** Where a target sets no limit, this one still lets a name fit on a line. */
    static final int LONG = 48;

    private static final String ENDS_IN_WORD = ".+_[a-z][a-z0-9]+";
    private static final Set<String> HOSTS_ROLES = Set.of("", "volume", "price", "value", "as_read");
    private static final Set<String> RESERVED = Set.of(
            "period", "log", "exp", "min", "max", "abs", "lag", "sin", "cos", "atan", "if", "else", "for", "in",
            "while");

    private final Map<Variable, String> names = new HashMap<>();
    private final Map<Parameter, String> coefficients = new HashMap<>();
    private final Map<String, String> stems = new HashMap<>();

    /** In lower case, since most targets do not tell the cases apart. */
    private final Set<String> taken = new HashSet<>();

    private final HostNames host;
    private final int longest;

    Names(Problem problem, int longest, Set<String> reserved) {
        this.host = problem.host();
        this.longest = longest;
        List<Variable> variables = Stream.concat(problem.variables().stream(), problem.history().variables().stream())
                .distinct()
                .toList();
        chooseStems(variables);
        requireKnown(
                "names",
                host.names().keySet(),
                variables.stream().map(Variable::toString).toList());
        requireKnown(
                "goods",
                host.goods().keySet(),
                variables.stream()
                        .filter(variable -> !variable.role().isEmpty())
                        .map(Variable::owner)
                        .toList());
        variables.forEach(
                variable -> host.of(variable, stemOf(variable)).ifPresent(name -> takeHosts(variable, name, reserved)));
        // Names that are legal already go first, so that no altered name can take theirs.
        variables.stream()
                .filter(variable -> !names.containsKey(variable)
                        && spell(variable, "").equals(variable.toString())
                        && taken.add(variable.toString()))
                .forEach(variable -> names.put(variable, variable.toString()));
        variables.forEach(variable -> names.computeIfAbsent(variable, key -> claim(taken, count -> spell(key, count))));
        problem.coefficients()
                .keySet()
                .forEach(parameter -> coefficients.put(
                        parameter, claim(taken, count -> spell(parameter, count.isEmpty() ? "" : "_c" + count))));
    }

    String of(Variable variable) {
        return requireNonNull(names.get(variable));
    }

    String of(Parameter parameter) {
        return requireNonNull(coefficients.get(parameter));
    }

    List<String> of(List<Variable> variables) {
        return variables.stream().map(this::of).toList();
    }

    private static void requireKnown(String table, Set<String> keys, List<String> known) {
        for (String key : keys) {
            if (!known.contains(key)) {
                throw new InputException(
                        "export." + table + " has " + Words.quote(key) + ", which the exported equations do not use."
                                + Spelling.hint(key, new LinkedHashSet<>(known)));
            }
        }
    }

    private void takeHosts(Variable variable, String name, Set<String> reserved) {
        String key = name.toLowerCase(Locale.ROOT);
        String fault = name.length() > longest
                ? "is longer than the " + longest + " characters that this format allows"
                : RESERVED.contains(key) || reserved.contains(key)
                        ? "is a reserved word in this format"
                        : taken.add(key) ? "" : "is also that of another series";
        if (!fault.isEmpty()) {
            throw new InputException(
                    "The name " + name + " for " + variable + " " + fault + ". Give it another under [export.names].");
        }
        names.put(variable, name);
    }

    /** One stem for each owner, cut so that its volume has a whole name, and numbered if it is not the only one. */
    private void chooseStems(List<Variable> variables) {
        int length = longest - host.prefix().length() - "_volume".length();
        Set<String> used = new HashSet<>();
        variables.stream()
                .map(Variable::owner)
                .distinct()
                .sorted(Comparator.<String, Boolean>comparing(owner -> !owner.equals(cut(stem(owner), length)))
                        .thenComparing(Comparator.naturalOrder()))
                .forEachOrdered(owner ->
                        stems.put(owner, claim(used, count -> cut(stem(owner), length - count.length()) + count)));
    }

    private String stemOf(Variable variable) {
        return requireNonNull(stems.get(variable.owner()));
    }

    private static String claim(Set<String> taken, Function<String, String> withCount) {
        String name = withCount.apply("");
        for (int count = 2; !taken.add(name.toLowerCase(Locale.ROOT)); count++) {
            name = withCount.apply(Integer.toString(count));
        }
        return name;
    }

    private static String stem(String text) {
        String stem = Source.ascii(text)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "_")
                .replaceAll("^_|_$", "");
        return stem.matches("[a-z].*") ? stem : "x" + stem;
    }

    private String spell(Variable variable, String count) {
        String prefix = HOSTS_ROLES.contains(variable.role()) ? "" : host.prefix();
        if (variable.isSeason()) {
            return prefix + "is" + count + "_season" + variable.role();
        }
        String whole = stem(variable.owner()) + count;
        if (variable.role().isEmpty() && whole.matches(ENDS_IN_WORD) && whole.length() <= longest) {
            return whole;
        }
        String start = prefix + stemOf(variable) + "_";
        return start
                + cut(
                                variable.role().isEmpty() ? "data" : stem(variable.role()),
                                longest - start.length() - count.length())
                        .replaceAll("_.$", "")
                + count;
    }

    /** The stage, the family and the goods, of which the longest give way first. */
    private String spell(Parameter parameter, String count) {
        List<String> parts = Stream.concat(
                        Stream.of(parameter.stage(), parameter.family()), parameter.indices().stream())
                .map(part -> part.matches("\\d+") ? "n" + part : stem(part))
                .toList();
        int room = longest - host.prefix().length() - count.length();
        String name = String.join("_", parts);
        for (int length = room; name.length() > room && length > 0; length--) {
            int most = length;
            name = parts.stream().map(part -> cut(part, most)).collect(Collectors.joining("_"));
        }
        return host.prefix()
                + (name.matches(ENDS_IN_WORD) || !count.isEmpty() ? name + count : cut(name, room - 1) + "c");
    }

    private static String cut(String stem, int length) {
        return stem.substring(0, Math.min(stem.length(), length)).replaceAll("_$", "");
    }
}
