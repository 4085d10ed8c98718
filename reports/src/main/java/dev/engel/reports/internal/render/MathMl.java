package dev.engel.reports.internal.render;

import static j2html.TagCreator.each;

import j2html.TagCreator;
import j2html.tags.ContainerTag;
import j2html.tags.DomContent;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Typesets a line of a model's notation as MathML: indices and lags become subscripts, Greek names letters, and slashes fractions.
 * The line is a series of formulas, one for each term, since browsers break none.
 */
final class MathMl {
    private static final Pattern TOKEN = Pattern.compile(
            "Σ[jkr]?|Δ|\\([-−]\\d+\\)|\\[[^]]*]|\\d+(?:\\.\\d+)?(?:[eE][-+]?\\d+)?|[\\p{L}&&[^ΣΔ]][\\p{L}\\p{M}\\d_]*|\\S");
    private static final Map<String, String> GREEK = Map.of(
            "alpha", "α", "beta", "β", "gamma", "γ", "lambda", "λ", "sigma", "σ", "nu", "ν", "rho", "ρ", "theta", "θ",
            "delta", "δ", "mu", "μ");
    private static final Pattern GREEK_NAME =
            Pattern.compile("(?:(\\w+)_)?(" + String.join("|", GREEK.keySet()) + ")(\\d*)");
    private static final Set<String> BREAKS = Set.of("=", "+", "-", "−", ",");

    /** A bracket with more tokens than this is left open to line breaks, and no fraction can then span it. */
    private static final int LONGEST_BRACKET = 20;

    private static final String LONG_OPEN = " (";
    private static final String LONG_CLOSE = " )";

    private final Deque<String> tokens = new ArrayDeque<>();
    private final boolean hasLongBrackets;

    private MathMl(String line) {
        List<String> all = new ArrayList<>(
                TOKEN.matcher(line).results().map(MatchResult::group).toList());
        Deque<Integer> open = new ArrayDeque<>();
        for (int k = 0; k < all.size(); k++) {
            if (all.get(k).equals("(")) {
                open.push(k);
            } else if (all.get(k).equals(")") && !open.isEmpty()) {
                int start = open.pop();
                if (k - start > LONGEST_BRACKET
                        && (start == 0 || !all.get(start - 1).equals("^"))) {
                    all.set(start, LONG_OPEN);
                    all.set(k, LONG_CLOSE);
                }
            }
        }
        tokens.addAll(all);
        hasLongBrackets = all.contains(LONG_OPEN);
    }

    static DomContent of(String line) {
        return each(new MathMl(line)
                .terms(false).stream()
                        .map(term -> each(tag("math", term).attr("displaystyle", "true"), TagCreator.text(" "))));
    }

    /** Up to the end of the line or of a bracket. Each has the sign that follows it, as print has at the end of a line. */
    private List<DomContent> terms(boolean inBrackets) {
        List<DomContent> terms = new ArrayList<>();
        while (!tokens.isEmpty() && !(inBrackets && next(")"))) {
            List<DomContent> factors = factors(inBrackets);
            while (next("/") || next("*")) {
                boolean divides = tokens.remove().equals("/");
                List<DomContent> more = factors(inBrackets);
                factors = divides && (inBrackets || !hasLongBrackets)
                        ? List.of(tag("mfrac", row(factors), row(more)))
                        : List.of(row(factors), leaf("mo", divides ? "/" : "·"), row(more));
            }
            List<DomContent> term = new ArrayList<>(factors);
            if (!tokens.isEmpty() && BREAKS.contains(tokens.peek())) {
                term.add(leaf("mo", tokens.remove().replace('-', '−'))
                        .attr("form", factors.isEmpty() ? "prefix" : "infix"));
            }
            terms.add(row(term));
        }
        return terms;
    }

    private boolean next(String token) {
        return token.equals(tokens.peek());
    }

    private List<DomContent> factors(boolean inBrackets) {
        List<DomContent> factors = new ArrayList<>();
        boolean spaced = false;
        while (!tokens.isEmpty()
                && !BREAKS.contains(tokens.peek())
                && !next("/")
                && !next("*")
                && !(inBrackets && next(")"))) {
            if (spaced && !next(LONG_CLOSE)) {
                factors.add(tag("mspace").attr("width", next("(") ? "0.1em" : "0.25em"));
            }
            spaced = !next("Δ") && !next(LONG_OPEN);
            factors.add(scripted());
        }
        return factors;
    }

    private DomContent scripted() {
        String first = tokens.remove();
        Matcher greek = GREEK_NAME.matcher(first);
        List<String> below = new ArrayList<>();
        Optional<DomContent> above = Optional.empty();
        DomContent base;
        if (greek.matches()) {
            base = leaf("mi", GREEK.getOrDefault(greek.group(2), first));
            Stream.of(greek.group(3)).filter(digits -> !digits.isEmpty()).forEach(below::add);
            above = Optional.ofNullable(greek.group(1)).map(word -> leaf("mtext", word));
        } else if (first.matches("[pq][12]")) {
            base = leaf("mi", first.substring(0, 1));
            below.add(first.substring(1));
        } else {
            base = atom(first);
        }
        while (!tokens.isEmpty() && tokens.element().matches("\\[.*]|\\([-−]\\d+\\)")) {
            String index = tokens.remove();
            below.add(index.substring(1, index.length() - 1).replace('-', '−'));
        }
        if (!below.isEmpty() || above.isPresent()) {
            DomContent indices = row(Pattern.compile("(?=,)|(?<=,)")
                    .splitAsStream(String.join(",", below))
                    .<DomContent>map(part -> leaf(part.matches("\\p{L}+") ? "mi" : "mn", part))
                    .toList());
            base = above.isPresent() ? tag("msubsup", base, indices, above.get()) : tag("msub", base, indices);
        }
        if (next("²") || (next("^") && tokens.size() > 1)) {
            return tag("msup", base, tokens.remove().equals("²") ? leaf("mn", "2") : exponent());
        }
        return base;
    }

    private DomContent exponent() {
        return next("-") && tokens.size() > 1
                ? row(List.of(leaf("mo", tokens.remove().replace('-', '−')), scripted()))
                : scripted();
    }

    private DomContent atom(String token) {
        if (token.equals("(")) {
            List<DomContent> inner = terms(true);
            tokens.poll();
            String tall = Boolean.toString(row(inner).render().contains("<mfrac>"));
            return tag(
                    "mrow",
                    leaf("mo", "(").attr("stretchy", tall),
                    row(inner),
                    leaf("mo", ")").attr("stretchy", tall));
        }
        if (token.startsWith("Σ")) {
            return tag(
                    "msub",
                    leaf("mo", "∑").attr("largeop", "false").attr("rspace", "0"),
                    leaf("mi", token.substring(1)));
        }
        boolean letter = Character.isLetter(token.charAt(0));
        return leaf(
                token.equals("Δ") ? "mtext" : letter ? "mi" : "mn",
                token.strip().replace('-', '−'));
    }

    private static ContainerTag<?> leaf(String name, String text) {
        return TagCreator.tag(name).withText(text);
    }

    private static ContainerTag<?> row(List<DomContent> parts) {
        return TagCreator.tag("mrow").with(parts);
    }

    private static ContainerTag<?> tag(String name, DomContent... parts) {
        return TagCreator.tag(name).with(parts);
    }
}
