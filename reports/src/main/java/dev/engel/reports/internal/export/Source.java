package dev.engel.reports.internal.export;

import dev.engel.internal.TextFile;
import dev.engel.model.internal.expression.Parameter;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The text of a script or model, in ASCII and in short lines. */
final class Source {
    private static final int WIDTH = 78;
    private static final Map<String, String> SPELLINGS =
            Map.of("æ", "ae", "ø", "oe", "å", "aa", "Æ", "Ae", "Ø", "Oe", "Å", "Aa", "ß", "ss");

    private final StringBuilder text = new StringBuilder();
    private final String comment;
    private final String continuation;

    /**
     * Opens with the title.
     *
     * @param continuation what ends a line whose statement goes on
     */
    Source(String title, String comment, String continuation) {
        this.continuation = continuation;
        this.comment = comment;
        comment("", "Written by Engel for " + title);
    }

    /** Spells Latin letters without their marks. Other characters are left for the caller to remove. */
    static String ascii(String text) {
        String spelt = Normalizer.normalize(text, Normalizer.Form.NFC);
        for (Map.Entry<String, String> spelling : SPELLINGS.entrySet()) {
            spelt = spelt.replace(spelling.getKey(), spelling.getValue());
        }
        return Normalizer.normalize(spelt, Normalizer.Form.NFKD).replaceAll("\\p{M}", "");
    }

    /** The fixed part of a script, kept beside this class. */
    static String resource(String name) {
        return TextFile.resource(Source.class, name).stripTrailing();
    }

    Source line(String line) {
        text.append(line).append('\n');
        return this;
    }

    /** Adds a statement, broken at its spaces. An operator ends its line, because R reads on only after one. */
    Source statement(String statement) {
        String[] words = statement.split("(?<=\\S) (?![-+*/=] )", -1);
        StringBuilder line = new StringBuilder(words[0]);
        for (String word : Arrays.asList(words).subList(1, words.length)) {
            if (line.length() + 1 + word.length() + continuation.length() > WIDTH) {
                line(line + continuation);
                line = new StringBuilder("     ");
            }
            line.append(' ').append(word);
        }
        return line(line.toString());
    }

    @Override
    public String toString() {
        return text.toString();
    }

    /** Adds a line of users' text, cut down to characters that mean nothing in any target's comments. */
    Source comment(String indent, String words) {
        String line = indent + comment + " "
                + ascii(words).replaceAll("[^A-Za-z0-9.,-]+", " ").strip();
        return line(line.substring(0, Math.min(line.length(), WIDTH)).stripTrailing());
    }

    /** Adds a comment of any length, which may hold names and formulas. */
    Source explain(String words) {
        String safe = ascii(words).replaceAll("[^\\w.,:()=+^/* -]|[/*](?! )|_+(?= |$)", "");
        for (String line : safe.replaceAll("(.{1,72})(?: |$)", "$1\n").split("\n", 0)) {
            line(comment + " " + line);
        }
        return this;
    }

    /** Adds the chapters with their comments, and leaves each equation to the caller. */
    Source equations(List<Chapter> chapters, String indent, Consumer<Chapter.Entry> write) {
        for (Chapter chapter : chapters) {
            line("").comment(indent, "-- " + chapter.heading());
            for (Chapter.Entry entry : chapter.entries()) {
                comment(indent, entry.comment());
                write.accept(entry);
            }
        }
        return this;
    }

    /** Adds a line for each coefficient, from a pattern with places for its name and its value. */
    Source coefficients(Map<Parameter, Double> values, Names names, String indent, String pattern) {
        if (!values.isEmpty()) {
            line("").comment(indent, "-- Coefficients");
        }
        values.forEach((parameter, value) ->
                line(indent + pattern.replace("VALUE", Syntax.decimal(value)).replace("NAME", names.of(parameter))));
        return this;
    }
}
