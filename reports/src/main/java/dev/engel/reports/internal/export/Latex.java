package dev.engel.reports.internal.export;

import dev.engel.internal.Words;
import dev.engel.internal.document.Keyword;
import dev.engel.model.internal.expression.Variable;
import dev.engel.reports.internal.folder.FileSet;
import dev.engel.reports.internal.render.LatexText;
import java.util.Optional;

/** A document for pdflatex. The equations are set as running formulas, which TeX breaks into lines by itself. */
final class Latex extends Target {

    Latex(Problem problem) {
        super(problem, Names.LONG);
    }

    @Override
    String instruction() {
        return "In that folder, run: pdflatex latex_model.tex";
    }

    @Override
    void addHistory(FileSet files, String stem) {}

    @Override
    void addModel(FileSet files) {
        Syntax syntax = new Formulas(this);
        Source document = new Source(problem.title(), "%", "")
                .line("""
                        \\documentclass{article}
                        \\usepackage[T1]{fontenc}
                        \\usepackage[utf8]{inputenc}
                        \\usepackage[a4paper,margin=2cm]{geometry}
                        \\usepackage{amsmath}
                        \\newcommand{\\series}[2]{\\mathrm{#1}_{#2}}
                        \\begin{document}
                        \\raggedright""")
                .statement("\\section*{" + LatexText.of(problem.title()) + "}")
                .statement("Solved for " + Words.list(problem.runs()) + ".");
        int count = 0;
        for (Chapter chapter : problem.chapters()) {
            document.line("")
                    .statement("\\subsection*{" + LatexText.of(chapter.heading()) + "}")
                    .line("\\begin{enumerate}\n\\setlength{\\lineskip}{4pt}\n\\setcounter{enumi}{" + count + "}");
            chapter.entries()
                    .forEach(entry -> document.statement("\\item $" + syntax.equation(entry.equation()) + "$"));
            document.line("\\end{enumerate}");
            count += chapter.entries().size();
        }
        document.line("\n\\subsection*{Variables}\n\\begin{itemize}\n\\setlength{\\itemsep}{0pt}");
        for (Variable variable : problem.variables()) {
            document.statement("\\item $" + syntax.print(variable.now()) + "$: "
                    + LatexText.of(
                            variable.role().isEmpty() ? variable.owner() : variable.owner() + ", " + variable.role())
                    + " (" + Keyword.of(problem.kind(variable)) + ")");
        }
        files.add(
                "latex_model.tex",
                document.line("\\end{itemize}\n\\end{document}").toString());
    }

    /** Expressions in math mode. */
    private static final class Formulas extends Syntax {
        /** A fraction cannot be broken, so one with a longer part than this is written with a slash. */
        private static final int LONGEST_PART = 90;

        Formulas(Target target) {
            super(target);
        }

        @Override
        String current(String name) {
            return series(name, "t");
        }

        @Override
        String lagged(String name, int lag) {
            return series(name, "t-" + lag);
        }

        private static String series(String name, String time) {
            return "\\series{" + name.replace("_", "\\_") + "}{" + time + "}";
        }

        @Override
        protected String log(String argument) {
            return "\\ln(" + argument + ")";
        }

        @Override
        protected String exp(String argument) {
            return "\\exp(" + argument + ")";
        }

        @Override
        protected String minimum(String first, String second) {
            return "\\min(" + first + ",\\allowbreak " + second + ")";
        }

        @Override
        protected String power(String base, String exponent) {
            return base + "^{" + exponent + "}";
        }

        @Override
        protected String negative(String operand) {
            return "-" + operand;
        }

        @Override
        protected String product(String first, String second) {
            return first + " \\cdot " + second;
        }

        @Override
        protected Optional<String> fraction(String numerator, String denominator) {
            return Math.max(numerator.length(), denominator.length()) > LONGEST_PART
                    ? Optional.empty()
                    : Optional.of("\\dfrac{" + numerator + "}{" + denominator + "}");
        }
    }
}
